/* SPDX-License-Identifier: GPL-2.0-only */
/* Displays as sysfs shows them. */
#ifndef DISPLAY_H
#define DISPLAY_H

#include <limits.h>

#include "util.h"

#define VALUE_SIZE	256

enum node { NODE_FB, NODE_CARD, NODE_LCD, NODE_KEYS, NODE_COUNT };

struct display {
	char path[PATH_MAX];		/* the bus device's directory */
	char name[NAME_MAX + 1];	/* and its name */
	char chip[VALUE_SIZE];
	const char *bus;		/* as in the overlays' names */
	bool bound;
	char node[NODE_COUNT][32];	/* below /dev, or "" */
};

/* Returns how many there are, with or without a driver. The caller frees @displays. */
size_t display_find_all(struct display **displays);
/* The bound display that @wanted names, or with NULL the only one. */
bool display_choose(struct display *display, const char *wanted);

/* Files of the bus device. These are silent; a write returns 0 or an errno. */
bool display_has(const struct display *display, const char *file);
bool display_read(const struct display *display, const char *file, char value[VALUE_SIZE]);
long display_number(const struct display *display, const char *file, long otherwise);
int display_write(const struct display *display, const char *file, const char *value);
/* A one-cell property, by its path below the display's device-tree node. */
unsigned int display_property(const struct display *display, const char *name,
			      unsigned int otherwise);

/* Returns a descriptor, or -1. */
int display_open(const struct display *display, enum node node);

#endif
