// SPDX-License-Identifier: GPL-2.0-only
/*
 * Derive the overlay's wiring parameters from a node of the running device tree. Supplies
 * and pins are printed even where they are the defaults: the defaults differ by chip, and
 * a wrong voltage can destroy the chip.
 */

#include <stdio.h>
#include <string.h>

#include "calibrate/config_line.h"
#include "device/chips.h"
#include "device/supply.h"

/* A GPIO specifier is a controller, a line number and flags. */
#define GPIO_CELLS	3
#define GPIO_LINE	1

#define BUS_NUMBERS	10
#define DEFAULT_I2C_BUS	1
#define DEFAULT_ADDRESS	0x38
#define KEYS		8

static const struct {
	const char *parameter, *property;
} pins[] = {
	{ "reset-gpio", "reset-gpios" },
	{ "pin_rs", "rs-gpios" },
	{ "pin_wr", "wr-gpios" },
	{ "pin_rd", "rd-gpios" },
	{ "pin_en", "enable-gpios" },
	{ "pin_rw", "rw-gpios" },
	{ "pin_cs", "cs-gpios" },
};

/* The number in the alias of the node's parent, as in "spi3". */
static int bus_number(const struct display *display, int fallback)
{
	char alias[VALUE_SIZE], target[VALUE_SIZE], bus[PATH_MAX];

	dt_parent(display->of_node, bus);
	for (int number = 0; number < BUS_NUMBERS; number++) {
		snprintf(alias, sizeof(alias), "aliases/%s%d", display->bus, number);
		if (file_read_text(DT_ROOT, alias, target) && !strcmp(target, dt_path(bus)))
			return number;
	}
	return fallback;
}

static void add_spi(const struct display *display)
{
	int bus = bus_number(display, 0), select = dt_number(display->of_node, "reg", 0);

	if (bus || select)
		line_add("spi%d-%d", bus, select);
	line_add_cell("speed", display->of_node, "spi-max-frequency", 0);
	line_add_cell("id", display->of_node, "hit,device-id", 0);
}

/* The overlay's "unit=N" appends "-N" to the names of the nodes that it adds to the root. */
static void add_unit(const char *node)
{
	const char *end = node + strlen(node) - 2;

	if (end[0] == '-' && end[1] >= '1' && end[1] <= '9')
		line_add("unit=%c", end[1]);
}

static void add_i2c(const struct display *display)
{
	int address = dt_number(display->of_node, "reg", DEFAULT_ADDRESS);
	int bus = bus_number(display, DEFAULT_I2C_BUS);
	char supply[PATH_MAX];

	if (bus != DEFAULT_I2C_BUS)
		line_add("i2c%d", bus);
	if (address != DEFAULT_ADDRESS)
		line_add("addr=%#x", address);
	if (dt_follow_phandle(display->of_node, "vci-supply", supply) ||
	    dt_follow_phandle(display->of_node, "vlcd-supply", supply))
		add_unit(supply);
}

/* A half-width bus uses the chip's upper data pins. */
static void add_parallel(const struct display *display)
{
	const struct chip *chip = chip_by_name(display->chip);
	char parameter[VALUE_SIZE];
	unsigned int count = 0;
	bool wide;

	while (dt_cell(display->of_node, "data-gpios", count * GPIO_CELLS) != NO_CELL)
		count++;
	wide = chip && count == chip->data_pins;

	add_unit(display->of_node);
	if (wide)
		line_add("wide");
	for (unsigned int i = 0; i < count; i++) {
		snprintf(parameter, sizeof(parameter), "pin_d%u", wide ? i : count + i);
		line_add_cell(parameter, display->of_node, "data-gpios",
			      i * GPIO_CELLS + GPIO_LINE);
	}
}

/*
 * The overlays accept only multiples of @step. Round up: an understated voltage would
 * allow an unsafe booster factor.
 */
static void add_volts(const char *parameter, int64_t microvolts, int step)
{
	if (microvolts != NO_CELL)
		line_add("%s=%g", parameter, (microvolts + step - 1) / step * step / 1e6);
}

static void add_supply(const struct display *display, const char *parameter, int step)
{
	char property[VALUE_SIZE], supply[PATH_MAX];
	long microvolts;

	snprintf(property, sizeof(property), "%s-supply", parameter);
	if (!dt_follow_phandle(display->of_node, property, supply))
		return;
	microvolts = dt_cell(supply, "regulator-max-microvolt", 0);
	if (microvolts == NO_CELL)
		supply_read(display, property, &microvolts);
	if (microvolts == NO_CELL)
		line_add("%s=VOLTS", parameter);
	add_volts(parameter, microvolts, step);
}

static void add_supplies(const struct display *display)
{
	const int fine = 50000, coarse = 100000;
	const char *node = display->of_node;
	char vcc[PATH_MAX];

	add_supply(display, "vci", fine);
	add_supply(display, "vlcd", coarse);
	add_volts("vregl", dt_cell(node, "hit,vregl-microvolt", 0), fine);
	add_volts("vreg", dt_cell(node, "hit,vreg-microvolt", 0), fine);
	add_volts("vlref", dt_cell(node, "hit,vlref-microvolt", 0), coarse);
	if (dt_follow_phandle(node, "vcc-supply", vcc))
		line_add_cell("vcc-gpio", vcc, "gpio", GPIO_LINE);
}

static void add_backlight(const struct display *display)
{
	char backlight[PATH_MAX], group[PATH_MAX];

	if (!dt_follow_phandle(display->of_node, "backlight", backlight))
		return;
	line_add_cell("backlight-gpio", backlight, "gpios", GPIO_LINE);
	if (!file_exists(backlight, "pwms"))
		return;

	line_add("backlight-pwm");
	line_add_cell("backlight-pwm-chan", backlight, "pwms", 1);
	line_add_cell("backlight-def-brightness", backlight, "default-brightness-level", 0);
	if (dt_follow_phandle(backlight, "pinctrl-0", group)) {
		line_add_cell("backlight-pwm-gpio", group, "brcm,pins", 0);
		line_add_cell("backlight-pwm-func", group, "brcm,function", 0);
	}
}

/* A keymap entry has the row and column in its upper 16 bits, and the key code in the lower. */
static void add_keys(const char *node)
{
	if (!file_exists(node, "linux,keymap")) {
		if (file_exists(node, "spi-3wire"))
			line_add("3wire");
		return;
	}

	line_add("keys");
	line_add_cell("irq-gpio", node, "interrupts", 0);
	for (unsigned int key = 0; key < KEYS; key++) {
		int64_t entry = dt_cell(node, "linux,keymap", key);

		if (entry != NO_CELL)
			line_add("key%u=%u", key, (uint16_t)entry);
	}
}

void line_add_wiring(const struct display *display)
{
	const char *node = display->of_node;

	if (!strcmp(display->bus, "spi"))
		add_spi(display);
	else if (!strcmp(display->bus, "i2c"))
		add_i2c(display);
	else
		add_parallel(display);

	for (size_t i = 0; i < ARRAY_SIZE(pins); i++)
		line_add_cell(pins[i].parameter, node, pins[i].property, GPIO_LINE);
	if (!file_exists(node, "reset-gpios"))
		line_add("no-reset");
	if (file_exists(node, "hit,read-back"))
		line_add("read-back");
	add_supplies(display);
	add_backlight(display);
	add_keys(node);
}
