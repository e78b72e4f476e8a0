// SPDX-License-Identifier: GPL-2.0-only
/*
 * The mode that the HD66764's panel gives a host's LCD controller.
 *
 * vm-overlays: selftests/guest/boards/timings.dtso
 * vm-append: fbcon=map:9
 * vm-sample: none
 */
#include "fixture.h"

/* Horizontally and vertically: where the sync starts, where it ends, and the total. */
DISPLAY_FIXTURE(timed, int h[3], v[3], hz, flags;);
ON_BOARD(timed, timed_porches, .h = { 130, 133, 138 }, .v = { 167, 168, 172 }, .hz = 60);
ON_BOARD(timed, timed_fully, .h = { 130, 133, 138 }, .v = { 167, 168, 172 }, .hz = 70,
	 .flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_NVSYNC);
ON_BOARD(timed, timed_ranges, .h = { 128, 134, 134 }, .v = { 160, 162, 162 }, .hz = 60);

static bool pipeline_has_card(void *arg)
{
	struct display *display = arg;
	char pipeline[128], name[32];

	snprintf(pipeline, sizeof(pipeline), "/sys/bus/platform/devices/%s.pipeline",
		 display->sim.board);
	if (!device_probed(pipeline) || file_find(name, sizeof(name), "%s/drm/card*", pipeline))
		return false;
	snprintf(display->card, sizeof(display->card), "/dev/dri/%s", name);
	return true;
}

TEST_F(timed, the_host_gets_the_timings_and_can_set_them)
{
	struct display *display = &self->display;
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };
	struct kms kms;

	ASSERT_OK(wait_until(pipeline_has_card, display));
	ASSERT_OK(kms_open(&kms, display->card));
	EXPECT_STREQ("128x160", kms.mode.name);
	EXPECT_EQ(variant->h[0], kms.mode.hsync_start);
	EXPECT_EQ(variant->h[1], kms.mode.hsync_end);
	EXPECT_EQ(variant->h[2], kms.mode.htotal);
	EXPECT_EQ(variant->v[0], kms.mode.vsync_start);
	EXPECT_EQ(variant->v[1], kms.mode.vsync_end);
	EXPECT_EQ(variant->v[2], kms.mode.vtotal);
	EXPECT_EQ(variant->hz, kms.mode.vrefresh);
	EXPECT_EQ(variant->flags, kms.mode.flags);

	ASSERT_OK(kms_buffer_create(&kms, &buffer));
	EXPECT_OK(kms_show(&kms, &buffer));
	EXPECT_EQ(1, sim_state(&display->sim, "display"));
	munmap(buffer.map, buffer.size);
	kms_close(&kms);
}

DISPLAY_FIXTURE(self_timed);
ON_BOARD(self_timed, timed_grey);

TEST_F(self_timed, a_chip_that_scans_by_itself_ignores_timings)
{
	struct kms kms;

	ASSERT_OK(kms_open(&kms, self->display.card));
	EXPECT_EQ(128, kms.mode.htotal);
	EXPECT_EQ(72, kms.mode.vrefresh);
	kms_close(&kms);
}

TEST(a_bad_timing_fails_the_probe_by_name)
{
	static const char *const mistakes[][2] = {
		{ "timed_long", "panel-timing: hback-porch must be" },
		{ "timed_pair", "panel-timing: vsync-len must be" },
		{ "timed_polarity", "panel-timing: vsync-active must be" },
	};

	for (int i = 0; i < ARRAY_SIZE(mistakes); i++) {
		struct klog log;
		struct sim sim;

		ASSERT_OK(klog_start(&log));
		ASSERT_OK(sim_plug(&sim, mistakes[i][0]));
		EXPECT_OK(klog_wait(&log, mistakes[i][1]));
		EXPECT_OK(klog_wait(&log, "failed with error -22"));
		EXPECT_EQ(0, sim_state(&sim, "display"));
		EXPECT_EQ(0, sim_unplug(&sim));
		klog_stop(&log);
	}
}

TEST_HARNESS_MAIN
