// SPDX-License-Identifier: GPL-2.0-only
/* The I2C adapter. The address byte is the chip's start byte. */
#include "chip.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_part *part;
	u32 hz;
};

static struct sim_chip *find_chip(struct sim_i2c *i2c, u16 address)
{
	struct sim_chip *chip;

	/* The lowest bit of the address is RS. */
	sim_for_each_chip(chip, i2c->part->board)
		if (chip->wiring.host == i2c->part &&
		    (sim_is_sink(chip) || address >> 1 == chip->wiring.id))
			return chip;
	return NULL;
}

static int run_message(struct sim_i2c *i2c, struct sim_chip *chip, struct i2c_msg *msg)
{
	bool fails = sim_fault_strikes(chip);
	unsigned int len = fails ? min(chip->faults.bytes, msg->len + 1U) : msg->len + 1U;
	unsigned int i;
	bool acked;

	sim_serial_check_buffer(chip, msg->buf);
	sim_serial_set_clock(chip, i2c->hz);
	sim_serial_select(chip);
	if (len)
		sim_serial_byte(chip, i2c_8bit_addr_from_msg(msg));
	acked = chip->serial.addressed;

	for (i = 0; acked && i + 1 < len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_serial_byte(chip, SIM_HOST_READS);
		else
			sim_serial_byte(chip, msg->buf[i]);
	}
	sim_serial_deselect(chip, fails);

	if (fails)
		return -EIO;
	return acked ? 0 : -ENXIO;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	struct sim_board *board = i2c->part->board;
	struct sim_chip *chip, *counted = NULL;
	int i, err = 0;
	u64 took = 0;

	for (i = 0; i < count; i++)
		if (msgs[i].flags & (I2C_M_NOSTART | I2C_M_TEN | I2C_M_RECV_LEN))
			return -EOPNOTSUPP;

	spin_lock_irq(&board->lock);
	for (i = 0; !err && i < count; i++) {
		u64 start;

		chip = find_chip(i2c, msgs[i].addr);
		if (!chip) {
			err = -ENXIO;
			break;
		}
		if (chip != counted) {
			sim_chip_tick(chip);
			chip->counter[SIM_MESSAGES]++;
			counted = chip;
		}
		start = chip->now;
		err = run_message(i2c, chip, &msgs[i]);
		took += chip->now - start;
	}
	sim_for_each_chip(chip, board)
		sim_chip_end_message(chip);
	spin_unlock_irq(&board->lock);

	sim_board_spend(board, took);
	return err ?: count;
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
