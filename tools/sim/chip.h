/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An emulated chip, as seen by the hosts and bus decoders. The caller of each function must
 * hold the board's lock, unless the function is marked "may sleep".
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/prandom.h>
#include <linux/workqueue.h>

#include "board.h"

#define SIM_EVENTS		1024
#define SIM_MAX_PANEL_FILE	(32 * 1024)

enum sim_counter {
	SIM_BITS,
	SIM_TRANSFERS,
	SIM_MESSAGES,
	SIM_SELECTS,
	SIM_CYCLES,
	SIM_GPIO_CALLS,
	SIM_WIRE_NS,
	SIM_LONGEST_NS,
	SIM_READS,
	SIM_REGISTER_WRITES,
	SIM_REPEATED_WRITES,
	SIM_RAM_WRITES,
	SIM_DISPLAY_OFFS,
	SIM_CHANGES,
	SIM_FAULTS,
	SIM_COUNTERS
};

#define SIM_PEAKS	4

/* For a register write, @name is NULL and @index is the register. */
struct sim_event {
	u64 time;
	const char *name;
	int value;
	u8 index;
};

/* Read from the chip's node. Each line is a bit mask in @bank, or 0 if not wired. */
struct sim_wiring {
	enum sim_bus bus;
	struct sim_part *host, *bank, *pins, *backlight, *supply[SIM_SUPPLIES];
	u32 rail_uv[SIM_SUPPLIES];
	u32 select, id, oscillator_hz, settle_ms;
	u64 reset, irq, backlight_line, rs, cs, strobe, direction, data;
	u8 data_lines[16], data_bits;
	u32 width, height, segment_offset, common_offset;
	bool segment_reverse, common_reverse, inverted;
	bool read_back, miswired;
	/* The host takes unaligned buffers and mixed I2C addresses, and sets SPI's clock early. */
	bool lenient_host;
};

/* Pins are unclaimed until the host first uses them or selects a pin state. */
enum sim_pins { SIM_PINS_UNCLAIMED, SIM_PINS_LIVE, SIM_PINS_PARKED };

/* State of the serial port and of the current burst (a chip-select period or I2C message). */
struct sim_serial {
	enum sim_pins pins;
	u32 hz, period_ns, byte_ns;
	unsigned int count;
	/* How many bytes of the burst reach the chip. */
	unsigned int delivered;
	bool selected, addressed, rs, reading;
	/* The last sixteen bits that were shifted in. */
	u16 shifted;
};

enum sim_strobe { SIM_IDLE, SIM_WRITING, SIM_READING };

/**
 * struct sim_parallel - the parallel port
 * @strobe: the kind of cycle that the control lines currently select
 * @began: when the last strobe began
 * @ended: when the last strobe ended
 * @addressed: when RS or R/W last changed
 * @loaded: when the data last changed
 * @word: the word being read, or the upper half of the word being written
 * @half: the chip has transferred one half of a word
 * @upper_rs: the level of RS during the upper half
 * @zeros: consecutive writes of zero with RS low
 * @failing: this cycle ends in an injected error
 * @was_read: there has been a read since the last reset
 * @parked: all lines have been low or released at some point since the bus was last idle
 */
struct sim_parallel {
	enum sim_strobe strobe;
	u64 began, ended, addressed, loaded;
	u16 word;
	bool half, upper_rs;
	unsigned int zeros;
	bool failing, was_read, parked;
};

/* Outcome of the last "lose" or "shorten" fault. Tests depend on the numeric values. */
enum sim_loss { SIM_LOSS_NONE, SIM_LOSS_ARMED, SIM_LOSS_FIRED, SIM_LOSS_MISSED };

/**
 * struct sim_bad_lines - faults of the data lines, each a mask in the bank
 * @stuck: tied to a rail
 * @shorted: joined to each other
 * @open: broken between the host and the chip
 * @misread: stuck at the host's input only, so that writes still arrive
 * @levels: the level of each stuck or misread line, and of the chip's end of each open line
 * @no_miso: the host's serial input is not connected
 * @miso_level: the level that the unconnected input reads
 */
