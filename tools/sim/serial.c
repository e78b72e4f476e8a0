// SPDX-License-Identifier: GPL-2.0-only
/* The chip's serial port, for both SPI and I2C: a start byte, then words. */
#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>

#include "chip.h"

#define START_ID	GENMASK(7, 2)
#define START_RS	BIT(1)
#define START_READ	BIT(0)

#define UNDRIVEN	0xff

/* The emulated hosts use DMA for every transfer, and refuse a buffer that is not aligned. */
int sim_serial_check_buffer(struct sim_chip *chip, const void *buf)
{
	/* Another task's stack is caught as vmalloc memory. */
	if (buf && (object_is_on_stack(buf) || is_vmalloc_addr(buf)))
		sim_violation(chip, SIM_UNSAFE_BUFFER, "%s memory",
			      object_is_on_stack(buf) ? "stack" : "vmalloc");

	/* The benchmark runs the kernel's own drivers on sinks; do not reject their buffers. */
	if (sim_is_sink(chip) || chip->wiring.lenient_host ||
	    IS_ALIGNED((unsigned long)buf, SIM_DMA_ALIGN))
		return 0;

	sim_violation(chip, SIM_UNALIGNED_BUFFER, "offset %lu", (unsigned long)buf % SIM_DMA_ALIGN);
	return -EINVAL;
}

void sim_serial_set_clock(struct sim_chip *chip, u32 hz)
{
	struct sim_serial *port = &chip->serial;
	/* I2C needs a ninth clock for the acknowledgment. */
	u64 clocks = chip->wiring.bus == SIM_I2C ? 9 : 8;

	if (hz == port->hz)
		return;
	port->hz = hz;
	port->period_ns = NSEC_PER_SEC / hz;
	port->byte_ns = min_t(u64, div_u64(clocks * NSEC_PER_SEC, hz), U32_MAX);
}

/* Accounts for time on the bus. Unless the host really waits, the chip's clock runs ahead. */
void sim_serial_add_time(struct sim_chip *chip, u64 ns)
{
	chip->counter[SIM_WIRE_NS] += ns;
	chip->message_ns += ns;
	chip->now += ns;
	if (!chip->board->wire_time)
		chip->clock_offset += ns;
}

void sim_serial_select(struct sim_chip *chip)
{
	struct sim_serial *port = &chip->serial;

	chip->counter[SIM_SELECTS]++;
	if (port->pins == SIM_PINS_UNCLAIMED)
		port->pins = SIM_PINS_LIVE;
	port->selected = true;
	port->addressed = false;
	port->reading = false;
	port->count = 0;
	port->delivered = sim_fault_bytes_delivered(chip);
}

static void check_clock(struct sim_chip *chip)
{
	const struct sim_timing *timing = sim_timing(chip);
	struct sim_serial *port = &chip->serial;
	u32 shortest = port->reading ? timing->serial_read : timing->serial_write;
	u32 longest = timing->serial_slowest;

	if (chip->wiring.bus == SIM_I2C) {
		shortest = timing->i2c;
		longest = 0;
	}
	if (port->period_ns < shortest)
		sim_violation(chip, SIM_CLOCK_TOO_FAST, "%s at %u Hz",
			      port->reading ? "read" : "write", port->hz);
	if (longest && port->period_ns > longest)
		sim_violation(chip, SIM_CLOCK_TOO_SLOW, "%u Hz", port->hz);
}

static void receive_start_byte(struct sim_chip *chip, u8 byte)
{
	const struct sim_model *model = chip->model;
	struct sim_serial *port = &chip->serial;
	u8 id = FIELD_GET(START_ID, byte);

	if ((id & ~model->id_mask) != model->id_code ||
	    (id == chip->wiring.id && (byte & START_READ) && !model->serial_read))
		sim_violation(chip, SIM_START_BYTE, "%#04x", byte);
	port->addressed = id == chip->wiring.id;
	port->rs = byte & START_RS;
	port->reading = port->addressed && (byte & START_READ);
	chip->serial_reads += port->reading;
}

/* Whether this read escapes the faults "noise" and "miso". */
static bool is_spared(const struct sim_chip *chip)
{
	return chip->spared_reads && (chip->serial_reads - 1) % chip->spared_reads == 0;
}

