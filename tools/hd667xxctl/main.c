// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl: the command line. */

#include <getopt.h>
#include <string.h>

#include "calibrate.h"
#include "draw.h"
#include "list.h"
#include "setting.h"

#define COLOR_DIGITS	6

struct request {
	char given[4];		/* the letters of the options */
	const char *display_name;
	uint32_t background;
	char **words;		/* after the command; ends in NULL */
	int count;
	struct display display;
};

static const struct option options[] = {
	{ "background", required_argument, NULL, 'b' },
	{ "display", required_argument, NULL, 'd' },
	{ "help", no_argument, NULL, 'h' },
	{ "json", no_argument, NULL, 'j' },
	{}
};

static bool run_list(struct request *request)
{
	if (strchr(request->given, 'j'))
		list_as_json();
	else
		list_as_text();
	return true;
}

static bool run_get(struct request *request)
{
	if (!request->count)
		setting_print_all(&request->display);
	for (char **name = request->words; *name; name++)
		if (!setting_print(&request->display, *name))
			return false;
	return true;
}

static bool run_set(struct request *request)
{
	const struct display *display = &request->display;
	char **words = request->words;

	if (request->count == 2 && !strchr(words[0], '='))
		return setting_set(display, words[0], words[1]);

	/* Split and check all the words first, so that a misspelt name changes nothing. */
	for (char **word = words; *word; word++) {
		char *sign = strchr(*word, '=');

		if (!sign)
			errx(EXIT_USAGE, "'%s' is not NAME=VALUE", *word);
		*sign = '\0';
		if (!setting_is_writable(display, *word))
			return false;
	}
	for (char **name = words; *name; name++)
		if (!setting_set(display, *name, *name + strlen(*name) + 1))
			return false;
	return true;
}

static bool run_pattern(struct request *request)
{
	const struct pattern *pattern = pattern_find(request->words[0] ?: TEST_CARD);

	if (!pattern || !draw_pattern(&request->display, pattern, 0, false))
		return false;
	warn_if_asleep(&request->display);
	return true;
}

static bool run_show(struct request *request)
{
	if (!draw_png(&request->display, request->words[0], request->background))
		return false;
	warn_if_asleep(&request->display);
	return true;
}

static bool run_calibrate(struct request *request)
{
	return calibrate(&request->display);
}

static const struct command {
	const char *name, *arguments, *purpose;
	const char *options;	/* with 'd', it works on one display */
	int fewest, most;
	bool (*run)(struct request *request);
} commands[] = {
	{ "list", "[--json]", "each display's chip, bus, nodes and voltages", "j", 0, 0, run_list },
	{ "get", "[NAME...]", "print settings, or all of them", "d", 0, INT_MAX, run_get },
	{ "set", "NAME=VALUE...", "change settings, in order", "d", 1, INT_MAX, run_set },
	{ "pattern", "[NAME]", "draw a test pattern", "d", 0, 1, run_pattern },
	{ "show", "FILE.png", "draw a picture, scaled to fit", "db", 1, 1, run_show },
	{ "calibrate", "", "tune contrast, bias and orientation by eye", "d", 0, 0, run_calibrate },
};

static void print_help(FILE *out)
{
	fputs("Usage: hd667xxctl [OPTION...] COMMAND [ARGUMENT...]\n"
	      "Bring up and tune displays with Hitachi's HD667xx controllers.\n"
	      "\nCommands:\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-10s%-16s%s\n", commands[i].name, commands[i].arguments,
			commands[i].purpose);
	fputs("\nOptions:\n"
	      "  -d, --display NAME        one of several: spi0.0, hd66760 or /dev/fb1\n"
	      "  -b, --background RRGGBB   behind and around a picture (ffffff)\n"
	      "  -j, --json                list for programs\n"
	      "  -h, --help                print this\n"
	      "\nPatterns:\n", out);
	pattern_list(out);
}

static uint32_t parse_color(const char *text)
{
	const char *digits = text + (*text == '#');

	if (strspn(digits, "0123456789abcdefABCDEF") != COLOR_DIGITS || digits[COLOR_DIGITS])
		errx(EXIT_USAGE, "'%s' is not a colour such as 00ff80", text);
	return strtoul(digits, NULL, 16);
}

static void parse_options(struct request *request, int argc, char **argv)
{
	int letter;

	while ((letter = getopt_long(argc, argv, "b:d:hj", options, NULL)) != -1) {
		if (letter == 'b') {
			request->background = parse_color(optarg);
		} else if (letter == 'd') {
			request->display_name = optarg;
		} else if (letter == 'h') {
			print_help(stdout);
			exit(EXIT_SUCCESS);
		} else if (letter != 'j') {
			errx(EXIT_USAGE, "--help lists the options");
		}
		if (!strchr(request->given, letter))
			request->given[strlen(request->given)] = letter;
	}
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	errx(EXIT_USAGE, "there is no command '%s'; --help lists them", name);
}

static void check_usage(const struct request *request, const struct command *command)
{
	for (const struct option *option = options; option->name; option++)
		if (strchr(request->given, option->val) && !strchr(command->options, option->val))
			errx(EXIT_USAGE, "%s takes no --%s", command->name, option->name);
	if (request->count < command->fewest || request->count > command->most)
		errx(EXIT_USAGE, "usage: %s %s", command->name, command->arguments);
}

int main(int argc, char **argv)
{
	struct request request = { .background = WHITE };
	const struct command *command;

	parse_options(&request, argc, argv);
	if (optind == argc) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	command = find_command(argv[optind]);
	request.words = argv + optind + 1;
	request.count = argc - optind - 1;
	check_usage(&request, command);

	if (strchr(command->options, 'd') &&
	    !display_choose(&request.display, request.display_name))
		return EXIT_FAILURE;
	if (!command->run(&request))
		return EXIT_FAILURE;
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write the output");
	return EXIT_SUCCESS;
}
