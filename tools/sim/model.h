/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The interface between a chip model and the emulator core.
 *
 * The core decodes the bus (start bytes, half-words, strobes, reset, supplies) and passes whole
 * words to the model. Every hook except init() runs under the board's spinlock, so hooks must
 * not sleep and need no locks of their own.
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

/*
 * Where a datasheet is ambiguous, each flag selects the alternative interpretation.
 * Documentation/emulator.rst explains them.
 */
enum sim_interpretation {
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
	SIM_INTERPRETATIONS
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
 * struct sim_timing - bus timing for one range of Vcc, in nanoseconds
 * @serial_write: shortest serial clock period when the chip receives
 * @serial_read: shortest serial clock period when the chip sends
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
 * @name: the file's name
 * @show: prints the contents; optional
 * @store: handles a write, with whitespace trimmed; returns 0 or a negative errno; optional
 */
struct sim_file {
	const char *name;
	void (*show)(struct sim_chip *chip, struct seq_file *s);
	int (*store)(struct sim_chip *chip, char *text);
};

/**
 * struct sim_model - one kind of controller
 * @name: the value of "sim,model"
 * @data: private data of the model, for variants that share hooks
 * @state_size: size of the zero-initialised state that sim_state() returns
 * @buses: BIT() of each &enum sim_bus that the chip has
 * @word_bits: 8 or 16. A parallel bus is this wide, or half as wide.
 * @no_start_byte: serial words have no start byte, and reach @write with RS high
 * @one_word_per_select: chip select must rise after each serial word
 * @id_code: upper six bits of the start byte with the ID pins low
 * @id_mask: which of those six bits the ID pins set
 * @ram_dummies: dummy bytes before the data in a serial read of the RAM, by the datasheet
 * @segments: columns that @render fills; 0 if the chip shows nothing
 * @commons: rows that @render fills
 * @color: three segments make a pixel, and driven pixels are bright
 * @oscillator_hz: the typical oscillator frequency
 * @reset_ns: the shortest reset pulse
 * @max_uv: the highest working voltage of each supply; 0 for no check
 * @min_vcc_uv: the lowest working Vcc
 * @fast_uv: the Vcc from which @timing[1] applies instead of @timing[0]
 * @timing: bus timing for low and for high Vcc
 * @fast_with_reads_uv: as @fast_uv, for @timing_with_reads; 0 if the chip has no such table
 * @timing_with_reads: replaces @timing once the parallel bus has been read
 * @init: reads the model's own properties; may sleep; optional
 * @power_on: Vcc was switched on; must randomise the RAM. @reset is called next.
 * @reset: called as RESET* falls and again as it rises; should call sim_busy_for()
 * @write: a whole word has arrived
 * @read: a parallel read of a whole word; optional
 * @serial_read: returns byte @nth of a serial read, counted after the start byte; optional
 * @supply_changed: Vci or VLCD has changed, or Vcc has changed and is still on; optional
 * @scramble: fill registers and RAM from sim_random()
 * @flip_ram: invert @bits of word @nth of the RAM; false if there is none; optional
 * @driving: whether the panel is being driven. Called after every word, so keep it cheap.
 * @render: store each pixel's duty, 0 to 255, in the zeroed @pixels: one row per common pin,
 *	one byte per segment pin. The core then applies the panel's bonding, size and
 *	polarity. Called while Vcc is on.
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
	u8 ram_dummies;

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
	void (*render)(struct sim_chip *chip, u8 *pixels);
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
/* Returns 0 while the supply is off or not wired. */
int sim_supply_uv(const struct sim_chip *chip, enum sim_supply supply);
bool sim_interpretation(const struct sim_chip *chip, enum sim_interpretation which);
/* Number of dummy bytes before the data in a serial read of the status or the device code. */
unsigned int sim_status_dummies(const struct sim_chip *chip, bool rs);
/* The same for a serial read of the RAM. */
unsigned int sim_ram_dummies(const struct sim_chip *chip);
/* The value of dummy byte @nth of a serial read. */
u8 sim_dummy_byte(struct sim_chip *chip, unsigned int nth);
/* The value that RAM word @nth holds after a write of @value, given any "bad-ram" fault. */
u16 sim_ram_apply_fault(const struct sim_chip *chip, unsigned int nth, u16 value);
u32 sim_random(struct sim_chip *chip);
void sim_random_fill(struct sim_chip *chip, void *buf, size_t len);
/* Pulls IRQ* low, or releases it. */
void sim_set_irq(struct sim_chip *chip, bool asserted);

/* Starts the settling time: the LCD supply was switched on (@from_rest) or changed level. */
void sim_lcd_supply_changed(struct sim_chip *chip, bool from_rest);
bool sim_lcd_supply_settled(const struct sim_chip *chip);
/* Prints the LCD drive's lines of "state". @in_range: every amplifier can reach its level. */
void sim_show_drive(struct seq_file *s, u32 drive_uv, unsigned int bias_tenths, unsigned int rows,
		    bool in_range);

/* The chip's clock in nanoseconds. It includes the time that bytes take on the wire. */
u64 sim_now(const struct sim_chip *chip);
u32 sim_oscillator_hz(const struct sim_chip *chip);
u64 sim_clocks_ns(const struct sim_chip *chip, unsigned int oscillator_clocks);
/* For the next @ns, words are dropped and violate SIM_TOO_EARLY. */
void sim_busy_for(struct sim_chip *chip, u64 ns);
bool sim_busy(const struct sim_chip *chip);
/* Handles the start-oscillator instruction. @running: the oscillator was already on. */
void sim_start_oscillator(struct sim_chip *chip, bool running);
/* Whether the chip is ready for a read. Records SIM_TOO_EARLY if the chip is busy. */
bool sim_ready(struct sim_chip *chip);
void sim_set_timer(struct sim_chip *chip, unsigned int ms);

/*
 * Rule checking. These functions know the panel's size and the injected faults, which a real
 * chip cannot. A model may use them to decide whether a rule is violated, but never to decide
 * how the chip behaves. A "silent" fault is one that the bus does not report to the driver.
 */

/* Records a rule violation, unless a silent fault excuses the driver. */
__printf(3, 4) void sim_violation(struct sim_chip *chip, enum sim_rule rule, const char *fmt, ...);
/* Whether the driver may send what the interpretations disagree on, to see which one holds. */
bool sim_allows_experiments(const struct sim_chip *chip);
/* Whether the panel has a pixel on these pins, counted from 0. */
bool sim_on_panel(const struct sim_chip *chip, unsigned int segment, unsigned int common);
/* Whether a silent fault has occurred and the chip has not been reinitialised since. */
bool sim_excused(const struct sim_chip *chip);
/* Whether such a fault changed registers directly, rather than by losing a write. */
bool sim_corrupted(const struct sim_chip *chip);
/* Increases with each silent fault, so that a model can restart tracking what was rewritten. */
unsigned int sim_silent_faults(const struct sim_chip *chip);
/* Ends the excuse for silent faults, after a full reinitialisation or a software reset. */
void sim_mark_recovered(struct sim_chip *chip);

/* Adds to the event log. @name must outlive the chip. */
void sim_event(struct sim_chip *chip, const char *name, int value);
/* The booster (charge pump) now runs at @factor, or has stopped (0). */
void sim_set_booster(struct sim_chip *chip, unsigned int factor);
/* Logs and counts a register write that the chip accepted. */
void sim_register_written(struct sim_chip *chip, u8 index, u16 old, u16 value);
/* Logs and counts a word written to RAM. */
void sim_ram_written(struct sim_chip *chip, u16 old, u16 value);
/* A register that affects the picture has changed. */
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
