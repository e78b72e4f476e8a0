/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between the core and each controller's code. The controller's code encodes
 * the wanted state as words. The core decides when to send what.
 */
#ifndef HD667XX_OPS_H
#define HD667XX_OPS_H

#include "chips/family.h"
#include "link/link.h"

/* The power levels. A chip goes up and down through them in order. */
enum hd667xx_level {
	HD667XX_OFF,		/* supplies off */
	HD667XX_STANDBY,	/* oscillator stopped; registers and RAM may be lost */
	HD667XX_SLEEP,		/* takes only power control and its outputs */
	HD667XX_IDLE,		/* awake, with amplifier and booster (charge pump) off */
	HD667XX_POWERED,	/* LCD power on, display off */
	HD667XX_ON,
};

#define HD667XX_TEXT_COLUMNS	16
#define HD667XX_GLYPHS		64

/**
 * struct hd667xx_text - what a text display holds
 * @cells: character codes, of lines and columns beyond the panel too
 * @glyphs: the user's characters, top row first, rightmost pixel in bit 0
 * @column: the cursor's column
 * @line: the cursor's line
 */
struct hd667xx_text {
	u8 cells[HD667XX_TEXT_LINES][HD667XX_TEXT_COLUMNS];
	u8 glyphs[HD667XX_GLYPHS][HD667XX_CELL_HEIGHT];
	u8 column, line;
};

#define HD667XX_ICON_COMMONS	3
#define HD667XX_ICON_SEGMENTS	96
#define HD667XX_ICON_BLINK	0x80	/* in place of a brightness: every 32 frames */
#define HD667XX_ICON_BLINK_FAST	0x81	/* every 16 frames */

/* What one icon can do. A @max_brightness of 0 means that the icon does not exist. */
struct hd667xx_icon_kind {
	u8 max_brightness;
	bool blinks, blinks_fast;
};

#define HD667XX_KEY_ROWS	4
#define HD667XX_KEY_COLUMNS	8

/**
 * struct hd667xx_state - the wanted state of a chip, apart from its picture
 * @board: how the chip is wired
 * @config: the loaded configuration
 * @palette: the palette of the picture
 * @scroll: the RAM row that belongs at the top of the panel
 * @text: the text
 * @icons: each icon's brightness or blinking; changes outside the lock
 * @ports: levels of the output ports
 * @key_irq: a key press raises the interrupt
 * @key_wakeup: a key press raises the interrupt in standby
 */
struct hd667xx_state {
	struct hd667xx_board board;
	struct hd667xx_config config;
	struct hd667xx_palette palette;
	unsigned int scroll;
	struct hd667xx_text text;
	u8 icons[HD667XX_ICON_COMMONS][HD667XX_ICON_SEGMENTS];
	u8 ports;
	bool key_irq, key_wakeup;
};

/**
 * struct hd667xx_chip_ops - a controller's operations
 * @realign: resynchronise the halves of a narrow bus; NULL if there is no parallel bus
 * @start_oscillator: the first step out of standby; NULL if there is no standby
 * @software_reset: reset a chip that is awake, and wait until it listens; optional
 * @set_power: write power control for a level from standby to powered
 * @stop_booster: stop the booster, before LCD power is switched off; optional
 * @set_display: write display control
 * @set_outputs: write the outputs, which work in sleep and standby too; optional
 * @configure: write everything else but the picture
 * @may_scroll: whether the scroll register is safe to use now; NULL if it always is
 * @set_scroll: write the scroll register
 * @write_run: write a part of the picture
 * @read_id: return the device code, 0 if the chip has none and yet answers, or an
 *	error; NULL, as are the next four, if nothing can be read back
 * @check: return 0 if the registers seem to match the cache. A chip with RAM in the
 *	register cache also reads the slice for this @turn, and invalidates what differs.
 *	-EPROTO means a reply that a reset does not explain.
 * @canary_changes: whether @configure would overwrite what @check reads
 * @read_run: read up to the chip's check_cells of the picture, along a row
 * @read_back: write two neighbouring cells, and read @len bytes from the first one's
 *	address in one burst, dummy bytes included. The cells may be part of the picture.
 * @serial_ram_dummies: the datasheet's number of those dummy bytes on SPI and I2C
 * @icon_kind: describe an icon; NULL if there are none
 * @read_keys: read a byte for each row of keys; NULL if there are none
 *
 * An operation that writes skips whatever matches the register cache, so the core
 * may call it without knowing what has changed. An operation that reads drops from the
 * cache whatever a failure leaves in doubt.
 */
