// SPDX-License-Identifier: GPL-2.0-only
/* Wrap overlay parameters, because the firmware truncates a long line of config.txt. */

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "calibrate/config_line.h"

#define MAX_LENGTH	98

static size_t length;

void line_start(const struct display *display)
{
	length = printf("dtoverlay=%s-%s", display->chip, display->bus);
}

void line_add(const char *format, ...)
{
	char parameter[VALUE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(parameter, sizeof(parameter), format, arguments);
	va_end(arguments);

	if (length + strlen(",") + strlen(parameter) <= MAX_LENGTH) {
		length += printf(",%s", parameter);
	} else {
		putchar('\n');
		length = printf("dtparam=%s", parameter);
	}
}

void line_add_cell(const char *parameter, const char *node, const char *property,
		   unsigned int index)
{
	int64_t cell = dt_cell(node, property, index);

	if (cell != NO_CELL)
		line_add("%s=%u", parameter, (uint32_t)cell);
}

void line_end(void)
{
	putchar('\n');
	fflush(stdout);
}
