// SPDX-License-Identifier: GPL-2.0-only
/* Map the panel and its active rows onto the chip's outputs, and check that they fit. */

#include "settings/limits.h"

/* The datasheet's figures for the lowest duty that drives @rows, or with 0 the icons alone. */
const struct hd667xx_duty *hd667xx_duty(const struct hd667xx_chip *chip, unsigned int rows)
{
	const struct hd667xx_duty *duty = chip->duties;

	if (!rows && chip->icons.duty)
		return chip->icons.duty;

	while (duty->rows < rows)
		duty++;

	return duty;
}

/* The chip's first scanned row, for a band that starts at the top of the panel. */
static unsigned int scan_start(const struct hd667xx_board *board,
			       const struct hd667xx_config *config)
{
	unsigned int offset = config->common_offset;
	const struct hd667xx_chip *chip = board->chip;

	/* The host's display pipeline sends only the panel's rows. */
	if (board->role == HD667XX_PANEL)
		return offset;

	/* Hardware scrolling is only known to work with a scan from row 0. */
	if (hd667xx_active_rows(config) == board->height)
		return 0;
	if (chip->two_bands)
		return offset;

	return offset >= chip->centred_row ? chip->centred_row : 0;
}

/* Compute config->scan from the active rows and the common offset. */
void hd667xx_place_rows(const struct hd667xx_board *board, struct hd667xx_config *config)
{
	struct hd667xx_band *scan = config->scan;
	unsigned int i, start;

	for (i = 0; i < ARRAY_SIZE(config->scan); i++) {
		scan[i] = config->rows[i];
		if (scan[i].count)
			scan[i].first += config->common_offset;
	}

	if (scan->count && !config->rows[0].first) {
		start = scan_start(board, config);
		scan->count += scan->first - start;
		scan->first = start;
	}

	/* Without a duty for the icons alone, keep the whole panel's and so the same contrast. */
	if (!scan->count && !board->chip->icons.duty)
		*scan = (struct hd667xx_band){ .count = config->common_offset + board->height };
}

/* Make all the panel's rows active in @config, and place them. */
void hd667xx_place_all_rows(const struct hd667xx_board *board, struct hd667xx_config *config)
{
	config->rows[0] = (struct hd667xx_band){ .count = board->height };
	config->rows[1] = (struct hd667xx_band){ };
	hd667xx_place_rows(board, config);
}

static const char *check_rows(const struct hd667xx_board *board,
			      const struct hd667xx_config *config)
{
	const struct hd667xx_band *rows = config->rows;
	const struct hd667xx_chip *chip = board->chip;
	unsigned int start = config->scan[0].first;

	if (!rows[0].count)
		return chip->icons.alone ? NULL : "0 rows is only for chips that have icons";
	if (hd667xx_band_last(&rows[!!rows[1].count]) >= board->height)
		return "the active rows must be on the panel";
	if (rows[1].count && !chip->two_bands)
		return "this chip drives one band of rows";
	if (rows[1].count && rows[1].first <= hd667xx_band_last(&rows[0]))
		return "the second band must lie below the first";
	if (!chip->two_bands && start && start != chip->centred_row)
		return chip->band_starts;

	if (hd667xx_active_rows(config) == board->height ||
	    hd667xx_scanned_rows(config) % chip->row_step == 0)
		return NULL;
	if (hd667xx_scanned_rows(config) != hd667xx_active_rows(config))
		return "the active rows and the common offset must add up to a multiple of 8";

	return "the active rows must be a multiple of 8";
}

/* Why @config does not fit the panel or the chip, or NULL. Call hd667xx_place_rows() first. */
const char *hd667xx_check_geometry(const struct hd667xx_board *board,
				   const struct hd667xx_config *config)
{
	const struct hd667xx_band *rows = config->rows, *doubled = &config->double_height;
	unsigned int left = config->segment_offset, top = config->common_offset;
	const struct hd667xx_chip *chip = board->chip;
	/* With the icons alone, double height is kept for when the rows come back. */
	unsigned int last = rows[0].count ? hd667xx_band_last(&rows[0]) : board->height - 1;
	const char *why;

	if (left + board->width > chip->width)
		return "the segment offset would put the panel past the chip's last column";
	if (top + board->height > chip->height)
		return "the common offset would put the panel past the chip's last row";
	if (board->role == HD667XX_TEXT &&
	    (left % chip->text.cell_width || top % HD667XX_CELL_HEIGHT))
		return "a text display's offsets must be whole character cells";

	why = check_rows(board, config);
	if (why)
		return why;

	if (doubled->count % 2)
		return "double height needs an even number of rows";
	if (doubled->count && (doubled->first < rows[0].first || hd667xx_band_last(doubled) > last))
		return "double height must lie within the active rows";

	if (config->cursor.x2 > hd667xx_picture_width(board) ||
	    config->cursor.y2 > hd667xx_picture_height(board))
		return "the cursor must lie within the picture";

	return NULL;
}
