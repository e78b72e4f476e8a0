/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree. A node is the path of its directory. All of this is silent. */
#ifndef TREE_H
#define TREE_H

#include <limits.h>

#include "device/file.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"
#define NO_CELL		(-1)

/* NO_CELL if the property is absent or too short. @property may lie below @node. */
int64_t tree_cell(const char *node, const char *property, unsigned int index);
int64_t tree_number(const char *node, const char *property, int64_t otherwise);
/* Finds the node that the property's first cell points at. */
bool tree_follow(const char *node, const char *property, char target[PATH_MAX]);
/* Finds the device, among those that @pattern matches, that the kernel has made of @node. */
bool tree_find_device(const char *node, const char *pattern, char device[PATH_MAX]);
/* Calls @visit for each node, until it returns true. */
bool tree_search(bool (*visit)(const char *node, void *context), void *context);
void tree_parent(const char *node, char parent[PATH_MAX]);
bool tree_is_enabled(const char *node);
/* As the kernel's messages have it. */
const char *tree_name(const char *node);

#endif
