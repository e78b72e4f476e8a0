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
	long long vcc, vci, vlcd, reference, vlref;
	int wired_factor;
};

/* Replaces the driver's link, and latches the power bits of the words written. */
struct hd667xx_link {
	const struct model *model;
	int slots[HD667XX_SLOTS];
	unsigned int index, code, bias, contrast;
	bool to_bias;
};

/* @dividers is indexed by the bias bits, and @step is one contrast step; both are in R. */
struct model {
	const char *name;
	unsigned int codes;
	bool (*decode)(const struct pins *pins, unsigned int code, struct circuit *out);
	unsigned int word_bytes;
	void (*receive)(struct hd667xx_link *link, bool rs, unsigned int word);
	bool (*in_range)(const struct pins *pins, const struct circuit *circuit);
	double dividers[8], step;
	int steps;
};

static unsigned int bits(unsigned int word, int low, int count)
{
	return word >> low & ((1 << count) - 1);
}

static void latch(struct hd667xx_link *link, int low, int count, unsigned int value)
{
	link->code ^= (bits(link->code, low, count) ^ value) << low;
}

static void boost(const struct pins *pins, int factor, struct circuit *out)
{
	out->value[HD667XX_BOOSTER] = factor;
	out->supply = pins->vlcd ?: pins->vci * factor;
	out->top = out->supply;
}

static bool vcc_within(const struct pins *pins, int min_mv, int max_mv)
{
	return !pins->vcc || (pins->vcc >= min_mv * MV && pins->vcc <= max_mv * MV);
}

/* A booster's output is specified from Vcc upwards, but not for single boost ("no boost"). */
static bool supply_from(const struct pins *pins, const struct circuit *circuit, int min_mv)
{
	bool boosted = !pins->vlcd && circuit->value[HD667XX_BOOSTER] != 1;

	return circuit->supply >= min_mv * MV && (!boosted || circuit->supply >= pins->vcc);
}

/* The level that lies @steps resistors below V1. */
static double level(const struct circuit *circuit, int steps)
{
	return circuit->step_uv * (circuit->divider - steps);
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
		link->bias = bits(word, 10, 3);
	} else if (link->index == 4) {
		latch(link, 4, 3, bits(word, 8, 3));
		link->contrast = bits(word, 0, 7);
	}
}

static bool hd66750s_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	boost(pins, code ? 4 + code : 2, out);
	return vcc_within(pins, 1800, 3600) && pins->vci <= 3600 * MV && out->supply <= 15500 * MV;
}

static bool hd66750s_in_range(const struct pins *pins, const struct circuit *circuit)
{
	return supply_from(pins, circuit, 0) && 2 * circuit->step_uv >= 1400 * MV &&
	       circuit->supply - level(circuit, 0) >= 100 * MV;
}

/* VLREF is fed by the board, or else joined to the LCD supply. */
static bool unregulated(const struct pins *pins, struct circuit *out)
{
	out->top = pins->vlref ?: out->supply;
	return out->top <= out->supply;
}

static bool hd66753_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	int bt = bits(code, 0, 2), ps = bits(code, 2, 2), vr = bits(code, 4, 3);
	int tenths = vr ? 30 + 5 * vr : 28;
	long long vreg = pins->reference ?: pins->vci;

	boost(pins, bt ? 4 + bt : 3, out);
	out->value[HD667XX_REFERENCE] = ps;
	out->value[HD667XX_MULTIPLIER] = tenths;
	out->top = vreg * tenths / 10;
	if (!vcc_within(pins, 1700, 3600) || pins->vci > 3600 * MV || out->supply > 16500 * MV)
		return false;
	if (ps >= 2)
		return ps == 2 && unregulated(pins, out);

	/* The table of DC characteristics has VR = 111 as eleven times. */
	return vreg && !pins->vlref && (vr == 7 ? 11 * vreg : out->top) <= out->supply - 500 * MV;
}

static bool hd66753_in_range(const struct pins *pins, const struct circuit *circuit)
{
	return circuit->supply >= 5000 * MV && hd66750s_in_range(pins, circuit);
}

static bool hd66760_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	int ps = bits(code, 2, 2), times = 4 + bits(code, 4, 3);

	boost(pins, 3 + bits(code, 0, 2), out);
	out->value[HD667XX_REFERENCE] = ps;
	out->value[HD667XX_MULTIPLIER] = times;
	out->top = times * (ps == 2 ? pins->reference : pins->vci / 2);
	if (!vcc_within(pins, 2200, 3600) || pins->vci > 3600 * MV || out->supply > 15500 * MV ||
	    !vci_near_vcc(pins, 1000 * MV))
		return false;

	/* With PS = 11 nothing comes out of V1REF. */
	if (ps == 3)
		return unregulated(pins, out);
	return out->top && !pins->vlref && out->top <= out->supply - 500 * MV;
}

