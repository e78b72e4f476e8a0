// SPDX-License-Identifier: GPL-2.0-only
/* Taking a display over for the tests, and giving it back as it was found. */
#include <linux/fb.h>

#include "hardware.h"

#define REMEDY	"\"Keeping a desktop off the display\" in Documentation/install.rst"

static bool taken, was_blanked;

static bool is_blanked(const struct display *display)
{
	return is(display, "blanked", "1");
}

static void take_graphics(struct display *display)
{
	static struct picture black;

	if (!kms_open(display)) {
		if (errno != EBUSY)
			expect_call(false, display->card);
		display->cannot_draw = "another program has the DRM card; stop it, or see " REMEDY;
		if (is_blanked(display))
			display->must_not_write = "another program has blanked the display";
		return;
	}

	was_blanked = is_blanked(display);
	if ((display->fb[0] && !fbdev_save(display)) || !kms_draw(display, &xrgb8888, &black))
		display->must_not_write = "the display could not be taken over";
}

void take_over(struct display *display)
{
	if (taken || display->must_not_write || interrupted())
		return;

	/* Waking it would start the booster, and put DC on an HD66764's panel that has no clock. */
	if (!is(display, "power_state", "on")) {
		display->must_not_write = "power_state is not \"on\", and is left alone";
		return;
	}

	if (is(display, "active_rows", "0")) {
		display->must_not_write = "active_rows is 0, and is left alone";
		return;
	}

	/* These would repair the faults that the tests look for. */
	taken = true;
	change(display, "repair_interval_ms", "0");
	change(display, "watch_interval_ms", "0");

	if (display->card[0])
		take_graphics(display);
	else if (is_blanked(display))
		display->must_not_write = "the display is switched off, and is left alone";
}

static void blank(const struct display *display)
{
	int fd = open(display->fb, O_RDWR);

	expect_call(!ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN), "FBIOBLANK");
	close(fd);
}

void test_restored(struct display *display, const void *arg)
{
	restore_settings(display);
	text_restore(display);
	kms_close();
	fbdev_restore();
	if (was_blanked && display->fb[0])
		blank(display);

	expect_saved_settings(display);
	if (taken && display->fb[0] && !display->cannot_draw)
		expect(is_blanked(display) == was_blanked, "blanking was not restored");
	taken = false;
	was_blanked = false;
}
