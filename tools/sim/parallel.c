// SPDX-License-Identifier: GPL-2.0-only
/* The chip's parallel port: strobes and their timing, half-words, and resynchronisation. */
#include "chip.h"

#define SYNC_ZEROS	4

static enum sim_strobe strobe_of(const struct sim_wiring *wiring, u64 lines)
{
	if (!wiring->strobe || (lines & wiring->cs))
		return SIM_IDLE;
	if (wiring->bus == SIM_M68) {
		if (!(lines & wiring->strobe))
			return SIM_IDLE;
		return lines & wiring->direction ? SIM_READING : SIM_WRITING;
	}
	if (!(lines & wiring->strobe))
		return SIM_WRITING;
	return wiring->direction & ~lines ? SIM_READING : SIM_IDLE;
}

static u16 data_of(const struct sim_wiring *wiring, u64 lines)
{
	unsigned int bit;
	u16 value = 0;

	for (bit = 0; bit < wiring->data_bits; bit++)
		value |= ((lines >> wiring->data_lines[bit]) & 1) << bit;
	return value;
}

/* Mask of the data lines that are high when the bus carries @value. */
u64 sim_parallel_lines(const struct sim_chip *chip, u16 value)
{
	unsigned int bit;
	u64 lines = 0;

	for (bit = 0; bit < chip->wiring.data_bits; bit++)
		if (value & BIT(bit))
			lines |= BIT_ULL(chip->wiring.data_lines[bit]);
	return lines;
}

/* The host may stop at the error, in the middle of a word. */
static int report_failure(struct sim_chip *chip)
{
	sim_fault_may_desync(chip);
	return -EIO;
}

/*
 * The transfer after four zeros is an upper half. The datasheets leave open whether the chip
 * then restarts its count of zeros, or keeps checking the last four transfers
 * (SIM_ZERO_WINDOW).
 */
static void count_zero(struct sim_chip *chip)
{
	struct sim_parallel *port = &chip->parallel;

	if (++port->zeros < SYNC_ZEROS)
		return;
	if (port->zeros % SYNC_ZEROS == 0 || sim_interpretation(chip, SIM_ZERO_WINDOW))
		port->half = false;
}

/* The two interpretations differ only after an odd run of zeros: five, seven and so on. */
static void end_zeros(struct sim_chip *chip)
{
	struct sim_parallel *port = &chip->parallel;

	if (port->zeros > SYNC_ZEROS && port->zeros % 2 && !sim_allows_experiments(chip))
		sim_violation(chip, SIM_AMBIGUOUS_ZEROS, "%u in a row", port->zeros);
	port->zeros = 0;
}

static void receive_half(struct sim_chip *chip, bool rs, u16 value)
{
	struct sim_parallel *port = &chip->parallel;
	bool zero = !rs && !value;

	if (sim_busy(chip) && sim_interpretation(chip, SIM_BUSY_IGNORES_HALVES)) {
		sim_violation(chip, SIM_TOO_EARLY, "a half, %llu ns early",
			      chip->busy_until - chip->now);
		sim_fault_may_desync(chip);
		return;
	}

	port->half = !port->half;
	if (port->half) {
		port->word = value << chip->wiring.data_bits;
		port->upper_rs = rs;
	} else {
		sim_chip_write(chip,
			       sim_interpretation(chip, SIM_FIRST_HALF_RS) ? port->upper_rs : rs,
			       port->word | value);
	}

	if (zero)
		count_zero(chip);
	else
		end_zeros(chip);
	sim_fault_track_half(chip, zero);
}

static void end_write(struct sim_chip *chip, u64 lines)
{
	const struct sim_wiring *wiring = &chip->wiring;
	u16 value = data_of(wiring, sim_lines_at_chip(chip, lines));
	bool rs = lines & wiring->rs;

	if (sim_fault_loses_strobe(chip) || !sim_chip_can_receive(chip))
		return;
	if (sim_is_narrow(chip))
		receive_half(chip, rs, value);
	else
		sim_chip_write(chip, rs, value);
	chip->message_ns = chip->now - chip->parallel.began;
	sim_chip_end_message(chip);
}

static void begin_read(struct sim_chip *chip)
{
	const struct sim_wiring *wiring = &chip->wiring;
	struct sim_parallel *port = &chip->parallel;
	bool rs = chip->lines & wiring->rs;
	u16 value;

	if (sim_fault_loses_strobe(chip) || !sim_chip_can_receive(chip))
		return;
	if (!port->half)
		port->word = chip->model->read ? chip->model->read(chip, rs) : U16_MAX;
	port->half = sim_is_narrow(chip) && !port->half;
	end_zeros(chip);
	sim_fault_track_half(chip, false);

	value = port->word >> (port->half ? wiring->data_bits : 0);
	if (chip->faults.lines.noise)
		value = sim_random(chip);
	value &= GENMASK(wiring->data_bits - 1, 0);
	wiring->bank->bank.low |= sim_parallel_lines(chip, ~value);
	chip->last_read = chip->last_read << wiring->data_bits | value;
	chip->counter[SIM_READS]++;
}

