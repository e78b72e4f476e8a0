// SPDX-License-Identifier: GPL-2.0-only
/*
 * The registers of a DesignWare I2C controller, as far as the kernel's driver uses them. With
 * "wx,i2c-snps-model" on its node, the driver uses its parent's regmap and polls, but otherwise
 * runs the same transfer code as for other models. Each command executes as soon as it is
 * written, so the transmit FIFO stays empty.
 */
#include <linux/kfifo.h>
#include <linux/of_platform.h>
#include <linux/regmap.h>

#include "hosts.h"

#define IC_TAR			0x04
#define IC_DATA_CMD		0x10
#define   CMD_READ		BIT(8)
#define   CMD_STOP		BIT(9)
#define   CMD_RESTART		BIT(10)
#define IC_RAW_INTR_STAT	0x34
#define   RX_FULL		BIT(2)
#define   TX_EMPTY		BIT(4)
#define   TX_ABRT		BIT(6)
#define   STOP_DET		BIT(9)
#define IC_CLR_INTR		0x40
#define IC_CLR_TX_ABRT		0x54
#define IC_CLR_STOP_DET		0x60
#define IC_ENABLE		0x6c
#define IC_RXFLR		0x78
#define IC_TX_ABRT_SOURCE	0x80
#define   ADDRESS_NOACK		BIT(0)
#define IC_ENABLE_STATUS	0x9c
#define IC_COMP_PARAM_1		0xf4
#define IC_COMP_TYPE		0xfc

#define FIFO_DEPTH		8

struct designware {
	struct sim_part *part;
	struct sim_chip *chip;
	u32 hz, target, events;
	bool enabled, reading;
	DECLARE_KFIFO(received, u8, FIFO_DEPTH);
};

static void end_message(struct designware *dw)
{
	if (dw->chip) {
		sim_serial_deselect(dw->chip, false);
		sim_chip_end_message(dw->chip);
	}
	dw->chip = NULL;
}

/* Returns whether the address is acknowledged. */
static bool begin_message(struct designware *dw, bool reading)
{
	end_message(dw);
	dw->reading = reading;
	dw->chip = sim_i2c_find_chip(dw->part, dw->target);
	if (!dw->chip)
		return false;

	sim_chip_update_clock(dw->chip);
	dw->chip->counter[SIM_TRANSFERS]++;
	sim_serial_set_clock(dw->chip, dw->hz);
	sim_serial_select(dw->chip);
	sim_serial_byte(dw->chip, dw->target << 1 | reading);
	return dw->chip->serial.addressed;
}

static void run_command(struct designware *dw, u32 command)
{
	bool reading = command & CMD_READ;
	bool begins = !dw->chip || (command & CMD_RESTART) || reading != dw->reading;

	/* After an abort, the FIFO stays flushed until the abort is cleared. */
	if (!dw->enabled || (dw->events & TX_ABRT))
		return;

	if (begins && !begin_message(dw, reading))
		dw->events |= TX_ABRT;
	else if (reading)
		kfifo_put(&dw->received, sim_serial_byte(dw->chip, SIM_HOST_READS));
	else
		sim_serial_byte(dw->chip, command & U8_MAX);

	if ((command & CMD_STOP) || (dw->events & TX_ABRT)) {
		end_message(dw);
		dw->events |= STOP_DET;
	}
}

/* The I2C driver's own locks serialise register accesses; the board's lock protects the chips. */
static int designware_write(void *context, unsigned int reg, unsigned int value)
{
	struct designware *dw = context;

	spin_lock_irq(&dw->part->board->lock);
	if (reg == IC_DATA_CMD)
		run_command(dw, value);
	/* IC_TAR is writable only while disabled, so a transfer has only one address. */
	if (reg == IC_TAR && !dw->enabled)
		dw->target = value;
	if (reg == IC_ENABLE) {
		dw->enabled = value & 1;
		end_message(dw);
		kfifo_reset(&dw->received);
	}
	spin_unlock_irq(&dw->part->board->lock);
	return 0;
}

static u32 read_register(struct designware *dw, unsigned int reg)
{
	u8 byte;

	switch (reg) {
	case IC_DATA_CMD:
		return kfifo_get(&dw->received, &byte) ? byte : 0;
	case IC_RAW_INTR_STAT:
		return dw->events | TX_EMPTY | (kfifo_is_empty(&dw->received) ? 0 : RX_FULL);
	case IC_CLR_INTR:
		dw->events = 0;
		return 0;
	case IC_CLR_TX_ABRT:
		dw->events &= ~TX_ABRT;
		return 0;
	case IC_CLR_STOP_DET:
		dw->events &= ~STOP_DET;
		return 0;
	case IC_ENABLE:
	case IC_ENABLE_STATUS:
		return dw->enabled;
	case IC_RXFLR:
		return kfifo_len(&dw->received);
	case IC_TX_ABRT_SOURCE:
		return dw->events & TX_ABRT ? ADDRESS_NOACK : 0;
	case IC_COMP_PARAM_1:
		return (FIFO_DEPTH - 1) << 16 | (FIFO_DEPTH - 1) << 8;
	default:
		return 0;
	}
}

static int designware_read(void *context, unsigned int reg, unsigned int *value)
{
	*value = read_register(context, reg);
	return 0;
}

static const struct regmap_config designware_config = {
	.reg_bits = 32,
	.val_bits = 32,
	.reg_stride = 4,
	.max_register = IC_COMP_TYPE,
	.disable_locking = true,
	.reg_read = designware_read,
	.reg_write = designware_write,
};

static int sim_designware_probe(struct platform_device *pdev)
{
	struct designware *dw = devm_kzalloc(&pdev->dev, sizeof(*dw), GFP_KERNEL);
	struct device_node *adapter;
	struct regmap *map;

	if (!dw)
		return -ENOMEM;
	dw->part = sim_part_of(pdev);
	if (!dw->part || !IS_ENABLED(CONFIG_REGMAP))
		return -ENODEV;
	INIT_KFIFO(dw->received);

	adapter = of_get_next_child(dw->part->np, NULL);
	of_property_read_u32(adapter, "clock-frequency", &dw->hz);
	of_node_put(adapter);
	if (!dw->hz)
		return dev_err_probe(&pdev->dev, -EINVAL, "needs a child with clock-frequency\n");

	map = devm_regmap_init(&pdev->dev, NULL, dw, &designware_config);
	if (IS_ERR(map))
		return PTR_ERR(map);
	return devm_of_platform_populate(&pdev->dev);
}

SIM_PART_DRIVER(designware);
