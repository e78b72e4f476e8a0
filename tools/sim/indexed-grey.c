// SPDX-License-Identifier: GPL-2.0-only
/* The RAM and the picture of the HD66750S and HD66753. */
#include <linux/bitops.h>

#include "indexed-grey.h"

enum { ACROSS, DOWN, DOWN_IN_PAIRS, NO_SUCH_DIRECTION };
enum { BLINK_WHITE, BLINK_BLACK, REVERSED, BLINK_REVERSED };

#define UNLIT		0
#define LIT		3

unsigned int grey_columns(const struct indexed *c)
{
	return sim_model(c->chip)->segments / GREY_PIXELS_PER_WORD;
}

bool grey_forbids(const struct indexed *c, u8 index, u16 value)
{
	return index == R_ENTRY && FIELD_GET(AM, value) == NO_SUCH_DIRECTION;
}

u64 grey_required_regs(const struct indexed *c)
{
	u64 mask = GENMASK_ULL(R_CURSOR, R_OUTPUT) | BIT_ULL(R_MASK);

	if (c->reg[R_CURSOR] & C)
		mask |= BIT_ULL(R_CURSOR_X) | BIT_ULL(R_CURSOR_Y);
	return mask;
}

static void step_in_pairs(struct indexed *c)
{
	int step = c->reg[R_ENTRY] & ID ? 1 : -1;

	c->column = (c->column + grey_columns(c) + (c->second ? -step : step)) % grey_columns(c);
	if (c->second)
		indexed_step_down(c);
	c->second = !c->second;
}

void grey_store(struct indexed *c, u16 word)
{
	unsigned int direction = indexed_field(c, R_ENTRY, AM);
	u16 keep = c->reg[R_MASK];

	word = rol16(word, 2 * indexed_field(c, R_ROTATION, RT));
	word = indexed_combine(indexed_field(c, R_ENTRY, LG), c->latch, word);
	indexed_put(c, word, direction == DOWN_IN_PAIRS && c->second ? ~keep : keep);

	if (direction == ACROSS)
		indexed_step_across(c);
	else if (direction == DOWN)
		indexed_step_down(c);
	else
		step_in_pairs(c);
}

static unsigned int under_cursor(const struct indexed *c, unsigned int code)
{
	unsigned int mode = indexed_field(c, R_CURSOR, CM);

	if (mode != REVERSED && !sim_blink_phase(c->chip))
		return code;
	if (mode == BLINK_WHITE)
		return UNLIT;
	return mode == BLINK_BLACK ? LIT : code ^ LIT;
}

static void render_line(const struct indexed *c, unsigned int line, const u16 *words,
			const u8 *levels, u8 *pixels)
{
	bool cursor = (c->reg[R_CURSOR] & C) && indexed_within(c->reg[R_CURSOR_Y], line);
	unsigned int reverse = c->reg[R_DISPLAY] & REV ? LIT : 0;
	unsigned int width = sim_model(c->chip)->segments, x;
	bool mirror = c->reg[R_OUTPUT] & SGS;

	for (x = 0; x < width; x++) {
		unsigned int shift = 2 * (x % GREY_PIXELS_PER_WORD);
		unsigned int code = words[x / GREY_PIXELS_PER_WORD] >> shift;

		code = (code & LIT) ^ reverse;
		if (cursor && indexed_within(c->reg[R_CURSOR_X], x))
			code = under_cursor(c, code);
		pixels[mirror ? width - 1 - x : x] = levels[code];
	}
}

/* @light and @dark are the duties of codes 1 and 2. */
void grey_render(const struct indexed *c, u8 light, u8 dark,
		 unsigned int (*line_of)(const struct indexed *c, unsigned int common), u8 *pixels)
{
	const struct sim_model *model = sim_model(c->chip);
	const u8 levels[] = { 0, light, dark, U8_MAX };
	unsigned int common;

	if (!indexed_driving(c->chip) || !c->boost || !indexed_reference_uv(c))
		return;
	for (common = 0; common < model->commons; common++) {
		int row = c->variant->ram_row(c, common);

		if (row != INDEXED_NOT_SHOWN)
			render_line(c, line_of(c, common), c->ram[row], levels,
				    pixels + common * model->segments);
	}
}

void grey_check_rules(struct indexed *c)
{
	if (c->reg[R_CURSOR] & C) {
		indexed_check_order(c, R_CURSOR_X);
		indexed_check_order(c, R_CURSOR_Y);
	}
}

void grey_show(struct sim_chip *chip, struct seq_file *s)
{
	const struct indexed *c = sim_state(chip);

	indexed_show(chip, s);
	seq_printf(s, "reverse=%lu\ncursor=%lu\n", indexed_field(c, R_DISPLAY, REV),
		   indexed_field(c, R_CURSOR, C));
}
