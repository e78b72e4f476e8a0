// SPDX-License-Identifier: GPL-2.0-only
/*
 * I2C. The address byte is the serial start byte, so its lowest address bit is
 * RS: the chip answers on two neighbouring addresses.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "probe/probe.h"

#define ADDRESS_RS	BIT(0)

struct hd667xx_i2c {
	struct hd667xx_bus bus;
	struct i2c_client *client;
	unsigned int max_messages;
	struct i2c_msg messages[HD667XX_MAX_BURSTS];
};

static int hd667xx_i2c_write(struct hd667xx_bus *bus, const struct hd667xx_burst *bursts,
			     unsigned int count)
{
	struct hd667xx_i2c *port = container_of(bus, struct hd667xx_i2c, bus);
	unsigned int i, n;
	int ret;

	for (; count; bursts += n, count -= n) {
		n = min(count, port->max_messages);
		for (i = 0; i < n; i++)
			port->messages[i] = (struct i2c_msg){
				.addr = port->client->addr | (bursts[i].rs ? ADDRESS_RS : 0),
				.flags = I2C_M_DMA_SAFE,
				.buf = bursts[i].data,
				.len = bursts[i].len,
			};

		ret = i2c_transfer(port->client->adapter, port->messages, n);
		if (ret != n)
			return ret < 0 ? ret : -EIO;
	}

	return 0;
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

static void hd667xx_i2c_apply_quirks(struct hd667xx_i2c *port)
{
	const struct i2c_adapter_quirks *quirks = port->client->adapter->quirks;

	port->bus.max_burst = U16_MAX;
	port->max_messages = HD667XX_MAX_BURSTS;
	if (!quirks)
		return;

	if (quirks->max_write_len)
		port->bus.max_burst = quirks->max_write_len;
	if (quirks->max_num_msgs)
		port->max_messages = quirks->max_num_msgs;
	/* A combined transfer is a write and a read, of no use to us. */
	if (quirks->flags & (I2C_AQ_COMB | I2C_AQ_NO_REP_START))
		port->max_messages = 1;
}

static int hd667xx_i2c_check(struct i2c_client *client, const struct hd667xx_protocol *protocol)
{
	unsigned int low = protocol->device_code << 1, high = low | protocol->max_id << 1;
	struct device *dev = &client->dev;
	u32 hz;

	if (client->addr != low && client->addr != high)
		return dev_err_probe(dev, -EINVAL, "reg must be %#x, or %#x with the ID pin high\n",
				     low, high);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return dev_err_probe(dev, -EOPNOTSUPP, "the adapter can only do SMBus\n");
	if (!device_property_read_u32(&client->adapter->dev, "clock-frequency", &hz) &&
	    hz > protocol->i2c_hz)
		return dev_err_probe(dev, -EINVAL,
				     "the adapter's clock-frequency is above the chip's %u Hz\n",
				     protocol->i2c_hz);

	return 0;
}

static int hd667xx_i2c_probe(struct i2c_client *client)
{
	const struct hd667xx_protocol *protocol = hd667xx_get_protocol(&client->dev);
	struct device *dev = &client->dev;
	struct hd667xx_i2c *port;
	int ret;

	ret = PTR_ERR_OR_ZERO(protocol) ?: hd667xx_i2c_check(client, protocol);
	if (ret)
		return ret;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->client = client;
	port->bus.dev = dev;
	port->bus.ops.write = hd667xx_i2c_write;
	port->bus.ops.claim = hd667xx_i2c_claim;
	port->bus.overhead = 1;
	hd667xx_i2c_apply_quirks(port);

	return hd667xx_probe(&port->bus);
}

static void hd667xx_i2c_shutdown(struct i2c_client *client)
{
	hd667xx_shutdown(&client->dev);
}

static const struct of_device_id hd667xx_i2c_of_ids[] = {
	{ .compatible = "hit,hd66750s" },
	{ .compatible = "hit,hd66760" },
	{ }
};
MODULE_DEVICE_TABLE(of, hd667xx_i2c_of_ids);

static const struct i2c_device_id hd667xx_i2c_ids[] = {
	{ .name = "hd66750s" },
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
