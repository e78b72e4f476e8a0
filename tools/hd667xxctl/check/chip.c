// SPDX-License-Identifier: GPL-2.0-only
/* Checks of a probed chip: link status, self-test, power state, drive voltage and panning. */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "check/report.h"
#include "device/chips.h"
#include "device/status.h"

#define GPIO_FLAGS	2
#define ACTIVE_LOW	1

#define TRY_TEST_CARD	"If 'hd667xxctl pattern' shows a card, only the way back is at fault. " \
			"If not, check Vcc, "
#define AND_RESET	"and that RESET* is high."

/* Results in self_test. There, each word is followed by the names of the faulty pins. */
static const struct {
	const char *word, *meaning, *advice;
} line_faults[] = {
	{ "stuck-low", "stuck low", "Look for a short to ground, or a wrong pin in the overlay." },
	{ "stuck-high", "stuck high", "Look for a short to Vcc, or a wrong pin in the overlay." },
	{ "open", "open", "Look for a broken wire or joint, or a wrong pin in the overlay." },
	{ "shorted", "shorted together", "Look for a bridge of solder between them." },
};

static bool is_on_bus(const struct display *display, const char *bus)
{
	return !strcmp(display->bus, bus);
}

static bool is_6800_style(const struct display *display)
{
	return file_exists(display->of_node, "enable-gpios");
}

/* RESET* is active low. If it is declared active high, deasserting it holds the chip in reset. */
static bool has_swapped_reset(const struct display *display)
{
	int64_t flags = dt_cell(display->of_node, "reset-gpios", GPIO_FLAGS);

	return flags != NO_CELL && !(flags & ACTIVE_LOW);
}

static void report_swapped_reset(struct report *report, enum result result)
{
	report_add(report, "link", result, "reset-polarity",
		   "reset-gpios is active high, which holds the chip in reset unless the board inverts it");
	report_advise(report, "RESET* is active low: give reset-gpios the flag GPIO_ACTIVE_LOW.");
}

/* During a read the host sends ones, which reach MISO through the resistor if no chip answers. */
static void report_no_answer_on_spi(struct report *report)
{
	const struct display *display = report->display;
	bool has_miso = !file_exists(display->of_node, "spi-3wire");
	char code[VALUE_SIZE];

	if (has_miso && display_read(display, "device_code", code) && !strcmp(code, "0000")) {
		report_add(report, "link", FAULT, "no-miso",
			   "MISO stays low, so it is not joined to SDA");
		report_advise(report, "Join them, or take read-back out of the overlay.");
		return;
	}
	report_add(report, "link", FAULT, "no-chip", "no chip answers%s",
		   has_miso ? ", or else MISO is not joined to SDA" : "");
	report_advise(report, TRY_TEST_CARD "SDA, SCL, CS*, the IM and ID pins, " AND_RESET);
}

static void report_no_answer(struct report *report)
{
	const struct display *display = report->display;

	if (has_swapped_reset(display)) {
		report_swapped_reset(report, FAULT);
	} else if (is_on_bus(display, "spi")) {
		report_no_answer_on_spi(report);
	} else if (is_on_bus(display, "i2c")) {
		report_add(report, "link", FAULT, "no-chip", "no chip answers at address %#x",
			   (int)dt_number(display->of_node, "reg", 0));
		report_advise(report, "The address is 0x38, or 0x3a with the ID pin high. ");
		report_advise(report, "Check Vcc, SDA, SCL, pull-ups, the IM pins, " AND_RESET);
	} else {
		report_add(report, "link", FAULT, "no-chip",
			   "no chip answers, or else %s is not wired",
			   is_6800_style(display) ? "R/W" : "RD*");
		report_advise(report, TRY_TEST_CARD "the strobe, RS, CS*, the IM pins, " AND_RESET);
	}
}

static void report_wrong_chip(struct report *report)
{
	const struct display *display = report->display;
	const struct chip *other;
	char code[VALUE_SIZE];

	display_read(display, "device_code", code);
	other = chip_by_code(code);
	report_add(report, "link", FAULT, "wrong-chip",
		   "the wrong chip answers: %s, with device code %s, so the LCD supply stays off",
		   other ? other->name : "a relative", code);
	report_advise(report, "Use the overlay %s-%s, and choose its booster for that chip.",
		      other ? other->name : "CHIP", display->bus);
}

