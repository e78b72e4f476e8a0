// SPDX-License-Identifier: GPL-2.0-only
/* HD66724/5: the health check, which reads back the RAM. */

#include <linux/errno.h>

#include "chips/hd66724.h"

/* The chip has no device code, so test for its presence by writing cells and reading them back. */
int hd66724_read_id(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd66724_realign(link);

	return hd667xx_learn_ram_framing(link, state);
}

/* Read back @count slots, invalidate any that differ from the cache, and return how many did. */
static int compare_slots(struct hd667xx_link *link, unsigned int first, unsigned int count)
{
	int wrong = 0, cached, ret;
	unsigned int i;
	u8 data[SLICE];

	ret = hd66724_read_slots(link, first, data, count);
	if (ret)
		return ret;

	for (i = 0; i < count; i++) {
		cached = hd667xx_cache_read(link, first + i);
		if (cached != HD667XX_UNKNOWN && cached != data[i]) {
			hd667xx_cache_drop(link, first + i);
			wrong++;
		}
	}

	return wrong;
}

int hd66724_check_ram(struct hd667xx_link *link, const struct hd667xx_state *state,
		      unsigned int turn)
{
	unsigned int first = state->board.role == HD667XX_TEXT ? SLOT_CELLS : SLOT_SEGMENTS;
	unsigned int end = SLOT_SEGMENTS + state->board.chip->width;
	int canary = hd667xx_cache_read(link, SLOT_CANARY), ret;

	if (canary == HD667XX_UNKNOWN || canary == CANARY_OVERWRITTEN)
		return -EILSEQ;

	ret = compare_slots(link, SLOT_CELLS + (canary >> 8), 1);
	if (ret)
		return ret < 0 ? ret : -EILSEQ;

	first += turn % DIV_ROUND_UP(end - first, SLICE) * SLICE;
	ret = compare_slots(link, first, min_t(unsigned int, SLICE, end - first));

	return min(ret, 0);
}

/* A reset fills the cell with a blank, so it must hold anything else. */
static u8 hd66724_canary(const struct hd667xx_state *state)
{
	unsigned int line = hd66724_canary_cell(state) / COLUMNS;
	u8 code = state->text.cells[line][hd667xx_text_column(state, 0)];

	return state->board.role == HD667XX_TEXT && code != BLANK ? code : CANARY;
}

/* For SLOT_CANARY: where the canary is and what it holds; unknown while there is none. */
static int canary_id(const struct hd667xx_state *state)
{
	if (!state->config.check_ms)
		return HD667XX_UNKNOWN;

	return hd66724_canary_cell(state) << 8 | hd66724_canary(state);
}

void hd66724_set_canary(struct hd667xx_link *link, const struct hd667xx_state *state)
{
	hd667xx_cache_update(link, SLOT_CANARY, canary_id(state));
	if (state->config.check_ms)
		hd66724_update_ram(link, SLOT_CELLS + hd66724_canary_cell(state),
				   hd66724_canary(state));
}

bool hd66724_canary_changes(const struct hd667xx_link *link, const struct hd667xx_state *state)
{
	int cached = hd667xx_cache_read(link, SLOT_CANARY);

	return cached != HD667XX_UNKNOWN && cached != canary_id(state);
}
