// SPDX-License-Identifier: GPL-2.0-only
/*
 * Limits on the bus traffic for each kind of update, as counted by the emulator.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include <limits.h>

#include "fixture.h"

#define IDLE_SECONDS	10

#define SPI_MESSAGE	1024
#define I2C_TRANSFER	128

/* SPI bytes for one event, including start bytes but not the overhead of sharing the bus. */
struct budget {
	int character, line, one_row_up, small_area, corners, everything;
};

static const struct budget grey = { 32, 410, 56, 60, 60, 4130 };
static const struct budget color = { 112, 1250, 130, 215, 215, 8350 };

static bool on_spi(const struct display *display)
{
	return !strncmp(display->name, "spi", 3);
}

/* The overhead of bus sharing: one byte per split of @bytes, and on SPI one per message. */
static long sharing_overhead(const struct display *display, long bytes)
{
	if (!on_spi(display))
		return bytes / I2C_TRANSFER;
	return bytes ? 1 + 2 * (bytes / SPI_MESSAGE) : 0;
}

/* Waits for an idle bus; returns the bytes since the last call, less the sharing overhead. */
static long bytes_sent_with_repeats(const struct display *display, int repeats)
{
	int ret = display_settle(display);
	long bytes = sim_counter(&display->sim, "bytes");

	/* On failure, return a value that exceeds any budget. */
	if (ret || sim_counter(&display->sim, "repeated_writes") > repeats ||
	    sim_clear(&display->sim)) {
		fprintf(stderr, "# the bus is still busy, or a register got the value it had\n");
		return LONG_MAX;
	}
	return bytes - sharing_overhead(display, bytes);
}

static long bytes_sent(const struct display *display)
{
	return bytes_sent_with_repeats(display, 0);
}

static int start_counting(const struct display *display)
{
	int ret = display_settle(display);

	if (ret)
		return ret;
	return sim_clear(&display->sim);
}

enum way { WRITE, MMAP, DRM };

DISPLAY_FIXTURE(frame, const struct budget *budget; enum way way;);
ON_BOARD_AS(frame, grey_write, hd66750s_spi, .budget = &grey, .way = WRITE);
ON_BOARD_AS(frame, grey_mmap, hd66750s_spi, .budget = &grey, .way = MMAP);
ON_BOARD_AS(frame, grey_drm, hd66750s_spi, .budget = &grey, .way = DRM);
ON_BOARD_AS(frame, color_write, hd66760_spi, .budget = &color, .way = WRITE);
ON_BOARD_AS(frame, color_mmap, hd66760_spi, .budget = &color, .way = MMAP);
ON_BOARD_AS(frame, color_drm, hd66760_spi, .budget = &color, .way = DRM);

static int draw(struct display *display, const struct sim_image *picture, enum way way)
{
	if (way == DRM)
		return display_draw(display, picture);
	return way == MMAP ? fbdev_draw_mmap(display, picture) : fbdev_draw_write(display, picture);
}

/* Redraws the whole frame. Returns the bytes sent, or LONG_MAX if the panel is then wrong. */
static long cost(struct display *display, const struct sim_image *picture, enum way way)
{
	long bytes = draw(display, picture, way) ? LONG_MAX : bytes_sent(display);

	return display_check(display, picture) ? LONG_MAX : bytes;
}

/* In this order, most events also pay for a switch between row-wise and column-wise writes. */
TEST_F(frame, each_event_is_within_budget)
{
	const struct budget *budget = variant->budget;
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	int w = display->width, h = display->height;

	display_noise(display, picture, 1);
	ASSERT_OK(draw(display, picture, variant->way));
	ASSERT_OK(start_counting(display));
	EXPECT_EQ(0, cost(display, picture, variant->way));

	picture_invert(picture, RECT(0, 0, 8, 8));
	picture_invert(picture, RECT(w - 8, h - 8, 8, 8));
	EXPECT_GE(budget->corners, cost(display, picture, variant->way));

	picture_invert(picture, picture_rect(picture));
	EXPECT_GE(budget->everything, cost(display, picture, variant->way));

	for (int round = 0; round < 2; round++) {
		picture_invert(picture, RECT(32, 24, 16, 8));
		EXPECT_GE(budget->small_area, cost(display, picture, variant->way));

		picture_roll(picture, 0, -1);
		picture_invert(picture, RECT(0, h - 1, w, 1));
		EXPECT_GE(budget->one_row_up, cost(display, picture, variant->way));
	}
	EXPECT_EQ(0, cost(display, picture, variant->way));
}

DISPLAY_FIXTURE(console, const struct budget *budget;);
ON_BOARD(console, hd66750s_spi, .budget = &grey);
ON_BOARD(console, hd66760_spi, .budget = &color);

static int print_full_line(const struct display *display, uint32_t *seed)
{
	char line[32] = { };

	for (int i = 0; i < display->width / 8; i++)
		line[i] = '!' + seeded(seed, '~' - '!');
	return console_print("\r\n%s", line);
}