static void report_write_only(struct report *report)
{
	const struct display *display = report->display;
	const struct chip *chip = chip_by_name(display->chip);

	if (has_swapped_reset(display)) {
		report_swapped_reset(report, WARNING);
		return;
	}
	report_add(report, "link", UNTESTED, "write-only",
		   "write-only, so it is not known whether a chip is there, or which");
	if (chip && chip->write_only)
		report_advise(report, "No wire would help with an %s; try 'hd667xxctl pattern'.",
			      display->chip);
	else if (!is_on_bus(display, "spi"))
		report_advise(report, "Wire %s to a GPIO, and give the overlay %s and read-back.",
			      is_6800_style(display) ? "R/W" : "RD*",
			      is_6800_style(display) ? "pin_rw" : "pin_rd");
	else
		report_advise(report,
			      "Join MISO to SDA, let MOSI reach SDA through 10 kilohms, and give the overlay read-back,speed=1000000.");
}

static void report_read_unusable(struct report *report)
{
	const struct display *display = report->display;

	/* A floating line looks like a reply. On I2C, a chip in reset would not acknowledge. */
	if (!is_on_bus(display, "i2c") && has_swapped_reset(display)) {
		report_swapped_reset(report, FAULT);
		return;
	}
	report_add(report, "link", WARNING, "read-unusable", "%s, so reading is unusable",
		   is_on_bus(display, "i2c") ?
		   "the chip acknowledges, but its replies make no sense" :
		   "what is read back makes no sense");
	report_advise(report, "Drawing needs no reading: try 'hd667xxctl pattern'. ");
	report_advise(report, "If no card shows, check Vcc and the wires. ");
	report_advise(report, "For reading, try a slower bus and shorter wires. ");
	report_advise(report, "Make sure that the chip is an %s, since the driver may not know.",
		      display->chip);
}

static void check_link(struct report *report)
{
	char state[VALUE_SIZE], code[VALUE_SIZE];
	const char *fault = status_link_fault(report->display, state);

	if (!strcmp(state, "no-answer")) {
		report_no_answer(report);
	} else if (!strcmp(state, "wrong-chip")) {
		report_wrong_chip(report);
	} else if (!strcmp(state, "read-unusable")) {
		report_read_unusable(report);
	} else if (fault) {
		report_add(report, "link", FAULT, "failing", "%s", fault);
		report_advise(report,
			      "Look for a loose wire or a weak supply, and try a slower bus; dmesg has the errors.");
	} else if (strcmp(state, "ok")) {
		report_write_only(report);
	} else if (display_read(report->display, "device_code", code)) {
		report_pass(report, "link", "the chip answers, with device code %s", code);
	} else {
		report_pass(report, "link", "the chip answers");
	}
}

static bool report_line_fault(struct report *report, const char *outcome)
{
	size_t length = strcspn(outcome, " ");

	for (size_t i = 0; outcome[length] && i < ARRAY_SIZE(line_faults); i++) {
		const char *pins = outcome + length + 1;

		if (strncmp(outcome, line_faults[i].word, length))
			continue;
		report_add(report, "self-test", FAULT, line_faults[i].word, "data line%s %s %s %s",
			   strchr(pins, ' ') ? "s" : "", pins, strchr(pins, ' ') ? "are" : "is",
			   line_faults[i].meaning);
		report_advise(report, "%s", line_faults[i].advice);
		return true;
	}
	return false;
}

static void report_self_test_error(struct report *report, int error)
{
	if (error == EACCES) {
		report_add(report, "self-test", UNTESTED, "not-root", "only root may run it");
		report_advise(report, "Run this with sudo.");
	} else if (error == EAGAIN) {
		report_add(report, "self-test", UNTESTED, "asleep", "the chip is not awake");
	} else {
		report_add(report, "self-test", FAULT, "failing", "it failed: %s", strerror(error));
		report_advise(report, "dmesg has the bus's errors.");
	}
}

