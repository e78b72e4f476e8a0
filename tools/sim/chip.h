/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An emulated chip as the hosts and wire decoders see it. Unless a function
 * says that it may sleep, its caller holds the board's lock.
 */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/prandom.h>
#include <linux/workqueue.h>

#include "board.h"

#define SIM_EVENTS		1024
#define SIM_MAX_GLASS_FILE	(32 * 1024)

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

/* A register write has no @name, and gives its @index. */
struct sim_event {
	u64 time;
	const char *name;
	int value;
	u8 index;
};

/* Fixed by the chip's node. A line is a mask in @bank, and 0 if it is not wired. */
struct sim_wiring {
	enum sim_bus bus;
	struct sim_part *host, *bank, *pins, *backlight, *supply[SIM_SUPPLIES];
	u32 rail_uv[SIM_SUPPLIES];
	u32 select, id, oscillator_hz, settle_ms;
	u64 reset, irq, lamp, rs, cs, strobe, direction, data;
	u8 data_lines[16], data_bits;
	u32 width, height, segment_offset, common_offset;
	bool segment_reverse, common_reverse, inverted;
	bool read_back, miswired;
};

/* Unclaimed lines are those of a host that has not yet been seen to use them. */
enum sim_pins { SIM_PINS_UNCLAIMED, SIM_PINS_LIVE, SIM_PINS_PARKED };

/* The serial port, and the chip-select period or I2C message in hand. */
struct sim_serial {
	enum sim_pins pins;
	u32 hz, period_ns, byte_ns;
	unsigned int count;
	/* How many of its bytes reach the chip. */
	unsigned int heard;
	bool selected, addressed, rs, reading;
	/* The last sixteen bits that were shifted in. */
	u16 shifted;
};

enum sim_strobe { SIM_IDLE, SIM_WRITING, SIM_READING };

/**
 * struct sim_parallel - the parallel port
 * @strobe: what the lines now ask for
 * @began: when the last strobe began
 * @ended: when it ended
 * @addressed: when RS or R/W last changed
 * @loaded: when the data last changed
 * @word: the word being read, or the upper half of that being written
 * @half: the chip has had one half of a word
 * @upper_rs: RS as it came with that half
 * @zeros: zero writes in a row with RS low
 * @failing: this cycle ends in an injected error
 * @was_read: there has been a read since the last reset
 * @parked: since the lines were last idle, there was a time when none was driven high
 */
struct sim_parallel {
	enum sim_strobe strobe;
	u64 began, ended, addressed, loaded;
	u16 word;
	bool half, upper_rs;
	unsigned int zeros;
	bool failing, was_read, parked;
};

/* What has become of the last "lose" or "shorten". Tests know these numbers. */
enum sim_loss { SIM_LOSS_NONE, SIM_LOSS_ARMED, SIM_LOSS_FIRED, SIM_LOSS_MISSED };

/**
 * struct sim_bad_lines - faults of the data lines, each a mask in the bank
 * @stuck: tied to a rail
 * @shorted: joined to each other
 * @open: broken between the host and the chip
 * @misread: whose input at the host is stuck, while writes still arrive
 * @levels: at which those are stuck, or at which the chip's end of an open one floats
 * @no_miso: the host's serial input is not connected
 * @miso_level: and floats at this level
 */
struct sim_bad_lines {
	u64 stuck, shorted, open, misread, levels;
	bool no_miso, miso_level;
};

/**
 * struct sim_faults - injected faults
 * @skip: transfers that pass before failures start
 * @count: failures to come; negative for no end
 * @bytes: what a failing transfer delivers
 * @loss: the state of the burst or strobe that is to be lost
 * @lose_skip: bursts or strobes that pass before it
 * @lose_after: bytes of that burst which still arrive
 * @cut: the power is cut
 * @excused: the driver cannot know the chip's state
 * @astray: nor where its words are going
 * @garbled: nor could any care on the wire have kept the voltages right
 * @orphan: the word in hand was cut short, and finished by bits that were not its own
 * @slipped: a fault may have put the halves of a narrow bus out of step
 * @zero_history: a bit for each half since then, the latest lowest; 1 for a zero with RS low
 * @upsets: see sim_upsets()
 * @lines: faults of the wiring
 * @bad_ram: bit 0 of some RAM is stuck high
 * @bad_word: of this word; negative for every one
 */
