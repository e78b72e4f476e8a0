// SPDX-License-Identifier: GPL-2.0-only
/* Print the panel's geometry and the current settings as overlay parameters or properties. */

#include <stdio.h>
#include <string.h>

#include "calibrate/config_line.h"
#include "calibrate/overlay.h"
#include "device/setting.h"

/* Always print the setting: its default depends on the chip. */
#define ALWAYS	""

/* Each setting is printed with its current value, unless that is @default_value. */
static const struct {
	const char *parameter, *file, *default_value;
} settings[] = {
	{ "boost-clock", "booster_clock", ALWAYS },
	{ "reference", "reference", "internal" },
	{ "amp", "amplifier_current", "medium" },
	{ "waveform", "waveform", "B" },
	{ "wave-rows", "waveform_rows", "1" },
	{ "colors", "color_mode", "256" },
	{ "palette", "palette", "linear" },
	{ "dither", "dither", "none" },
	{ "repair", "repair_interval_ms", "0" },
	{ "watch", "watch_interval_ms", "0" },
};

/* Settings that the driver derives from the supply and from each other, unless they are set. */
static const struct automatic {
	const char *parameter, *file, *properties[2];
} automatics[] = {
	{ "booster", "booster", { "hit,booster" } },
	{ "boost-input", "booster_input", { "hit,booster-input" } },
	{ "multiplier", "reference_multiplier",
	  { "hit,reference-multiplier", "hit,reference-multiplier-tenths" } },
};

/* Properties that have no sysfs file. */
static const struct {
	const char *parameter, *property;
} numbers[] = {
	{ "osc", "clock-frequency" },
	{ "settle", "hit,settle-delay-ms" },
	{ "bpp", "hit,fbdev-bpp" },
	{ "width-mm", "width-mm" },
	{ "height-mm", "height-mm" },
	{ "hfp", "panel-timing/hfront-porch" },
	{ "hsync", "panel-timing/hsync-len" },
	{ "hbp", "panel-timing/hback-porch" },
	{ "vfp", "panel-timing/vfront-porch" },
	{ "vsync", "panel-timing/vsync-len" },
	{ "vbp", "panel-timing/vback-porch" },
	{ "clock-frequency", "panel-timing/clock-frequency" },
}, flags[] = {
	{ "text", "hit,text-mode" },
	{ "wave-eor", "hit,waveform-eor" },
	{ "wave-eor=off", "hit,waveform-no-eor" },
};

static const struct {
	const char *size, *offset, *flip;
	const char *offset_property, *flip_property;
} axes[AXES] = {
	[AXIS_X] = { "width", "x-offset", "flip-x", "hit,segment-offset", "hit,segment-reverse" },
	[AXIS_Y] = { "height", "y-offset", "flip-y", "hit,common-offset", "hit,common-reverse" },
};

/* sysfs shows the value that "auto" chose, not the word, so write "auto" and compare. */
static bool is_automatic(const struct display *display, const struct automatic *setting,
			 const char *value)
{
	char automatic[VALUE_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(setting->properties); i++)
		if (setting->properties[i] && file_exists(display->of_node, setting->properties[i]))
			return false;
	if (!display_write(display, setting->file, "auto"))
		return false;
	if (display_read(display, setting->file, automatic) && !strcmp(automatic, value))
		return true;
	setting_set(display, setting->file, value);
	return false;
}

/* The Vop to print in microvolts, or 0 for the contrast. A partial display's voltage is no Vop. */
static long tuned_vop(const struct preview *preview)
{
	char all_rows[VALUE_SIZE];

	snprintf(all_rows, sizeof(all_rows), "%d", preview->initial.size[AXIS_Y]);
	if (!display_has_vop(preview->display) ||
	    (*preview->initial_rows && strcmp(preview->initial_rows, all_rows)))
		return 0;
	return display_number(preview->display, "lcd_microvolts", 0);
}

static void add_settings(const struct display *display, long vop)
{
	char value[VALUE_SIZE];

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		line_add_cell(numbers[i].parameter, display->of_node, numbers[i].property, 0);
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++)
		if (file_exists(display->of_node, flags[i].property))
			line_add("%s", flags[i].parameter);
	/* The HD66705U's booster (charge pump) is set by wiring, so it has no sysfs file. */
	if (!display_has(display, "booster"))
		line_add_cell("booster", display->of_node, "hit,booster", 0);

	for (size_t i = 0; i < ARRAY_SIZE(automatics); i++)
		if (display_read(display, automatics[i].file, value) &&
		    !is_automatic(display, &automatics[i], value))
			line_add("%s=%s", automatics[i].parameter, value);
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (display_read(display, settings[i].file, value) &&
		    strcmp(value, settings[i].default_value))
			line_add("%s=%s", settings[i].parameter, value);

	if (vop)
		line_add("vop=%.1f", vop / 1e6);
	else
		line_add("contrast=%ld", display_number(display, "contrast", 0));
	if (display_read(display, "bias", value))
		line_add("bias=%s", value);
}

void overlay_print_line(const struct preview *preview, const struct panel *panel)
{
	fputs("To keep this on a Raspberry Pi, put this in place of its lines in config.txt:\n",
	      stderr);
	line_start(preview->display);
	line_add_wiring(preview->display);
	add_settings(preview->display, tuned_vop(preview));
	for (enum axis axis = 0; axis < AXES; axis++) {
		if (panel->size[axis] != preview->chip[axis])
			line_add("%s=%d", axes[axis].size, panel->size[axis]);
		if (panel->offset[axis])
			line_add("%s=%d", axes[axis].offset, panel->offset[axis]);
		if (panel->reversed[axis])
			line_add("%s", axes[axis].flip);
	}
	if (panel->quarters)
		line_add("rotate=%d", panel->quarters * QUARTER_DEGREES);
	if (panel->inverted)
		line_add("invert");
	line_end();
}

void overlay_print_properties(const struct preview *preview, const struct panel *panel)
{
	long vop = tuned_vop(preview);
	char bias[VALUE_SIZE];

	fputs("On other boards, give the display's node these, and no others of their kinds:\n",
	      stderr);
	if (vop)
		fprintf(stderr, "\thit,lcd-microvolt = <%ld>;\t/* and no hit,contrast */\n", vop);
	else
		fprintf(stderr, "\thit,contrast = <%ld>;\n",
			display_number(preview->display, "contrast", 0));
	if (display_read(preview->display, "bias", bias))
		fprintf(stderr, "\thit,bias = \"%s\";\n", bias);
	for (enum axis axis = 0; axis < AXES; axis++) {
		if (panel->reversed[axis])
			fprintf(stderr, "\t%s;\n", axes[axis].flip_property);
		if (panel->offset[axis])
			fprintf(stderr, "\t%s = <%d>;\n", axes[axis].offset_property,
				panel->offset[axis]);
	}
	if (panel->quarters)
		fprintf(stderr, "\trotation = <%d>;\n", panel->quarters * QUARTER_DEGREES);
	if (panel->inverted)
		fputs("\thit,inverted;\n", stderr);
	if (!preview_is_full_size(preview, panel))
		fprintf(stderr, "\tpanel-timing { hactive = <%d>; vactive = <%d>; };\n",
			panel->size[AXIS_X], panel->size[AXIS_Y]);
}