static void report_self_test(struct report *report, const char *outcome)
{
	if (!strcmp(outcome, "ok")) {
		report_pass(report, "self-test", "data lines and a sample of the RAM are sound");
	} else if (!strcmp(outcome, "write-only")) {
		report_add(report, "self-test", UNTESTED, "write-only",
			   "the data lines and the RAM cannot be read back");
	} else if (!strcmp(outcome, "read-unusable")) {
		report_add(report, "self-test", UNTESTED, "read-unusable",
			   "the RAM cannot be tested without reading");
	} else if (!strcmp(outcome, "no-answer")) {
		report_add(report, "self-test", FAULT, "no-chip", "nothing is read back");
		report_advise(report, "Check Vcc, the wires, " AND_RESET);
	} else if (!report_line_fault(report, outcome)) {
		report_add(report, "self-test", FAULT, "bad-ram",
			   "the RAM does not hold what is written");
		report_advise(report,
			      "Try a slower bus and shorter wires, and check Vcc's capacitor. If it stays, the chip is damaged.");
	}
}

/* Whether the driver has switched the display off because a supply became unsafe. */
static bool supply_is_unsafe(const struct display *display)
{
	char state[VALUE_SIZE];

	return display_read(display, "drive_state", state) && !strcmp(state, "unreadable") &&
	       !display_number(display, "lcd_supply_microvolts", -1);
}

/* @asleep: the self-test has found that the chip is not awake. */
static void check_power(struct report *report, bool asleep)
{
	char state[VALUE_SIZE];

	display_read(report->display, "power_state", state);
	if (supply_is_unsafe(report->display)) {
		report_add(report, "power", FAULT, "unsafe-supply",
			   "the driver has switched off the display to protect the chip");
		display_read(report->display, "drive_advice", state);
		report_advise(report, "%s", state);
	} else if (strcmp(state, "on")) {
		report_add(report, "power", WARNING, "asleep", "the display is in %s", state);
		report_advise(report, "'hd667xxctl set power_state=on' wakes it.");
	} else if (asleep || status_blanked(report->display)) {
		report_add(report, "power", WARNING, "blanked",
			   "the console or a program has blanked the display");
		report_advise(report, "%s", status_unblank_advice(report->display));
	} else {
		report_pass(report, "power", "on");
	}
}

static void check_drive(struct report *report)
{
	const struct display *display = report->display;
	long microvolts = display_number(display, "lcd_microvolts", 0);
	char state[VALUE_SIZE], advice[VALUE_SIZE];

	if (!display_read(display, "drive_state", state))
		return;
	if (supply_is_unsafe(display)) {
		report_add(report, "drive", UNTESTED, "unsafe-supply", "it needs a safe supply");
		return;
	}
	display_read(display, "drive_advice", advice);
	if (!strcmp(state, "unreadable"))
		report_add(report, "drive", FAULT, "unreadable",
			   "the drive voltage is %s to show anything",
			   display_has_vop(display) ? "too far from the panel's" : "far too low");
	else if (strcmp(state, "ok"))
		report_add(report, "drive", WARNING, "marginal",
			   "a voltage is out of its range, which spoils the picture");
	else
		report_pass(report, "drive", "%.2f V, as computed and not measured",
			    microvolts / 1e6);
	report_advise(report, "%s", advice);
}

/* A program that double-buffers may exit with its second page showing. Adds a step only then. */
static void check_page(struct report *report)
{
	const char *fb = basename(report->display->node[NODE_FB]);
	char path[PATH_MAX], pan[VALUE_SIZE];

	snprintf(path, sizeof(path), "/sys/class/graphics/%s", fb);
	if (!*fb || !file_read_text(path, "pan", pan) || !strcmp(pan, "0,0"))
		return;

	report_add(report, "page", WARNING, "panned",
		   "%s is panned to %s, so a frame that is written at its start does not show", fb,
		   pan);
	report_advise(report, "Unless a program is double-buffering, write 0,0 to %s/pan.", path);
}

void check_chip(struct report *report)
{
	char outcome[VALUE_SIZE];
	/* Run the self-test first, because it updates link_state. */
	int error = display_read(report->display, "self_test", outcome) ? 0 : errno;

	/* A bad data line corrupts every read, so it takes precedence over the link status. */
	if (!report_line_fault(report, outcome)) {
		check_link(report);
		if (report_verdict(report)->result == FAULT)
			report_add(report, "self-test", UNTESTED, "no-link", "it needs the link");
		else if (error)
			report_self_test_error(report, error);
		else
			report_self_test(report, outcome);
	}
	check_power(report, error == EAGAIN);
	check_drive(report);
	check_page(report);
}
