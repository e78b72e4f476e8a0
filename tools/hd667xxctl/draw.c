// SPDX-License-Identifier: GPL-2.0-only
/* Choose between the framebuffer and the text device. */

#include <string.h>

#include "draw.h"
#include "fb.h"
#include "readpng.h"
#include "text.h"

bool draw_pattern(const struct display *display, const struct pattern *pattern,
		  unsigned int quarters, bool invert)
{
	struct image image;
	struct fb fb;
	bool done;

	if (*display->node[NODE_LCD])
		return text_draw(display, pattern);
	if (!fb_open(&fb, display))
		return false;

	if (quarters % 2)
		image = pattern_image(pattern, fb.var.yres, fb.var.xres);
	else
		image = pattern_image(pattern, fb.var.xres, fb.var.yres);
	while (quarters--)
		image_turn(&image);
	if (invert)
		image_invert(&image);

	done = fb_draw(&fb, &image);
	free(image.pixel);
	fb_close(&fb);
	return done;
}

bool draw_png(const struct display *display, const char *path, uint32_t background)
{
	struct image image;
	struct fb fb;
	bool done;

	if (!fb_open(&fb, display))
		return false;

	image = image_new(fb.var.xres, fb.var.yres, background);
	done = read_png(path, &image, background) && fb_draw(&fb, &image);
	free(image.pixel);
	fb_close(&fb);
	return done;
}

void warn_if_asleep(const struct display *display)
{
	char state[VALUE_SIZE];

	if (display_read(display, "power_state", state) && strcmp(state, "on"))
		warnx("%s is in %s; 'set power_state=on' wakes it", display->name, state);
}
