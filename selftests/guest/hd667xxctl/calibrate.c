// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl calibrate, through a pseudo-terminal.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include <signal.h>

#include "calibrate.h"

static const char *tuned_part(void)
{
	return strstr(printed_line(), "contrast=") ?: "";
}

/* Reads what the panel of another board shows for the test card. */
static int card_on(const char *board, struct sim_image *panel)
{
	struct display display;
	bool shown;

	if (display_plug(&display, board))
		return -ENODEV;
	shown = !ctl("-d %s pattern", display.name) && !sim_read_panel(&display.sim, panel);
	return !display_unplug(&display) && shown ? 0 : -EIO;
}

DISPLAY_FIXTURE(mirrored);
ON_BOARD(mirrored, ctl_askew);

TEST_F(mirrored, can_be_corrected)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(card_on("ctl_grey", &self->picture));
	EXPECT_OK(calibrate(RIGHT RIGHT RIGHT LEFT "xC" DOWN RIGHT LEFT LEFT
			    DOWN RIGHT DOWN LEFT ENTER));
	EXPECT_OUTPUT("\ndtoverlay=hd66750s-spi,speed=5000000,reset-gpio=0,vci=2.5,");
	EXPECT_STREQ("contrast=34,bias=1/9,flip-x,flip-y", tuned_part());
	EXPECT_OUTPUT("hit,bias = \"1/9\";\r\n\thit,segment-reverse;");
	EXPECT_OK(sim_wait_panel(sim, &self->picture));
	EXPECT_EQ(34, sim_state(sim, "contrast"));
	EXPECT_EQ(9, sim_state(sim, "bias"));
}

TEST_F(mirrored, cancelling_restores_all_settings)
{
	static const char * const endings[] = { "q", "\003", "" };
	const struct sim *sim = &self->display.sim;
	struct terminal terminal;

	ASSERT_OK(ctl("pattern"));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		ASSERT_OK(start(&terminal, LEFT DOWN LEFT DOWN RIGHT));
		ASSERT_OK(turn(&terminal, "y-offset", RIGHT));
		ASSERT_OK(turn(&terminal, "height", LEFT LEFT LEFT LEFT LEFT LEFT LEFT LEFT));
		ASSERT_OK(turn(&terminal, "invert", RIGHT));
		EXPECT_OUTPUT("[invert 1]");
		EXPECT_EQ(31, sim_state(sim, "contrast"));
		ASSERT_OK(*endings[i] ? write(terminal.fd, endings[i], 1) != 1 :
					kill(terminal.pid, SIGTERM));
		EXPECT_EQ(1, finish(&terminal));
		EXPECT_EQ(NULL, strstr(output, "dtoverlay"));
		EXPECT_EQ(32, sim_state(sim, "contrast"));
		EXPECT_EQ(11, sim_state(sim, "bias"));
		EXPECT_EQ(128, sim_state(sim, "rows"));
		EXPECT_OK(sim_wait_panel(sim, &self->picture));
	}
	EXPECT_REFUSED("not a terminal", "calibrate </dev/null");
}

DISPLAY_FIXTURE(preview, const char *keys; const char *line; const char *result;);
ON_BOARD(preview, ctl_color, .keys = UP RIGHT UP RIGHT ENTER, .result = "ctl_turned",
	 .line = "contrast=64,bias=1/10,rotate=90,invert");
ON_BOARD(preview, ctl_turned, .keys = UP RIGHT UP LEFT ENTER, .result = "ctl_color",
	 .line = "contrast=64,bias=1/10");

/*
 * The driver inverts levels but the tool inverts colours, so compare only the
 * black-and-white part of the card.
 */
static void keep_upper_part(struct sim_image *panel, int rotation)
{
	picture_fill(panel, rotation ? RECT(0, 0, 36, 80) : RECT(0, 52, 104, 28), BLACK);
}

TEST_F(preview, matches_the_printed_line)
{
	int rotation = 90 - self->display.rotation;
	struct sim_image seen;

	ASSERT_OK(card_on(variant->result, &self->picture));
	EXPECT_OK(calibrate(variant->keys));
	EXPECT_STREQ(variant->line, tuned_part());
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_read_panel(&self->display.sim, &seen));
	keep_upper_part(&self->picture, rotation);
	keep_upper_part(&seen, rotation);
	EXPECT_OK(picture_diff(&self->picture, &seen, "preview"));
}

DISPLAY_FIXTURE(small);
ON_BOARD(small, ctl_small);

/* Reversing the segment pins also swaps each pixel's red and blue. */
static uint32_t mirrored_pixel(uint32_t rgb, bool across)
{
	return across ? RGB(channel_of(rgb, 2), channel_of(rgb, 1), channel_of(rgb, 0)) : rgb;
}

