/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip model gives the emulator, and what it may ask of it.
 *
 * The emulator decodes the wire (start bytes, halves, strobes, reset, supplies)
 * and hands a model whole words. Every hook but init() runs under the board's
 * spinlock, so none may sleep and none needs a lock of its own.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include <linux/bits.h>
#include <linux/of.h>
#include <linux/seq_file.h>
#include <linux/time64.h>
#include <linux/types.h>

#include "rules.h"

#define SIM_OSCILLATOR_START_NS	(10 * NSEC_PER_MSEC)

struct sim_chip;

enum sim_supply { SIM_VCC, SIM_VCI, SIM_VLCD, SIM_SUPPLIES };
enum sim_bus { SIM_SPI, SIM_I2C, SIM_I80, SIM_M68 };

/* The second of two ways to read a datasheet; Documentation/emulator.rst explains each. */
enum sim_reading {
	SIM_ZERO_WINDOW,
	SIM_FIRST_HALF_RS,
	SIM_RESET_KEEPS_HALF,
	SIM_BUSY_IGNORES_HALVES,
	SIM_QUICK_OSCILLATOR_START,
	SIM_TYPICAL_OSCILLATOR,
	SIM_READ_MOVES_ADDRESS,
	SIM_ONE_ROW_SCREEN,
	SIM_MULTIPLIER_11,
	SIM_DUTY_CODE_11111,
	SIM_LATCH_SHORT_WORDS,
	SIM_READINGS
};

/**
 * struct sim_strobe_timing - the shortest parallel cycle, in nanoseconds
 * @cycle: from the start of one strobe to the start of the next
 * @active: width of the strobe
 * @idle: gap before the strobe
 */
struct sim_strobe_timing {
	u16 cycle, active, idle;
};

/**
 * struct sim_timing - bus timing at one grade of Vcc, in nanoseconds
 * @serial_write: shortest serial clock period when the chip receives
 * @serial_read: the same when it sends
 * @serial_slowest: longest serial clock period, or 0 if there is none
 * @i2c: shortest I2C clock period
 * @write: a parallel write
 * @read: a parallel read
 * @address_setup: from RS to the start of the strobe
 * @data_setup: from the data to the end of the strobe
 * @read_delay: from the start of a read strobe until the data can be sampled
 */
struct sim_timing {
	u32 serial_write, serial_read, serial_slowest, i2c;
	struct sim_strobe_timing write, read;
	u16 address_setup, data_setup, read_delay;
};

/**
 * struct sim_file - a debugfs file in a chip's directory
 * @name: its name
 * @show: prints it; optional
 * @store: takes what was written, trimmed; returns 0 or an errno; optional
 */
struct sim_file {
	const char *name;
	void (*show)(struct sim_chip *chip, struct seq_file *s);
	int (*store)(struct sim_chip *chip, char *text);
};

/**
 * struct sim_model - one kind of controller
 * @name: the value of "sim,model"
 * @data: the model's own, for variants that share hooks
 * @state_size: size of what sim_state() points to; it starts zeroed
 * @buses: BIT() of each &enum sim_bus that the chip has
 * @word_bits: 8 or 16. A parallel bus is this wide, or half of it.
 * @no_start_byte: serial words come bare, and reach @write with RS high
 * @one_word_per_select: chip select must rise after each serial word
 * @id_code: upper six bits of the start byte with the ID pins low
 * @id_mask: those of the six bits that pins give
 * @segments: columns that @render fills; 0 if the chip shows nothing
 * @commons: rows that @render fills
 * @color: three segments make a pixel, and driven dots are bright
 * @oscillator_hz: the typical oscillator
 * @reset_ns: the shortest reset pulse
 * @max_uv: the highest working voltage of each supply; 0 for no check
 * @min_vcc_uv: the lowest working Vcc
 * @fast_uv: the Vcc from which @timing[1] holds in place of @timing[0]
 * @timing: the two grades
 * @fast_with_reads_uv: as @fast_uv, for @timing_with_reads; 0 if the chip has no such table
 * @timing_with_reads: the grades for a parallel bus that is ever read
 * @init: reads the model's own properties; may sleep; optional
 * @power_on: Vcc has come: randomise the RAM. @reset follows at once.
 * @reset: called as RESET* falls and again as it rises; call sim_busy_for()
 * @write: a whole word has arrived
 * @read: a parallel read of a whole word; optional
 * @serial_read: byte @nth after a start byte that asks to read; optional
 * @supply_changed: Vci or VLCD has changed, or Vcc while staying on; optional
 * @scramble: fill registers and RAM from sim_random()
 * @flip_ram: invert @bits of word @nth of the RAM; false if there is none; optional
 * @driving: the glass is being driven. Asked after every word, so keep it cheap.
 * @render: store each dot's duty, 0 to 255, in zeroed @dots, a row for each
 *	common pin and a byte for each segment pin. Bonding, the size of the
 *	glass and its kind are applied afterwards. Called while Vcc is on.
 * @show: add key=value lines to the "state" file
 * @timer: the time given to sim_set_timer() has passed; optional
 * @files: more debugfs files, ended by an empty entry; optional
 */
struct sim_model {
	const char *name;
	const void *data;
	size_t state_size;

	unsigned int buses;
	u8 word_bits;
	bool no_start_byte;
	bool one_word_per_select;
	u8 id_code, id_mask;

	u16 segments, commons;
	bool color;

