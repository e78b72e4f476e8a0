// SPDX-License-Identifier: GPL-2.0-only
/* The HD66724/5's key scan and its interrupt. */

#include <linux/errno.h>

#include "hd66724.h"

void hd66724_update_irq(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);
	u32 keys = keypad_closed(&c->keypad);

	if (small_in_standby(chip) && !c->all_keys_wake)
		keys &= KEYPAD_FIRST_ROW;
	sim_set_irq(chip, keys && small_powered(chip) && c->small.reg[R_KEYS] & KEYS_IRE);
}

void hd66724_scan_keys(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);
	unsigned int clocks = key_scan_clocks(c->small.reg);

	if (small_in_standby(chip))
		sim_violation(chip, SIM_WRITE_IN_STANDBY, "key read");
	else if (!c->after_nop)
		sim_violation(chip, SIM_FORBIDDEN_STATE, "key read without a NOP before it");
	else
		keypad_scan(&c->keypad, sim_now(chip), sim_clocks_ns(chip, clocks));
	c->after_nop = false;
	hd66724_update_irq(chip);
}

int hd66724_store_keys(struct sim_chip *chip, char *text)
{
	struct hd66724 *c = sim_state(chip);
	int err;

	/* A parallel bus uses the KIN pins for data. */
	if (sim_bus(chip) != SIM_SPI)
		return -ENODEV;

	err = keypad_parse(&c->keypad, text);
	hd66724_update_irq(chip);
	return err;
}

/* Schedules a key press, for when the system is suspended and no test can run. */
int hd66724_store_keys_later(struct sim_chip *chip, char *text)
{
	struct hd66724 *c = sim_state(chip);
	unsigned int ms, keys, last_ms = 0, last = 0;
	int fields = sscanf(text, "%u %x %u %x", &ms, &keys, &last_ms, &last);

	if (sim_bus(chip) != SIM_SPI)
		return -ENODEV;
	if (fields != 2 && fields != 4)
		return -EINVAL;

	c->keys_later = keys;
	c->keys_last = last;
	c->last_ms = last_ms;
	sim_set_timer(chip, ms);
	return 0;
}

void hd66724_timer(struct sim_chip *chip)
{
	struct hd66724 *c = sim_state(chip);

	c->keypad.pressed = c->keys_later;
	hd66724_update_irq(chip);

	if (c->last_ms) {
		c->keys_later = c->keys_last;
		sim_set_timer(chip, c->last_ms);
		c->last_ms = 0;
	}
}
