// SPDX-License-Identifier: GPL-2.0-only
/* Draw a page with a bitmap font, or with a text display's ROM and user-defined glyphs. */

#include <sys/param.h>
#include <unistr.h>

#include "text/screen.h"

/* This font's letters are 5x7, like the character ROM's, and its top row holds only accents. */
#define GLYPH_FONT	"6x10"

static bool open_text(struct screen *screen, const struct display *display, const char *font)
{
	if (font)
		return fail("this %s shows text in its own font", display->chip);
	if (!lcd_open(&screen->lcd, display))
		return false;
	if (display_number(display, "font_bank", 0))
		warnx("font bank 1 has other signs in place of ASCII; 'set font_bank=0' has it");
	screen->columns = screen->lcd.columns;
	screen->lines = screen->lcd.lines;
	screen->glyphs = screen->lcd.glyphs;
	return true;
}

static bool open_graphics(struct screen *screen, const struct display *display, const char *font)
{
	const struct fb_var_screeninfo *var = &screen->fb.var;

	if (!fb_open(&screen->fb, display))
		return false;
	if (font_open(&screen->font, font ?: DEFAULT_FONT)) {
		screen->columns = MIN(var->xres / screen->font.width, MAX_COLUMNS);
		screen->lines = MIN(var->yres / screen->font.height, MAX_LINES);
		screen->glyphs = UINT_MAX;
		if (screen->columns && screen->lines)
			return true;
		warnx("letters of %ux%u do not fit on a panel of %ux%u", screen->font.width,
		      screen->font.height, var->xres, var->yres);
	}
	screen_close(screen);
	return false;
}

bool screen_open(struct screen *screen, const struct display *display, const char *font,
		 uint32_t background)
{
	*screen = (struct screen){ .is_text = *display->node[NODE_LCD], .background = background };
	if (screen->is_text)
		return open_text(screen, display, font);
	return open_graphics(screen, display, font);
}

/* Aligns the glyph with the ROM's baseline if it then fits, or else shifts it into the cell. */
static bool fit_in_cell(const struct font *font, ucs4_t c, unsigned int width,
			uint8_t cell[CELL_HEIGHT])
{
	int top = font->ascent - (CELL_HEIGHT - 1), first = MAX_FONT_SIZE, last = 0;
	uint32_t rows[MAX_FONT_SIZE];

	if (!font_glyph(font, c, rows))
		return false;
	for (int y = 0; y < MAX_FONT_SIZE; y++) {
		if (rows[y] << width)
			return false;
		first = rows[y] ? MIN(first, y) : first;
		last = rows[y] ? y : last;
	}
	if (last - first >= CELL_HEIGHT)
		return false;

	top = MAX(MIN(MAX(top, 0), first), last - (CELL_HEIGHT - 1));
	for (int y = 0; y < CELL_HEIGHT; y++)
		cell[y] = rows[top + y] >> (MAX_FONT_SIZE - width);
	return true;
}

/* Fonts are loaded on first use. If they are missing, non-ASCII text is transliterated. */
static bool make_glyph(struct screen *screen, ucs4_t c, uint8_t cell[CELL_HEIGHT])
{
	if (!screen->has_fonts && font_open(&screen->font, GLYPH_FONT))
		font_open(&screen->small_font, DEFAULT_FONT);
	screen->has_fonts = true;
	return fit_in_cell(&screen->font, c, screen->lcd.cell_width, cell) ||
	       fit_in_cell(&screen->small_font, c, screen->lcd.cell_width, cell);
}

bool screen_can_draw(struct screen *screen, ucs4_t c)
{
	uint32_t rows[MAX_FONT_SIZE];
	uint8_t cell[CELL_HEIGHT];

	return screen->is_text ? make_glyph(screen, c, cell) : font_glyph(&screen->font, c, rows);
}

static bool is_on_page(const struct page *page, ucs4_t c)
{
	for (unsigned int y = 0; y < page->lines; y++)
		if (u32_chr(page->cell[y], page->columns, c))
			return true;
	return false;
}

/*
 * A character keeps its user-defined glyph while it is on the page. The layout has made
 * sure that there are enough glyphs.
 */
static uint8_t code_for(struct screen *screen, const struct page *page, ucs4_t c)
{
	struct lcd_glyph *glyph = screen->lcd.glyph;

	if (!c || is_printable_ascii(c))
		return c ?: ' ';
	for (unsigned int i = 0; i < screen->glyphs; i++)
		if (screen->glyph_character[i] == c)
			return glyph[i].code;
	for (unsigned int i = 0; i < screen->glyphs; i++) {
		if (glyph[i].used && is_on_page(page, screen->glyph_character[i]))
			continue;
		screen->glyph_character[i] = c;
		glyph[i].used = make_glyph(screen, c, glyph[i].rows);
		return glyph[i].code;
	}
	return '?';
}

static bool draw_cells(struct screen *screen, const struct page *page)
{
	for (unsigned int y = 0; y < page->lines; y++)
		for (unsigned int x = 0; x < page->columns; x++)
			screen->lcd.cell[y][x] = code_for(screen, page, page->cell[y][x]);
	return lcd_draw(&screen->lcd);
}

static void draw_letter(const struct screen *screen, struct image *image, unsigned int column,
			unsigned int line, ucs4_t c)
{
	uint32_t ink = luma_of(screen->background) > UINT8_MAX / 2.0 ? BLACK : WHITE;
	const struct font *font = &screen->font;
	uint32_t rows[MAX_FONT_SIZE];

	if (!c || !font_glyph(font, c, rows))
		return;
	for (unsigned int y = 0; y < font->height; y++)
		for (unsigned int x = 0; x < font->width; x++)
			if (rows[y] & (LEFTMOST_PIXEL >> x))
				*image_at(image, column * font->width + x,
					  line * font->height + y) = ink;
}

static bool draw_pixels(struct screen *screen, const struct page *page)
{
	struct image image;
	bool done;

	image = image_new(screen->fb.var.xres, screen->fb.var.yres, screen->background);
	for (unsigned int y = 0; y < page->lines; y++)
		for (unsigned int x = 0; x < page->columns; x++)
			draw_letter(screen, &image, x, y, page->cell[y][x]);
	done = fb_draw(&screen->fb, &image);
	free(image.pixel);
	return done;
}

bool screen_draw(struct screen *screen, const struct page *page)
{
	return screen->is_text ? draw_cells(screen, page) : draw_pixels(screen, page);
}

void screen_wait(const struct screen *screen)
{
	if (!screen->is_text)
		fb_wait(&screen->fb);
}

void screen_close(struct screen *screen)
{
	if (screen->is_text)
		lcd_close(&screen->lcd);
	else
		fb_close(&screen->fb);
	font_close(&screen->font);
	font_close(&screen->small_font);
}
