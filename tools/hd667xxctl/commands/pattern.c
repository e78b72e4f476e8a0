// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl pattern: draw a test pattern. */

#include "device/fb.h"
#include "device/lcd_pattern.h"
#include "device/status.h"
#include "request.h"

static bool draw_cells(const struct display *display, const struct pattern *pattern)
{
	struct lcd lcd;
	bool done;

	if (pattern->as_text == TEXT_NONE)
		return fail("this %s shows only text, so no %s", display->chip, pattern->name);
	if (!lcd_open(&lcd, display))
		return false;

	if (pattern->as_text == TEXT_TILED)
		lcd_put_tiles(&lcd, pattern);
	else
		lcd_put_card(&lcd, (struct area){ 0, 0, lcd.columns, lcd.lines });
	done = lcd_draw(&lcd);
	lcd_close(&lcd);
	return done;
}

static bool draw_pixels(const struct display *display, const struct pattern *pattern)
{
	struct image image;
	struct fb fb;
	bool done;

	if (!fb_open(&fb, display))
		return false;

	image = pattern_image(pattern, fb.var.xres, fb.var.yres);
	done = fb_draw(&fb, &image);
	free(image.pixel);
	fb_close(&fb);
	return done;
}

int run_pattern(struct request *request)
{
	const struct pattern *pattern = pattern_find(request->words[0] ?: TEST_CARD);
	const struct display *display = &request->display;
	bool done;

	if (!pattern)
		return EXIT_FAILURE;
	if (*display->node[NODE_LCD])
		done = draw_cells(display, pattern);
	else
		done = draw_pixels(display, pattern);
	return exit_status(done && status_report(display));
}
