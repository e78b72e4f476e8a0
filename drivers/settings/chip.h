/* SPDX-License-Identifier: GPL-2.0-only */
/* What a controller is and allows, and how a board has wired it. */
#ifndef HD667XX_CHIP_H
#define HD667XX_CHIP_H

#include <linux/bits.h>

#include "link/protocol.h"
#include "settings/settings.h"

enum hd667xx_role {
	HD667XX_GRAPHICS,
	HD667XX_TEXT,
	HD667XX_PANEL,
};

/* In the order in which they come on. */
enum hd667xx_supply {
	HD667XX_VCC,
	HD667XX_VCI,
	HD667XX_VLCD,
	HD667XX_SUPPLIES
};

#define HD667XX_MAX_BOOSTER	12

/**
 * struct hd667xx_board - a chip as it is wired
 * @chip: the controller
 * @role: what user space sees it as
 * @width: columns of the glass, in dots
 * @height: rows of the glass
 * @rotation: degrees by which the picture turns clockwise on the glass
 * @inverted: the glass is of the other kind
 * @pipeline: a host's display pipeline powers this panel up and down
 * @readable: the host can read the chip, which has something to tell
 * @settle_ms: from starting the LCD supply to display on
 * @oscillator_hz: the oscillator's typical frequency
 * @slowest_hz: and the lowest that it may have
 * @supply_uv: the highest voltage that each supply may have now; 0 if absent
 * @reference_uv: the voltage on the external reference pin; 0 if it is tied to Vci
 * @vlref_uv: the voltage that the board puts on VLREF; 0 if that is the LCD supply
 * @wired_booster: the factor of a booster that has no register
 */
struct hd667xx_board {
	const struct hd667xx_chip *chip;
	enum hd667xx_role role;
	unsigned int width, height, rotation;
	bool inverted, pipeline, readable;
	unsigned int settle_ms;
	unsigned int oscillator_hz, slowest_hz;
	int supply_uv[HD667XX_SUPPLIES];
	int reference_uv, vlref_uv;
	int wired_booster;
};

#define HD667XX_TEXT_LINES	5
#define HD667XX_CELL_HEIGHT	8

/**
 * enum hd667xx_warning - a range that is missed, which spoils the picture; the worst last
 * @HD667XX_NO_WARNING: none
 * @HD667XX_UNEVEN_WAVEFORM: a row has one polarity more often than the other
 * @HD667XX_TOO_MUCH_CONTRAST: the highest level is too close to the LCD supply
 * @HD667XX_LOW_LEVELS: a level is below its amplifier's range
 * @HD667XX_LOW_FIRST_STAGE: of the booster or of the reference
 * @HD667XX_LOW_SUPPLY: the LCD supply is below Vcc, or it or Vci is below its range
 * @HD667XX_FAINT: no contrast gives the voltage that so many rows usually need
 * @HD667XX_UNREADABLE: the drive voltage is far below that
 */
enum hd667xx_warning {
	HD667XX_NO_WARNING,
	HD667XX_UNEVEN_WAVEFORM,
	HD667XX_TOO_MUCH_CONTRAST,
	HD667XX_LOW_LEVELS,
	HD667XX_LOW_FIRST_STAGE,
	HD667XX_LOW_SUPPLY,
	HD667XX_FAINT,
	HD667XX_UNREADABLE,
};

/**
 * struct hd667xx_voltages - what some settings come to; 0 where no supply is named
 * @lcd_supply_uv: the booster's output, or the supply in its place
 * @drive_uv: what the contrast resistor leaves for the glass
 * @step_uv: the part of that across one R of the ladder
 * @most_uv: the drive voltage at full contrast
 * @usual_uv: the one that the datasheets' glass needs at this duty and bias
 * @violation: the limit that is broken, in words; NULL if the settings are safe
 * @warnings: a bit for each range that is missed
 * @warning: the worst of them
 */