struct hd667xx_chip_ops {
	void (*realign)(struct hd667xx_link *link);
	void (*start_oscillator)(struct hd667xx_link *link, const struct hd667xx_state *state);
	void (*software_reset)(struct hd667xx_link *link, const struct hd667xx_state *state);
	void (*set_power)(struct hd667xx_link *link, const struct hd667xx_state *state,
			  enum hd667xx_level level);
	void (*stop_booster)(struct hd667xx_link *link, const struct hd667xx_state *state);
	void (*set_display)(struct hd667xx_link *link, const struct hd667xx_state *state, bool on);
	void (*set_outputs)(struct hd667xx_link *link, const struct hd667xx_state *state,
			    enum hd667xx_level level);
	void (*configure)(struct hd667xx_link *link, const struct hd667xx_state *state);

	bool (*may_scroll)(const struct hd667xx_state *state);
	void (*set_scroll)(struct hd667xx_link *link, const struct hd667xx_state *state);
	void (*write_run)(struct hd667xx_link *link, const struct hd667xx_state *state,
			  const struct hd667xx_run *run);

	int (*read_id)(struct hd667xx_link *link, const struct hd667xx_state *state);
	int (*check)(struct hd667xx_link *link, const struct hd667xx_state *state,
		     unsigned int turn);
	bool (*canary_changes)(const struct hd667xx_link *link, const struct hd667xx_state *state);
	int (*read_run)(struct hd667xx_link *link, const struct hd667xx_state *state,
			const struct hd667xx_run *run, u8 *data);
	int (*read_back)(struct hd667xx_link *link, const struct hd667xx_state *state,
			 const u8 *cells, u8 *reply, size_t len);
	unsigned int serial_ram_dummies;

	struct hd667xx_icon_kind (*icon_kind)(const struct hd667xx_chip *chip,
					      unsigned int common, unsigned int segment);
	int (*read_keys)(struct hd667xx_link *link, u8 rows[HD667XX_KEY_ROWS]);
};

/* The time from a reset, or from starting the oscillator, until the oscillator is stable. */
#define HD667XX_OSCILLATOR_US	10000

/* The most dummy bytes that a read of the RAM may begin with. */
#define HD667XX_MAX_RAM_DUMMIES	8

/* The size of the largest check_cells of any chip. */
#define HD667XX_CHECK_BYTES	16

/* The register code of a loaded setting; 0 if the board lacks the setting. */
static inline unsigned int hd667xx_setting(const struct hd667xx_state *state,
					   enum hd667xx_setting id)
{
	int code = hd667xx_code(&state->board.chip->ranges[id],
				hd667xx_config_get(&state->config, id));

	return max(code, 0);
}

/* The cells at the start of a line that are not wired to the panel. */
static inline unsigned int hd667xx_skipped_cells(const struct hd667xx_state *state)
{
	return state->config.segment_offset / state->board.chip->text.cell_width;
}

/* The column of the text that belongs in @column of a line of RAM. */
static inline unsigned int hd667xx_text_column(const struct hd667xx_state *state,
					       unsigned int column)
{
	unsigned int columns = state->board.chip->text.columns;

	return (column + columns - hd667xx_skipped_cells(state)) % columns;
}

/* The column of RAM that the text cursor is in. */
static inline unsigned int hd667xx_cursor_column(const struct hd667xx_state *state)
{
	return (state->text.column + hd667xx_skipped_cells(state)) %
	       state->board.chip->text.columns;
}

/* The row of the text that belongs on the first row that is scanned. */
static inline unsigned int hd667xx_text_start_row(const struct hd667xx_config *config)
{
	const unsigned int rows = HD667XX_TEXT_LINES * HD667XX_CELL_HEIGHT;

	return (config->scroll_rows + config->scan[0].first + rows -
		config->common_offset) % rows;
}

/* framing.c */
int hd667xx_learn_ram_framing(struct hd667xx_link *link, const struct hd667xx_state *state);

/* bias-divider.c */
void hd667xx_bias_divider(const struct hd667xx_board *board, const struct hd667xx_config *config,
			  int top_uv, int bias, struct hd667xx_voltages *volts);
void hd667xx_regulated_voltages(const struct hd667xx_board *board,
				const struct hd667xx_config *config, int top_uv, int most_uv,
				struct hd667xx_voltages *volts);
void hd667xx_unregulated_voltages(const struct hd667xx_board *board,
				  const struct hd667xx_config *config,
				  struct hd667xx_voltages *volts);

#endif