struct sim_bad_lines {
	u64 stuck, shorted, open, misread, levels;
	bool no_miso, miso_level, miso_floats, noise, refuses_reads;
};

/**
 * struct sim_faults - injected faults
 * @skip: transfers to let through before failures start
 * @count: failures remaining; negative for unlimited
 * @bytes: bytes that a failing transfer still delivers
 * @loss: progress of the "lose" or "shorten" fault
 * @lose_skip: bursts or strobes to let through before the loss
 * @lose_after: bytes of the affected burst that still arrive
 * @cut: the power is cut
 * @excused: a silent fault has occurred, so the driver cannot know the chip's state
 * @misdirected: the driver also cannot know which register or address its words reach
 * @corrupted: the fault changed registers directly, so no driver could keep the voltages safe
 * @short_word: the current word was cut short, and completed with bits left from an earlier word
 * @out_of_sync: a fault may have left a narrow bus out of sync by half a word
 * @zero_history: one bit per half-word since that fault, newest in bit 0; set if the half-word
 *	was a zero with RS low
 * @silent_faults: see sim_silent_faults()
 * @lines: faults of the wiring
 * @bad_ram: bit 0 of some RAM is stuck high
 * @bad_word: the RAM word with the stuck bit; negative for every word
 */
struct sim_faults {
	unsigned int skip;
	int count;
	unsigned int bytes;
	enum sim_loss loss;
	unsigned int lose_skip, lose_after;
	bool cut, excused, misdirected, corrupted, short_word, out_of_sync;
	u8 zero_history;
	unsigned int silent_faults;
	struct sim_bad_lines lines;
	bool bad_ram;
	int bad_word;
};

struct sim_chip {
	struct list_head node, bank_node;
	struct sim_board *board;
	const struct sim_model *model;
	void *state;
	const char *name;
	unsigned int serial_number;
	struct dentry *dir;
	struct delayed_work timer;
	struct rnd_state random;
	struct sim_wiring wiring;

	/* The chip's clock (@now) is the kernel's clock plus @clock_offset. */
	u64 now, clock_offset, busy_until, settled_at;

	u64 lines;
	int supply_uv[SIM_SUPPLIES];
	int backlight;
	bool powered, in_reset, never_reset, irq, display, changed, blink;
	u64 reset_since, reset_ns;
	unsigned int resets, booster;
	u32 last_read;
	bool interpretations[SIM_INTERPRETATIONS];
	u8 status_dummies, status_delay, ram_dummies;
	u32 spared_reads, serial_reads;
	u16 dummy_word;
	bool allow_experiments;

	struct sim_serial serial;
	struct sim_parallel parallel;

	bool records_peaks;
	int peak_uv[SIM_PEAKS];
	char peak_text[1024];
	struct sim_faults faults;

	u64 counter[SIM_COUNTERS];
	/* Bus time of the current message, and the kernel time at which the last one ended. */
	u64 message_ns, message_ended;
	struct sim_event *events;
	unsigned int event_count;
};

#define sim_for_each_chip(chip, board) list_for_each_entry(chip, &(board)->chips, node)

static inline const struct sim_timing *sim_timing(const struct sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	int vcc = chip->supply_uv[SIM_VCC];

	if (model->fast_with_reads_uv && chip->parallel.was_read)
		return &model->timing_with_reads[vcc >= model->fast_with_reads_uv];
	return &model->timing[vcc >= model->fast_uv];
}

/* The parallel bus is "narrow" if a word takes two cycles, each with half of the word. */
static inline bool sim_is_narrow(const struct sim_chip *chip)
{
	return chip->wiring.strobe && chip->wiring.data_bits < chip->model->word_bits;
}

static inline bool sim_is_sink(const struct sim_chip *chip)
{
	return !chip->model->write;
}

static inline void sim_skip_time(struct sim_chip *chip, u64 ns)
{
	chip->now += ns;
	chip->clock_offset += ns;
}