static bool hd66760_in_range(const struct pins *pins, const struct circuit *circuit)
{
	double half = circuit->supply / 2.0;

	for (int steps = 0; steps < 3; steps++)
		if (level(circuit, steps) < half - 500 * MV ||
		    level(circuit, steps) > circuit->supply - 500 * MV)
			return false;

	return circuit->step_uv >= 500 * MV && 2 * circuit->step_uv <= half &&
	       level(circuit, 0) >= max(pins->vcc, pins->vci) && hd66753_in_range(pins, circuit);
}

/* The code is BT1-0, from 000101xx. What follows in 00011xxx is then the bias. */
static void hd66724_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (!rs && word >> 3 == 2)
		link->to_bias = bits(word, 2, 1);

	if (rs)
		return;
	if (word >> 2 == 5)
		latch(link, 0, 2, bits(word, 0, 2));
	else if (word >> 2 == 4)
		link->contrast = bits(word, 0, 2) << 3 | bits(link->contrast, 0, 3);
	else if (word >> 3 == 3 && link->to_bias)
		link->bias = bits(word, 0, 3);
	else if (word >> 3 == 3)
		link->contrast = (link->contrast & ~7) | bits(word, 0, 3);
}

static bool hd66724_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	boost(pins, code + 1, out);
	return code != 3 && vcc_within(pins, 1800, 5500) && pins->vci <= 3000 * MV &&
	       vci_near_vcc(pins, 0) && out->supply <= 6500 * MV;
}

static bool small_in_range(const struct pins *pins, const struct circuit *circuit, int room_mv)
{
	return supply_from(pins, circuit, 3000) && circuit->step_uv >= room_mv * MV &&
	       circuit->supply - level(circuit, 0) >= room_mv * MV;
}

static bool hd66724_in_range(const struct pins *pins, const struct circuit *circuit)
{
	return small_in_range(pins, circuit, 100);
}

static void hd66705u_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (!rs && word >> 5 == 2)
		link->contrast = bits(word, 0, 4);
}

/* V5OUT2 is Vci below ground and V5OUT3 twice that. If Vcc or Vci is unnamed, both are equal. */
static bool hd66705u_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	long long vee = -(pins->vci ?: pins->vcc) * (pins->wired_factor == 3 ? 2 : 1);

	out->supply = pins->vlcd ?: (pins->vcc ?: pins->vci) - vee;
	out->top = out->supply;
	return vcc_within(pins, 2400, 5500) && pins->vci <= 5000 * MV && vci_near_vcc(pins, 0) &&
	       out->supply <= 9000 * MV;
}

static bool hd66705u_in_range(const struct pins *pins, const struct circuit *circuit)
{
	return small_in_range(pins, circuit, 400) && (!pins->vci || pins->vci >= 1000 * MV);
}

/* The code is VR3-0, VC2-0, BT3-0. */
static void hd66764_receive(struct hd667xx_link *link, bool rs, unsigned int word)
{
	if (word >> 13 == 0) {
		latch(link, 0, 4, bits(word, 6, 4));
		link->bias = bits(word, 10, 3);
	} else if (word >> 13 == 1) {
		latch(link, 4, 3, bits(word, 0, 3));
	} else if (word >> 13 == 2) {
		latch(link, 7, 4, bits(word, 8, 4));
		link->contrast = bits(word, 0, 7);
	}
}

static bool hd66764_decode(const struct pins *pins, unsigned int code, struct circuit *out)
{
	/* VLOUT2 over Vci1 for each BT, with VLOUT1 on Vci2; 0 stops the second stage. */
	static const int factors[] = { 4, 6, 6, 9, 8, 12, 0, 0, 3, 4, 5, 7, 7, 10, 2, 3 };
	static const int percents[] = { 92, 83, 76, 68, 0, 0, 0, 0 };
	int factor = factors[bits(code, 0, 4)], first = 2 + bits(code, 0, 1);
	int gain1 = 2 + bits(code, 7, 2), gain2 = 2 + bits(code, 9, 2);
	int percent = percents[bits(code, 4, 3)];
	long long vci1 = percent ? pins->vcc * percent / 100 : pins->vci;
	long long vlcd = pins->vlcd ?: factor * vci1;

	out->value[HD667XX_BOOSTER] = factor;
	out->value[HD667XX_FIRST_STAGE] = first;
	out->value[HD667XX_BOOSTER_INPUT] = percent;
	out->value[HD667XX_MULTIPLIER] = gain1 * gain2;
	out->supply = vlcd;
	out->top = gain1 * gain2 * pins->reference;
	out->first_stage = min(first * vci1, gain1 * pins->reference);

	/* Vci1 and VLCD must each have exactly one source. */
	if (!percent == !pins->vci || !factor == !pins->vlcd)
		return false;
	return vcc_within(pins, 1800, 3600) && first * vci1 <= 5500 * MV && vlcd <= 22000 * MV &&
	       gain1 * pins->reference <= 5500 * MV && out->top < vlcd;
}

