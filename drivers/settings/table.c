// SPDX-License-Identifier: GPL-2.0-only
/* The table of settings: each one's field, syntax, sysfs file and device-tree property. */

#include "settings/settings.h"

const char *const hd667xx_power_states[] = { "on", "sleep", "standby" };
const char *const hd667xx_currents[] = { NULL, "low", "medium", "high" };
const char *const hd667xx_waveforms[] = { "B", "C" };
const char *const hd667xx_dithers[] = { "none", "ordered" };
const char *const hd667xx_text_cursors[] = {
	"off", "blink", "underline", "underline-blink", "reverse-blink",
};

#define FIELD(...) \
	.offset = offsetof(struct hd667xx_config, __VA_ARGS__), \
	.size = sizeof_field(struct hd667xx_config, __VA_ARGS__)

/* A CHOICE also has a NAME_available file. */
#define PLAIN(id, field, syntax, name, property) \
	[HD667XX_##id] = { name, property, HD667XX_AS_##syntax, false, FIELD(field) }
#define CHOICE(id, field, syntax, name, property) \
	[HD667XX_##id] = { name, property, HD667XX_AS_##syntax, true, FIELD(field) }

const struct hd667xx_setting_info hd667xx_setting_infos[] = {
	CHOICE(POWER_STATE, power_state, NAME, "power_state", "hit,power-state"),
	PLAIN(SEGMENT_OFFSET, segment_offset, NUMBER, "segment_offset", "hit,segment-offset"),
	PLAIN(COMMON_OFFSET, common_offset, NUMBER, "common_offset", "hit,common-offset"),
	PLAIN(CONTRAST, contrast, NUMBER, "contrast", "hit,contrast"),
	CHOICE(BIAS, bias, BIAS, "bias", "hit,bias"),
	CHOICE(BOOSTER, booster, NUMBER, "booster", "hit,booster"),
	CHOICE(BOOSTER_CLOCK, booster_clock, NUMBER, "booster_clock", "hit,booster-clock"),
	CHOICE(FIRST_STAGE, first_stage, NUMBER, "booster_first_stage", "hit,booster-first-stage"),
	CHOICE(FIRST_CLOCK, first_clock, NUMBER, "booster_first_clock", "hit,booster-first-clock"),
	CHOICE(BOOSTER_INPUT, booster_input, NUMBER, "booster_input", "hit,booster-input"),
	CHOICE(AMPLIFIER, amplifier, NAME, "amplifier_current", "hit,amplifier-current"),
	CHOICE(REFERENCE, reference, NAME, "reference", "hit,reference"),
	CHOICE(MULTIPLIER, multiplier, NUMBER, "reference_multiplier", "hit,reference-multiplier"),
	CHOICE(WAVEFORM, waveform, NAME, "waveform", "hit,waveform"),
	PLAIN(WAVEFORM_ROWS, waveform_rows, NUMBER, "waveform_rows", "hit,waveform-rows"),
	PLAIN(WAVEFORM_EOR, waveform_eor, FLAG, "waveform_eor", "hit,waveform-eor"),
	PLAIN(ACTIVE_ROWS, rows, ROWS, "active_rows", "hit,active-rows"),
	PLAIN(SEGMENT_REVERSE, segment_reverse, FLAG, "segment_reverse", "hit,segment-reverse"),
	PLAIN(COMMON_REVERSE, common_reverse, FLAG, "common_reverse", "hit,common-reverse"),
	CHOICE(COLOR_MODE, color_mode, NUMBER, "color_mode", "hit,color-mode"),
	CHOICE(PALETTE, palette, PALETTE, "palette", "hit,palette"),
	CHOICE(DITHER, dither, NAME, "dither", "hit,dither"),
	PLAIN(REVERSED, reversed, FLAG, "reversed", NULL),
	PLAIN(DOUBLE_HEIGHT, double_height, BAND, "double_height", NULL),
	CHOICE(CURSOR_MODE, cursor_mode, NAME, "cursor_mode", NULL),
	PLAIN(CURSOR_AREA, cursor, AREA, "cursor_area", NULL),
	CHOICE(CURSOR_COLOR, cursor_color, NAME, "cursor_color", NULL),
	CHOICE(TEXT_CURSOR, text_cursor, NAME, "cursor_mode", NULL),
	PLAIN(LINE_CURSOR, line_cursor, FLAG, "cursor_line", NULL),
	PLAIN(FONT_BANK, font_bank, FLAG, "font_bank", NULL),
	PLAIN(SCROLL_ROWS, scroll_rows, NUMBER, "scroll_rows", NULL),
	PLAIN(SCROLL_COLUMNS, scroll_columns, NUMBER, "scroll_columns", NULL),
	PLAIN(SCROLL_LINES, scroll_lines, NUMBER, "scroll_lines", NULL),
	PLAIN(REFRESH_INTERVAL, refresh_ms, NUMBER, "repair_interval_ms", "hit,repair-interval-ms"),
	PLAIN(CHECK_INTERVAL, check_ms, NUMBER, "watch_interval_ms", "hit,watch-interval-ms"),
};
