// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl: the command line. */

#include <getopt.h>
#include <string.h>

#include "picture/pattern.h"
#include "request.h"

#define COLOR_DIGITS	6
#define DEFAULT_DELAY_MS	1000
#define MAX_NUMBER	1000000

static const struct flag {
	char letter;
	const char *name, *argument, *purpose;
} flags[] = {
	{ 'd', "display", "NAME", "one of several: spi0.0, hd66760 or /dev/fb1" },
	{ 'j', "json", "", "list, check: print for programs" },
	{ 'b', "background", "RRGGBB", "show, text: behind and around it (ffffff)" },
	{ 'e', "diffuse", "", "show: dither a still by error diffusion" },
	{ 'n', "loops", "COUNT", "show: how often an animation plays; 0 is for ever" },
	{ 'f', "file", "FILE", "text: show this file" },
	{ 's', "scroll", "", "text: scroll through what does not fit" },
	{ 't', "delay", "MS", "text: scroll, with this long for a line (1000)" },
	{ 'F', "font", "NAME", "text, console: 4x6, 6x10 and so on, or a file" },
	{ 'p', "persist", "", "console: at every boot too" },
	{ 'u', "undo", "", "console: put back what was before" },
	{ 'h', "help", "", "print this" },
	{ 'V', "version", "", "print the version" },
};

static const struct command {
	const char *name, *arguments, *purpose;
	const char *letters;	/* the options that it accepts */
	int min_words, max_words;
	bool needs_display;
	int (*run)(struct request *request);
} commands[] = {
	{ "list", "", "each display's chip, bus, state, nodes and voltages",
	  "j", 0, 0, false, run_list },
	{ "check", "", "find what is wrong with a display",
	  "dj", 0, 0, false, run_check },
	{ "calibrate", "", "tune contrast, size and orientation by eye",
	  "d", 0, 0, true, run_calibrate },
	{ "get", "[NAME...]", "print settings, or all of them",
	  "d", 0, INT_MAX, true, run_get },
	{ "set", "NAME=VALUE...", "change settings, in order",
	  "d", 1, INT_MAX, true, run_set },
	{ "pattern", "[NAME]", "draw a test pattern",
	  "d", 0, 1, true, run_pattern },
	{ "show", "FILE", "draw a PNG, JPEG, GIF, BMP or PNM, scaled to fit",
	  "dben", 1, 1, true, run_show },
	{ "text", "[WORD...]", "show words, a file or standard input",
	  "dbfstF", 0, INT_MAX, true, run_text },
	{ "console", "[TERMINAL]", "put tty1, or another, on a display in a small font",
	  "dFpu", 0, 1, false, run_console },
};

static void print_help(FILE *out)
{
	fputs("Usage: hd667xxctl [OPTION...] COMMAND [ARGUMENT...]\n"
	      "Bring up, tune and use displays with Hitachi's HD667xx controllers.\n"
	      "\nCommands:\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-10s%-16s%s\n", commands[i].name, commands[i].arguments,
			commands[i].purpose);
	fputs("\nOptions:\n", out);
	for (const struct flag *flag = flags; flag < flags + ARRAY_SIZE(flags); flag++)
		fprintf(out, "  -%c, --%s %-*s%s\n", flag->letter, flag->name,
			19 - (int)strlen(flag->name), flag->argument, flag->purpose);
	fputs("\nPatterns:\n", out);
	pattern_list(out);
}

static uint32_t parse_color(const char *text)
{
	const char *digits = text + (*text == '#');

	if (strspn(digits, "0123456789abcdefABCDEF") != COLOR_DIGITS || digits[COLOR_DIGITS])
		errx(EXIT_USAGE, "'%s' is not a colour such as 00ff80", text);
	return strtoul(digits, NULL, 16);
}

static long parse_number(const char *text)
{
	char *end;
	long number = strtol(text, &end, 10);

	if (end == text || *end || number < 0 || number > MAX_NUMBER)
		errx(EXIT_USAGE, "'%s' is not a whole number from 0 to %d", text, MAX_NUMBER);
	return number;
}

static void take_option(struct request *request, int letter)
{
	switch (letter) {
	case 'b':
		request->background = parse_color(optarg);
		break;
	case 'd':
		request->display_name = optarg;
		break;
	case 'e':
		request->diffuse = true;
		break;
	case 'f':
		request->file = optarg;
		break;
	case 'F':
		request->font = optarg;
		break;
	case 'j':
		request->json = true;
		break;
	case 'n':
		request->loops = parse_number(optarg);
		break;
	case 'p':
		request->persist = true;
		break;
	case 't':
		request->delay_ms = parse_number(optarg);
		request->scroll = true;
		break;
	case 's':
		request->scroll = true;
		break;
	case 'u':
		request->undo = true;
		break;
	case 'h':
		print_help(stdout);
		exit(EXIT_SUCCESS);
	case 'V':
		puts("hd667xxctl " VERSION);
		exit(EXIT_SUCCESS);
	default:
		errx(EXIT_USAGE, "--help lists the options; put -- before words that start with -");
	}
}

/* Records the letter of each option seen in @given. */
static void parse_options(struct request *request, int argc, char **argv, char *given)
{
	struct option options[ARRAY_SIZE(flags) + 1] = { };
	char letters[2 * ARRAY_SIZE(flags) + 1] = "", *end = letters;
	int letter;

	for (size_t i = 0; i < ARRAY_SIZE(flags); i++) {
		options[i].name = flags[i].name;
		options[i].has_arg = *flags[i].argument ? required_argument : no_argument;
		options[i].val = flags[i].letter;
		end += sprintf(end, "%c%s", flags[i].letter, *flags[i].argument ? ":" : "");
	}
	while ((letter = getopt_long(argc, argv, letters, options, NULL)) != -1) {
		take_option(request, letter);
		if (!strchr(given, letter))
			given[strlen(given)] = letter;
	}
}

static const struct command *find_command(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			return &commands[i];
	errx(EXIT_USAGE, "there is no command '%s'; --help lists them", name);
}

static void check_usage(const struct request *request, const struct command *command,
			const char *given)
{
	for (const struct flag *flag = flags; flag < flags + ARRAY_SIZE(flags); flag++)
		if (strchr(given, flag->letter) && !strchr(command->letters, flag->letter))
			errx(EXIT_USAGE, "%s takes no --%s", command->name, flag->name);
	if (request->count < command->min_words || request->count > command->max_words)
		errx(EXIT_USAGE, "usage: %s %s", command->name, command->arguments);
	if (request->file && request->count)
		errx(EXIT_USAGE, "give words or --file, not both");
	if (request->undo && (request->persist || request->font))
		errx(EXIT_USAGE, "--undo goes with neither --persist nor --font");
}

int main(int argc, char **argv)
{
	static struct request request = {
		.background = WHITE,
		.loops = LOOPS_FROM_FILE,
		.delay_ms = DEFAULT_DELAY_MS,
	};
	char given[ARRAY_SIZE(flags) + 1] = "";
	const struct command *command;
	int status;

	parse_options(&request, argc, argv, given);
	if (optind == argc) {
		print_help(stderr);
		return EXIT_USAGE;
	}
	command = find_command(argv[optind]);
	request.words = argv + optind + 1;
	request.count = argc - optind - 1;
	check_usage(&request, command, given);

	if (command->needs_display && !display_find_bound(&request.display, request.display_name))
		return EXIT_FAILURE;
	status = command->run(&request);
	if (fflush(stdout) || ferror(stdout))
		errx(EXIT_FAILURE, "cannot write the output");
	return status;
}
