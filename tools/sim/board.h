/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A plugged board and its parts. A part's state lives here and not in its
 * device, so that chips can be wired to a part that is plugged late.
 */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <linux/i2c.h>
#include <linux/irq_work.h>
#include <linux/list.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "model.h"

#define SIM_MAX_LINES	64

/**
 * struct sim_irqs - the interrupt side of a GPIO bank
 * @domain: NULL while the bank is not plugged
 * @work: delivers interrupts outside the board's lock
 * @levels: the level of each line
 * @enabled: lines that are not masked
 * @edges: edges seen and not yet delivered
 * @trigger: each line's IRQ_TYPE_
 *
 * The irq_chip runs under a raw lock, so these are changed by atomic operations.
 */
struct sim_irqs {
	struct irq_domain *domain;
	struct irq_work work;
	DECLARE_BITMAP(levels, SIM_MAX_LINES);
	DECLARE_BITMAP(enabled, SIM_MAX_LINES);
	DECLARE_BITMAP(edges, SIM_MAX_LINES);
	u8 trigger[SIM_MAX_LINES];
};

/**
 * struct sim_bank - the lines of a GPIO bank, a bit each
 * @outputs: lines that the host drives
 * @driven: the levels it drives them to
 * @freed: outputs that their consumer has given back. They keep their level, but feed nothing.
 * @low: lines that a chip or a pull-down holds low while the host lets go
 * @blind: an output reads as 0, as on a controller that cuts its input buffer off
 * @chips: the chips wired to it
 * @watchers: each &struct sim_watcher
 * @irqs: its interrupts
 */
struct sim_bank {
	u64 outputs, driven, freed, low;
	bool blind;
	struct list_head chips, watchers;
	struct sim_irqs irqs;
};

/**
 * struct sim_watcher - a circuit on a bank's lines, such as a decoder of serial edges
 * @node: in the bank's list
 * @changed: called under the board's lock after each GPIO call, with the levels
 *	that the lines had before it. It may call sim_bank_pull().
 */
struct sim_watcher {
	struct list_head node;
	void (*changed)(struct sim_watcher *watcher, u64 before, u64 levels);
};

enum sim_kind {
	SIM_PART_SUPPLY,
	SIM_PART_GPIO,
	SIM_PART_PINS,
	SIM_PART_BACKLIGHT,
	SIM_PART_SPI,
	SIM_PART_I2C,
	SIM_PART_OTHER,
	SIM_PART_CHIP,
};

/**
 * struct sim_part - a child node of a board
 * @board: its board
 * @np: its node
 * @kind: what it is; kinds are plugged in order and unplugged in reverse
 * @foreign: a host, by its "sim,carries", that is not the emulator's plain one
 * @pdev: its device, while it is plugged
 * @name: the device's name
 * @input: of a regulator of any kind: the part that feeds it, or NULL
 * @supply: state of a supply
 * @supply.on: it is switched on
 * @supply.passes: it is in bypass, and puts out the voltage of @input
 * @supply.uv: otherwise, its voltage when on
 * @supply.rdev: its regulator, once it is plugged
 * @bank: state of a GPIO bank
 * @before_probe: of pins: the next state is the driver core's choice, not a driver's
 */
struct sim_part {
	struct sim_board *board;
	struct device_node *np;
	enum sim_kind kind;
	bool foreign;
	struct platform_device *pdev;
	char name[96];
	struct sim_part *input;
	union {
		struct {
			bool on, passes;
			int uv;
			struct regulator_dev *rdev;
		} supply;
		struct sim_bank bank;
		bool before_probe;
	};
};

/**
 * struct sim_board - a plugged board
 * @node: in the list of plugged boards
 * @np: its node
 * @pdev: the parent of its parts' devices
 * @dir: its debugfs directory
 * @lock: guards the chips and the parts' state
 * @chips: its chips; fixed once it is plugged
 * @max_transfer: limit of an SPI transfer, or 0
 * @max_message: limit of an SPI message, or 0
 * @quirks: limits of its I2C adapters
 * @wire_time: serial transfers take their real time
 * @leaving: it is being unplugged
 * @count: number of @parts
 * @parts: its children
 */
struct sim_board {
	struct list_head node;
	struct device_node *np;
	struct platform_device *pdev;
	struct dentry *dir;
	spinlock_t lock; /* see above */
	struct list_head chips;
	unsigned int max_transfer, max_message;
	struct i2c_adapter_quirks quirks;
	bool wire_time, leaving;
	unsigned int count;
	struct sim_part parts[];
};

static inline u64 sim_bank_levels(const struct sim_bank *bank)
{
	return (bank->driven & bank->outputs) | ~(bank->low | bank->outputs);
}

/* Of the lines in @mask, holds those in @low low and lets go of the rest. Under the lock. */
static inline void sim_bank_pull(struct sim_bank *bank, u64 mask, u64 low)
{
	bank->low = (bank->low & ~mask) | (low & mask);
}

/* gpio.c; these take the board's lock */
void sim_bank_watch(struct sim_part *bank, struct sim_watcher *watcher);
void sim_bank_unwatch(struct sim_part *bank, struct sim_watcher *watcher);

/* board.c */
struct sim_board *sim_board_create(struct device_node *np, struct dentry *root);
int sim_board_plug(struct sim_board *board, const char *held_back);
void sim_board_destroy(struct sim_board *board);
struct sim_part *sim_board_part(struct sim_board *board, const struct device_node *np);
struct sim_part *sim_part_of(struct platform_device *pdev);
void sim_board_spend(const struct sim_board *board, u64 wire_ns);

/* The parts. Their drivers cannot be unbound by hand: only a board takes them away. */
#define SIM_PART_DRIVER(kind, ...) \
	struct platform_driver sim_##kind##_driver = { \
		.probe = sim_##kind##_probe, \
		.driver = { \
			.name = "hd667xx-sim-" #kind, \
			.of_match_table = (const struct of_device_id[]) { \
				{ .compatible = "sim," #kind }, \
				{ } \
			}, \
			.suppress_bind_attrs = true, \
			__VA_ARGS__ \
		}, \
	}

extern struct platform_driver sim_spi_driver, sim_i2c_driver, sim_gpio_driver;
extern struct platform_driver sim_spi_lines_driver, sim_i2c_lines_driver, sim_designware_driver;
extern struct platform_driver sim_supply_driver, sim_backlight_driver, sim_pins_driver;

int sim_supply_init(struct sim_part *part);
int sim_irqs_register(struct device *dev, struct sim_part *part, unsigned int lines);
void sim_irqs_set_level(struct sim_irqs *irqs, unsigned int line, bool level);
int sim_pinctrl_register(struct device *dev);
int sim_pins_register(struct device *dev, struct sim_part *part);
void sim_overlay_init(struct dentry *root);
void sim_overlay_exit(void);

/* files.c */
void sim_text_file(struct dentry *dir, const char *name, void *data,
		   int (*show)(struct seq_file *s, void *data),
		   int (*store)(void *data, char *text));
void sim_chip_files(struct sim_chip *chip, const struct sim_file *files);
void sim_files_remove(struct dentry *dir);

#endif
