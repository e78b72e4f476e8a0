// SPDX-License-Identifier: GPL-2.0-only
/* Parses a chip's wiring from its device-tree node. */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include "chip.h"

#define DEFAULT_VCC_UV	3000000
/* The longest wait in the HD66753's power-on chart. */
#define DEFAULT_SETTLE_MS	150

/* Keeps the first error, so that the parsing steps need no error checks between them. */
struct parser {
	struct sim_chip *chip;
	struct device_node *np;
	int err;
};

enum sim_bus sim_bus(const struct sim_chip *chip)
{
	return chip->wiring.bus;
}

bool sim_has_supply(const struct sim_chip *chip, enum sim_supply supply)
{
	return chip->wiring.supply[supply] || chip->wiring.rail_uv[supply];
}

static void require(struct parser *p, bool holds, const char *property, const char *message)
{
	if (holds || p->err)
		return;
	pr_err("%pOF: %s %s\n", p->np, property, message);
	p->err = -EINVAL;
}

static struct sim_part *parse_part(struct parser *p, const char *property, unsigned int kinds)
{
	struct device_node *np = of_parse_phandle(p->np, property, 0);
	struct sim_part *part;

	if (!np)
		return NULL;
	part = sim_board_part(p->chip->board, np);
	of_node_put(np);
	require(p, part && (kinds & BIT(part->kind)), property,
		"is not a suitable part of this board");
	return part;
}

static u64 line_mask(struct parser *p, const char *property, u32 line)
{
	require(p, p->chip->wiring.bank, property, "needs sim,bank");
	require(p, line < SIM_MAX_LINES, property, "is past the last line");
	return p->err ? 0 : BIT_ULL(line);
}

static u64 parse_line(struct parser *p, const char *property)
{
	u32 line;

	return of_property_read_u32(p->np, property, &line) ? 0 : line_mask(p, property, line);
}

static void parse_supplies(struct parser *p)
{
	struct sim_wiring *wiring = &p->chip->wiring;
	char property[24];
	unsigned int pin;

	for (pin = 0; pin < SIM_SUPPLIES; pin++) {
		snprintf(property, sizeof(property), "sim,%s", sim_supply_names[pin]);
		wiring->supply[pin] = parse_part(p, property, BIT(SIM_PART_SUPPLY));
		strlcat(property, "-microvolt", sizeof(property));
		of_property_read_u32(p->np, property, &wiring->rail_uv[pin]);
		require(p, !wiring->supply[pin] || !wiring->rail_uv[pin], property,
			"conflicts with a supply phandle");
	}
	if (!sim_has_supply(p->chip, SIM_VCC))
		wiring->rail_uv[SIM_VCC] = DEFAULT_VCC_UV;
}

static void parse_serial(struct parser *p)
{
	const struct sim_model *model = p->chip->model;
	struct sim_wiring *wiring = &p->chip->wiring;
	u32 pins = 0;

	wiring->bus = wiring->host->kind == SIM_PART_SPI ? SIM_SPI : SIM_I2C;
	of_property_read_u32(p->np, "sim,select", &wiring->select);
	of_property_read_u32(p->np, "sim,id-pins", &pins);
	require(p, !(pins & ~model->id_mask), "sim,id-pins", "sets a pin that the chip lacks");
	wiring->read_back = of_property_read_bool(p->np, "sim,read-back");
	wiring->lenient_host = of_property_read_bool(p->np, "sim,lenient-host");
	wiring->id = model->id_code | pins;
}

static void parse_parallel(struct parser *p)
{
	struct sim_wiring *wiring = &p->chip->wiring;
	u8 word_bits = p->chip->model->word_bits;
	u32 lines[ARRAY_SIZE(wiring->data_lines)];
	int count, i;

	wiring->strobe = parse_line(p, "sim,wr-line");
	wiring->bus = wiring->strobe ? SIM_I80 : SIM_M68;
	if (!wiring->strobe)
		wiring->strobe = parse_line(p, "sim,enable-line");
	wiring->direction = parse_line(p, wiring->bus == SIM_I80 ? "sim,rd-line" : "sim,rw-line");
	wiring->rs = parse_line(p, "sim,rs-line");
	wiring->cs = parse_line(p, "sim,cs-line");
	require(p, wiring->strobe, "sim,host, sim,wr-line or sim,enable-line", "is required");
	require(p, wiring->rs, "sim,rs-line", "is required");

	count = of_property_read_variable_u32_array(p->np, "sim,data-lines", lines, 1,
						    ARRAY_SIZE(lines));
	require(p, count == word_bits || count == word_bits / 2, "sim,data-lines",
		"must be a word wide, or half a word");
	for (i = 0; i < count; i++) {
		wiring->data |= line_mask(p, "sim,data-lines", lines[i]);
		wiring->data_lines[wiring->data_bits++] = lines[i];
	}
}

static void parse_panel(struct parser *p)
{
	const struct sim_model *model = p->chip->model;
	struct sim_wiring *wiring = &p->chip->wiring;
	u32 full_width = model->segments / (model->color ? 3 : 1);
	u32 size[2] = { full_width, model->commons };
	u32 offset[2] = { };

	of_property_read_u32_array(p->np, "sim,glass", size, ARRAY_SIZE(size));
	of_property_read_u32_array(p->np, "sim,glass-offset", offset, ARRAY_SIZE(offset));
	require(p, (u64)offset[0] + size[0] <= full_width &&
		(u64)offset[1] + size[1] <= model->commons, "sim,glass",
		"reaches past the chip's last pin");
	wiring->segment_offset = offset[0];
	wiring->common_offset = offset[1];
	wiring->width = size[0];
	wiring->height = size[1];
	wiring->segment_reverse = of_property_read_bool(p->np, "sim,segment-reverse");
	wiring->common_reverse = of_property_read_bool(p->np, "sim,common-reverse");
	wiring->inverted = of_property_read_bool(p->np, "sim,inverted");
}

int sim_wiring_parse(struct sim_chip *chip, struct device_node *np)
{
	struct sim_wiring *wiring = &chip->wiring;
	struct parser p = { .chip = chip, .np = np };

	wiring->host = parse_part(&p, "sim,host", BIT(SIM_PART_SPI) | BIT(SIM_PART_I2C));
	wiring->bank = parse_part(&p, "sim,bank", BIT(SIM_PART_GPIO));
	wiring->pins = parse_part(&p, "sim,pins", BIT(SIM_PART_PINS));
	wiring->backlight = parse_part(&p, "sim,backlight", BIT(SIM_PART_BACKLIGHT));
	wiring->reset = parse_line(&p, "sim,reset-line");
	wiring->irq = parse_line(&p, "sim,irq-line");
	wiring->backlight_line = parse_line(&p, "sim,backlight-line");
	if (wiring->host)
		parse_serial(&p);
	else
		parse_parallel(&p);
	require(&p, chip->model->buses & BIT(wiring->bus), "sim,model", "has no such bus");
	parse_supplies(&p);
	parse_panel(&p);

	wiring->miswired = of_property_read_bool(np, "sim,miswired");
	wiring->settle_ms = DEFAULT_SETTLE_MS;
	of_property_read_u32(np, "sim,settle-ms", &wiring->settle_ms);
	wiring->oscillator_hz = chip->model->oscillator_hz;
	if (!of_property_read_u32(np, "sim,oscillator-hz", &wiring->oscillator_hz))
		require(&p, wiring->oscillator_hz, "sim,oscillator-hz", "is 0");
	return p.err;
}
