/* SPDX-License-Identifier: GPL-2.0-only */
/* The description of a controller, from its datasheet, and of a board's wiring. */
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

/* In power-on order. */
enum hd667xx_supply {
	HD667XX_VCC,
	HD667XX_VCI,
	HD667XX_VLCD,
	HD667XX_SUPPLIES
};

#define HD667XX_MAX_BOOSTER	12

/* From a higher LCD supply, the icons that are off show at 1/2 duty whatever the contrast. */
#define HD667XX_ICONS_MAX_UV	4800000

/**
 * struct hd667xx_board - a controller with its panel and wiring
 * @chip: the controller
 * @role: the interface that user space gets
 * @width: the panel's width in pixels
 * @height: the panel's height in pixels
 * @rotation: clockwise rotation of the picture on the panel, in degrees
 * @inverted: the panel's polarity is inverted
 * @pipeline: the host's display pipeline powers this panel up and down
 * @readable: the bus can read, and the chip has readable registers
 * @settle_ms: delay from LCD power on to display on
 * @oscillator_hz: the oscillator's typical frequency
 * @slowest_hz: the oscillator's worst-case lowest frequency
 * @supply_uv: the highest voltage that each supply may have now; 0 if absent
 * @reference_uv: the voltage on the external reference pin; 0 if it is tied to Vci
 * @vlref_uv: the voltage that the board puts on VLREF; 0 if that is the LCD supply
 * @wired_booster: the factor of a booster (charge pump) that wiring sets; otherwise 0
 * @vop: the panel's operating voltage
 * @vop.uv: the drive voltage that it needs; 0 if that is not known
 * @vop.rows: the rows for which @vop.uv holds
 * @vop.bias: the bias setting for which it holds
 * @vop.guessed: @vop.uv is a known panel's, for another VREG than this board's
 * @exm_clocked: a clock on the EXM pin alternates the annunciators' drive in standby
 * @key_scan_clocks: oscillator clocks in one scan of the keys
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
	struct {
		int uv, rows, bias;
		bool guessed;
	} vop;
	bool exm_clocked;
	unsigned int key_scan_clocks;
};

#define HD667XX_MIN_KEY_SCAN_CLOCKS	32

#define HD667XX_TEXT_LINES	5
#define HD667XX_CELL_HEIGHT	8

/**
 * enum hd667xx_warning - harmless conditions that degrade the picture, mildest first
 * @HD667XX_NO_WARNING: none
 * @HD667XX_GUESSED_VOP: a known panel's published settings cannot apply to this board
 * @HD667XX_UNEVEN_WAVEFORM: a row has one polarity more often than the other
 * @HD667XX_TOO_MUCH_CONTRAST: the highest level is too close to the LCD supply
 * @HD667XX_LOW_LEVELS: a level is below its amplifier's range
 * @HD667XX_LOW_FIRST_STAGE: the booster's or the reference's first stage is too low
 * @HD667XX_LOW_SUPPLY: the LCD supply is below Vcc or its range, or Vci is below its range
 * @HD667XX_OFF_ICONS_SHOW: at 1/2 duty, the icons that are off are faintly visible
 * @HD667XX_OFF_TARGET: the drive voltage misses the panel's Vop; or, if that is not known,
 *	even full contrast is below the usual voltage for this duty
 * @HD667XX_UNREADABLE: the drive voltage is far from Vop, or far below the usual one
 * @HD667XX_ALL_ICONS_ON: at 1/2 duty, the icons that are off look as if they were on
 */
enum hd667xx_warning {
	HD667XX_NO_WARNING,
	HD667XX_GUESSED_VOP,
	HD667XX_UNEVEN_WAVEFORM,
	HD667XX_TOO_MUCH_CONTRAST,
	HD667XX_LOW_LEVELS,
	HD667XX_LOW_FIRST_STAGE,
	HD667XX_LOW_SUPPLY,
	HD667XX_OFF_ICONS_SHOW,
	HD667XX_OFF_TARGET,
	HD667XX_UNREADABLE,
	HD667XX_ALL_ICONS_ON,
};

/**
 * struct hd667xx_voltages - the voltages of a config; 0 if the board names no supply
 * @lcd_supply_uv: the booster's output, or the external LCD supply
 * @drive_uv: the panel's drive voltage, after the contrast resistor
 * @step_uv: the voltage across one resistor R of the bias divider
 * @least_uv: the drive voltage at a contrast of 0
 * @most_uv: the drive voltage at full contrast
 * @contrast_step_uv: the change of the drive voltage for one step of contrast
 * @wanted_uv: the drive voltage that the panel needs at this duty and bias. Without a Vop,
 *	that of the datasheets' panels.
 * @violation: a message naming the limit that is exceeded; NULL if the config is safe
 * @warnings: a bit for each &enum hd667xx_warning that applies
 * @warning: the worst of @warnings
 */
