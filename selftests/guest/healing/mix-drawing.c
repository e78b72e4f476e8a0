// SPDX-License-Identifier: GPL-2.0-only
/*
 * A seeded random mix on two processors: fbdev and DRM clients draw while other
 * processes change the settings that decide how a picture is converted. After
 * each round the panel must show the last picture, with nothing drawn again.
 *
 * vm-cpus: 2
 * vm-overlays: selftests/guest/boards/healing.dtso
 * vm-append: fbcon=map:9
 * vm-sample: all
 */
#include "mix.h"

#define ROUNDS		6
#define STEPS		12
#define PAUSE_US	30000

DISPLAY_FIXTURE(drawing, uint32_t seed;);
ON_BOARD(drawing, pw_color_spi, .seed = 1);
ON_BOARD(drawing, pw_grey_i2c, .seed = 2);

static int store_in_mapping(struct wanted *wanted)
{
	struct fbdev fbdev;
	int ret = fbdev_open(&fbdev, wanted->display);

	if (ret)
		return ret;
	ret = fbdev_map(&fbdev);
	for (int i = 0; !ret && i < 3; i++) {
		uint32_t *pixels = (uint32_t *)fbdev.map;

		pixels[pick(wanted, fbdev.var.xres * fbdev.var.yres)] = pick(wanted, WHITE + 1);
		usleep(pick(wanted, PAUSE_US / 3));
	}
	fbdev_close(&fbdev);
	return ret;
}

static int draw_fbdev(struct wanted *wanted)
{
	int ret = 0;

	for (int i = 0; !ret && i < 2 * STEPS; i++) {
		usleep(pick(wanted, PAUSE_US));
		ret = pick(wanted, 2) ? write_fbdev(wanted) : store_in_mapping(wanted);
	}
	return ret;
}

static int draw_drm(struct wanted *wanted, int frames)
{
	struct sim_image *picture = wanted->picture;
	int ret = 0;

	while (!ret && frames--) {
		picture_noise(picture, seeded_rect(&wanted->seed, picture), wanted->seed);
		ret = usleep(pick(wanted, PAUSE_US)) ?: display_draw(wanted->display, picture);
	}
	return ret;
}

/* Writes one of the values that the display lists for @setting. */
static int choose(struct wanted *wanted, const char *setting)
{
	char file[64], list[256], *rest = list, *values[16];
	int count = 0, ret;

	snprintf(file, sizeof(file), "%s_available", setting);
	ret = attr_read(wanted->display, file, list, sizeof(list));
	if (ret)
		return ret;
	while (rest && count < ARRAY_SIZE(values))
		values[count++] = strsep(&rest, " ");
	return attr_write(wanted->display, setting, "%s", values[pick(wanted, count)]);
}

/* Ends with the defaults, for which the test knows the picture, while the clients still draw. */
static int change_conversion(struct wanted *wanted)
{
	const struct display *display = wanted->display;
	bool color = attr_exists(display, "color_mode");
	char levels[256];
	int ret = 0;

	for (int i = 0; !ret && i < STEPS; i++)
		ret = usleep(pick(wanted, PAUSE_US)) ?:
		      choose(wanted, pick(wanted, 2) ? "palette" : "dither") ?:
		      attr_read(display, "levels", levels, sizeof(levels));
	if (ret)
		return ret;

	/* Every colour mode has this palette. */
	ret = attr_write(display, "palette", "linear");
	if (!ret && color && pick(wanted, 2))
		ret = attr_write(display, "color_mode", "4") ?: idle(wanted) ?:
		      attr_write(display, "color_mode", "256");
	return ret ?: attr_write(display, "dither", "none");
}

static int change_power(struct wanted *wanted)
{
	static int (*const steps[])(struct wanted *wanted) = {
		set_contrast, set_power_state, reinit, break_bus, idle, idle,
	};
	int ret = 0;

	for (int i = 0; !ret && i < STEPS / 2; i++)
		ret = steps[pick(wanted, ARRAY_SIZE(steps))](wanted);
	return ret ?: attr_write(wanted->display, "power_state", "on");
}

TEST_F(drawing, ends_with_the_last_picture)
{
	struct wanted wanted = { &self->display, &self->picture, .seed = variant->seed };
	struct display *display = &self->display;
	struct sim_image in_fbdev;

	display_noise(display, &self->picture, variant->seed);
	for (int round = 0; round < ROUNDS; round++) {
		/* The DRM client either leaves in mid-round, or outlasts it and hides fbdev. */
		bool drm_stays = round % 2;

		start_worker(_metadata, &wanted, draw_fbdev);
		start_worker(_metadata, &wanted, draw_fbdev);
		start_worker(_metadata, &wanted, change_conversion);
		start_worker(_metadata, &wanted, change_power);
		EXPECT_OK(draw_drm(&wanted, drm_stays ? STEPS : STEPS / 4));
		if (!drm_stays)
			display_release(display);
		wait_for_workers(_metadata);
		ASSERT_OK(sim_stop_failing(&display->sim));

		if (drm_stays) {
			ASSERT_OK(display_wait(display, &self->picture))
				TH_LOG("the DRM client's picture, after round %d", round);
			display_release(display);
		}
		ASSERT_OK(read_fbdev(display, &in_fbdev));
		ASSERT_OK(display_wait(display, &in_fbdev))
			TH_LOG("the fbdev picture, after round %d", round);
		ASSERT_EQ(0, sim_broken(&display->sim));
	}
}

TEST_HARNESS_MAIN