struct sim_faults {
	unsigned int skip;
	int count;
	unsigned int bytes;
	enum sim_loss loss;
	unsigned int lose_skip, lose_after;
	bool cut, excused, astray, garbled, orphan, slipped;
	u8 zero_history;
	unsigned int upsets;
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

	/* The clock is the kernel's plus @lead, the time that was skipped. */
	u64 now, lead, busy_until, settled_at;

	u64 lines;
	int supply_uv[SIM_SUPPLIES];
	int backlight;
	bool powered, in_reset, never_reset, irq, display, changed, blink;
	u64 reset_since, reset_ns;
	unsigned int resets, booster;
	u32 last_read;
	bool readings[SIM_READINGS];
	u8 status_dummies;

	struct sim_serial serial;
	struct sim_parallel parallel;
	struct sim_faults faults;

	u64 counter[SIM_COUNTERS];
	/* Wire time of the message in hand, and when by the kernel's clock the last ended. */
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

/* A word takes two cycles of the parallel bus. */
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
	chip->lead += ns;
}

/* chip.c; creating and destroying may sleep */
int sim_chip_create(struct sim_part *part);
void sim_chip_destroy(struct sim_chip *chip);
void sim_chip_tick(struct sim_chip *chip);
void sim_chip_settle(struct sim_chip *chip);
bool sim_chip_listens(struct sim_chip *chip);
void sim_chip_write(struct sim_chip *chip, bool rs, u16 word);
void sim_chip_end_message(struct sim_chip *chip);
void sim_chip_set_supply(struct sim_chip *chip, enum sim_supply supply, int uv);
void sim_chip_follow_power(struct sim_chip *chip);
void sim_chip_restart(struct sim_chip *chip);
void sim_chip_set_reset(struct sim_chip *chip, bool asserted);
void sim_chip_set_backlight(struct sim_chip *chip, int level);
int sim_chip_set_lines(struct sim_chip *chip, u64 lines);
extern const char * const sim_supply_names[SIM_SUPPLIES];

/* wiring.c and models.c; may sleep */
int sim_wiring_parse(struct sim_chip *chip, struct device_node *np);
const struct sim_model *sim_model_find(const char *name);

/* readings.c; may sleep */
void sim_readings_init(struct sim_chip *chip);

/* inputs.c */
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
void sim_serial_spend(struct sim_chip *chip, u64 ns);
void sim_serial_deselect(struct sim_chip *chip, bool cut_short);
int sim_serial_check_buffer(struct sim_chip *chip, const void *buf);

/* parallel.c */
int sim_parallel_permit(struct sim_chip *chip, u64 lines);
int sim_parallel_follow(struct sim_chip *chip, u64 before);
void sim_parallel_sampled(struct sim_chip *chip);
u64 sim_parallel_lines(const struct sim_chip *chip, u16 value);

/* fault.c; sim_fault_from_node() takes the lock itself */
bool sim_fault_strikes(struct sim_chip *chip);
bool sim_fault_loses_strobe(struct sim_chip *chip);
unsigned int sim_fault_bytes_heard(struct sim_chip *chip);
void sim_fault_lost(struct sim_chip *chip);
void sim_fault_may_slip(struct sim_chip *chip);
void sim_fault_follow_half(struct sim_chip *chip, bool zero);
void sim_fault_end_excuses(struct sim_chip *chip);
int sim_fault_from_node(struct sim_chip *chip, const struct device_node *np);
int sim_fault_store(struct sim_chip *chip, char *text);

/* lines.c */
bool sim_lines_faulty(const struct sim_chip *chip);
u64 sim_lines_at_chip(const struct sim_chip *chip, u64 lines);
u64 sim_lines_at_host(const struct sim_chip *chip, u64 lines);
int sim_lines_store(struct sim_chip *chip, const char *text);

/* rules.c; a NULL chip stands for all */
int sim_rules_show(struct seq_file *s, void *unused);
void sim_broken_show(struct sim_chip *chip, struct seq_file *s);
unsigned int sim_broken_count(const struct sim_chip *chip);
void sim_broken_forget(struct sim_chip *chip);

/* record.c, wire.c */
extern const struct sim_file sim_record_files[];
void sim_report_shutdown(struct sim_chip *chip);
int sim_wire_store(struct sim_chip *chip, char *text);
char *sim_next_token(char **text);
int sim_parse_byte(const char *token, int *value);

/* glass.c, send.c: debugfs handlers that may sleep, and take the lock themselves */
int sim_glass_show(struct seq_file *s, void *data);
int sim_send_store(void *data, char *text);

#endif