	u32 oscillator_hz;
	u32 reset_ns;
	int max_uv[SIM_SUPPLIES];
	int min_vcc_uv;
	int fast_uv;
	struct sim_timing timing[2];
	int fast_with_reads_uv;
	struct sim_timing timing_with_reads[2];

	int (*init)(struct sim_chip *chip, const struct device_node *np);
	void (*power_on)(struct sim_chip *chip);
	void (*reset)(struct sim_chip *chip);
	void (*write)(struct sim_chip *chip, bool rs, u16 word);
	u16 (*read)(struct sim_chip *chip, bool rs);
	u8 (*serial_read)(struct sim_chip *chip, bool rs, unsigned int nth);
	void (*supply_changed)(struct sim_chip *chip);
	void (*scramble)(struct sim_chip *chip);
	bool (*flip_ram)(struct sim_chip *chip, unsigned int nth, u16 bits);
	bool (*driving)(struct sim_chip *chip);
	void (*render)(struct sim_chip *chip, u8 *dots);
	void (*show)(struct sim_chip *chip, struct seq_file *s);
	void (*timer)(struct sim_chip *chip);
	const struct sim_file *files;
};

/* The chip and its board. */
void *sim_state(struct sim_chip *chip);
const struct sim_model *sim_model(const struct sim_chip *chip);
enum sim_bus sim_bus(const struct sim_chip *chip);
bool sim_blink_phase(const struct sim_chip *chip);
bool sim_has_supply(const struct sim_chip *chip, enum sim_supply supply);
/* 0 while the supply is off or not wired. */
int sim_supply_uv(const struct sim_chip *chip, enum sim_supply supply);
bool sim_reading(const struct sim_chip *chip, enum sim_reading reading);
/* Invalid bytes before a serial read of the status or the device code. */
unsigned int sim_status_dummies(const struct sim_chip *chip);
/* What word @nth of the RAM holds once @value has been written to it. */
u16 sim_ram_keeps(const struct sim_chip *chip, unsigned int nth, u16 value);
u32 sim_random(struct sim_chip *chip);
void sim_random_fill(struct sim_chip *chip, void *buf, size_t len);
/* Pulls IRQ* low, or lets it go. */
void sim_set_irq(struct sim_chip *chip, bool asserted);

/* The LCD supply has started, or taken a new level while it ran. */
void sim_lcd_supply_moves(struct sim_chip *chip, bool from_rest);
bool sim_lcd_supply_settled(const struct sim_chip *chip);
/* Adds the state of the drive. @in_range: every amplifier can reach its level. */
void sim_show_drive(struct seq_file *s, u32 drive_uv, unsigned int bias_tenths, unsigned int rows,
		    bool in_range);

/* The chip's clock in nanoseconds. It includes the time that bytes take on the wire. */
u64 sim_now(const struct sim_chip *chip);
u32 sim_oscillator_hz(const struct sim_chip *chip);
u64 sim_clocks_ns(const struct sim_chip *chip, unsigned int oscillator_clocks);
/* Until @ns from now, a word is dropped and breaks SIM_TOO_EARLY. */
void sim_busy_for(struct sim_chip *chip, u64 ns);
bool sim_busy(const struct sim_chip *chip);
/* The chip has taken the instruction that starts its oscillator, which may be @running. */
void sim_start_oscillator(struct sim_chip *chip, bool running);
/* For a read that needs the chip not to be busy; breaks SIM_TOO_EARLY if it is. */
bool sim_ready(struct sim_chip *chip);
void sim_set_timer(struct sim_chip *chip, unsigned int ms);

/*
 * The judge. It knows the glass and the injected faults, which no chip could. A model
 * may use these to decide whether a rule is broken, but never to decide what it does.
 */

/* Records a broken rule, unless a fault that the driver cannot know of excuses it. */
__printf(3, 4) void sim_break(struct sim_chip *chip, enum sim_rule rule, const char *fmt, ...);
/* The dot on these pins, counted from 0, is part of the glass. */
bool sim_on_glass(const struct sim_chip *chip, unsigned int segment, unsigned int common);
/* A silent fault has struck, and the chip has not been set up since. */
bool sim_excused(const struct sim_chip *chip);
/* That fault was one that changes registers by itself, not a lost write. */
bool sim_garbled(const struct sim_chip *chip);
/* Goes up with each silent fault, so that a model can start counting afresh. */
unsigned int sim_upsets(const struct sim_chip *chip);
/* The chip has been set up whole, or reset by an instruction: the excuses end. */
void sim_trust(struct sim_chip *chip);

/* Adds to the event log. @name must outlive the chip. */
void sim_event(struct sim_chip *chip, const char *name, int value);
/* The booster now runs at @factor, or has stopped (0). */
void sim_set_booster(struct sim_chip *chip, unsigned int factor);
/* Logs and counts a register write that the chip took. */
void sim_register_written(struct sim_chip *chip, u8 index, u16 old, u16 value);
/* Logs and counts a word written to RAM. */
void sim_ram_written(struct sim_chip *chip, u16 old, u16 value);
/* A register that bears on the picture has taken a new value. */
void sim_picture_changed(struct sim_chip *chip);

/* A new model is declared here, and listed in models.c and Kbuild. */
extern const struct sim_model sim_hd66750s;
extern const struct sim_model sim_hd66753;
extern const struct sim_model sim_hd66760;
extern const struct sim_model sim_hd66724;
extern const struct sim_model sim_hd66725;
extern const struct sim_model sim_hd66705u;
extern const struct sim_model sim_hd66764;

#endif
