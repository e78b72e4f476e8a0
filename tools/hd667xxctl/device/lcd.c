// SPDX-License-Identifier: GPL-2.0-only
/* Turn cells and glyphs into the escape sequences of /dev/lcdN. */

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "device/chips.h"
#include "device/lcd.h"

#define ESCAPE		"\033[L"
#define CONTROL_CODES	"\b\t\n\f\r"

bool lcd_open(struct lcd *lcd, const struct display *display)
{
	const struct chip *chip = chip_by_name(display->chip);
	long glyphs = MIN(display_number(display, "glyphs", 0), LCD_MAX_GLYPHS);

	*lcd = (struct lcd){
		.path = display->node[NODE_LCD],
		.columns = MIN(display_number(display, "columns", 0), LCD_MAX_COLUMNS),
		.lines = MIN(display_number(display, "lines", 0), LCD_MAX_LINES),
	};
	if (!chip || !lcd->columns || !lcd->lines)
		return fail("the size of the %s's text is unknown: is the driver of this version?",
			    display->chip);
	lcd->cell_width = chip->cell_width;
	memset(lcd->cell, ' ', sizeof(lcd->cell));
	for (int code = 0; code < glyphs; code++)
		if (!code || !strchr(CONTROL_CODES, code))
			lcd->glyph[lcd->glyphs++].code = code;

	lcd->fd = display_open(display, NODE_LCD);
	return lcd->fd >= 0;
}

static void print_all(FILE *out, const struct lcd *lcd)
{
	fputs("\f" ESCAPE "D", out);
	for (const struct lcd_glyph *glyph = lcd->glyph; glyph < lcd->glyph + lcd->glyphs;
	     glyph++) {
		if (!glyph->used)
			continue;
		fprintf(out, ESCAPE "G%x", glyph->code);
		for (unsigned int y = 0; y < CELL_HEIGHT; y++)
			fprintf(out, "%02x", glyph->rows[y]);
		fputc(';', out);
	}
	for (unsigned int line = 0; line < lcd->lines; line++) {
		fprintf(out, ESCAPE "x0y%u;", line);
		fwrite(lcd->cell[line], 1, lcd->columns, out);
	}
}

/* Uses a single write, so that the driver sends only the changes and the panel does not flicker. */
bool lcd_draw(const struct lcd *lcd)
{
	ssize_t written;
	char *bytes;
	size_t size;
	FILE *out = open_memstream(&bytes, &size);

	if (!out)
		errx(EXIT_FAILURE, "out of memory");
	print_all(out, lcd);
	fclose(out);

	written = write(lcd->fd, bytes, size);
	free(bytes);
	if (written != (ssize_t)size)
		return fail("%s: %s", lcd->path, strerror(written < 0 ? errno : EINTR));
	return true;
}

void lcd_close(struct lcd *lcd)
{
	close(lcd->fd);
}
