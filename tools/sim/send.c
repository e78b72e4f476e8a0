// SPDX-License-Identifier: GPL-2.0-only
/*
 * The "send" file: sends one message through the kernel's SPI or I2C core. The buffer can be in
 * kinds of memory, such as the stack, that no user-space interface would pass to a bus.
 */
#include <linux/slab.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

#include "chip.h"

#define MAX_BYTES	64
#define BUFFER_BYTES	(MAX_BYTES + 2 * SIM_DMA_ALIGN)

struct request {
	u32 mode, hz;
	u8 *buf;
	unsigned int writes, reads;
};

static int parse(struct request *request, char *args)
{
	const char *mode = sim_next_token(&args);
	const char *hz = sim_next_token(&args);
	const char *token;
	int byte;

	if (!hz || kstrtou32(mode, 16, &request->mode) || kstrtou32(hz, 10, &request->hz))
		return -EINVAL;
	while ((token = sim_next_token(&args))) {
		if (request->writes + request->reads == MAX_BYTES)
			return -E2BIG;
		if (sim_parse_byte(token, &byte) || (request->reads && byte != SIM_HOST_READS))
			return -EINVAL;
		if (byte == SIM_HOST_READS)
			request->reads++;
		else
			request->buf[request->writes++] = byte;
	}
	return request->writes ? 0 : -EINVAL;
}

static int send_spi(struct spi_controller *host, u32 select, const struct request *request)
{
	struct spi_board_info info = {
		.modalias = "hd667xx-sim-send",
		.max_speed_hz = request->hz,
		.chip_select = select,
		.mode = request->mode,
	};
	struct spi_transfer xfers[] = {
		{ .tx_buf = request->buf, .len = request->writes },
		{ .rx_buf = request->buf + ALIGN(request->writes, SIM_DMA_ALIGN),
		  .len = request->reads },
	};
	struct spi_device *spi = spi_new_device(host, &info);
	int err;

	if (!spi)
		return -EBUSY;
	err = spi_sync_transfer(spi, xfers, request->reads ? 2 : 1);
	spi_unregister_device(spi);
	return err;
}

static int send_i2c(struct i2c_adapter *adapter, const struct request *request)
{
	bool reads = request->buf[0] & 1;
	struct i2c_msg msg = {
		.addr = request->buf[0] >> 1,
		.flags = reads ? I2C_M_RD : 0,
		.buf = request->buf,
		.len = reads ? request->reads : request->writes - 1,
	};

	memmove(request->buf, request->buf + 1, request->writes - 1);
	return min(i2c_transfer(adapter, &msg, 1), 0);
}

static int send(struct sim_chip *chip, u8 *buf, char *args)
{
	struct sim_part *host = chip->wiring.host;
	struct request request = { .buf = buf };
	int err;

	if (!host || !host->pdev)
		return -ENODEV;
	if (host->real_host)
		return -EOPNOTSUPP;
	err = parse(&request, args);
	if (err)
		return err;
	if (host->kind == SIM_PART_I2C)
		return send_i2c(platform_get_drvdata(host->pdev), &request);
	return send_spi(platform_get_drvdata(host->pdev), chip->wiring.select, &request);
}

int sim_send_store(void *data, char *text)
{
	const char *memory = sim_next_token(&text) ?: "";
	u8 on_stack[BUFFER_BYTES] __aligned(SIM_DMA_ALIGN), *buf;
	bool odd = !strcmp(memory, "odd");
	int err;

	if (!strcmp(memory, "stack"))
		return send(data, on_stack, text);
	if (!strcmp(memory, "vmalloc"))
		buf = vmalloc(BUFFER_BYTES);
	else if (odd || !strcmp(memory, "heap"))
		buf = kmalloc(BUFFER_BYTES, GFP_KERNEL);
	else
		return -EINVAL;
	err = buf ? send(data, buf + odd, text) : -ENOMEM;
	kvfree(buf);
	return err;
}
