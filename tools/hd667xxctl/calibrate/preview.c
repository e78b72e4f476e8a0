// SPDX-License-Identifier: GPL-2.0-only
/* Move the driver's picture over the glass, and draw the card on the part that the glass has. */

#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "calibrate/preview.h"
#include "device/cells.h"
#include "device/chips.h"
#include "device/fb.h"
#include "device/setting.h"

/* Around the card. Whoever sees it has made the glass too small. */
#define SURROUND	"diagonal"
#define TEXT_SURROUND	'#'

static const struct {
	const char *reverse, *offset, *size;
} files[AXES] = {
	[ACROSS] = { "segment_reverse", "segment_offset", "panel-timing/hactive" },
	[DOWN] = { "common_reverse", "common_offset", "panel-timing/vactive" },
};

void preview_open(struct preview *preview, const struct display *display)
{
	const struct chip *chip = chip_named(display->chip);
	struct glass *first = &preview->first;

	*preview = (struct preview){ .display = display };
	if (chip) {
		preview->chip[ACROSS] = chip->width;
		preview->chip[DOWN] = chip->height;
		preview->step[ACROSS] = *display->node[NODE_LCD] ? chip->cell_width :
								   !!*display->node[NODE_CARD];
		preview->step[DOWN] = *display->node[NODE_LCD] ? CELL_HEIGHT :
								 preview->step[ACROSS];
	}
	for (enum axis axis = 0; axis < AXES; axis++) {
		preview->can_reverse[axis] = display_has(display, files[axis].reverse);
		preview->can_shift[axis] = display_has(display, files[axis].offset);
		first->reversed[axis] = display_number(display, files[axis].reverse, 0);
		first->offset[axis] = display_number(display, files[axis].offset, 0);
		first->size[axis] = tree_number(display->of_node, files[axis].size,
						preview->chip[axis]);
	}
	first->quarters = tree_number(display->of_node, "rotation", 0) / QUARTER_DEGREES;
	first->inverted = file_exists(display->of_node, "hit,inverted");
	display_read(display, "active_rows", preview->first_rows);
}

bool preview_is_whole(const struct preview *preview, const struct glass *glass)
{
	return !memcmp(glass->size, preview->chip, sizeof(glass->size));
}

void preview_mirror(const struct preview *preview, struct glass *glass, enum axis axis)
{
	glass->reversed[axis] = !glass->reversed[axis];
	if (preview->can_shift[axis])
		glass->offset[axis] = preview->chip[axis] - glass->offset[axis] - glass->size[axis];
}

/* The least offset at which the driver's picture covers @glass. */
static int picture_offset(const struct preview *preview, const struct glass *glass, enum axis axis)
{
	return MAX(glass->offset[axis] + glass->size[axis] - preview->first.size[axis], 0);
}

static bool set_if_other(const struct display *display, const char *file, int number)
{
	char value[VALUE_SIZE];

	snprintf(value, sizeof(value), "%d", number);
	return display_number(display, file, number) == number || setting_set(display, file, value);
}

/*
 * Contrast and bias are tuned for a duty, so drive no more rows than the new
 * device tree would. Chips take only some counts: try each from @count up.
 */
static void drive_rows(const struct preview *preview, int count)
{
	const struct display *display = preview->display;
	char now[VALUE_SIZE], rows[VALUE_SIZE];

	display_read(display, "active_rows", now);
	for (; count < preview->first.size[DOWN]; count++) {
		snprintf(rows, sizeof(rows), "%d", count);
		if (!strcmp(rows, now) || display_write(display, "active_rows", rows))
			return;
	}
	if (strcmp(now, preview->first_rows))
		display_write(display, "active_rows", preview->first_rows);
}

static bool draw_cells(const struct preview *preview, struct area area)
{
	unsigned int width = preview->step[ACROSS];
	struct area cells = {
		area.x / width, area.y / CELL_HEIGHT, area.width / width, area.height / CELL_HEIGHT,
	};
	struct lcd lcd;
	bool done;

	if (!lcd_open(&lcd, preview->display))
		return false;
	memset(lcd.cell, TEXT_SURROUND, sizeof(lcd.cell));
	cells_put_card(&lcd, cells);
	done = lcd_draw(&lcd);
	lcd_close(&lcd);
	return done;
}

/* As it lies on the glass. */
static struct image make_card(const struct glass *glass)
{
	bool sideways = glass->quarters % 2;
	struct image card = pattern_image(pattern_find(TEST_CARD), glass->size[sideways],
					  glass->size[!sideways]);

	image_turn(&card, glass->quarters);
	return card;
}

static bool draw_dots(const struct preview *preview, const struct glass *glass, struct area area)
{
	const struct glass *first = &preview->first;
	struct image image, card;
	struct fb fb;
	bool done;

	if (!fb_open(&fb, preview->display))
		return false;

	image = pattern_image(pattern_find(SURROUND), first->size[ACROSS], first->size[DOWN]);
	card = make_card(glass);
	image_paste(&image, &card, area.x, area.y);
	image_turn(&image, (QUARTERS - first->quarters) % QUARTERS);
	if (glass->inverted != first->inverted)
		image_invert(&image);

	done = fb_draw(&fb, &image);
	free(card.pixel);
	free(image.pixel);
	fb_close(&fb);
	return done;
}

bool preview_show(const struct preview *preview, const struct glass *glass)
{
	const struct display *display = preview->display;
	struct area area = {
		.x = glass->offset[ACROSS] - picture_offset(preview, glass, ACROSS),
		.y = glass->offset[DOWN] - picture_offset(preview, glass, DOWN),
		.width = glass->size[ACROSS],
		.height = glass->size[DOWN],
	};

	for (enum axis axis = 0; axis < AXES; axis++)
		if (!set_if_other(display, files[axis].offset,
				  picture_offset(preview, glass, axis)) ||
		    !set_if_other(display, files[axis].reverse, glass->reversed[axis]))
			return false;

	/* The HD66764's picture comes from another controller. */
	if (!preview->step[ACROSS])
		return true;
	drive_rows(preview, area.y + area.height);
	if (*display->node[NODE_LCD])
		return draw_cells(preview, area);
	return draw_dots(preview, glass, area);
}
