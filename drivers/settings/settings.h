/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Everything that sysfs and the device tree can set. The functions of settings/
 * do no I/O and keep no state, so they are also built and tested on the host.
 */
#ifndef HD667XX_SETTINGS_H
#define HD667XX_SETTINGS_H

#include <linux/kernel.h>
#include <linux/types.h>

#include "pixel/pixel.h"

/* Device-tree defaults apply in this order, so none depends on a later one. */
enum hd667xx_setting {
	HD667XX_POWER_STATE,
	HD667XX_SEGMENT_OFFSET,
	HD667XX_COMMON_OFFSET,
	HD667XX_CONTRAST,
	HD667XX_BIAS,
	HD667XX_BOOSTER,
	HD667XX_BOOSTER_CLOCK,
	HD667XX_FIRST_STAGE,
	HD667XX_FIRST_CLOCK,
	HD667XX_BOOSTER_INPUT,
	HD667XX_AMPLIFIER,
	HD667XX_REFERENCE,
	HD667XX_MULTIPLIER,
	HD667XX_WAVEFORM,
	HD667XX_WAVEFORM_ROWS,
	HD667XX_WAVEFORM_EOR,
	HD667XX_ACTIVE_ROWS,
	HD667XX_SEGMENT_REVERSE,
	HD667XX_COMMON_REVERSE,
	HD667XX_COLOR_MODE,
	HD667XX_PALETTE,
	HD667XX_DITHER,
	HD667XX_REVERSED,
	HD667XX_DOUBLE_HEIGHT,
	HD667XX_CURSOR_MODE,
	HD667XX_CURSOR_AREA,
	HD667XX_CURSOR_COLOR,
	HD667XX_TEXT_CURSOR,
	HD667XX_LINE_CURSOR,
	HD667XX_FONT_BANK,
	HD667XX_SCROLL_ROWS,
	HD667XX_SCROLL_COLUMNS,
	HD667XX_SCROLL_LINES,
	HD667XX_REFRESH_INTERVAL,
	HD667XX_CHECK_INTERVAL,
	HD667XX_SETTINGS
};

/* In a request: let the driver choose, according to the duty and the supplies. */
#define HD667XX_AUTO	(-1)

enum hd667xx_power_state {
	HD667XX_STATE_ON,
	HD667XX_STATE_SLEEP,
	HD667XX_STATE_STANDBY,
};

enum hd667xx_waveform {
	HD667XX_WAVEFORM_B,
	HD667XX_WAVEFORM_C,
};

/* Bits of text_cursor. They match the cursor register of both text controllers. */
#define HD667XX_CURSOR_BLINK		1
#define HD667XX_CURSOR_UNDERLINE	2
#define HD667XX_CURSOR_REVERSE		4

/* A shorter refresh or health check interval would saturate a slow bus. */
#define HD667XX_MIN_INTERVAL_MS	100

/* An explicit palette: eight reds, eight greens and four blues. */
#define HD667XX_PALETTE_LEVELS	20

/* Consecutive rows; none if @count is 0. */
struct hd667xx_band {
	u16 first, count;
};

/*
 * A value for each setting; 0 for those that the board lacks. The ABI document has
 * the meanings, and each chip's ranges the values.
 *
 * The structure serves two purposes. A "request" is what the user asked for, and may
 * hold HD667XX_AUTO in the fields marked (auto). hd667xx_resolve() turns it into a
 * "config": the values in effect, all validated and none HD667XX_AUTO.
 */
struct hd667xx_config {
	/* LCD power */
	enum hd667xx_power_state power_state;
	int contrast;			/* (auto) if the board has a Vop */
	int bias;			/* denominator in tenths: 65 is 1/6.5 (auto) */
	int booster;			/* factor of the charge pump (auto) */
	int booster_clock;		/* divider of its clock */
	int first_stage;		/* factor of the HD66764's first stage (auto) */
	int first_clock;		/* divider of that stage's clock */
	int booster_input;		/* that stage's input, in percent of Vcc (auto) */
	int amplifier;			/* index in hd667xx_currents */
	int reference;			/* index in the chip's names */
	int multiplier;			/* of the reference; in tenths if its range is (auto) */
	int partial_bias;		/* request only: replaces bias in a partial display */
	int partial_booster;		/* likewise for booster; both (auto) */

	/* AC drive */
	enum hd667xx_waveform waveform;
	unsigned int waveform_rows;	/* waveform C reverses polarity every so many rows */
	int waveform_eor;		/* 1 if also every frame (auto) */

	/* Geometry */
	int segment_offset;		/* the chip's columns before the panel's first */
	int common_offset;		/* the chip's rows before the panel's first */
	bool segment_reverse, common_reverse;
	struct hd667xx_band rows[2];	/* the panel's active rows; none for icons alone */
	struct hd667xx_band scan[2];	/* config only: the chip's rows that are scanned */
	struct hd667xx_band double_height;

	/* Graphics */
	unsigned int color_mode;	/* number of colours: 4 or 256 */
	enum hd667xx_palette_kind palette;
	struct hd667xx_palette levels;	/* for HD667XX_PALETTE_EXPLICIT */
	bool dither, reversed;
	int cursor_mode, cursor_color;	/* indexes in the chip's names; mode 0 is off */
	struct hd667xx_rect cursor;	/* in the picture's coordinates */

