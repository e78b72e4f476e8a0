/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The tests' interface to the emulator. Documentation/emulator.rst lists the keys, events and
 * rules. Unless stated otherwise, a function returns 0 or a negative errno. Asking for a file
 * or key that does not exist ends the program, so a misspelt name is never mistaken for a zero.
 */
#ifndef LIB_SIM_H
#define LIB_SIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SIM_ROOT	"/sys/kernel/debug/hd667xx-sim"
#define SIM_TIMEOUT_MS	20000
#define SIM_MAX_PIXELS	(168 * 132)
#define SIM_MAX_EVENTS	1024

/* A chip on a plugged board. */
struct sim {
	char board[64];
	char chip[32];
	char device[256];	/* the display's sysfs directory, or "" while there is none */
	char driver[128];	/* the driver's, set by sim_wait_bound() or sim_unbind() */
	int broken_before;
};

/* Pixels are 0xRRGGBB, row by row; on a greyscale panel the three channels are equal. */
struct sim_image {
	int width, height;
	bool color;
	uint32_t pixel[SIM_MAX_PIXELS];
};

/* 0 means no limit. */
struct sim_limits {
	unsigned int transfer;	/* bytes in an SPI transfer or an I2C write */
	unsigned int message;	/* bytes in an SPI message */
	unsigned int messages;	/* messages in an I2C transfer */
};

struct sim_event {
	long long us;
	char name[16];
	long value;
};

/* Boards. Plugging starts from cold, and does not wait for the driver. */
int sim_plug(struct sim *sim, const char *board);
/* Leaves out @parts, space-separated node names. "bus" means the hosts and a parallel display. */
int sim_plug_without(struct sim *sim, const char *board, const char *parts);
/* Injects @fault before the driver probes. */
int sim_plug_faulty(struct sim *sim, const char *board, const char *fault);
int sim_plug_rest(struct sim *sim);
/* Attaches to @chip on a board that is already plugged. sim_plug() uses the chip named "chip". */
int sim_attach(struct sim *sim, const char *board, const char *chip);
/* Prints and counts the rules violated from plugging to the end of unplugging. */
int sim_unplug(struct sim *sim);

/* Binding and unbinding the driver of the display node. */
bool sim_bound(struct sim *sim);
int sim_wait_bound(struct sim *sim);
int sim_unbind(struct sim *sim);
int sim_bind(struct sim *sim);

/* The panel. A wait that times out prints the first pixel that differs. */
int sim_read_panel(const struct sim *sim, struct sim_image *panel);
int sim_image_differences(const struct sim_image *a, const struct sim_image *b);
int sim_wait_panel(const struct sim *sim, const struct sim_image *want);
int sim_set_blink(const struct sim *sim, bool phase);

/* State and counters. */
long sim_state(const struct sim *sim, const char *key);
int sim_wait_state(const struct sim *sim, const char *key, long value);
long sim_counter(const struct sim *sim, const char *key);
int sim_wait_counter(const struct sim *sim, const char *key, long at_least);
/* Waits until no byte has reached the chip for @ms. */
int sim_wait_quiet(const struct sim *sim, unsigned int ms);
/* Zeroes the counters and empties the event log. */
int sim_clear(const struct sim *sim);

/* The event log, oldest first; returns the count. */
int sim_read_events(const struct sim *sim, struct sim_event events[SIM_MAX_EVENTS]);
#define SIM_ANY		(-1L)
#define SIM_NONZERO	(-2L)
/* The index of the first match at or after @from; -1 if there is none or @from is -1. */
int sim_find_event(const struct sim_event *events, int count, int from, const char *name,
		   long value);

/* How many rules were violated on this chip; prints each as a KTAP comment. */
int sim_broken(const struct sim *sim);
bool sim_broke(const struct sim *sim, const char *rule);
/* For a test that violates rules on purpose. */
int sim_clear_broken(const struct sim *sim);

/* Selects interpretations of the datasheets: NAME or NAME=VALUE, separated by spaces. */
int sim_choose_interpretations(const struct sim *sim, const char *names);

/* The board. */
int sim_set_limits(const struct sim *sim, const struct sim_limits *limits);
int sim_set_wire_time(const struct sim *sim, bool real);
/* regulator_set_voltage() by another consumer; -EINVAL if it was refused. */
int sim_set_voltage(const struct sim *sim, const char *supply, int microvolts);

/* Faults. Let @skip transfers pass, then fail @count, each after delivering @bytes. */
#define SIM_FOREVER	(-1)
#define SIM_ALL_BYTES	(-1)
int sim_fail(const struct sim *sim, int skip, int count, int bytes);
int sim_stop_failing(const struct sim *sim);
/*
 * Silent losses. After @skip have passed, the chip misses one chip-select period, I2C message
 * or parallel strobe. With sim_shorten() the first @bytes, including the start byte, still
 * arrive.
 */
int sim_lose(const struct sim *sim, int skip);
int sim_shorten(const struct sim *sim, int skip, int bytes);
/* Cancels a pending loss, and returns its outcome. A sweep over @skip ends at SIM_NOT_REACHED. */
enum sim_loss { SIM_NO_LOSS, SIM_NOT_REACHED, SIM_FIRED, SIM_BURST_TOO_SHORT };
enum sim_loss sim_disarm(const struct sim *sim);
int sim_scramble(const struct sim *sim, unsigned int seed);
int sim_scramble_ram(const struct sim *sim, unsigned int seed);
/* Any other command of the "fault" file, such as "stuck 9 1" or "mend". */
int sim_fault(const struct sim *sim, const char *fault);
int sim_cut_power(const struct sim *sim);
int sim_restore_power(const struct sim *sim);

/* Overlays at run time; -ENOENT on a kernel without CONFIG_OF_OVERLAY. */
int sim_apply_overlay(const char *dtbo_path);
int sim_remove_overlay(void);

/* Any file of the chip, such as "wire" or a model's own. sim_read() returns the length. */
int sim_read(const struct sim *sim, const char *file, char *buf, size_t size);
int sim_write(const struct sim *sim, const char *file, const char *fmt, ...)
	__attribute__((__format__(printf, 3, 4)));

#endif