struct hd667xx_voltages {
	int lcd_supply_uv, drive_uv, step_uv, least_uv, most_uv, contrast_step_uv, wanted_uv;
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

/* Whether the drive voltage is within one contrast step of the wanted one. */
static inline bool hd667xx_is_on_target(const struct hd667xx_voltages *volts)
{
	return abs(volts->drive_uv - volts->wanted_uv) <= volts->contrast_step_uv;
}

/**
 * struct hd667xx_duty - the datasheet's figures for one duty
 * @rows: the number of rows that the duty scans
 * @bias: the best bias, as the denominator in tenths
 * @booster: the usual booster factor
 * @frame_clocks: oscillator clocks in a frame
 */
struct hd667xx_duty {
	u8 rows, bias, booster;
	u16 frame_clocks;
};

/**
 * struct hd667xx_known_panel - a panel whose register values are published, but not its supplies
 * @name: its value of hit,panel; NULL ends a list
 * @rows: its height
 * @bias: the bias that it was driven at, as the denominator in tenths
 * @vop_permille: the drive voltage that it got, in thousandths of the voltage on VREG
 */
struct hd667xx_known_panel {
	const char *name;
	u8 rows, bias;
	u16 vop_permille;
};

/**
 * struct hd667xx_chip - a controller
 * @name: the compatible, after "hit,"
 * @ops: its operations; see chips/ops.h
 * @defaults: adjust the default request to the board; optional
 * @check: return why a request's settings conflict, or NULL; optional
 * @voltages: complete @volts; on entry the LCD supply is the booster factor times Vci
 * @device_code: the chip ID; 0 if it has none
 * @check_cells: picture RAM cells that one health check reads back
 * @protocol: its bus protocol
 * @ranges: the values of each &enum hd667xx_setting
 * @duties: sorted by rows, up to @height
 * @known_panels: optional
 * @even_frames: an uneven waveform draws no warning if its cycle has at least so many
 *	frames; 0 if it always does
 * @role: its role without hit,text-mode
 * @width: the largest panel's width
 * @height: the largest panel's height
 * @row_step: the granularity of the duty, in rows
 * @two_bands: it can drive two bands of rows, at any position
 * @centred_row: without @two_bands, the only row but 0 at which a scan can start
 * @band_starts: the error message for a scan that starts at any other row
 * @ports: the number of output ports
 * @icons: the icons
 * @icons.alone: they can be shown with no active rows
 * @icons.duty: the duty that scans only their two lines; NULL if the chip has none
 * @icons.exm_pin: the chip has annunciators, and an EXM pin to drive them in standby
 * @graphics: the picture RAM
 * @graphics.packing: the pixel layout in the mode with the most colours
 * @graphics.greys: on a chip with four greys, their PWM duties for each palette
 * @graphics.ram_height: rows of RAM
 * @graphics.costs: the bus cost of each operation, without start bytes
 * @graphics.bursts: the start bytes of each operation
 * @text: the text RAM
 * @text.columns: character cells in a line; 0 if there is no text mode
 * @text.cell_width: a cell's width in pixels
 * @text.glyphs: the number of user-defined characters
 * @divider: the bias divider
 * @divider.contrast_step: one step of the contrast resistor, in hundredths of R
 * @divider.min_step_uv: the least voltage across one R that the amplifiers need
 * @divider.headroom_uv: the least margin between drive voltage and LCD supply
 * @divider.lit_mv: RMS voltage on an "on" pixel at the datasheet's operating point
 *	for @height rows; 0 for a chip with few rows
 * @divider.icon_rows: the commons that are scanned besides the panel's rows
 * @min_uv: each supply's minimum; 0 if the datasheet gives none
 * @max_uv: each supply's operating maximum, which also limits the booster's output
 * @vci_over_vcc_uv: the most by which Vci may exceed Vcc
 * @needs: a mask of supplies, of which the board must name at least one
 * @wired_booster: wiring, not a register, sets the booster's factor to 2 or 3
 * @reference: the external reference pin
 * @reference.property: the property that gives its voltage; NULL if there is no such pin
 * @reference.max_uv: its maximum, which is also assumed without the property
 * @reference.required: that assumption is unsafe, so the property is required
 * @reference.on_vci: without the property, assume instead that the pin is tied to Vci
 * @oscillator: the chip's clock; all 0 if it has none
 * @oscillator.typical_hz: the frequency with the usual resistor
 * @oscillator.slowest_hz: the low end of the tolerance with that resistor
 * @oscillator.one_line_hz: typical for a panel of one text line, if that differs
 * @oscillator.min_hz: the lowest operating frequency
 * @oscillator.max_hz: the highest operating frequency
 * @reset_us: the minimum reset pulse
 * @reset_clocks: busy time after a reset, in clocks, if that can exceed 10 ms
 * @word_clocks: busy time after each word, in clocks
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
	const struct hd667xx_known_panel *known_panels;
	u8 even_frames;
	enum hd667xx_role role;
	u16 width, height;
	u8 row_step;
	bool two_bands;
	u8 centred_row;
	const char *band_starts;
	u8 ports;
	struct {
		bool alone;
		const struct hd667xx_duty *duty;
		bool exm_pin;
	} icons;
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
		int contrast_step, min_step_uv, headroom_uv, lit_mv, icon_rows;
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

/* The worst-case duration of @clocks oscillator clocks. */
static inline unsigned int hd667xx_clocks_us(const struct hd667xx_board *board,
					     unsigned int clocks)
{
	return clocks ? DIV_ROUND_UP(clocks * 1000000, board->slowest_hz) : 0;
}

#endif
