// SPDX-License-Identifier: GPL-2.0-only
#include <linux/string.h>

#include "circuit.h"

#define MV	1000LL

const enum hd667xx_setting circuit_settings[] = {
	HD667XX_BOOSTER, HD667XX_FIRST_STAGE, HD667XX_BOOSTER_INPUT, HD667XX_REFERENCE,
	HD667XX_MULTIPLIER,
};

/* Microvolts on the pins; 0 if nothing is connected. */
struct pins {
	long long vcc, vci, vlcd, reference;
	int wired_factor;
};

/* Stands in for the driver's link, and keeps the power bits of what goes by. */
struct hd667xx_link {
	const struct model *model;
	int slots[HD667XX_SLOTS];
	unsigned int index, code;
};

struct model {
	const char *name;
	unsigned int codes;
	bool (*judge)(const struct pins *pins, unsigned int code, int *value);
	unsigned int word_bytes;
	void (*receive)(struct hd667xx_link *link, bool rs, unsigned int word);
};

static unsigned int bits(unsigned int word, int low, int count)
{
	return word >> low & ((1 << count) - 1);
}

static void latch(struct hd667xx_link *link, int low, int count, unsigned int value)
{
	link->code ^= (bits(link->code, low, count) ^ value) << low;
}

static long long lcd_supply(const struct pins *pins, int factor)
{
	return pins->vlcd ?: pins->vci * factor;
}

/* A board may leave Vcc unnamed, and then there is nothing to compare with. */
static bool vci_near_vcc(const struct pins *pins, long long margin)
{
	return !pins->vcc || pins->vci <= pins->vcc + margin;
}

/* The code is VR2-0, PS1-0, BT1-0. The HD66750S has only the last. */
static void indexed_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (!rs) {
		link->index = word;
	} else if (link->index == 3) {
		latch(link, 0, 2, bits(word, 8, 2));
		latch(link, 2, 2, bits(word, 6, 2));
	} else if (link->index == 4) {
		latch(link, 4, 3, bits(word, 8, 3));
	}
}

static bool indexed_supplies_safe(const struct pins *pins, int factor)
{
	return pins->vcc <= 3600 * MV && pins->vci <= 3600 * MV &&
	       lcd_supply(pins, factor) <= 15500 * MV;
}

static bool hd66750s_judge(const struct pins *pins, unsigned int code, int *value)
{
	value[HD667XX_BOOSTER] = code ? 4 + code : 2;
	return indexed_supplies_safe(pins, value[HD667XX_BOOSTER]);
}

static bool hd66760_judge(const struct pins *pins, unsigned int code, int *value)
{
	int factor = 3 + bits(code, 0, 2), ps = bits(code, 2, 2), times = 4 + bits(code, 4, 3);
	long long twice_vreg = ps == 2 ? 2 * pins->reference : pins->vci;

	value[HD667XX_BOOSTER] = factor;
	value[HD667XX_REFERENCE] = ps;
	value[HD667XX_MULTIPLIER] = times;
	if (!indexed_supplies_safe(pins, factor) || !vci_near_vcc(pins, 1000 * MV))
		return false;

	/* With PS = 11 nothing comes out of V1REF. */
	return ps == 3 ||
	       (twice_vreg && twice_vreg * times <= 2 * (lcd_supply(pins, factor) - 500 * MV));
}

/* The code is BT1-0, from the instruction 000101xx. */
static void hd66724_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (!rs && word >> 2 == 5)
		latch(link, 0, 2, bits(word, 0, 2));
}

static bool hd66724_judge(const struct pins *pins, unsigned int code, int *value)
{
	value[HD667XX_BOOSTER] = code + 1;
	return code != 3 && pins->vcc <= 5500 * MV && pins->vci <= 3000 * MV &&
	       vci_near_vcc(pins, 0) && lcd_supply(pins, code + 1) <= 6500 * MV;
}

static void hd66705u_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
}

static bool hd66705u_judge(const struct pins *pins, unsigned int code, int *value)
{
	return pins->vcc <= 5500 * MV && pins->vci <= 5000 * MV && vci_near_vcc(pins, 0) &&
	       lcd_supply(pins, pins->wired_factor) <= 9000 * MV;
}

/* The code is VR3-0, VC2-0, BT3-0. */
static void hd66764_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (word >> 13 == 0)
		latch(link, 0, 4, bits(word, 6, 4));
	else if (word >> 13 == 1)
		latch(link, 4, 3, bits(word, 0, 3));
	else if (word >> 13 == 2)
		latch(link, 7, 4, bits(word, 8, 4));
}

