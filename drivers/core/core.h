/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display, as the core and probe/ see it; front ends have only display.h. Below, the
 * files are listed from the bottom up: each calls only those before it.
 */
#ifndef HD667XX_CORE_H
#define HD667XX_CORE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "core/display.h"
#include "core/guard.h"
#include "link/queue.h"

/**
 * struct hd667xx_regulator - a regulator whose voltage can reach one of the chip's supplies
 * @hd: the display
 * @handle: ours, or the one that the regulator below holds
 * @rdev: the regulator itself
 * @parent: the regulator above, if this one can pass its input through; otherwise NULL
 * @notifier: hears of changes to the voltage
 */
struct hd667xx_regulator {
	struct hd667xx *hd;
	struct regulator *handle;
	struct regulator_dev *rdev;
	struct hd667xx_regulator *parent;
	struct notifier_block notifier;
};

/**
 * struct hd667xx_picture - the picture of a graphics display
 * @lock: protects the rest, and is never held across the bus
 * @frame: the converted picture, and a copy of the chip's RAM; NULL unless the role is
 *	graphics. The display's lock protects that copy.
 * @style: palette and dithering
 * @auto_palette: the palette is fitted to each picture
 * @redraw: draws the picture again
 * @frames: counts its updates
 */
struct hd667xx_picture {
	struct mutex lock; /* see above */
	struct hd667xx_frame *frame;
	struct hd667xx_style style;
	bool auto_palette;
	struct hd667xx_redraw *redraw;
	u64 frames;
};

/* Messages that are logged only once. The bits below them are for &enum hd667xx_warning. */
enum hd667xx_once {
	HD667XX_ONCE_VCC_STAYS = 16,
	HD667XX_ONCE_NO_ANSWER,
	HD667XX_ONCE_READ_UNUSABLE,
	HD667XX_ONCE_BAD_CHIP,
	HD667XX_ONCE_UNSAFE,
};

/* What is known of reading the RAM, since the chip was last started. */
enum hd667xx_ram_reads {
	HD667XX_RAM_READS_UNTRIED,
	HD667XX_RAM_READS_WORK,
	HD667XX_RAM_READS_UNUSABLE,
};

/**
 * struct hd667xx - one display
 * @dev: the bus device
 * @chip: the controller
 * @lock: held to run the state machine, and so across the bus. It protects everything
 *	that has no other lock.
 * @voltage_lock: protects the supplies' voltages and @supply_events. Changing @guard or
 *	the configuration in @state takes both locks.
 * @guard: the configuration that is wanted
 * @state: what the chip's code writes to the chip, with the configuration that is loaded
 * @picture: the picture
 * @phase: the driver's life cycle
 * @shown: the level that the front end asks for
 * @backlit: the front end wants the backlight while the display is on
 * @known: what is known of the chip
 * @work: runs the state machine for @events and @deadlines
 * @events: a bit for each event that was posted without @lock
 * @deadlines: when each timed event is due, or 0
 * @retry_ms: the present back-off after errors, or 0
 * @link_status: what user space has been told
 * @error_limit: limits the log of errors
 * @logged: a bit for each &enum hd667xx_once
 * @check_turn: which part of the RAM the next health check reads
 * @ram_reads: whether reads of the RAM are framed rightly
 * @status_unusable: the status made no sense even straight after a rewrite
 * @link: the way to the chip
 * @parked: the bus is not ready for traffic
 * @vcc_switched: disabling Vcc may switch it off
 * @regulators: for each supply, the first of its chain; NULL if the device tree has none
 * @enabled: a bit for each of them that we have enabled
 * @supply_events: counts their voltage events
 * @reset: the reset line, or NULL
 * @reset_node: among the displays on that line
 * @backlight: or NULL
 * @backlight_enabled: we have switched it on, and not off since
 * @wakeup: or NULL
 */
struct hd667xx {
	struct device *dev;
	const struct hd667xx_chip *chip;
	struct mutex lock; /* see above */
	struct mutex voltage_lock; /* see above */

	struct hd667xx_guard guard;
	struct hd667xx_state state;
	struct hd667xx_picture picture;
	enum hd667xx_phase phase;
	enum hd667xx_level shown;
	bool backlit;