static u8 send_byte(struct sim_chip *chip, bool overrides, unsigned int nth, u8 line)
{
	if (!chip->model->serial_read)
		return line;
	if (!overrides) {
		sim_violation(chip, SIM_CONTENTION, "the host drives SDA during a read");
		return line;
	}
	line = chip->model->serial_read(chip, chip->serial.rs, nth);
	if (chip->faults.lines.noise && !is_spared(chip))
		line = sim_random(chip);
	chip->counter[SIM_READS]++;
	chip->last_read = chip->last_read << 8 | line;
	return line;
}

static void receive_byte(struct sim_chip *chip, u8 byte, unsigned int nth)
{
	struct sim_serial *port = &chip->serial;
	unsigned int word_bytes = chip->model->word_bits / 8;

	port->shifted = port->shifted << 8 | byte;
	if (chip->model->one_word_per_select && nth >= word_bytes)
		sim_violation(chip, SIM_BROKEN_WORD, "a second word in one chip select");
	else if (word_bytes == 1)
		sim_chip_write(chip, port->rs, byte);
	else if (nth % 2)
		sim_chip_write(chip, port->rs, port->shifted);
}

/* Number of bytes after the start byte so far. */
static unsigned int payload(const struct sim_chip *chip)
{
	return chip->serial.count - !chip->model->no_start_byte;
}

/* The loss must be invisible to the host, so a lost I2C message is still acknowledged. */
static void lose_byte(struct sim_chip *chip)
{
	struct sim_serial *port = &chip->serial;

	if (port->count == port->delivered + 1)
		sim_fault_lost(chip);
	if (!port->delivered)
		port->addressed = true;
}

/* Clocks one byte with @line on SDA, which the chip can override if @overrides. Returns SDA. */
static u8 shift(struct sim_chip *chip, u8 line, bool overrides)
{
	struct sim_serial *port = &chip->serial;
	bool first = !port->count++;

	chip->counter[SIM_BITS] += 8;
	sim_serial_add_time(chip, port->byte_ns);
	if (sim_is_sink(chip)) {
		port->addressed = true;
		return 0;
	}
	if (!sim_chip_can_receive(chip))
		return line;
	check_clock(chip);
	if (port->count > port->delivered) {
		lose_byte(chip);
		return line;
	}

	if (first && !chip->model->no_start_byte) {
		receive_start_byte(chip, line);
		return line;
	}
	if (first) {
		port->addressed = true;
		port->rs = true;
	}
	if (port->addressed && port->reading)
		return send_byte(chip, overrides, payload(chip) - 1, line);
	if (port->addressed)
		receive_byte(chip, line, payload(chip) - 1);
	return line;
}

static u8 as_host_reads(struct sim_chip *chip, u8 line)
{
	const struct sim_bad_lines *bad = &chip->faults.lines;

	if (bad->miso_floats)
		return sim_random(chip);
	if (bad->no_miso && !is_spared(chip))
		return bad->miso_level ? U8_MAX : 0;
	return line;
}

/* Transfers a byte on I2C or three-wire SPI. @sent is the host's byte, or SIM_HOST_READS. */
u8 sim_serial_byte(struct sim_chip *chip, int sent)
{
	bool reads = sent == SIM_HOST_READS;

	return as_host_reads(chip, shift(chip, reads ? UNDRIVEN : sent, reads));
}

/*
 * Transfers a byte on four-wire SPI, and returns MISO. The chip can override MOSI only if the
 * board connects MOSI through a resistor.
 */
u8 sim_serial_exchange(struct sim_chip *chip, u8 mosi)
{
	u8 line = shift(chip, mosi, chip->wiring.read_back);

	return chip->wiring.read_back ? as_host_reads(chip, line) : UNDRIVEN;
}

/* An incomplete word is dropped, which is a violation unless a fault cut the transfer short. */
void sim_serial_deselect(struct sim_chip *chip, bool cut_short)
{
	struct sim_serial *port = &chip->serial;
	const struct sim_model *model = chip->model;

	port->selected = false;
	if (!port->addressed || port->reading || model->word_bits != 16)
		return;
	if (!cut_short && port->count <= port->delivered && payload(chip) % 2)
		sim_violation(chip, SIM_BROKEN_WORD, "%u bytes", payload(chip));
	/* A port that does not count clocks would latch whatever its shift register holds. */
	if (sim_interpretation(chip, SIM_LATCH_SHORT_WORDS) && model->one_word_per_select &&
	    min(port->count, port->delivered) == 1) {
		chip->faults.short_word = true;
		sim_chip_write(chip, true, port->shifted);
		chip->faults.short_word = false;
	}
}
