/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's state as the emulator sees it, from before a run, to compare with afterwards. */
#ifndef SNAPSHOT_H
#define SNAPSHOT_H

#include "fixture.h"

struct snapshot {
	struct sim_image panel;
	char state[4096], peaks[256];
	struct fb_var_screeninfo var;
	char duties[128];
	bool failed;	/* the emulator could not be asked */
};

/* Whether a line of the chip's state changes with any traffic, or with where the picture lies. */
static inline bool is_volatile(const char *line)
{
	static const char *const keys[] = {
		"last_", "clock_hz=", "reset", "index=", "address=", "r00=", "r05=", "r0a=",
		"r11=", "r12=", "r21=", "r22=", "scroll=", "unwritten=",
		"cursor_line=", "cursor_cell=",
	};

	for (int i = 0; i < ARRAY_SIZE(keys); i++)
		if (!strncmp(line, keys[i], strlen(keys[i])))
			return true;
	return false;
}

static inline void snapshot_read(const struct display *display, struct snapshot *snapshot)
{
	struct fbdev fbdev;

	memset(&snapshot->panel, 0, sizeof(snapshot->panel));
	sim_read_panel(&display->sim, &snapshot->panel);
	snapshot->failed =
		sim_read(&display->sim, "state", snapshot->state, sizeof(snapshot->state)) <= 0 ||
		sim_read(&display->sim, "peaks", snapshot->peaks, sizeof(snapshot->peaks)) <= 0;
	snapshot->var = (struct fb_var_screeninfo){ };
	if (display->card[0] && !fbdev_open(&fbdev, display)) {
		snapshot->var = fbdev.var;
		snapshot->var.activate = 0;
		fbdev_close(&fbdev);
	}
}

/*
 * Automatic settings show themselves by following the duty: the contrast when there are fewer
 * rows, and bias and booster when an offset adds rows, if the chip has room for it.
 */
static inline void try_other_duties(const struct display *display, char text[128])
{
	char rows[32];
	int length;

	attr_read(display, "active_rows", rows, sizeof(rows));
	attr_write(display, "active_rows", "%d", atoi(rows) > 24 ? 16 : 8);
	length = snprintf(text, 64, "%ld uV, then ", attr_number(display, "lcd_microvolts"));
	attr_write(display, "active_rows", "%s", rows);

	attr_write(display, "common_offset", "48");
	snprintf(text + length, 64, "%ld uV of %ld", attr_number(display, "lcd_microvolts"),
		 attr_number(display, "lcd_supply_microvolts"));
	attr_write(display, "common_offset", "0");
}

/* From here on the emulator records the highest voltages. */
static inline void snapshot_take(const struct display *display, struct snapshot *snapshot)
{
	int ret;

	try_other_duties(display, snapshot->duties);
	ret = sim_write(&display->sim, "peaks", "0");
	usleep(500000);
	snapshot_read(display, snapshot);
	snapshot->failed |= ret < 0;
}

static inline int texts_differ(const char *what, const char *before, const char *after)
{
	if (!strcmp(before, after))
		return 0;
	printf("# %s: %s became %s\n", what, before, after);
	return 1;
}

/* Counts and prints what has not been restored, and any voltage that was ever higher. */
static inline int snapshot_differences(const struct display *display, const struct snapshot *before)
{
	static struct snapshot after;
	char *old = strdupa(before->state), *new = after.state;
	int count;

	usleep(500000);
	snapshot_read(display, &after);
	try_other_duties(display, after.duties);
	count = texts_differ("peaks", before->peaks, after.peaks) +
		texts_differ("at other duties", before->duties, after.duties) +
		!!picture_diff(&before->panel, &after.panel, display->sim.board);
	if (before->failed || after.failed) {
		printf("# the emulator's state or peaks could not be read\n");
		count++;
	}
	if (memcmp(&before->var, &after.var, sizeof(after.var))) {
		printf("# the framebuffer's depth or page has changed\n");
		count++;
	}
	while (old && new) {
		const char *was = strsep(&old, "\n"), *is = strsep(&new, "\n");

		count += !is_volatile(was) && texts_differ("state", was, is);
	}
	return count;
}

#endif
