// SPDX-License-Identifier: GPL-2.0-only
/* The front ends' requests, other than settings and pictures. */

#include <linux/math64.h>

#include "core/core.h"

/* For a chip that takes its timing from the host: the frame rate of its datasheet. */
#define PANEL_HZ	60

struct device *hd667xx_device(const struct hd667xx *hd)
{
	return hd->dev;
}

const struct hd667xx_board *hd667xx_board(const struct hd667xx *hd)
{
	return &hd->state.board;
}

unsigned int hd667xx_frame_us(const struct hd667xx *hd)
{
	const struct hd667xx_board *board = &hd->state.board;
	unsigned int offset = READ_ONCE(hd->guard.config.common_offset);
	u64 clocks = hd667xx_duty(hd->chip, offset + board->height)->frame_clocks;

	return clocks ? div_u64(clocks * USEC_PER_SEC, board->oscillator_hz) :
			USEC_PER_SEC / PANEL_HZ;
}

void hd667xx_show(struct hd667xx *hd, enum hd667xx_level level)
{
	mutex_lock(&hd->lock);
	hd->shown = level;
	hd667xx_run(hd, HD667XX_EVENT_REQUEST);
	mutex_unlock(&hd->lock);
}

bool hd667xx_is_blanked(const struct hd667xx *hd)
{
	return READ_ONCE(hd->shown) != HD667XX_ON;
}

void hd667xx_reinit(struct hd667xx *hd)
{
	mutex_lock(&hd->lock);
	hd->retry_ms = 0;
	hd667xx_run(hd, HD667XX_EVENT_REINIT);
	mutex_unlock(&hd->lock);
}

void hd667xx_show_text(struct hd667xx *hd, const struct hd667xx_screen *screen)
{
	mutex_lock(&hd->lock);
	hd->state.text = screen->text;
	hd->shown = screen->on ? HD667XX_ON : HD667XX_SLEEP;
	hd->backlit = screen->backlit;
	hd667xx_run(hd, screen->reinit ? HD667XX_EVENT_REINIT : HD667XX_EVENT_REQUEST);
	mutex_unlock(&hd->lock);
}

void hd667xx_set_icon(struct hd667xx *hd, unsigned int common, unsigned int segment, u8 value)
{
	WRITE_ONCE(hd->state.icons[common][segment], value);
	hd667xx_post(hd, HD667XX_EVENT_REQUEST);
}

void hd667xx_set_port(struct hd667xx *hd, unsigned int port, bool high)
{
	mutex_lock(&hd->lock);
	WRITE_ONCE(hd->state.ports, (hd->state.ports & ~BIT(port)) | (high ? BIT(port) : 0));
	hd667xx_run(hd, HD667XX_EVENT_REQUEST);
	mutex_unlock(&hd->lock);
}

bool hd667xx_get_port(struct hd667xx *hd, unsigned int port)
{
	return READ_ONCE(hd->state.ports) & BIT(port);
}

void hd667xx_set_wakeup(struct hd667xx *hd, struct hd667xx_wakeup *wakeup)
{
	mutex_lock(&hd->lock);
	hd->wakeup = wakeup;
	hd->state.key_irq = true;
	mutex_unlock(&hd->lock);
}

bool hd667xx_can_read_keys(const struct hd667xx *hd)
{
	return hd->link.bus->ops.read && hd667xx_link_is_serial(&hd->link);
}

int hd667xx_read_keys(struct hd667xx *hd, u8 rows[HD667XX_KEY_ROWS])
{
	int ret;

	mutex_lock(&hd->lock);
	ret = hd667xx_begin_read(hd, HD667XX_SLEEP);
	if (!ret) {
		ret = hd->chip->ops->read_keys(&hd->link, rows);
		hd667xx_reset_unlock(hd);
		if (ret) {
			hd667xx_finish_step(hd, HD667XX_STEP_READ, ret);
			hd667xx_run(hd, HD667XX_EVENT_REQUEST);
		}
	}
	mutex_unlock(&hd->lock);

	return ret;
}

int hd667xx_read_device_code(struct hd667xx *hd)
{
	int ret;

	mutex_lock(&hd->lock);
	ret = hd667xx_begin_read(hd, HD667XX_IDLE);
	if (!ret) {
		ret = hd->chip->ops->read_id(&hd->link, &hd->state);
		hd667xx_end_read(hd);
	}
	mutex_unlock(&hd->lock);

	return ret;
}