static void mirror(struct sim_image *panel, bool across)
{
	const struct sim_image old = *panel;

	for (int y = 0; y < old.height; y++)
		for (int x = 0; x < old.width; x++)
			*picture_at(panel, across ? old.width - 1 - x : x,
				    across ? y : old.height - 1 - y) =
				mirrored_pixel(picture_get(&old, x, y), across);
}

TEST_F(small, flipping_keeps_the_picture_on_the_panel)
{
	const struct sim *sim = &self->display.sim;
	struct terminal terminal;

	ASSERT_OK(start(&terminal, ""));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	ASSERT_OK(turn(&terminal, "flip-x", RIGHT));
	mirror(&self->picture, true);
	EXPECT_OK(sim_wait_panel(sim, &self->picture));
	ASSERT_OK(turn(&terminal, "flip-y", RIGHT));
	mirror(&self->picture, false);
	EXPECT_OK(sim_wait_panel(sim, &self->picture));

	EXPECT_OK(accept_settings(&terminal));
	EXPECT_STREQ("bias=1/10,width=64,x-offset=40,flip-x,height=48,y-offset=32,flip-y",
		     strstr(printed_line(), "bias=") ?: "");
	EXPECT_OUTPUT("hit,segment-offset = <40>;");
}

DISPLAY_FIXTURE(unknown);
ON_BOARD(unknown, ctl_unknown);

static bool is_black(const struct sim *sim, struct rect area)
{
	struct sim_image panel;

	if (sim_read_panel(sim, &panel))
		return false;
	for (int i = 0; i < area.w * area.h; i++)
		if (picture_get(&panel, area.x + i % area.w, area.y + i / area.w) != BLACK)
			return false;
	return true;
}

/* Follow the prompts as a user would, going only by what the panel shows. */
TEST_F(unknown, size_and_offset_are_found_by_eye)
{
	const struct {
		const char *knob, *key;
		struct rect border;
	} steps[] = {
		{ "x-offset", RIGHT, RECT(0, 0, 1, 56) }, { "y-offset", RIGHT, RECT(0, 0, 88, 1) },
		{ "width", LEFT, RECT(87, 0, 1, 56) }, { "height", LEFT, RECT(0, 55, 88, 1) },
	};
	const struct sim *sim = &self->display.sim;
	struct terminal terminal;

	ASSERT_OK(card_on("ctl_known", &self->picture));
	ASSERT_OK(start(&terminal, DOWN DOWN RIGHT));
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		for (int tries = 0; tries < 20 && !is_black(sim, steps[i].border); tries++)
			ASSERT_OK(turn(&terminal, steps[i].knob, steps[i].key));

	EXPECT_OK(accept_settings(&terminal));
	EXPECT_STREQ("bias=1/9,width=88,x-offset=5,flip-x,height=56,y-offset=8,rotate=180",
		     strstr(printed_line(), "bias=") ?: "");
	EXPECT_OUTPUT("panel-timing { hactive = <88>; vactive = <56>; };");
	EXPECT_OK(sim_wait_panel(sim, &self->picture));
	EXPECT_EQ(8 + 56, sim_state(sim, "rows"));
}

/* Up from contrast wraps around to the last knob that the chip has. */
DISPLAY_FIXTURE(other, const char *line;);
ON_BOARD(other, ctl_mono, .line = "contrast=16,bias=1/6,invert");
ON_BOARD(other, ctl_text, .line = "contrast=16,bias=1/5,height=16");
ON_BOARD(other, ctl_line, .line = "contrast=8,height=8");
ON_BOARD(other, ctl_power, .line = "contrast=64,bias=1/13,flip-y");

TEST_F(other, offers_only_its_own_knobs)
{
	EXPECT_OK(calibrate(UP LEFT ENTER));
	EXPECT_STREQ(variant->line, tuned_part());
}

DISPLAY_FIXTURE(vop);
ON_BOARD(vop, ctl_vop);

TEST_F(vop, cancelling_leaves_the_contrast_automatic)
{
	const struct sim *sim = &self->display.sim;
	long lit = sim_state(sim, "lit_rms");
	struct terminal terminal;

	ASSERT_OK(start(&terminal, LEFT "q"));
	EXPECT_EQ(1, finish(&terminal));
	ASSERT_OK(attr_write(&self->display, "active_rows", "64"));
	EXPECT_GE(lit / 100, labs(sim_state(sim, "lit_rms") - lit));
}

TEST_F(vop, is_printed_only_for_the_whole_panel)
{
	EXPECT_OK(calibrate(ENTER));
	EXPECT_OUTPUT("vop=");
	ASSERT_OK(attr_write(&self->display, "active_rows", "64"));
	EXPECT_OK(calibrate(ENTER));
	EXPECT_OUTPUT("hit,contrast = <");
	EXPECT_EQ(NULL, strstr(output, "vop="));
}

TEST_HARNESS_MAIN
