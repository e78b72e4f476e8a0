// SPDX-License-Identifier: GPL-2.0-only
/* Regulators in sysfs. */

#include "device/supply.h"

static bool find(const char *node, char regulator[PATH_MAX])
{
	return tree_find_device(node, "/sys/class/regulator/*", regulator);
}

bool supply_exists(const char *node)
{
	char regulator[PATH_MAX];

	return find(node, regulator);
}

long supply_microvolts(const char *node)
{
	char regulator[PATH_MAX];

	return find(node, regulator) ? file_read_number(regulator, "microvolts", NO_CELL) : NO_CELL;
}