struct hd667xx_voltages {
	int lcd_supply_uv, drive_uv, step_uv, most_uv, usual_uv;
	const char *violation;
	unsigned int warnings;
	enum hd667xx_warning warning;
};

static inline void hd667xx_add_warning(struct hd667xx_voltages *volts,
				       enum hd667xx_warning warning)
{
	volts->warnings |= BIT(warning);
	volts->warning = max(volts->warning, warning);
}

/**
 * struct hd667xx_duty - the datasheet's figures for one duty
 * @rows: the most rows that it drives
 * @bias: the best bias, as the denominator in tenths
 * @booster: the usual factor
 * @frame_clocks: oscillator clocks in a frame
 */
struct hd667xx_duty {
	u8 rows, bias, booster;
	u16 frame_clocks;
};

/**
 * struct hd667xx_chip - a controller
 * @name: the compatible, after "hit,"
 * @ops: how to drive it; see chips/ops.h
 * @defaults: adjust the default request to the board; optional
 * @check: say why a request's settings do not go together, or NULL; optional
 * @voltages: complete @volts, whose LCD supply is factor times Vci
 * @device_code: what it answers when asked; 0 if it has none
 * @check_cells: cells of the picture that one check reads back
 * @protocol: how it takes its words
 * @ranges: its settings
 * @duties: by rising rows, up to @height
 * @role: what it is unless the device tree asks for text
 * @width: the most columns of glass
 * @height: the most rows of glass
 * @row_step: the rows by which the duty steps
 * @two_bands: it can drive two bands of rows, anywhere
 * @centred_row: if not, the other row than 0 at which its scan can start
 * @band_starts: and the words that say so
 * @ports: its output ports
 * @graphics: its picture RAM
 * @graphics.packing: how that holds dots, in the deepest mode
 * @graphics.greys: with four greys, their duties for each value of HD667XX_PALETTE
 * @graphics.ram_height: its rows
 * @graphics.costs: of its operations, leaving out start bytes
 * @graphics.bursts: start bytes in each of them
 * @text: its text RAM
 * @text.columns: cells in a line; 0 if it has no text mode
 * @text.cell_width: dots across a cell
 * @text.glyphs: characters that the user can define
 * @divider: its bias divider
 * @divider.contrast_step: a step of the contrast resistor, in hundredths of R
 * @divider.min_step_uv: the least across one R that keeps the amplifiers clear of ground
 * @divider.headroom_uv: the least from the drive voltage to the LCD supply
 * @divider.lit_mv: RMS on a lit dot at the datasheet's operating point for @height
 *	rows; 0 if those are few
 * @min_uv: the lowest of each supply that it works on; 0 if none is given
 * @max_uv: the working limit of each supply, and so of the booster's output
 * @vci_over_vcc_uv: the most by which Vci may exceed Vcc
 * @needs: a bit for each supply, of which the board must name one
 * @wired_booster: wiring sets the booster to twice or three times
 * @reference: its external reference pin
 * @reference.property: the property that gives its voltage; NULL if it has none
 * @reference.max_uv: its limit
 * @reference.required: the limit is no safe guess, so the property is needed
 * @reference.on_vci: without the property, the pin is taken to be tied to Vci
 * @oscillator: its clock; all 0 if it has none
 * @oscillator.typical_hz: with the usual resistor
 * @oscillator.slowest_hz: the low end of that resistor's spread
 * @oscillator.one_line_hz: typical for glass of one text line, if it differs
 * @oscillator.min_hz: the lowest frequency that the chip works at
 * @oscillator.max_hz: the highest
 * @reset_us: the shortest reset pulse
 * @reset_clocks: clocks that it is busy after one, if that can exceed 10 ms
 * @word_clocks: clocks that it is busy after each word
 */