/* Twenty lines make the scroll register wrap around. */
TEST_F(console, lines_and_characters_are_within_budget)
{
	struct display *display = &self->display;
	uint32_t seed = 1;

	ASSERT_OK(console_attach(display));
	for (int row = 0; row < display->height / 8; row++)
		ASSERT_OK(print_full_line(display, &seed));
	ASSERT_OK(start_counting(display));

	for (int line = 0; line < 20; line++) {
		ASSERT_OK(print_full_line(display, &seed));
		EXPECT_GE(variant->budget->line, bytes_sent(display));
	}
	ASSERT_OK(console_wait(display));

	for (int i = 0; i < 4; i++) {
		ASSERT_OK(console_print("\033[%d;%dH\033[%dm%c", 2 * i + 1, 3 * i + 2, i % 2 * 7,
					"Wg#@"[i]));
		EXPECT_GE(variant->budget->character, bytes_sent(display));
	}
	ASSERT_OK(console_wait(display));
}

static long interrupts(void)
{
	char text[4096];
	const char *line;

	file_read_text(text, sizeof(text), "/proc/stat");
	line = strstr(text, "\nintr ");
	return line ? atol(line + strlen("\nintr ")) : -1;
}

/* The kernel's own timers fire a few times a second; a per-frame timer would add seventy. */
TEST_F(console, idle_sends_nothing_and_wakes_nothing)
{
	struct display *display = &self->display;
	long frames, before;

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("idle"));
	ASSERT_OK(start_counting(display));
	frames = display_statistic(display, "frames");
	before = interrupts();
	ASSERT_LT(0, frames);
	ASSERT_LT(0, before);
	sleep(IDLE_SECONDS);
	EXPECT_LT(interrupts() - before, 30 * IDLE_SECONDS);
	EXPECT_EQ(frames, display_statistic(display, "frames"));
	EXPECT_EQ(0, bytes_sent(display));
}

DISPLAY_FIXTURE(wire);
ON_BOARD(wire, hd66750s_spi);
ON_BOARD(wire, hd66750s_i2c);
ON_BOARD(wire, hd66760_spi);
ON_BOARD(wire, hd66760_i2c);

/* On I2C every burst is a transfer of its own, so message filling is checked only on SPI. */
TEST_F(wire, an_update_fills_its_messages_and_is_counted)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	struct sim *sim = &display->sim;
	long bytes, transfers;
	uint32_t seed = 1;

	display_noise(display, picture, 1);
	ASSERT_OK(display_draw(display, picture));
	for (int round = 0; round < 4; round++) {
		picture_roll(picture, 0, -round);
		for (int i = 0; i < round; i++)
			picture_invert(picture, RECT(seeded(&seed, 90), seeded(&seed, 70), 5, 4));
		if (!round)
			picture_invert(picture, picture_rect(picture));
		ASSERT_OK(sim_clear(sim));
		bytes = display_statistic(display, "bytes");
		transfers = display_statistic(display, "transfers");
		ASSERT_OK(display_show(display, picture));
		bytes = display_statistic(display, "bytes") - bytes;
		transfers = display_statistic(display, "transfers") - transfers;

		EXPECT_EQ(bytes, sim_counter(sim, "bytes"));
		EXPECT_EQ(transfers, sim_counter(sim, "transfers"));
		if (on_spi(display))
			EXPECT_EQ(1 + bytes / SPI_MESSAGE, sim_counter(sim, "messages"));
	}
}

/* With scattered changes, setting the address for each can cost more than it saves. */
TEST_F(wire, no_update_costs_more_than_a_frame)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	const struct budget *budget = display->palette.kind == PALETTE_GREYS ? &grey : &color;
	uint32_t seed = 1;

	display_noise(display, picture, 1);
	ASSERT_OK(display_draw(display, picture));
	ASSERT_OK(start_counting(display));
	for (int one_in = 4; one_in <= 64; one_in *= 4) {
		for (int i = 0; i < picture_pixels(picture) / one_in; i++)
			picture->pixel[seeded(&seed, picture_pixels(picture))] ^= WHITE;
		EXPECT_GE(budget->everything, cost(display, picture, DRM));
	}
}

/* The exceptions: a voltage and "display off" are sent twice, in case one copy is lost. */
TEST_F(wire, a_setting_is_sent_once)
{
	static const char * const settings[][3] = {
		{ "contrast", "9" }, { "reversed", "1" }, { "cursor_mode", "reverse" },
		{ "cursor_area", "0 8 8 8" }, { "waveform", "C" }, { "dither", "ordered" },
		{ "amplifier_current", "high", "1" }, { "active_rows", "32", "4" },
	};
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(start_counting(display));
	for (int i = 0; i < 2 * ARRAY_SIZE(settings); i++) {
		const char * const *setting = settings[i / 2];
		long bytes;

		ASSERT_OK(attr_write(display, setting[0], "%s", setting[1]));
		bytes = bytes_sent_with_repeats(display, atoi(setting[2] ?: "0"));
		EXPECT_TRUE(i % 2 ? bytes == 0 : bytes > 0 && bytes < LONG_MAX)
			TH_LOG("%s cost %ld bytes", setting[0], bytes);
	}
}

DISPLAY_FIXTURE(four);
ON_BOARD(four, hd66760_spi);

TEST_F(four, colors_take_a_quarter_of_the_bytes)
{
	struct display *display = &self->display;
	const int addressing = color.everything - 104 * 80;

	ASSERT_OK(attr_write(display, "color_mode", "4"));
	display->palette = palette_four;
	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(start_counting(display));
	picture_invert(&self->picture, picture_rect(&self->picture));
	EXPECT_GE(104 * 80 / 4 + addressing, cost(display, &self->picture, DRM));
}

TEST_HARNESS_MAIN