	/* Text */
	unsigned int text_cursor;	/* HD667XX_CURSOR_* bits */
	bool line_cursor, font_bank;
	unsigned int scroll_rows, scroll_columns;	/* in pixels */
	unsigned int scroll_lines;	/* a bit for each line that scroll_columns moves */

	/* Intervals of the periodic refresh and the health check; 0 for never */
	unsigned int refresh_ms, check_ms;
};

/**
 * struct hd667xx_range - the values that one chip has for a setting
 * @min: the lowest
 * @max: the highest; 0 if the chip lacks the setting
 * @initial: the default, or HD667XX_AUTO
 * @codes: entries in @values or @names
 * @values: the value of each register code, 0 for one that is forbidden
 * @names: the name of each value, NULL for one that is forbidden
 * @tenths: the values are in tenths, and their text has a decimal point
 */
struct hd667xx_range {
	int min, max, initial;
	unsigned int codes;
	const u8 *values;
	const char *const *names;
	bool tenths;
};

#define HD667XX_NUMBER(_min, _max, _initial) { .min = _min, .max = _max, .initial = _initial }
#define HD667XX_FLAG		HD667XX_NUMBER(0, 1, 0)
#define HD667XX_PRESENT		HD667XX_FLAG
#define HD667XX_VALUES(table, _initial) \
	{ .min = 1, .max = U8_MAX, .initial = _initial, .codes = sizeof(table), .values = table }
#define HD667XX_TENTHS(table, _initial) \
	{ .min = 1, .max = U8_MAX, .initial = _initial, .codes = sizeof(table), .values = table, \
	  .tenths = true }
#define HD667XX_NAMES(table, count, _initial) \
	{ .max = U8_MAX, .initial = _initial, .codes = count, .names = table }

/* Value names that several chips share. */
extern const char *const hd667xx_power_states[3];
extern const char *const hd667xx_currents[4];
extern const char *const hd667xx_waveforms[2];
extern const char *const hd667xx_dithers[2];
extern const char *const hd667xx_text_cursors[5];

/* The text format of a setting. */
enum hd667xx_syntax {
	HD667XX_AS_NUMBER,
	HD667XX_AS_FLAG,
	HD667XX_AS_NAME,
	HD667XX_AS_BIAS,
	HD667XX_AS_ROWS,
	HD667XX_AS_BAND,
	HD667XX_AS_AREA,
	HD667XX_AS_PALETTE,
};

/**
 * struct hd667xx_setting_info - the chip-independent description of a setting
 * @name: its sysfs file
 * @property: the device-tree property for its default, or NULL
 * @syntax: its text format
 * @listed: whether it has a NAME_available file
 * @offset: of its field in &struct hd667xx_config
 * @size: of that field
 */
struct hd667xx_setting_info {
	const char *name, *property;
	enum hd667xx_syntax syntax;
	bool listed;
	u16 offset, size;
};

extern const struct hd667xx_setting_info hd667xx_setting_infos[HD667XX_SETTINGS];

/* Two of the reasons that hd667xx_why_absent() gives. */
#define HD667XX_NO_SUCH_SETTING	"the chip has no such setting"
#define HD667XX_NOT_GRAPHICS	"this is not a graphics display"

struct hd667xx_board;

/* request.c */
int hd667xx_config_get(const struct hd667xx_config *config, enum hd667xx_setting id);
const char *hd667xx_why_absent(const struct hd667xx_board *board, enum hd667xx_setting id);
int hd667xx_code(const struct hd667xx_range *range, int value);
void hd667xx_defaults(const struct hd667xx_board *board, struct hd667xx_config *request);
int hd667xx_assign(const struct hd667xx_board *board, struct hd667xx_config *request,
		   enum hd667xx_setting id, int value);

/* parse.c */
int hd667xx_parse_flag(const char *text);
int hd667xx_parse(const struct hd667xx_board *board, struct hd667xx_config *request,
		  enum hd667xx_setting id, const char *text, const char **why);

/* format.c */
int hd667xx_format(const struct hd667xx_board *board, const struct hd667xx_config *config,
		   enum hd667xx_setting id, char *buf, size_t size);
int hd667xx_format_choices(const struct hd667xx_board *board,
			   const struct hd667xx_config *request, enum hd667xx_setting id,
			   char *buf, size_t size);

static inline bool hd667xx_has(const struct hd667xx_board *board, enum hd667xx_setting id)
{
	return !hd667xx_why_absent(board, id);
}

/* An interval is either 0, for never, or at least HD667XX_MIN_INTERVAL_MS. */
static inline bool hd667xx_is_interval(enum hd667xx_setting id)
{
	return id == HD667XX_REFRESH_INTERVAL || id == HD667XX_CHECK_INTERVAL;
}

static inline unsigned int hd667xx_active_rows(const struct hd667xx_config *config)
{
	return config->rows[0].count + config->rows[1].count;
}

static inline unsigned int hd667xx_scanned_rows(const struct hd667xx_config *config)
{
	return config->scan[0].count + config->scan[1].count;
}

static inline unsigned int hd667xx_band_last(const struct hd667xx_band *band)
{
	return band->first + band->count - 1;
}

#endif