static bool hd66764_judge(const struct pins *pins, unsigned int code, int *value)
{
	/* VLOUT2 over Vci1 for each BT, with VLOUT1 on Vci2; 0 stops the second stage. */
	static const int factors[] = { 4, 6, 6, 9, 8, 12, 0, 0, 3, 4, 5, 7, 7, 10, 2, 3 };
	static const int percents[] = { 92, 83, 76, 68, 0, 0, 0, 0 };
	int factor = factors[bits(code, 0, 4)], first = 2 + bits(code, 0, 1);
	int gain1 = 2 + bits(code, 7, 2), gain2 = 2 + bits(code, 9, 2);
	int percent = percents[bits(code, 4, 3)];
	long long vci1 = percent ? pins->vcc * percent / 100 : pins->vci;
	long long vlcd = pins->vlcd ?: factor * vci1;

	value[HD667XX_BOOSTER] = factor;
	value[HD667XX_FIRST_STAGE] = first;
	value[HD667XX_BOOSTER_INPUT] = percent;
	value[HD667XX_MULTIPLIER] = gain1 * gain2;

	/* Vci1 and VLCD must each have exactly one source. */
	if (!percent == !pins->vci || !factor == !pins->vlcd)
		return false;
	return pins->vcc <= 3600 * MV && first * vci1 <= 5500 * MV && vlcd <= 22000 * MV &&
	       gain1 * pins->reference <= 5500 * MV && gain1 * gain2 * pins->reference < vlcd;
}

static const struct model models[] = {
	{ "hd66750s", 4, hd66750s_judge, 2, indexed_receive },
	{ "hd66760", 128, hd66760_judge, 2, indexed_receive },
	{ "hd66724", 4, hd66724_judge, 1, hd66724_receive },
	{ "hd66725", 4, hd66724_judge, 1, hd66724_receive },
	{ "hd66705u", 1, hd66705u_judge, 1, hd66705u_receive },
	{ "hd66764", CIRCUIT_CODES, hd66764_judge, 2, hd66764_receive },
};

static const struct model *model_of(const struct hd667xx_board *board)
{
	const struct model *model = models;

	while (strcmp(model->name, board->chip->name))
		model++;
	return model;
}

static struct circuit circuit_of(const struct hd667xx_board *board, unsigned int code)
{
	const struct model *model = model_of(board);
	const int *uv = board->supply_uv;
	struct pins pins = {
		uv[HD667XX_VCC], uv[HD667XX_VCI], uv[HD667XX_VLCD], board->reference_uv,
		board->wired_booster,
	};
	struct circuit circuit = { };

	circuit.safe = code < model->codes && model->judge(&pins, code, circuit.value);
	return circuit;
}

int circuit_list_safe(const struct hd667xx_board *board, struct circuit list[CIRCUIT_CODES])
{
	int count = 0;

	for (unsigned int code = 0; code < model_of(board)->codes; code++) {
		list[count] = circuit_of(board, code);
		count += list[count].safe;
	}
	return count;
}

bool circuit_matches(const struct hd667xx_board *board, const struct circuit *circuit,
		     const int value[HD667XX_SETTINGS])
{
	for (int i = 0; i < ARRAY_SIZE(circuit_settings); i++) {
		enum hd667xx_setting id = circuit_settings[i];

		if (value[id] != HD667XX_AUTO && value[id] != circuit->value[id] &&
		    hd667xx_has(board, id))
			return false;
	}
	return true;
}

struct circuit circuit_programmed(const struct hd667xx_board *board,
				  const struct hd667xx_settings *settings)
{
	struct hd667xx_state state = { .board = *board, .settings = *settings };
	struct hd667xx_link link = { .model = model_of(board) };
	const struct hd667xx_chip_ops *ops = board->chip->ops;

	memset(link.slots, HD667XX_UNKNOWN, sizeof(link.slots));
	ops->configure(&link, &state);
	ops->set_power(&link, &state, HD667XX_POWERED);
	ops->set_display(&link, &state, true);
	return circuit_of(board, link.code);
}

void hd667xx_link_write(struct hd667xx_link *link, bool rs, const u8 *data, size_t len)
{
	unsigned int step = link->model->word_bytes;

	for (size_t i = 0; i < len; i += step)
		link->model->receive(link, rs, step == 2 ? data[i] << 8 | data[i + 1] : data[i]);
}

void hd667xx_link_wait(struct hd667xx_link *link, unsigned int us)
{
}

void hd667xx_link_end_burst(struct hd667xx_link *link)
{
}

void hd667xx_link_realign(struct hd667xx_link *link)
{
}

bool hd667xx_link_is_narrow(const struct hd667xx_link *link)
{
	return false;
}

bool hd667xx_link_is_serial(const struct hd667xx_link *link)
{
	return true;
}

int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len)
{
	__builtin_trap();
}

int hd667xx_link_held(const struct hd667xx_link *link, unsigned int slot)
{
	return link->slots[slot];
}

bool hd667xx_link_changes(struct hd667xx_link *link, unsigned int slot, int value)
{
	bool changes = link->slots[slot] != value;

	link->slots[slot] = value;
	return changes;
}
