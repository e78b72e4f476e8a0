// SPDX-License-Identifier: GPL-2.0-only
/* The table of supported chips. */

#include <strings.h>

#include "device/chips.h"

static const struct chip chips[] = {
	{ "hd66705u", 60, 16, .cell_width = 5, .data_pins = 8, .write_only = true },
	{ "hd66724", 72, 24, .cell_width = 6, .data_pins = 8 },
	{ "hd66725", 96, 24, .cell_width = 6, .data_pins = 8 },
	{ "hd66750s", 128, 128, .data_pins = 16, .device_code = "0750" },
	{ "hd66753", 168, 132, .data_pins = 16, .device_code = "0753" },
	{ "hd66760", 104, 80, .data_pins = 16, .device_code = "8760" },
	{ "hd66764", 128, 176, .write_only = true },
};

const struct chip *chip_by_name(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcasecmp(name, chips[i].name))
			return &chips[i];
	return NULL;
}

const struct chip *chip_by_code(const char *device_code)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (chips[i].device_code && !strcasecmp(device_code, chips[i].device_code))
			return &chips[i];
	return NULL;
}
