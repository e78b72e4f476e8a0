// SPDX-License-Identifier: GPL-2.0-only
/* The two screens of the HD66753 and HD66760: ranges of lines that share the duty. */
#include "indexed.h"

static u16 first_screen(const struct indexed *c)
{
	return c->reg[c->variant->screen_index];
}

static u16 second_screen(const struct indexed *c)
{
	return c->reg[c->variant->screen_index + 1];
}

bool indexed_is_screen(const struct indexed *c, u16 pair)
{
	return indexed_in_order(pair) && FIELD_GET(PAIR_END, pair) < sim_model(c->chip)->commons;
}

/* The screens are scanned one after the other, for as many lines as the duty has. */
enum indexed_screen indexed_screen_of(const struct indexed *c, unsigned int line)
{
	u16 first = first_screen(c), second = second_screen(c);
	unsigned int start = FIELD_GET(PAIR_START, first), nth;

	if (indexed_within(first, line))
		return line - start < indexed_duty(c) ? INDEXED_FIRST_SCREEN : INDEXED_NO_SCREEN;
	if (!(c->reg[R_DISPLAY] & SPT) || !indexed_within(second, line))
		return INDEXED_NO_SCREEN;
	nth = FIELD_GET(PAIR_END, first) + 1 - start + line - FIELD_GET(PAIR_START, second);
	return nth < indexed_duty(c) ? INDEXED_SECOND_SCREEN : INDEXED_NO_SCREEN;
}

void indexed_check_screens(struct indexed *c)
{
	u16 first = first_screen(c), second = second_screen(c);

	if (!indexed_is_screen(c, first))
		sim_violation(c->chip, SIM_FORBIDDEN_STATE, "a screen at %#06x", first);
	if (!(c->reg[R_DISPLAY] & SPT))
		return;
	if (!indexed_is_screen(c, second) ||
	    FIELD_GET(PAIR_START, second) <= FIELD_GET(PAIR_END, first))
		sim_violation(c->chip, SIM_FORBIDDEN_STATE, "screens at %#06x and %#06x", first,
			      second);
}
