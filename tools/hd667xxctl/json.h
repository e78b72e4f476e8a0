/* SPDX-License-Identifier: GPL-2.0-only */
/* JSON on standard output, one member a line. @key is NULL except inside an object. */
#ifndef JSON_H
#define JSON_H

#include "util.h"

/* @bracket is one of "[{" to open, and one of "]}" to close. */
void json_open(const char *key, char bracket);
void json_close(char bracket);
/* NULL and "" are null. */
void json_string(const char *key, const char *value);
void json_number(const char *key, long value);
void json_bool(const char *key, bool value);

#endif
