// SPDX-License-Identifier: GPL-2.0-only
/*
 * The I2C bus. The address byte is the chip's serial start byte, so the lowest address bit
 * is RS, and the chip answers on two neighbouring addresses.
 *
 * Every burst is a transfer of its own. Some adapters, such as DesignWare's, cannot change
 * the address within a transfer, and declare no quirk for that.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "probe/probe.h"

#define ADDRESS_RS	BIT(0)

/* Even at 10 kHz, such a burst takes an eighth of an adapter's usual one-second timeout. */
#define MAX_BURST	128

static int hd667xx_i2c_transfer(struct hd667xx_bus *bus, bool rs, u16 flags, u8 *data, size_t len)
{
	struct i2c_client *client = to_i2c_client(bus->dev);
	struct i2c_msg message = {
		.addr = client->addr | (rs ? ADDRESS_RS : 0),
		.flags = flags | I2C_M_DMA_SAFE,
		.buf = data,
		.len = len,
	};
	int ret = i2c_transfer(client->adapter, &message, 1);

	if (ret < 0)
		return ret;

	return ret ? 0 : -EIO;
}

static int hd667xx_i2c_write(struct hd667xx_bus *bus, const struct hd667xx_burst *burst,
			     unsigned int count)
{
	return hd667xx_i2c_transfer(bus, burst->rs, 0, burst->data, burst->len);
}

static int hd667xx_i2c_read(struct hd667xx_bus *bus, bool rs, u8 *data, size_t len)
{
	return hd667xx_i2c_transfer(bus, rs, I2C_M_RD, data, len);
}

static int hd667xx_i2c_claim(struct hd667xx_bus *bus)
{
	struct i2c_client *client = to_i2c_client(bus->dev), *second;
	u16 address = client->addr | ADDRESS_RS;

	second = devm_i2c_new_dummy_device(bus->dev, client->adapter, address);
	if (IS_ERR(second))
		return dev_err_probe(bus->dev, PTR_ERR(second),
				     "cannot claim the second address, %#x\n", address);

	return 0;
}

static void hd667xx_i2c_set_limits(struct hd667xx_bus *bus, const struct i2c_adapter_quirks *quirks)
{
	bus->overhead = 1;
	bus->max_message = bus->overhead + MAX_BURST;
	bus->max_bursts = 1;
	bus->max_burst = quirks && quirks->max_write_len ? quirks->max_write_len : MAX_BURST;
	bus->max_read = quirks && quirks->max_read_len ? quirks->max_read_len : MAX_BURST;
}

static int hd667xx_i2c_check(struct i2c_client *client, const struct hd667xx_protocol *protocol)
{
	unsigned int low = protocol->device_code << 1, high = low | protocol->max_id << 1;
	struct device *dev = &client->dev;
	struct i2c_adapter *adapter;
	u32 hz;

	if (client->addr != low && client->addr != high)
		return dev_err_probe(dev, -EINVAL, "reg must be %#x, or %#x with the ID pin high\n",
				     low, high);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter can only do SMBus\n");

	/* A channel of a multiplexer runs on the clock of the adapter above it. */
	for (adapter = client->adapter; adapter; adapter = i2c_parent_is_i2c_adapter(adapter))
		if (!device_property_read_u32(&adapter->dev, "clock-frequency", &hz) &&
		    hz > protocol->i2c_hz)
			return dev_err_probe(dev, -EINVAL,
					     "the adapter's clock-frequency is above the chip's %u Hz\n",
					     protocol->i2c_hz);

	return 0;
}

/* Reads need no extra wiring on I2C. hit,read-back only asks for a warning if they cannot work. */
static int hd667xx_i2c_init_reads(struct hd667xx_bus *bus, struct i2c_adapter *adapter)
{
	bool readable = bus->max_read >= HD667XX_MIN_READ, wanted;
	int ret;

	ret = hd667xx_read_flag(bus->dev, "hit,read-back", &wanted);
	if (ret)
		return ret;

	for (; adapter; adapter = i2c_parent_is_i2c_adapter(adapter))
		if (device_property_present(&adapter->dev, "i2c-gpio,sda-output-only"))
			readable = false;

	if (readable)
		bus->ops.read = hd667xx_i2c_read;
	else if (wanted)
		return hd667xx_ignore(bus->dev, "hit,read-back",
				      "the adapter cannot read, or not enough bytes at once");

	return 0;
}

static int hd667xx_i2c_probe(struct i2c_client *client)
{
	const struct hd667xx_chip *chip = device_get_match_data(&client->dev);
	struct hd667xx_bus *bus;
	int ret;

	if (!chip || !client->dev.of_node)
		return dev_err_probe(&client->dev, -ENODEV, "needs a device-tree node\n");

	bus = devm_kzalloc(&client->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->dev = &client->dev;
	bus->acknowledges = true;
	bus->ops.write = hd667xx_i2c_write;
	bus->ops.claim = hd667xx_i2c_claim;
	hd667xx_i2c_set_limits(bus, client->adapter->quirks);

	ret = hd667xx_park_by_pinctrl(bus);
	if (ret)
		return ret;

	ret = hd667xx_i2c_check(client, chip->protocol);
	if (ret)
		return ret;

	ret = hd667xx_i2c_init_reads(bus, client->adapter);
	if (ret)
		return ret;

	return hd667xx_probe(bus, chip);
}

static void hd667xx_i2c_shutdown(struct i2c_client *client)
{
	hd667xx_shutdown(&client->dev);
}

static const struct of_device_id hd667xx_i2c_of_ids[] = {
	{ .compatible = "hit,hd66750s", .data = &hd667xx_hd66750s },
	{ .compatible = "hit,hd66753", .data = &hd667xx_hd66753 },
	{ .compatible = "hit,hd66760", .data = &hd667xx_hd66760 },
	{ }
};
MODULE_DEVICE_TABLE(of, hd667xx_i2c_of_ids);

static const struct i2c_device_id hd667xx_i2c_ids[] = {
	{ .name = "hd66750s" },
	{ .name = "hd66753" },
	{ .name = "hd66760" },
	{ }
};
MODULE_DEVICE_TABLE(i2c, hd667xx_i2c_ids);

static struct i2c_driver hd667xx_i2c_driver = {
	.driver = {
		.name = "hd667xx-i2c",
		.of_match_table = hd667xx_i2c_of_ids,
		.dev_groups = hd667xx_groups,
		.pm = pm_sleep_ptr(&hd667xx_pm_ops),
	},
	.id_table = hd667xx_i2c_ids,
	.HD667XX_I2C_PROBE = hd667xx_i2c_probe,
	.shutdown = hd667xx_i2c_shutdown,
};
module_i2c_driver(hd667xx_i2c_driver);

HD667XX_IMPORT;
MODULE_DESCRIPTION("Hitachi HD667xx LCD controllers on I2C");
MODULE_LICENSE("GPL");
