/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree. A node is named by its sysfs path. These functions print nothing. */
#ifndef DEVICETREE_H
#define DEVICETREE_H

#include <limits.h>

#include "device/file.h"

#define DT_ROOT	"/sys/firmware/devicetree/base"
#define NO_CELL		(-1)

/* Returns NO_CELL if the property is absent or too short. @property may be "child/name". */
int64_t dt_cell(const char *node, const char *property, unsigned int index);
int64_t dt_number(const char *node, const char *property, int64_t fallback);
/* Finds the node whose phandle is the property's first cell. */
bool dt_follow_phandle(const char *node, const char *property, char target[PATH_MAX]);
/* Finds the device for @node among the sysfs paths that match the glob @pattern. */
bool dt_find_device(const char *node, const char *pattern, char device[PATH_MAX]);
/* Calls @visit for each node, until it returns true. */
bool dt_search(bool (*visit)(const char *node, void *context), void *context);
void dt_parent(const char *node, char parent[PATH_MAX]);
bool dt_is_enabled(const char *node);
/* The node's path from the root of the tree, as in kernel messages. */
const char *dt_path(const char *node);

#endif