static void check_time(struct sim_chip *chip, const char *what, u64 since, unsigned int ns)
{
	if (chip->now - since < ns)
		sim_violation(chip, SIM_STROBE_TIMING, "%s of %llu ns, not %u", what,
			      chip->now - since, ns);
}

static bool is_off_or_in_reset(const struct sim_chip *chip)
{
	return !chip->supply_uv[SIM_VCC] || chip->in_reset;
}

/* The host has read a data line. */
void sim_parallel_sampled(struct sim_chip *chip)
{
	if (chip->parallel.strobe == SIM_READING && !is_off_or_in_reset(chip))
		check_time(chip, "read delay", chip->parallel.began, sim_timing(chip)->read_delay);
}

static const struct sim_strobe_timing *strobe_timing(const struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);

	return chip->parallel.strobe == SIM_READING ? &timing->read : &timing->write;
}

static void begin_cycle(struct sim_chip *chip)
{
	struct sim_parallel *port = &chip->parallel;

	port->was_read |= port->strobe == SIM_READING;
	check_time(chip, "cycle", port->began, strobe_timing(chip)->cycle);
	check_time(chip, "gap", port->ended, strobe_timing(chip)->idle);
	check_time(chip, "address set-up", port->addressed, sim_timing(chip)->address_setup);
	port->began = chip->now;
	chip->counter[SIM_CYCLES]++;
	chip->counter[SIM_BITS] += chip->wiring.data_bits;
	if (port->strobe == SIM_READING)
		begin_read(chip);
}

static void end_cycle(struct sim_chip *chip, u64 lines)
{
	struct sim_parallel *port = &chip->parallel;

	check_time(chip, "strobe", port->began, strobe_timing(chip)->active);
	port->ended = chip->now;
	if (port->strobe == SIM_READING) {
		chip->wiring.bank->bank.low &= ~chip->wiring.data;
		return;
	}
	check_time(chip, "data set-up", port->loaded, sim_timing(chip)->data_setup);
	end_write(chip, lines);
}

/*
 * While the chip is unpowered or in reset, pulling every line low (parking) and raising the
 * lines again does not count as a bus cycle.
 */
static void update_while_inactive(struct sim_chip *chip, enum sim_strobe strobe)
{
	struct sim_parallel *port = &chip->parallel;

	if (port->strobe != SIM_IDLE && strobe == SIM_IDLE && !port->parked)
		sim_chip_can_receive(chip);
	port->parked = strobe != SIM_IDLE && (port->parked || !sim_inputs_high(chip));
	port->strobe = strobe;
	sim_bank_pull(&chip->wiring.bank->bank, chip->wiring.data, 0);
}

/* An injected failure that delivers no data fails the GPIO call that would begin the cycle. */
int sim_parallel_check_fault(struct sim_chip *chip, u64 lines)
{
	struct sim_parallel *port = &chip->parallel;

	if (port->strobe != SIM_IDLE || strobe_of(&chip->wiring, lines) == SIM_IDLE)
		return 0;
	if (is_off_or_in_reset(chip) || !sim_fault_should_fail(chip))
		return 0;
	if (chip->faults.bytes) {
		port->failing = true;
		return 0;
	}
	return report_failure(chip);
}

static void check_contention(struct sim_chip *chip)
{
	const struct sim_wiring *wiring = &chip->wiring;
	enum sim_strobe strobe = chip->parallel.strobe;

	if (strobe == SIM_READING && (wiring->bank->bank.outputs & wiring->data))
		sim_violation(chip, SIM_CONTENTION, "a read with the data lines still outputs");
	if (strobe == SIM_WRITING && wiring->bus == SIM_I80 && (wiring->direction & ~chip->lines))
		sim_violation(chip, SIM_CONTENTION, "RD* and WR* both low");
}

/* Handles the lines changing from @before to chip->lines, all at the same instant. */
int sim_parallel_update(struct sim_chip *chip, u64 before)
{
	const struct sim_wiring *wiring = &chip->wiring;
	u64 address = wiring->rs | (wiring->bus == SIM_M68 ? wiring->direction : 0);
	enum sim_strobe strobe = strobe_of(wiring, chip->lines);
	struct sim_parallel *port = &chip->parallel;
	u64 moved = before ^ chip->lines;
	int err = 0;

	if (is_off_or_in_reset(chip)) {
		update_while_inactive(chip, strobe);
		return 0;
	}
	port->parked = false;
	if (moved & address) {
		port->addressed = chip->now;
		if (port->strobe != SIM_IDLE)
			sim_violation(chip, SIM_STROBE_TIMING, "RS or R/W moved under the strobe");
	}
	if (moved & wiring->data)
		port->loaded = chip->now;

	if (strobe != port->strobe) {
		if (port->strobe != SIM_IDLE)
			end_cycle(chip, before);
		if (port->strobe != SIM_IDLE && port->failing) {
			port->failing = false;
			err = report_failure(chip);
		}
		port->strobe = strobe;
		if (strobe != SIM_IDLE)
			begin_cycle(chip);
	}
	check_contention(chip);
	return err;
}