/* chip.c; creating and destroying may sleep */
int sim_chip_create(struct sim_part *part);
void sim_chip_destroy(struct sim_chip *chip);
void sim_chip_update_clock(struct sim_chip *chip);
void sim_chip_update_display(struct sim_chip *chip);
bool sim_chip_can_receive(struct sim_chip *chip);
void sim_chip_write(struct sim_chip *chip, bool rs, u16 word);
void sim_chip_end_message(struct sim_chip *chip);
void sim_chip_set_supply(struct sim_chip *chip, enum sim_supply supply, int uv);
void sim_chip_update_power(struct sim_chip *chip);
void sim_chip_restart(struct sim_chip *chip);
void sim_chip_set_reset(struct sim_chip *chip, bool asserted);
void sim_chip_set_backlight(struct sim_chip *chip, int level);
int sim_chip_set_lines(struct sim_chip *chip, u64 lines);
extern const char * const sim_supply_names[SIM_SUPPLIES];

/* wiring.c and models.c; may sleep */
int sim_wiring_parse(struct sim_chip *chip, struct device_node *np);
const struct sim_model *sim_model_find(const char *name);

/* interpretations.c; may sleep */
void sim_interpretations_init(struct sim_chip *chip);

/* input-levels.c */
u64 sim_inputs_high(const struct sim_chip *chip);
void sim_inputs_check_gpios(struct sim_chip *chip);
void sim_inputs_check_serial(struct sim_chip *chip);
void sim_inputs_park(struct sim_chip *chip, bool parked);

/* serial.c */
#define SIM_HOST_READS	(-1)
#define SIM_DMA_ALIGN	4
void sim_serial_set_clock(struct sim_chip *chip, u32 hz);
void sim_serial_select(struct sim_chip *chip);
u8 sim_serial_byte(struct sim_chip *chip, int sent);
u8 sim_serial_exchange(struct sim_chip *chip, u8 mosi);
void sim_serial_add_time(struct sim_chip *chip, u64 ns);
void sim_serial_deselect(struct sim_chip *chip, bool cut_short);
int sim_serial_check_buffer(struct sim_chip *chip, const void *buf);

/* parallel.c */
int sim_parallel_check_fault(struct sim_chip *chip, u64 lines);
int sim_parallel_update(struct sim_chip *chip, u64 before);
void sim_parallel_sampled(struct sim_chip *chip);
u64 sim_parallel_lines(const struct sim_chip *chip, u16 value);

/* fault.c; sim_fault_from_node() takes the lock itself */
bool sim_fault_should_fail(struct sim_chip *chip);
bool sim_fault_loses_strobe(struct sim_chip *chip);
unsigned int sim_fault_bytes_delivered(struct sim_chip *chip);
void sim_fault_lost(struct sim_chip *chip);
void sim_fault_may_desync(struct sim_chip *chip);
void sim_fault_track_half(struct sim_chip *chip, bool zero);
void sim_fault_end_excuses(struct sim_chip *chip);
int sim_fault_from_node(struct sim_chip *chip, const struct device_node *np);
int sim_fault_store(struct sim_chip *chip, char *text);

/* line-faults.c */
bool sim_lines_faulty(const struct sim_chip *chip);
u64 sim_lines_at_chip(const struct sim_chip *chip, u64 lines);
u64 sim_lines_at_host(const struct sim_chip *chip, u64 lines);
int sim_lines_store(struct sim_chip *chip, const char *text);

/* rules.c; a NULL chip means all chips */
int sim_rules_show(struct seq_file *s, void *unused);
void sim_violations_show(struct sim_chip *chip, struct seq_file *s);
unsigned int sim_violations_count(const struct sim_chip *chip);
void sim_violations_clear(struct sim_chip *chip);

/* report.c, wire.c */
extern const struct sim_file sim_report_files[];
void sim_report_shutdown(struct sim_chip *chip);
int sim_wire_store(struct sim_chip *chip, char *text);
char *sim_next_token(char **text);
int sim_parse_byte(const char *token, int *value);

/* panel.c, send.c: debugfs handlers that may sleep, and take the lock themselves */
int sim_panel_show(struct seq_file *s, void *data);
int sim_send_store(void *data, char *text);

/* peaks.c */
extern const struct sim_file sim_peak_files[];
void sim_peaks_update(struct sim_chip *chip);

#endif
