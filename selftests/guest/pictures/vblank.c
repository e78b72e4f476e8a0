// SPDX-License-Identifier: GPL-2.0-only
/*
 * DRM's vertical blank: its rate, its count, and page flips in step with it.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 */
#include "fixture.h"
#include "power.h"

#define FRAMES	12

FIXTURE(vblank) {
	struct display display;
	struct sim_image picture;
};

/* The oscillator, and the clocks in a frame of 32 rows, from the datasheets' tables. */
FIXTURE_VARIANT(vblank) {
	const char *board;
	int hz, clocks;
};

ON_BOARD(vblank, little_grey, .hz = 74000, .clocks = 1024);
ON_BOARD(vblank, little_color, .hz = 180000, .clocks = 2568);

FIXTURE_SETUP(vblank)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(display_draw(&self->display, &self->picture));
}

DISPLAY_TEARDOWN(vblank);

struct blank {
	long long sequence, us;
};

static int wait_for(const struct kms *kms, int count, int flags, struct blank *blank)
{
	union drm_wait_vblank wait = {
		.request = { .type = _DRM_VBLANK_RELATIVE | flags, .sequence = count },
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_WAIT_VBLANK, &wait);

	blank->sequence = wait.reply.sequence;
	blank->us = wait.reply.tval_sec * 1000000LL + wait.reply.tval_usec;
	return ret;
}

static int latest(const struct kms *kms, struct blank *blank)
{
	struct drm_crtc_get_sequence get = { .crtc_id = kms->crtc };
	int ret = try_ioctl(kms->fd, DRM_IOCTL_CRTC_GET_SEQUENCE, &get);

	*blank = (struct blank){ get.sequence, get.sequence_ns / 1000 };
	return ret;
}

/* Whether the counts and timestamps agree on the interval, and @later is the latest vblank. */
static bool in_step(const struct kms *kms, struct blank earlier, struct blank later)
{
	long long by_count = (later.sequence - earlier.sequence) * kms_frame_ns(kms) / 1000;
	long long age = now_us() - later.us;

	if (llabs(later.us - earlier.us - by_count) <= 1 && age >= 0 &&
	    age <= kms_frame_ns(kms) / 1000 * 9 / 8)
		return true;
	fprintf(stderr, "# %lld at %lld us, then %lld at %lld us, which is %lld us ago\n",
		earlier.sequence, earlier.us, later.sequence, later.us, age);
	return false;
}

/* Leaves the last vblank in @last. */
static void expect_ticking(struct __test_metadata *_metadata, const struct kms *kms,
			   struct blank *last)
{
	struct blank first;

	ASSERT_OK(wait_for(kms, 1, 0, &first));
	for (int i = 1; i <= FRAMES; i++) {
		ASSERT_OK(wait_for(kms, 1, 0, last));
		ASSERT_EQ(first.sequence + i, last->sequence);
		ASSERT_TRUE(in_step(kms, first, *last));
	}
}

TEST_F(vblank, counts_at_the_frame_rate_while_nobody_waits)
{
	const struct kms *kms = &self->display.kms;
	const int seconds = 20, frames = seconds * variant->hz / variant->clocks;
	struct blank before, after;

	expect_ticking(_metadata, kms, &before);
	sleep(seconds);
	ASSERT_OK(latest(kms, &after));
	EXPECT_TRUE(in_step(kms, before, after));
	EXPECT_LE(llabs(after.sequence - before.sequence - frames), frames / 500 + 1);
}

TEST_F(vblank, keeps_the_rate_of_the_chip_in_a_mode_with_another_clock)
{
	struct display *display = &self->display;
	struct kms other = display->kms;
	struct blank before, after;

	other.mode.clock *= 2;
	ASSERT_OK(kms_show(&other, &display->buffer));
	expect_ticking(_metadata, &display->kms, &before);
	sleep(1);
	ASSERT_OK(latest(&display->kms, &after));
	EXPECT_TRUE(in_step(&display->kms, before, after));
}

TEST_F(vblank, flips_complete_on_vblank)
{
	struct display *display = &self->display;
	struct kms_buffer other = { .format = DRM_FORMAT_XRGB8888 };
	struct drm_event_vblank event;
	struct blank first, flipped;

	ASSERT_OK(kms_buffer_create(&display->kms, &other));
	picture_invert(&self->picture, RECT(0, 0, 8, 2));
	kms_buffer_draw(&other, &self->picture);
	ASSERT_OK(wait_for(&display->kms, 1, 0, &first));
	for (int i = 1; i <= FRAMES; i++) {
		ASSERT_OK(kms_flip_event(&display->kms, i % 2 ? &display->buffer : &other, &event));
		flipped.sequence = event.sequence;
		flipped.us = event.tv_sec * 1000000LL + event.tv_usec;
		ASSERT_EQ(first.sequence + i, flipped.sequence);
		ASSERT_TRUE(in_step(&display->kms, first, flipped));
	}
	EXPECT_OK(display_check(display, &self->picture));
}

/* DRM has no vblank on a CRTC that is off, but must not leave anyone waiting for one. */
TEST_F(vblank, carries_on_after_blanking)
{
	const struct kms *kms = &self->display.kms;
	struct drm_event_vblank event;
	struct blank before, after;

	ASSERT_OK(latest(kms, &before));
	ASSERT_OK(wait_for(kms, 100000, _DRM_VBLANK_EVENT, &after));
	ASSERT_OK(kms_dpms(kms, false));
	EXPECT_OK(kms_read_event(kms, DRM_EVENT_VBLANK, &event));
	EXPECT_EQ(-EINVAL, wait_for(kms, 1, 0, &after));

	ASSERT_OK(kms_dpms(kms, true));
	expect_ticking(_metadata, kms, &after);
	EXPECT_GT(after.sequence, before.sequence + FRAMES);
	EXPECT_OK(display_check(&self->display, &self->picture));
}

TEST_F(vblank, carries_on_through_suspend_and_standby)
{
	const struct kms *kms = &self->display.kms;
	struct drm_event_vblank event;
	struct blank before, wanted, after;

	ASSERT_OK(latest(kms, &before));
	ASSERT_OK(wait_for(kms, 3, _DRM_VBLANK_EVENT, &wanted));
	ASSERT_OK(system_suspend());
	ASSERT_OK(kms_read_event(kms, DRM_EVENT_VBLANK, &event));
	EXPECT_LE(wanted.sequence, event.sequence);
	EXPECT_OK(display_check(&self->display, &self->picture));

	ASSERT_OK(attr_write(&self->display, "power_state", "standby"));
	expect_ticking(_metadata, kms, &after);
	EXPECT_TRUE(in_step(kms, before, after));
}

static long timer_interrupts(void)
{
	FILE *file = fopen("/proc/interrupts", "r");
	char line[256];
	long count = -1;

	while (fgets(line, sizeof(line), file))
		if (strstr(line, "arch_timer"))
			count = atol(strchr(line, ':') + 1);
	fclose(file);
	return count;
}

/* By default, DRM would keep the timer running for five seconds after its last use. */
TEST_F(vblank, stops_waking_the_processor_at_once)
{
	const int seconds = 4, frames = seconds * variant->hz / variant->clocks;
	struct blank last;
	long before;

	expect_ticking(_metadata, &self->display.kms, &last);
	before = timer_interrupts();
	ASSERT_LT(0, before);
	sleep(seconds);
	EXPECT_LT(timer_interrupts() - before, frames / 2);
}

TEST_HARNESS_MAIN