	struct hd667xx_known known;
	struct delayed_work work;
	unsigned long events;
	ktime_t deadlines[HD667XX_TIMED_EVENTS];
	unsigned int retry_ms;
	enum hd667xx_link_status link_status;
	struct ratelimit_state error_limit;
	unsigned long logged;
	unsigned int check_turn;
	enum hd667xx_ram_reads ram_reads;
	bool status_unusable;

	struct hd667xx_link link;
	bool parked, vcc_switched;
	struct hd667xx_regulator *regulators[HD667XX_SUPPLIES];
	unsigned long enabled;
	unsigned int supply_events;
	struct hd667xx_reset_line *reset;
	struct list_head reset_node;
	struct backlight_device *backlight;
	bool backlight_enabled;
	struct hd667xx_wakeup *wakeup;
};

/* Post an event from any context. The work is frozen across suspend, when the bus may be down. */
static inline void hd667xx_post(struct hd667xx *hd, enum hd667xx_event event)
{
	set_bit(event, &hd->events);
	mod_delayed_work(system_freezable_wq, &hd->work, 0);
}

static inline bool hd667xx_first_time(struct hd667xx *hd, unsigned int message)
{
	return !__test_and_set_bit(message, &hd->logged);
}

/* reset.c */
int hd667xx_reset_init(struct hd667xx *hd);
bool hd667xx_reset_hold(struct hd667xx *hd);
void hd667xx_reset_wait(struct hd667xx *hd);
void hd667xx_reset_pulse(struct hd667xx *hd);
bool hd667xx_reset_lock(struct hd667xx *hd);
void hd667xx_reset_unlock(struct hd667xx *hd);

/* regulator-chain.c */
int hd667xx_chain_init(struct hd667xx *hd, enum hd667xx_supply supply, struct regulator *handle);
bool hd667xx_passes_through(const struct hd667xx_regulator *regulator);
unsigned long hd667xx_supplies_fed_by(const struct hd667xx_regulator *source);

/* advice.c */
void hd667xx_log_advice(struct hd667xx *hd);

/* supply-monitor.c */
int hd667xx_monitor_supply(struct hd667xx *hd, enum hd667xx_supply supply);
int hd667xx_read_supplies(struct hd667xx *hd);

/* regulators.c */
int hd667xx_regulators_init(struct hd667xx *hd);
int hd667xx_supplies_on(struct hd667xx *hd);
int hd667xx_lcd_power_on(struct hd667xx *hd);
int hd667xx_cut_lcd_power(struct hd667xx *hd);
int hd667xx_supplies_off(struct hd667xx *hd);
int hd667xx_leave_vcc_on(struct hd667xx *hd);

/* picture.c */
int hd667xx_picture_init(struct hd667xx *hd);
bool hd667xx_picture_configure(struct hd667xx *hd, const struct hd667xx_config *old);
void hd667xx_picture_redraw(struct hd667xx *hd);
void hd667xx_picture_plan(struct hd667xx *hd);
void hd667xx_picture_send(struct hd667xx *hd);

/* health.c */
int hd667xx_read_id(struct hd667xx *hd);
int hd667xx_try_ram_reads(struct hd667xx *hd, bool last_try);
int hd667xx_try_status_reads(struct hd667xx *hd);
bool hd667xx_canary_is_intact(struct hd667xx *hd);
int hd667xx_health_check(struct hd667xx *hd);

/* steps.c */
int hd667xx_do_step(struct hd667xx *hd, enum hd667xx_step step);

/* machine.c */
int hd667xx_machine_init(struct hd667xx *hd);
void hd667xx_run(struct hd667xx *hd, enum hd667xx_event event);
void hd667xx_finish_step(struct hd667xx *hd, enum hd667xx_step step, int result);
int hd667xx_begin_read(struct hd667xx *hd, enum hd667xx_level level);
void hd667xx_end_read(struct hd667xx *hd);

/* observations.c, with CONFIG_DEBUG_FS */
void hd667xx_add_observations(struct hd667xx *hd, struct dentry *dir);

/* config.c */
int hd667xx_init_config(struct hd667xx *hd, const struct hd667xx_config *request);

/* pm.c */
void hd667xx_start(struct hd667xx *hd);
void hd667xx_stop(struct hd667xx *hd);
int hd667xx_suspend(struct device *dev);
int hd667xx_resume(struct device *dev);
int hd667xx_restore(struct device *dev);

#endif
