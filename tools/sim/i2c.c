// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulated I2C adapter. The address byte is the chip's start byte. Like DesignWare's, this
 * adapter allows only one address per transfer and has a time limit, and declares neither
 * quirk.
 */
#include "hosts/hosts.h"

#define TIME_LIMIT_NS	NSEC_PER_SEC

/* A longer transfer starves the other devices on the bus. */
#define MAX_HOLD_BYTES	128

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_part *part;
	u32 hz;
};

/* A "sink" chip responds to every address that no other chip has. */
struct sim_chip *sim_i2c_find_chip(struct sim_part *host, u16 address)
{
	struct sim_chip *chip, *sink = NULL;

	sim_for_each_chip(chip, host->board) {
		if (chip->wiring.host != host)
			continue;
		/* The lowest bit of the address is RS. */
		if (sim_is_sink(chip))
			sink = chip;
		else if (address >> 1 == chip->wiring.id)
			return chip;
	}
	return sink;
}

static int run_message(struct sim_chip *chip, struct i2c_msg *msg, u64 deadline)
{
	bool fails = sim_fault_should_fail(chip);
	unsigned int len = fails ? min(chip->faults.bytes, msg->len + 1U) : msg->len + 1U;
	bool acked, late;
	unsigned int i;

	if (sim_serial_check_buffer(chip, msg->buf))
		return -EINVAL;
	sim_serial_select(chip);
	if (len)
		sim_serial_byte(chip, i2c_8bit_addr_from_msg(msg));
	acked = chip->serial.addressed &&
		!(chip->faults.lines.refuses_reads && (msg->flags & I2C_M_RD));

	for (i = 0; acked && i + 1 < len && chip->now <= deadline; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_serial_byte(chip, SIM_HOST_READS);
		else
			sim_serial_byte(chip, msg->buf[i]);
	}
	late = chip->now > deadline;
	sim_serial_deselect(chip, fails || late);

	if (late)
		return -ETIMEDOUT;
	if (fails)
		return -EIO;
	return acked ? 0 : -ENXIO;
}

static int run_messages(struct sim_chip *chip, struct i2c_msg *msgs, int count)
{
	u64 deadline = chip->now + TIME_LIMIT_NS;
	unsigned int total = 0;
	int i, err = 0;

	for (i = 0; !err && i < count; i++) {
		total += msgs[i].len;
		err = run_message(chip, &msgs[i], deadline);
	}
	if (total > MAX_HOLD_BYTES && !sim_is_sink(chip))
		sim_violation(chip, SIM_OVER_LIMIT, "the bus held for %u bytes", total);
	return err;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	struct sim_chip *chip = sim_i2c_find_chip(i2c->part, msgs->addr);
	struct sim_board *board = i2c->part->board;
	u64 start, took;
	int i, err;

	for (i = 0; i < count; i++) {
		if (msgs[i].flags & (I2C_M_NOSTART | I2C_M_TEN | I2C_M_RECV_LEN))
			return -EOPNOTSUPP;
		if (msgs[i].addr != msgs->addr && !(chip && chip->wiring.lenient_host))
			return -EINVAL;
	}
	if (!chip)
		return -ENXIO;

	spin_lock_irq(&board->lock);
	sim_chip_update_clock(chip);
	start = chip->now;
	chip->counter[SIM_MESSAGES]++;
	sim_serial_set_clock(chip, i2c->hz);
	err = run_messages(chip, msgs, count);
	sim_chip_end_message(chip);
	took = chip->now - start;
	spin_unlock_irq(&board->lock);

	sim_board_delay(board, took);
	return err ? err : count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct sim_i2c *i2c = devm_kzalloc(&pdev->dev, sizeof(*i2c), GFP_KERNEL);

	if (!i2c)
		return -ENOMEM;
	i2c->part = sim_part_of(pdev);
	if (!i2c->part)
		return -ENODEV;
	i2c->hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(i2c->part->np, "clock-frequency", &i2c->hz);
	if (!i2c->hz)
		return dev_err_probe(&pdev->dev, -EINVAL, "clock-frequency is 0\n");

	i2c_set_adapdata(&i2c->adapter, i2c);
	platform_set_drvdata(pdev, &i2c->adapter);
	strscpy(i2c->adapter.name, i2c->part->name, sizeof(i2c->adapter.name));
	device_set_node(&i2c->adapter.dev, dev_fwnode(&pdev->dev));
	i2c->adapter.dev.parent = &pdev->dev;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.quirks = &i2c->part->board->quirks;
	return devm_i2c_add_adapter(&pdev->dev, &i2c->adapter);
}

SIM_PART_DRIVER(i2c);
