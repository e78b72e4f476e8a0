/* SPDX-License-Identifier: GPL-2.0-only */
/* Displays as sysfs shows them. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include "device/devicetree.h"

enum node { NODE_FB, NODE_CARD, NODE_LCD, NODE_KEYS, NODE_COUNT };

struct display {
	char path[PATH_MAX];		/* the bus device's directory */
	char name[NAME_MAX + 1];	/* and its name */
	char of_node[PATH_MAX];
	char chip[VALUE_SIZE];
	const char *bus;		/* as in the overlays' names */
	const char *subsystem;		/* as in /sys/bus */
	bool bound;
	char node[NODE_COUNT][32];	/* below /dev, or "" */
};

/* Lists all displays, bound or not, and returns their count. The caller frees @displays. */
size_t display_find_all(struct display **displays);
/* Finds the display named @wanted, or the only display if @wanted is NULL. */
bool display_find(struct display *display, const char *wanted);
/* Like display_find(), but fails if the driver is not bound. */
bool display_find_bound(struct display *display, const char *wanted);
/* Whether a device-tree node is an HD667xx chip, and which. Prints nothing. */
bool display_chip_of(const char *node, char chip[VALUE_SIZE]);

/* Access to the device's sysfs files. These print nothing, and leave the cause in errno. */
static inline bool display_has(const struct display *display, const char *file)
{
	return file_exists(display->path, file);
}

static inline bool display_read(const struct display *display, const char *file,
				char value[VALUE_SIZE])
{
	return file_read_text(display->path, file, value);
}

static inline long display_number(const struct display *display, const char *file, long fallback)
{
	return file_read_number(display->path, file, fallback);
}

static inline bool display_write(const struct display *display, const char *file, const char *value)
{
	return file_write_text(display->path, file, value);
}

/* Whether the node gives the panel's operating voltage, from which the driver picks the rest. */
static inline bool display_has_vop(const struct display *display)
{
	return file_exists(display->of_node, "hit,lcd-microvolt") ||
	       (file_exists(display->of_node, "hit,panel") &&
		!file_exists(display->of_node, "hit,contrast"));
}

/* Opens one of the display's device nodes for writing. Returns the descriptor, or -1. */
int display_open(const struct display *display, enum node node);

#endif
