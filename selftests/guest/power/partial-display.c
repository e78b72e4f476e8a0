// SPDX-License-Identifier: GPL-2.0-only
/*
 * Partial display (active_rows): the rows shown, and the bias and booster that follow
 * them.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

struct partial {
	const char *text;
	int bias, booster;
};

/* The last entry of each list is the whole panel. */
static const struct partial grey[] = {
	{ "8", 4, 2 }, { "16", 5, 2 }, { "32-47", 5, 2 }, { "32", 6, 2 }, { "32-71", 7, 5 },
	{ "56", 8, 5 }, { "72", 9, 5 }, { "32-127", 10, 5 }, { "104", 11, 5 }, { "128", 11, 6 },
	{ }
};

static const struct partial color[] = {
	{ "16", 8, 4 }, { "3-26", 8, 4 }, { "0-7,72-79", 8, 4 }, { "5-9,40-66", 8, 5 },
	{ "40-79", 8, 5 }, { "64", 9, 5 }, { "0-39,48-79", 9, 6 }, { "80", 10, 6 },
	{ }
};

static const char *const grey_invalid[] = {
	"0", "12", "136", "8-23", "32-135", "47-32", "0-7,32-39", "16-", "-16", "auto", NULL
};

static const char *const color_invalid[] = {
	"0", "8", "20", "88", "72-87", "0-15,8-23", "40-47,0-7", "0-7,16-23,32-39", "0-15,", NULL
};

DISPLAY_FIXTURE(partial, const struct partial *table; const char *const *invalid;);
ON_BOARD(partial, hd66750s_spi, .table = grey, .invalid = grey_invalid);
ON_BOARD(partial, hd66760_spi, .table = color, .invalid = color_invalid);

static void expect_power(struct __test_metadata *_metadata, const struct display *display,
			 int bias, int booster)
{
	EXPECT_EQ(bias, sim_state(&display->sim, "bias"));
	EXPECT_EQ(bias, atoi(attr_text(display, "bias") + strlen("1/")));
	EXPECT_EQ(booster, sim_state(&display->sim, "booster"));
	EXPECT_EQ(booster, attr_number(display, "booster"));
}

TEST_F(partial, shows_its_rows_at_lower_power)
{
	struct display *display = &self->display;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_show(display, &self->picture));
	for (const struct partial *rows = variant->table; rows->text; rows++) {
		ASSERT_OK(attr_write(display, "active_rows", "%s\n", rows->text));
		EXPECT_STREQ(rows->text, attr_text(display, "active_rows"));
		EXPECT_OK(display_check_rows(display, &self->picture, rows->text))
			TH_LOG("rows %s", rows->text);
		expect_power(_metadata, display, rows->bias, rows->booster);

		/* The HD66750S has no factor between 2 and 5, and so no good one for 32 rows. */
		EXPECT_EQ(variant->table != grey || rows->bias != 6,
			  sim_state(&display->sim, "in_range"))
			TH_LOG("rows %s", rows->text);
	}
}

TEST_F(partial, keeps_what_is_drawn_on_hidden_rows)
{
	const char *rows = variant->table[2].text;
	struct display *display = &self->display;

	ASSERT_OK(attr_write(display, "active_rows", "%s", rows));
	display_noise(display, &self->picture, 2);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_OK(display_check_rows(display, &self->picture, rows));

	picture_roll(&self->picture, 0, -8);
	ASSERT_OK(display_draw(display, &self->picture));
	EXPECT_OK(display_check_rows(display, &self->picture, rows));

	ASSERT_OK(attr_write(display, "active_rows", "0-%d", display->height - 1));
	EXPECT_EQ(display->height, attr_number(display, "active_rows"));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(partial, chosen_bias_and_booster)
{
	struct display *display = &self->display;
	int low = variant->table[0].booster;

	ASSERT_OK(chip_wait_power_state(display, POWER_ON));
	ASSERT_OK(attr_write(display, "bias", "1/7"));
	ASSERT_OK(attr_write(display, "booster", "5"));

	/* With fewer rows, bias and booster drop below the chosen values, but never rise above. */
	ASSERT_OK(attr_write(display, "active_rows", "72"));
	expect_power(_metadata, display, 7, 5);
	ASSERT_OK(attr_write(display, "active_rows", "16"));
	expect_power(_metadata, display, variant->table == grey ? 5 : 7, low);

	/* A value written during partial display holds for these rows only. */
	ASSERT_OK(attr_write(display, "bias", "1/9"));
	ASSERT_OK(attr_write(display, "booster", "6"));
	expect_power(_metadata, display, 9, 6);
	ASSERT_OK(attr_write(display, "active_rows", "%d", display->height));
	expect_power(_metadata, display, 7, 5);

	ASSERT_OK(attr_write(display, "bias", "auto"));
	ASSERT_OK(attr_write(display, "booster", "auto"));
	expect_power(_metadata, display, display->height == 128 ? 11 : 10, 6);
}

TEST_F(partial, refuses_what_the_chip_cannot_drive)
{
	struct display *display = &self->display;

	ASSERT_OK(attr_write(display, "active_rows", "24"));
	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_clear(&display->sim));
	for (const char *const *text = variant->invalid; *text; text++) {
		EXPECT_EQ(-EINVAL, attr_write(display, "active_rows", "%s", *text))
			TH_LOG("rows %s", *text);
	}
	EXPECT_STREQ("24", attr_text(display, "active_rows"));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));
}

TEST_HARNESS_MAIN
