// SPDX-License-Identifier: GPL-2.0-only
/* Regulators in sysfs. */

#include <glob.h>

#include "device/supply.h"

bool supply_read(const struct display *display, const char *property, long *microvolts)
{
	int64_t phandle = dt_cell(display->of_node, property, 0);
	bool found = false;
	glob_t all;

	*microvolts = NO_CELL;
	glob("/sys/class/regulator/*", 0, NULL, &all);
	for (size_t i = 0; phandle != NO_CELL && !found && i < all.gl_pathc; i++) {
		found = dt_cell(all.gl_pathv[i], "of_node/phandle", 0) == phandle;
		if (found)
			*microvolts = file_read_number(all.gl_pathv[i], "microvolts", NO_CELL);
	}
	globfree(&all);
	return found;
}
