// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl get and set. */

#include <string.h>

#include "device/setting.h"
#include "request.h"

int run_get(struct request *request)
{
	if (!request->count)
		setting_print_all(&request->display);
	for (char **name = request->words; *name; name++)
		if (!setting_print(&request->display, *name))
			return EXIT_FAILURE;
	return EXIT_SUCCESS;
}

int run_set(struct request *request)
{
	const struct display *display = &request->display;
	char **words = request->words;

	if (request->count == 2 && !strchr(words[0], '='))
		return exit_status(setting_set(display, words[0], words[1]));

	/* Split and check all the words first, so that a misspelt name changes nothing. */
	for (char **word = words; *word; word++) {
		char *sign = strchr(*word, '=');

		if (!sign)
			errx(EXIT_USAGE, "'%s' is not NAME=VALUE", *word);
		*sign = '\0';
		if (!setting_is_writable(display, *word))
			return EXIT_FAILURE;
	}
	for (char **name = words; *name; name++)
		if (!setting_set(display, *name, *name + strlen(*name) + 1))
			return EXIT_FAILURE;
	return EXIT_SUCCESS;
}
