// SPDX-License-Identifier: GPL-2.0-only
/* The input is writes to sysfs, "FILE=VALUE" between semicolons. Every board gets them all. */
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/string.h>

#include "circuit.h"
#include "fuzz.h"

#define TEXT_SIZE	256

#define BOARD(name, _role, w, h, ...) \
	{ &hd667xx_##name, HD667XX_##_role, w, h, .slowest_hz = 50000, __VA_ARGS__ }

static const struct hd667xx_board boards[] = {
	BOARD(hd66750s, GRAPHICS, 128, 128, .supply_uv = { 3000000, 2500000 }),
	BOARD(hd66750s, GRAPHICS, 96, 60, .rotation = 90, .supply_uv = { 0, 0, 12000000 }),
	BOARD(hd66760, GRAPHICS, 104, 80, .supply_uv = { 0, 3000000 }, .reference_uv = 2000000),
	BOARD(hd66753, GRAPHICS, 138, 110, .supply_uv = { 3000000, 2500000 }),
	BOARD(hd66724, TEXT, 72, 24, .supply_uv = { 3000000, 2500000 }),
	BOARD(hd66725, GRAPHICS, 96, 24, .supply_uv = { 3000000, 2000000 }),
	BOARD(hd66705u, TEXT, 40, 16, .supply_uv = { 3300000 }, .wired_booster = 2),
	BOARD(hd66764, PANEL, 128, 176, .supply_uv = { 2600000 }, .reference_uv = 1200000),
};

struct device {
	const struct hd667xx_board *board;
	struct hd667xx_config request, config;
};

static int store(struct device *device, enum hd667xx_setting id, const char *text)
{
	struct hd667xx_config request, config;
	const char *why = NULL;
	int ret;

	memcpy(&request, &device->request, sizeof(request));
	ret = hd667xx_parse(device->board, &request, id, text, &why);
	if (ret) {
		assert(ret == -EINVAL && why);
		assert(!memcmp(&request, &device->request, sizeof(request)));
		return ret;
	}

	ret = hd667xx_resolve(device->board, &request, &config, &why);
	if (ret) {
		assert((ret == -EINVAL || ret == -ERANGE) && why);
		return ret;
	}
	device->request = request;
	device->config = config;
	return 0;
}

static void show(const struct device *device, enum hd667xx_setting id, char text[TEXT_SIZE])
{
	int length = hd667xx_format(device->board, &device->config, id, text, TEXT_SIZE);

	assert(length > 0 && length < TEXT_SIZE - 1 && length == strlen(text));
}

/* @text must be accepted and read back unchanged. @device is a copy. */
static void check_round_trip(struct device device, enum hd667xx_setting id, const char *text)
{
	char again[TEXT_SIZE];

	assert(!store(&device, id, text));
	show(&device, id, again);
	assert(!strcmp(text, again));
}

static void check_choices(const struct device *device, enum hd667xx_setting id, const char *now)
{
	char list[TEXT_SIZE], *rest = list, *choice;
	bool found = false;

	hd667xx_format_choices(device->board, &device->request, id, list, sizeof(list));
	while ((choice = strsep(&rest, " "))) {
		check_round_trip(*device, id, choice);
		found |= !strcmp(choice, now);
	}
	/* Only an explicit palette, which has spaces in it, is on no list. */
	assert(found || strchr(now, ' '));
}

/* The C library's reading of a number, but without octal. */
static double number_in(const char *text)
{
	text = skip_spaces(text);
	return strncasecmp(text + !!strchr("+-", *text), "0x", 2) ? strtod(text, NULL) :
								   strtoll(text, NULL, 16);
}

/* Parsing must neither overflow nor truncate a number. */
static void check_first_number(const char *written, const char *shown, enum hd667xx_syntax syntax)
{
	written = skip_spaces(written);
	if (syntax == HD667XX_AS_BIAS && *written == '1')
		assert(number_in(strchr(written, '/') + 1) == number_in(shown + 2));
	else if (syntax != HD667XX_AS_PALETTE && strchr("0123456789+-", *written) &&
		 !(syntax == HD667XX_AS_ROWS && strchr(written, '-') && !strchr(shown, '-')))
		assert(number_in(written) == number_in(shown));
}

/* Upper case and surrounding space must not change the effect of @text. */
static void check_case_and_space(struct device before, const struct device *after,
				 enum hd667xx_setting id, const char *text, int ret)
{
	char *padded;

	assert(asprintf(&padded, " \t%s \r\n", text) > 0);
	for (char *c = padded; *c; c++)
		*c = toupper(*c);
	assert(store(&before, id, padded) == ret);
	assert(!memcmp(&before.request, &after->request, sizeof(before.request)));
	free(padded);
}

static void check_write(struct device *device, enum hd667xx_setting id, const char *text)
{
	const struct hd667xx_setting_info *info = &hd667xx_setting_infos[id];
	struct device before = *device;
	int value[HD667XX_SETTINGS];
	struct circuit sent;
	char now[TEXT_SIZE];
	int ret = store(device, id, text);

	check_case_and_space(before, device, id, text, ret);
	if (ret)
		return;

	show(device, id, now);
	check_first_number(text, now, info->syntax);
	check_round_trip(*device, id, now);
	if (info->listed)
		check_choices(device, id, now);

	sent = circuit_programmed(device->board, &device->config);
	circuit_values(&device->config, value);
	assert(sent.safe && circuit_matches(device->board, &sent, value));
}

static void write_everywhere(struct device *devices, const char *file, const char *value)
{
	/* A buffer of its own shows ASan any read past the end. */
	char *text = strdup(value);

	for (int id = 0; id < HD667XX_SETTINGS; id++) {
		if (strcmp(file, hd667xx_setting_infos[id].name))
			continue;
		for (int i = 0; i < ARRAY_SIZE(boards); i++)
			if (hd667xx_has(&boards[i], id))
				check_write(&devices[i], id, text);
	}
	free(text);
}

int fuzz_one(const u8 *data, size_t size)
{
	char *input = strndup((const char *)data, size), *rest = input, *value;
	struct device devices[ARRAY_SIZE(boards)];

	for (int i = 0; i < ARRAY_SIZE(boards); i++) {
		devices[i].board = &boards[i];
		hd667xx_defaults(&boards[i], &devices[i].request);
	}
	while ((value = strsep(&rest, ";"))) {
		const char *file = strsep(&value, "=");

		if (value)
			write_everywhere(devices, file, value);
	}
	free(input);
	return 0;
}
