// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's string functions that the C library lacks. */
#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

#include <linux/kernel.h>
#include <linux/string.h>

int hex_to_bin(unsigned char c)
{
	if (!isxdigit(c))
		return -1;
	return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

int scnprintf(char *buf, size_t size, const char *fmt, ...)
{
	va_list args;
	int length;

	va_start(args, fmt);
	length = vsnprintf(buf, size, fmt, args);
	va_end(args);
	return size ? min_t(size_t, length, size - 1) : 0;
}

char *skip_spaces(const char *text)
{
	return (char *)text + strspn(text, " \t\n\v\f\r");
}

char *strim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && isspace((unsigned char)end[-1]))
		*--end = '\0';
	return skip_spaces(text);
}
