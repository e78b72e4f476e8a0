/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A plugged board and its parts. A part's state lives here rather than in the part's device, so
 * that a chip can be wired to a part that is plugged later.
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
 * struct sim_bank - the lines of a GPIO bank, one bit per line
 * @outputs: lines that the host drives
 * @driven: the output levels
 * @freed: outputs that their consumer has freed. Such a line keeps its level, but does not
 *	count as driving an unpowered chip.
 * @low: lines that a chip or a pull-down holds low unless the host drives them
 * @blind_outputs: an output reads as 0, as on a controller that disables an output's input buffer
 * @chips: the chips wired to the bank
 * @watchers: list of &struct sim_watcher
 * @irqs: the bank's interrupts
 */
struct sim_bank {
	u64 outputs, driven, freed, low;
	bool blind_outputs;
	struct list_head chips, watchers;
	struct sim_irqs irqs;
};

/**
 * struct sim_watcher - a circuit that monitors a bank's lines, such as a serial decoder
 * @node: in the bank's list
 * @changed: called under the board's lock after each GPIO call, with the line levels from
 *	before and after the call. May call sim_bank_pull().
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
 * @board: the board that the part is on
 * @np: the part's device-tree node
 * @kind: the type of part; kinds are plugged in order and unplugged in reverse
 * @real_host: the node has "sim,carries": a real host driver runs the bus
 * @pdev: the part's device, while plugged
 * @name: the device's name
 * @input: for a regulator of any kind: the parent regulator, or NULL
 * @supply: state of a supply
 * @supply.on: the supply is switched on
 * @supply.bypass: the supply is in bypass, and outputs the voltage of @input
 * @supply.uv: the output voltage when on and not in bypass
 * @supply.rdev: the regulator device, once plugged
 * @bank: state of a GPIO bank
 * @before_probe: for "sim,pins": the driver core, not a driver, selects the next pin state
 */
struct sim_part {
	struct sim_board *board;
	struct device_node *np;
	enum sim_kind kind;
	bool real_host;
	struct platform_device *pdev;
	char name[96];
	struct sim_part *input;
	union {
		struct {
			bool on, bypass;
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
 * @np: the board's device-tree node
 * @pdev: the parent of the parts' devices
 * @dir: the board's debugfs directory
 * @lock: protects the chips and the parts' state
 * @chips: the board's chips; constant once the board is plugged
 * @max_transfer: most bytes in an SPI transfer, or 0 for no limit
 * @max_message: most bytes in an SPI message, or 0 for no limit
 * @quirks: limits of the board's I2C adapters
 * @wire_time: serial transfers take as long as on a real bus
 * @unplugging: the board is being unplugged
 * @count: number of @parts
 * @parts: one for each child node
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
	bool wire_time, unplugging;
	unsigned int count;
	struct sim_part parts[];
};

static inline u64 sim_bank_levels(const struct sim_bank *bank)
{
	return (bank->driven & bank->outputs) | ~(bank->low | bank->outputs);
}

/* Within @mask, pulls the lines in @low low and releases the rest. Needs the board's lock. */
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
void sim_board_delay(const struct sim_board *board, u64 wire_ns);

/* Drivers of the parts. They have no unbind file: only unplugging the board removes a part. */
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

/* debugfs.c */
void sim_text_file(struct dentry *dir, const char *name, void *data,
		   int (*show)(struct seq_file *s, void *data),
		   int (*store)(void *data, char *text));
void sim_chip_files(struct sim_chip *chip, const struct sim_file *files);
void sim_files_remove(struct dentry *dir);

#endif
