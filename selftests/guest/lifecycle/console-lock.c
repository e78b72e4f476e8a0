// SPDX-License-Identifier: GPL-2.0-only
/*
 * The console lock is global, so a display must never wait under it. Each test keeps one
 * display busy, and checks that the console on another shows its text meanwhile.
 *
 * vm-overlays: selftests/guest/boards/slow.dtso
 * vm-append: fbcon=map:9
 */
#include <fcntl.h>

#include "fixture.h"
#include "power.h"

#define CHILD_START_US	100000

FIXTURE(slow) {
	struct display display, other;
	struct fbdev fbdev;
};

FIXTURE_VARIANT(slow) {
	const char *board;
};

ON_BOARD(slow, slow_supply);
ON_BOARD(slow, slow_bus);

FIXTURE_SETUP(slow)
{
	struct sim_image picture;

	ASSERT_OK(display_plug(&self->other, "quick"));
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(console_attach(&self->other));
	ASSERT_OK(fbdev_open(&self->fbdev, &self->display));
	ASSERT_OK(fbdev_set(&self->fbdev, 32, 2));
	display_noise(&self->display, &picture, 1);
	ASSERT_OK(fbdev_write(&self->fbdev, picture.height, &picture));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_set_wire_time(&self->display.sim, true));
}

FIXTURE_TEARDOWN(slow)
{
	EXPECT_EQ(0, display_unplug(&self->display));
	EXPECT_EQ(0, display_unplug(&self->other));
}

/* Makes a call in a child process, and gives the child the time to get stuck in it. */
#define START(call) \
	do { \
		if (!fork()) \
			_exit((call) < 0); \
		usleep(CHILD_START_US); \
	} while (0)

#define START_REINIT()	START(attr_write(&self->display, "reinit", "1"))

/* No child may have finished by the time that the text shows; then all must succeed. */
static void expect_console_to_work(struct __test_metadata *_metadata, FIXTURE_DATA(slow) * self)
{
	int status;

	EXPECT_OK(console_print("go"));
	EXPECT_OK(console_wait(&self->other));
	EXPECT_EQ(0, waitpid(-1, NULL, WNOHANG));

	EXPECT_OK(sim_set_wire_time(&self->display.sim, false));
	while (wait(&status) > 0)
		EXPECT_EQ(0, status);
}

TEST_F(slow, a_pan)
{
	START_REINIT();
	START(fbdev_pan(&self->fbdev, self->display.height));
	expect_console_to_work(_metadata, self);
}

TEST_F(slow, a_new_mode)
{
	START_REINIT();
	START(fbdev_set(&self->fbdev, 16, 1));
	expect_console_to_work(_metadata, self);
}

TEST_F(slow, blanking)
{
	START_REINIT();
	START(fbdev_blank(&self->display, true));
	expect_console_to_work(_metadata, self);
}

TEST_F(slow, unblanking)
{
	ASSERT_OK(sim_set_wire_time(&self->display.sim, false));
	ASSERT_OK(fbdev_blank(&self->display, true));
	ASSERT_OK(fbdev_pan(&self->fbdev, self->display.height));
	ASSERT_OK(sim_set_wire_time(&self->display.sim, true));
	START(fbdev_blank(&self->display, false));
	expect_console_to_work(_metadata, self);
}

/* fbdev holds its own lock over a wait for vsync, and a pan takes it under the console's. */
TEST_F(slow, a_pan_behind_a_wait_for_vsync)
{
	START_REINIT();
	START(fbdev_vsync(&self->fbdev));
	START(fbdev_pan(&self->fbdev, 0));
	expect_console_to_work(_metadata, self);
}

/* When the card's last file is closed, DRM restores fbdev under several of its locks. */
TEST_F(slow, a_pan_behind_the_last_close_of_the_card)
{
	START_REINIT();
	START(close(open(self->display.card, O_RDWR)));
	START(fbdev_pan(&self->fbdev, 0));
	expect_console_to_work(_metadata, self);
}

/* Unblanking any framebuffer takes the lock of every device in the lcd class. */
TEST_F(slow, the_contrast_in_the_lcd_class)
{
	if (access("/sys/class/lcd", F_OK))
		SKIP(return, "the kernel has no lcd class");
	START_REINIT();
	START(file_write("30", "/sys/class/lcd/%s/contrast", self->display.name));
	EXPECT_OK(fbdev_blank(&self->other, false));
	expect_console_to_work(_metadata, self);
}

TEST_F(slow, text_on_the_busy_display_itself)
{
	ASSERT_OK(sim_set_wire_time(&self->display.sim, false));
	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(sim_set_wire_time(&self->display.sim, true));
	START_REINIT();
	ASSERT_OK(console_print("one"));
	usleep(CHILD_START_US);
	ASSERT_OK(console_attach(&self->other));
	expect_console_to_work(_metadata, self);
}

TEST_HARNESS_MAIN
