// SPDX-License-Identifier: GPL-2.0-only
/* A minimal JSON writer. */

#include <stdio.h>

#include "json.h"

#define INDENT	2

static int depth;
static bool is_empty;

static void start_value(const char *key)
{
	if (depth)
		printf("%s\n%*s", is_empty ? "" : ",", depth * INDENT, "");
	if (key)
		printf("\"%s\": ", key);
	is_empty = false;
}

void json_open(const char *key, char bracket)
{
	start_value(key);
	putchar(bracket);
	depth++;
	is_empty = true;
}

void json_close(char bracket)
{
	depth--;
	if (!is_empty)
		printf("\n%*s", depth * INDENT, "");
	printf(depth ? "%c" : "%c\n", bracket);
	is_empty = false;
}

void json_string(const char *key, const char *value)
{
	start_value(key);
	if (!value || !*value) {
		fputs("null", stdout);
		return;
	}
	putchar('"');
	for (const unsigned char *c = (const unsigned char *)value; *c; c++)
		printf(*c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? "\\u%04x" : "%c", *c);
	putchar('"');
}

void json_number(const char *key, long value)
{
	start_value(key);
	printf("%ld", value);
}

void json_bool(const char *key, bool value)
{
	start_value(key);
	fputs(value ? "true" : "false", stdout);
}