struct hd667xx_chip {
	const char *name;
	const struct hd667xx_chip_ops *ops;
	void (*defaults)(const struct hd667xx_board *board, struct hd667xx_config *request);
	const char *(*check)(const struct hd667xx_board *board,
			     const struct hd667xx_config *request);
	void (*voltages)(const struct hd667xx_board *board,
			 const struct hd667xx_config *config, struct hd667xx_voltages *volts);
	u16 device_code;
	u8 check_cells;
	const struct hd667xx_protocol *protocol;
	const struct hd667xx_range *ranges;
	const struct hd667xx_duty *duties;
	enum hd667xx_role role;
	u16 width, height;
	u8 row_step;
	bool two_bands;
	u8 centred_row;
	const char *band_starts;
	u8 ports;
	struct {
		enum hd667xx_packing packing;
		const struct hd667xx_greys *greys;
		u16 ram_height;
		struct hd667xx_costs costs, bursts;
	} graphics;
	struct {
		u8 columns, cell_width, glyphs;
	} text;
	struct {
		int contrast_step, min_step_uv, headroom_uv, lit_mv;
	} divider;
	int min_uv[HD667XX_SUPPLIES], max_uv[HD667XX_SUPPLIES];
	int vci_over_vcc_uv;
	u8 needs;
	bool wired_booster;
	struct {
		const char *property;
		int max_uv;
		bool required, on_vci;
	} reference;
	struct {
		u32 typical_hz, slowest_hz, one_line_hz, min_hz, max_hz;
	} oscillator;
	u32 reset_us, reset_clocks, word_clocks;
};

/* The ranges that most chips share. */
#define HD667XX_AMPLIFIER_RANGE		HD667XX_NAMES(hd667xx_currents, 4, 2)
#define HD667XX_DITHER_RANGE		HD667XX_NAMES(hd667xx_dithers, 2, 0)
#define HD667XX_INTERVAL_RANGE		HD667XX_NUMBER(0, 24 * 60 * 60 * 1000, 0)
#define HD667XX_OFFSET_RANGE		HD667XX_NUMBER(0, U8_MAX, 0)
#define HD667XX_COMMON_RANGES(power_states) \
	[HD667XX_POWER_STATE] = HD667XX_NAMES(hd667xx_power_states, power_states, 0), \
	[HD667XX_ACTIVE_ROWS] = HD667XX_PRESENT, \
	[HD667XX_COMMON_OFFSET] = HD667XX_OFFSET_RANGE, \
	[HD667XX_REFRESH_INTERVAL] = HD667XX_INTERVAL_RANGE
#define HD667XX_TEXT_RANGES \
	[HD667XX_SEGMENT_OFFSET] = HD667XX_OFFSET_RANGE, \
	[HD667XX_TEXT_CURSOR] = HD667XX_NAMES(hd667xx_text_cursors, 5, 0), \
	[HD667XX_LINE_CURSOR] = HD667XX_FLAG, \
	[HD667XX_DOUBLE_HEIGHT] = HD667XX_PRESENT, \
	[HD667XX_SCROLL_ROWS] = HD667XX_NUMBER(0, HD667XX_TEXT_LINES * HD667XX_CELL_HEIGHT - 1, 0)

static inline unsigned int hd667xx_picture_width(const struct hd667xx_board *board)
{
	return board->rotation % 180 ? board->height : board->width;
}

static inline unsigned int hd667xx_picture_height(const struct hd667xx_board *board)
{
	return board->rotation % 180 ? board->width : board->height;
}

/* Whether the V1REF regulator is off. "external" is the last name in a chip's range. */
static inline bool hd667xx_reference_is_external(const struct hd667xx_board *board,
						 const struct hd667xx_config *config)
{
	return config->reference + 1 == board->chip->ranges[HD667XX_REFERENCE].codes;
}

/* How long the chip may take over @clocks. */
static inline unsigned int hd667xx_clocks_us(const struct hd667xx_board *board,
					     unsigned int clocks)
{
	return clocks ? DIV_ROUND_UP(clocks * 1000000, board->slowest_hz) : 0;
}

#endif
