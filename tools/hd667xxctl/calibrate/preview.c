// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shift the framebuffer over the panel, and draw the test card in the area that the panel
 * covers.
 */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "calibrate/preview.h"
#include "device/chips.h"
#include "device/fb.h"
#include "device/lcd_pattern.h"
#include "device/setting.h"

/* Drawn around the test card. It is visible only if the chosen panel size is too small. */
#define MARGIN_PATTERN	"diagonal"
#define MARGIN_CHARACTER	'#'

static const struct {
	const char *reverse, *offset, *size;
} files[AXES] = {
	[AXIS_X] = { "segment_reverse", "segment_offset", "panel-timing/hactive" },
	[AXIS_Y] = { "common_reverse", "common_offset", "panel-timing/vactive" },
};

void preview_open(struct preview *preview, const struct display *display)
{
	const struct chip *chip = chip_by_name(display->chip);
	struct panel *initial = &preview->initial;

	*preview = (struct preview){ .display = display };
	if (chip) {
		preview->chip[AXIS_X] = chip->width;
		preview->chip[AXIS_Y] = chip->height;
		preview->step[AXIS_X] = *display->node[NODE_LCD] ? chip->cell_width :
								   !!*display->node[NODE_CARD];
		preview->step[AXIS_Y] = *display->node[NODE_LCD] ? CELL_HEIGHT :
								 preview->step[AXIS_X];
	}
	for (enum axis axis = 0; axis < AXES; axis++) {
		preview->can_reverse[axis] = display_has(display, files[axis].reverse);
		preview->can_shift[axis] = display_has(display, files[axis].offset);
		initial->reversed[axis] = display_number(display, files[axis].reverse, 0);
		initial->offset[axis] = display_number(display, files[axis].offset, 0);
		initial->size[axis] = dt_number(display->of_node, files[axis].size,
						preview->chip[axis]);
	}
	initial->quarters = dt_number(display->of_node, "rotation", 0) / QUARTER_DEGREES;
	initial->inverted = file_exists(display->of_node, "hit,inverted");
	display_read(display, "active_rows", preview->initial_rows);
}

bool preview_is_full_size(const struct preview *preview, const struct panel *panel)
{
	return !memcmp(panel->size, preview->chip, sizeof(panel->size));
}

void preview_mirror(const struct preview *preview, struct panel *panel, enum axis axis)
{
	panel->reversed[axis] = !panel->reversed[axis];
	if (preview->can_shift[axis])
		panel->offset[axis] = preview->chip[axis] - panel->offset[axis] - panel->size[axis];
}

/* The smallest offset at which the framebuffer covers @panel. */
static int picture_offset(const struct preview *preview, const struct panel *panel, enum axis axis)
{
	return MAX(panel->offset[axis] + panel->size[axis] - preview->initial.size[axis], 0);
}

static bool set_if_changed(const struct display *display, const char *file, int number)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), "%d", number);
	return display_number(display, file, number) == number || setting_set(display, file, value);
}

/*
 * The right contrast and bias depend on the duty, so drive no more rows than the new
 * device tree would. A chip accepts only some row counts: try each from @count up.
 */
static void drive_rows(const struct preview *preview, int count)
{
	const struct display *display = preview->display;
	char now[VALUE_SIZE], rows[VALUE_SIZE];

	display_read(display, "active_rows", now);
	for (; count < preview->initial.size[AXIS_Y]; count++) {
		snprintf(rows, sizeof(rows), "%d", count);
		if (!strcmp(rows, now) || display_write(display, "active_rows", rows))
			return;
	}
	if (strcmp(now, preview->initial_rows))
		display_write(display, "active_rows", preview->initial_rows);
}

static bool draw_cells(const struct preview *preview, struct area area)
{
	unsigned int width = preview->step[AXIS_X];
	struct area cells = {
		area.x / width, area.y / CELL_HEIGHT, area.width / width, area.height / CELL_HEIGHT,
	};
	struct lcd lcd;
	bool done;

	if (!lcd_open(&lcd, preview->display))
		return false;
	memset(lcd.cell, MARGIN_CHARACTER, sizeof(lcd.cell));
	lcd_put_card(&lcd, cells);
	done = lcd_draw(&lcd);
	lcd_close(&lcd);
	return done;
}

/* The test card at the size and rotation of @panel. */
static struct image make_card(const struct panel *panel)
{
	bool sideways = panel->quarters % 2;
	struct image card = pattern_image(pattern_find(TEST_CARD), panel->size[sideways],
					  panel->size[!sideways]);

	image_rotate(&card, panel->quarters);
	return card;
}

static bool draw_pixels(const struct preview *preview, const struct panel *panel, struct area area)
{
	const struct panel *initial = &preview->initial;
	struct image image, card;
	struct fb fb;
	bool done;

	if (!fb_open(&fb, preview->display))
		return false;

	image = pattern_image(pattern_find(MARGIN_PATTERN), initial->size[AXIS_X],
			      initial->size[AXIS_Y]);
	card = make_card(panel);
	image_paste(&image, &card, area.x, area.y);
	image_rotate(&image, (QUARTERS - initial->quarters) % QUARTERS);
	if (panel->inverted != initial->inverted)
		image_invert(&image);

	done = fb_draw(&fb, &image);
	free(card.pixel);
	free(image.pixel);
	fb_close(&fb);
	return done;
}

bool preview_show(const struct preview *preview, const struct panel *panel)
{
	const struct display *display = preview->display;
	struct area area = {
		.x = panel->offset[AXIS_X] - picture_offset(preview, panel, AXIS_X),
		.y = panel->offset[AXIS_Y] - picture_offset(preview, panel, AXIS_Y),
		.width = panel->size[AXIS_X],
		.height = panel->size[AXIS_Y],
	};

	for (enum axis axis = 0; axis < AXES; axis++)
		if (!set_if_changed(display, files[axis].offset,
				    picture_offset(preview, panel, axis)) ||
		    !set_if_changed(display, files[axis].reverse, panel->reversed[axis]))
			return false;

	/* The HD66764's picture comes from another controller. */
	if (!preview->step[AXIS_X])
		return true;
	drive_rows(preview, area.y + area.height);
	if (*display->node[NODE_LCD])
		return draw_cells(preview, area);
	return draw_pixels(preview, panel, area);
}