static bool hd66764_in_range(const struct pins *pins, const struct circuit *circuit)
{
	return circuit->first_stage >= 4500 * MV && supply_from(pins, circuit, 0);
}

#define INDEXED(name, codes, steps) \
	{ #name, codes, name##_decode, 2, indexed_receive, name##_in_range, \
	  { 11, 10, 9, 8, 7, 6, 5, 4 }, 0.05, steps }
#define HD66724(name) \
	{ #name, 4, hd66724_decode, 1, hd66724_receive, hd66724_in_range, \
	  { 6.5, 6, 5.5, 5, 4.5, 4 }, 0.1, 32 }

static const struct model models[] = {
	INDEXED(hd66750s, 4, 64),
	INDEXED(hd66753, 128, 128),
	INDEXED(hd66760, 128, 128),
	HD66724(hd66724),
	HD66724(hd66725),
	{ "hd66705u", 1, hd66705u_decode, 1, hd66705u_receive, hd66705u_in_range, { 4 }, 0.4, 16 },
	/* Rb, and one R each for VSH and VM. */
	{ "hd66764", CIRCUIT_CODES, hd66764_decode, 2, hd66764_receive, hd66764_in_range,
	  { 12 + 2, 11 + 2, 10 + 2, 9 + 2, 8 + 2, 7 + 2, 3 + 2, 1 + 2 }, 0.03, 128 },
};

static const struct model *model_of(const struct hd667xx_board *board)
{
	const struct model *model = models;

	while (strcmp(model->name, board->chip->name))
		model++;
	return model;
}

static struct pins pins_of(const struct hd667xx_board *board)
{
	const int *uv = board->supply_uv;

	return (struct pins){
		uv[HD667XX_VCC], uv[HD667XX_VCI], uv[HD667XX_VLCD], board->reference_uv,
		board->vlref_uv, board->wired_booster,
	};
}

static struct circuit circuit_of(const struct hd667xx_board *board, unsigned int code)
{
	const struct model *model = model_of(board);
	struct pins pins = pins_of(board);
	struct circuit circuit = { };

	circuit.safe = code < model->codes && model->decode(&pins, code, &circuit);
	return circuit;
}

/* Only the HD66764 has a limit on a level: VSH, two resistors above ground. */
bool circuit_is_safe_at(const struct hd667xx_board *board, const struct circuit *circuit, int bias,
			int contrast)
{
	return board->chip != &hd667xx_hd66764 ||
	       200 * circuit->top <= 5500 * MV * (10 * bias + 100 + 3 * (128 - contrast));
}

bool circuit_in_range(const struct hd667xx_board *board, const struct circuit *circuit)
{
	struct pins pins = pins_of(board);

	return model_of(board)->in_range(&pins, circuit);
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

void circuit_values(const struct hd667xx_config *config, int value[HD667XX_SETTINGS])
{
	for (int i = 0; i < ARRAY_SIZE(circuit_settings); i++)
		value[circuit_settings[i]] = hd667xx_config_get(config, circuit_settings[i]);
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
				  const struct hd667xx_config *config)
{
	struct hd667xx_state state = { .board = *board, .config = *config };
	struct hd667xx_link link = { .model = model_of(board) };
	const struct hd667xx_chip_ops *ops = board->chip->ops;
	const struct model *model = link.model;
	struct circuit sent;

	memset(link.slots, HD667XX_UNKNOWN, sizeof(link.slots));
	ops->configure(&link, &state);
	ops->set_power(&link, &state, HD667XX_POWERED);
	ops->set_display(&link, &state, true);

	sent = circuit_of(board, link.code);
	sent.divider = model->dividers[link.bias];
	sent.step_uv = sent.top / (sent.divider + model->step * (model->steps - link.contrast));
	sent.safe &= circuit_is_safe_at(board, &sent, 10 * (sent.divider - 1), link.contrast);
	return sent;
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

void hd667xx_link_realign(struct hd667xx_link *link, u16 filler)
{
}

void hd667xx_link_count_failed_check(struct hd667xx_link *link)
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

size_t hd667xx_link_max_read(const struct hd667xx_link *link)
{
	return HD667XX_MAX_READ;
}

struct hd667xx_framing *hd667xx_link_framing(struct hd667xx_link *link)
{
	abort();
}

int hd667xx_link_read(struct hd667xx_link *link, bool rs, u8 *data, size_t len)
{
	__builtin_trap();
}

int hd667xx_cache_read(const struct hd667xx_link *link, unsigned int slot)
{
	return link->slots[slot];
}

bool hd667xx_cache_update(struct hd667xx_link *link, unsigned int slot, int value)
{
	bool changes = link->slots[slot] != value;

	link->slots[slot] = value;
	return changes;
}
