// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "wire" file: runs scripts that operate a chip's pins without a driver. The chip's clock
 * advances only as the script directs. A script stops at its first invalid command.
 */
#include "chip.h"

/* A strobe width and gap that are slow enough for every chip. */
#define SAFE_NS		1000

char *sim_next_token(char **text)
{
	if (*text)
		*text = skip_spaces(*text);
	return *text && **text ? strsep(text, " \t") : NULL;
}

/* A hexadecimal number up to @max, or "r" for SIM_HOST_READS. */
static int parse_value(const char *token, int max, int *value)
{
	if (!token)
		return -EINVAL;
	if (!strcmp(token, "r")) {
		*value = SIM_HOST_READS;
		return 0;
	}
	return kstrtoint(token, 16, value) || *value < 0 || *value > max ? -EINVAL : 0;
}

int sim_parse_byte(const char *token, int *value)
{
	return parse_value(token, U8_MAX, value);
}

static int do_words(struct sim_chip *chip, u32 rs, char *args)
{
	char *token;
	int word;

	if (rs > 1 || sim_is_sink(chip))
		return -EINVAL;
	while ((token = sim_next_token(&args))) {
		const char *value = strsep(&token, "*");
		u16 count = 1;

		if (parse_value(value, BIT(chip->model->word_bits) - 1, &word) || word < 0 ||
		    (token && kstrtou16(token, 10, &count)))
			return -EINVAL;
		while (count-- && sim_chip_can_receive(chip))
			sim_chip_write(chip, rs, word);
	}
	return 0;
}

static int do_serial(struct sim_chip *chip, u32 hz, char *args)
{
	int byte, err = 0;
	char *token;

	if (!hz || !chip->wiring.host)
		return -EINVAL;
	sim_serial_set_clock(chip, hz);
	sim_serial_select(chip);
	while (!err && (token = sim_next_token(&args))) {
		err = sim_parse_byte(token, &byte);
		if (!err)
			sim_serial_byte(chip, byte);
	}
	sim_serial_deselect(chip, err);
	return err;
}

/* Parses an optional time; leaves @ns unchanged if there is none. */
static int parse_time(char **args, u32 *ns)
{
	char *token = sim_next_token(args);

	return token ? kstrtou32(token, 10, ns) : 0;
}

static int do_cycle(struct sim_chip *chip, u32 rs, char *args)
{
	const struct sim_wiring *wiring = &chip->wiring;
	u64 before = chip->lines, lines, strobe = wiring->strobe;
	u32 active = SAFE_NS, idle = SAFE_NS, sampled = U32_MAX;
	bool reads;
	int value;

	if (rs > 1 || !strobe || chip->parallel.strobe != SIM_IDLE ||
	    parse_value(sim_next_token(&args), BIT(wiring->data_bits) - 1, &value) ||
	    parse_time(&args, &active) || parse_time(&args, &idle) || parse_time(&args, &sampled))
		return -EINVAL;
	reads = value == SIM_HOST_READS;
	if (reads && !wiring->direction)
		return -EINVAL;

	lines = before & ~(wiring->cs | wiring->rs | wiring->data);
	lines |= (rs ? wiring->rs : 0) | sim_parallel_lines(chip, value);
	if (reads && wiring->bus == SIM_M68)
		lines |= wiring->direction;
	else if (reads)
		strobe = wiring->direction;

	sim_chip_set_lines(chip, lines);
	sim_skip_time(chip, idle);
	sim_chip_set_lines(chip, lines ^ strobe);
	sampled = min(sampled, active);
	sim_skip_time(chip, sampled);
	sim_parallel_sampled(chip);
	sim_skip_time(chip, active - sampled);
	sim_chip_set_lines(chip, lines);
	sim_chip_set_lines(chip, before);
	return 0;
}

static int do_command(struct sim_chip *chip, const char *name, char *args)
{
	const char *first = sim_next_token(&args);
	int supply = match_string(sim_supply_names, SIM_SUPPLIES, name);
	u32 number;

	if (!first || kstrtou32(first, 10, &number) || number > INT_MAX)
		return -EINVAL;
	if (!strcmp(name, "word"))
		return do_words(chip, number, args);
	if (!strcmp(name, "serial"))
		return do_serial(chip, number, args);
	if (!strcmp(name, "cycle"))
		return do_cycle(chip, number, args);
	if (sim_next_token(&args))
		return -EINVAL;

	if (supply >= 0) {
		sim_chip_set_supply(chip, supply, number);
	} else if (!strcmp(name, "wait")) {
		sim_skip_time(chip, (u64)number * NSEC_PER_USEC);
	} else if (!strcmp(name, "park") && chip->wiring.host) {
		sim_inputs_park(chip, number);
		sim_inputs_check_serial(chip);
	} else if (!strcmp(name, "reset")) {
		sim_chip_set_reset(chip, true);
		sim_skip_time(chip, (u64)number * NSEC_PER_USEC);
		sim_chip_set_reset(chip, false);
	} else {
		return -EINVAL;
	}
	return 0;
}

int sim_wire_store(struct sim_chip *chip, char *text)
{
	char *command;
	int err = 0;

	while (!err && (command = strsep(&text, ";\n"))) {
		const char *name = sim_next_token(&command);

		if (name)
			err = do_command(chip, name, command);
		sim_chip_end_message(chip);
	}
	/*
	 * A driver that binds next cannot know that the script left a half-word or zeros
	 * pending.
	 */
	if (chip->parallel.half || chip->parallel.zeros)
		sim_fault_may_desync(chip);
	return err;
}
