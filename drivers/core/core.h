/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * One display, as the core and probe/ see it; front ends have only display.h.
 * A request changes what is wanted, under the lock, and then calls hd667xx_sync().
 */
#ifndef HD667XX_CORE_H
#define HD667XX_CORE_H

#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/ratelimit.h>
#include <linux/workqueue.h>

#include "core/display.h"
#include "link/queue.h"
#include "settings/limits.h"

/**
 * struct hd667xx_feed - a regulator whose voltage can reach one of the chip's supplies
 * @hd: the display
 * @regulator: a handle to it: ours, or that of the regulator below
 * @rdev: the regulator itself
 * @parent: the one above, if this one can pass its input through; otherwise NULL
 * @notifier: hears of changes to its voltage
 */
struct hd667xx_feed {
	struct hd667xx *hd;
	struct regulator *regulator;
	struct regulator_dev *rdev;
	struct hd667xx_feed *parent;
	struct notifier_block notifier;
};

/**
 * struct hd667xx_rail - one of the chip's supplies
 * @hd: the display
 * @regulator: NULL if the device tree names none
 * @enabled: we have switched it on
 * @chain: that regulator and its parents
 */
struct hd667xx_rail {
	struct hd667xx *hd;
	struct regulator *regulator;
	bool enabled;
	struct hd667xx_feed *chain;
};

/**
 * struct hd667xx_reset - a display's share in its reset line
 * @line: the line, or NULL
 * @node: among the displays on it
 * @pulses: its count when we last talked to the chip
 * @due: nothing but a pulse will do, even on a shared line
 * @fresh: the chip has heard nothing since one
 */
struct hd667xx_reset {
	struct hd667xx_reset_line *line;
	struct list_head node;
	unsigned int pulses;
	bool due, fresh;
};

/**
 * struct hd667xx_watch - the periodic check
 * @work: runs it
 * @turn: which part of the RAM is next
 * @register_strikes: checks in a row that have found the registers wrong
 * @ram_strikes: those that have found a slice wrong, since the last clean pass
 * @struck: the turn of the last such
 */
struct hd667xx_watch {
	struct delayed_work work;
	unsigned int turn, register_strikes, ram_strikes, struck;
};

enum hd667xx_link_state {
	HD667XX_LINK_OK,
	HD667XX_LINK_WRITE_ONLY,
	HD667XX_LINK_NO_ANSWER,
	HD667XX_LINK_WRONG_CHIP,
	HD667XX_LINK_FAILING,
};

/* What the log is told only once. */
enum hd667xx_said {
	HD667XX_SAID_VCC_STAYS,
	HD667XX_SAID_NO_ANSWER,
	HD667XX_SAID_UNHEALED,
	HD667XX_SAID_UNSAFE,
};

/**
 * struct hd667xx - one display
 * @dev: the bus device
 * @chip: the controller
 * @lock: serialises everything but what @guard covers
 * @guard: held, besides @lock, to change @request, the settings in @state, @running,
 *	@unsafe and @safe_uv; and alone for the supplies' voltages and @supply_events.
 *	A regulator announces a change under its own lock, which we take under @lock.
 * @request: the settings as the user gave them
 * @state: what is wanted of the chip
 * @shown: the level that the front end asks for
 * @backlit: the front end wants the backlight while the display is on
 * @suspended: the system is going to sleep, or is asleep
 * @bound: between the end of probe and unbind or shutdown
 * @level: the highest level that the chip may be at
 * @ever_dark: we have powered it down before, so know how it was left
 * @running: the settings that its booster may be running with
 * @guarding: @running is set, so a change of voltage can be judged
 * @unsafe: the limit that @request breaks since a supply moved, or NULL. While it is
 *	set the chip stays off.
 * @safe_uv: the supplies' last voltages at which @request was safe
 * @lost: the chip's state is unknown; the next sync starts from reset
 * @repair_due: the next sync writes everything again, without a flicker
 * @settling: a repair has yet to write display on, in case the booster had stopped
 * @settled: which the next sync does
 * @settled_at: the earliest time at which @settling may end
 * @error: what the last sync failed with, or 0
 * @retry_ms: after an error, the time until the next try; otherwise 0
 * @sync_work: that try, or a sync for someone who cannot sleep
 * @repair_work: the periodic repair
 * @settle_work: ends @settling
 * @supply_work: reads the supplies after an event, and polls them while @unsafe
 * @watch: the periodic check
 * @answer: what the chip last said of itself: ok, no answer or the wrong chip
 * @link_state: what user space has been told
 * @error_limit: limits the log of errors
 * @warned: a bit for each warning that the log has had
 * @said: a bit for each &enum hd667xx_said
 * @link: the way to the chip
 * @rails: the supplies
 * @supply_events: counts their regulators' voltage events
 * @vcc_switched: releasing Vcc may switch it off
 * @parked: the bus is not ready for traffic
 * @reset: RESET*
 * @backlight: or NULL
 * @backlight_enabled: we have switched it on, and not off since
 * @wakeup: or NULL
 * @frame: the picture; NULL unless the role is graphics
 * @redraw: draws it
 * @restyled: it must be drawn again
 * @frames: updates of the picture
 */
struct hd667xx {
	struct device *dev;
	const struct hd667xx_chip *chip;
	struct mutex lock; /* see above */
	struct mutex guard; /* see above */

	struct hd667xx_config request;
	struct hd667xx_state state;
	enum hd667xx_level shown;
	bool backlit, suspended, bound;

	enum hd667xx_level level;
	struct hd667xx_config running;
	const char *unsafe;
	int safe_uv[HD667XX_SUPPLIES];
	bool ever_dark, guarding, lost, repair_due, settling, settled;
	ktime_t settled_at;
	int error;
	unsigned int retry_ms;
	struct delayed_work sync_work, repair_work, settle_work, supply_work;
	struct hd667xx_watch watch;
	enum hd667xx_link_state answer, link_state;
	struct ratelimit_state error_limit;
	unsigned long warned, said;

	struct hd667xx_link link;
	struct hd667xx_rail rails[HD667XX_SUPPLIES];
	unsigned int supply_events;
	bool vcc_switched, parked;
	struct hd667xx_reset reset;
	struct backlight_device *backlight;
	bool backlight_enabled;
	struct hd667xx_wakeup *wakeup;

	struct hd667xx_frame *frame;
	struct hd667xx_redraw *redraw;
	bool restyled;
	u64 frames;
};

/* advice.c */
void hd667xx_advise(struct hd667xx *hd);

/* answer.c */
void hd667xx_announce(struct hd667xx *hd);
void hd667xx_identify(struct hd667xx *hd);
int hd667xx_begin_reading(struct hd667xx *hd, enum hd667xx_level level);
void hd667xx_end_reading(struct hd667xx *hd);

/* chain.c */
int hd667xx_chain_init(struct hd667xx *hd, enum hd667xx_supply supply);
bool hd667xx_feed_passes(const struct hd667xx_feed *feed);
unsigned long hd667xx_supplies_fed_by(const struct hd667xx_feed *source);

/* control.c */
int hd667xx_adopt(struct hd667xx *hd, const struct hd667xx_config *request, const char **why);
int hd667xx_init_config(struct hd667xx *hd, const struct hd667xx_config *request);

/* keep.c */
void hd667xx_keep(struct device *dev, struct regulator *regulator);
struct regulator *hd667xx_take_kept(struct device *dev);
void hd667xx_keep_exit(void);

/* picture.c */
int hd667xx_picture_init(struct hd667xx *hd);
void hd667xx_picture_restyle(struct hd667xx *hd, const struct hd667xx_config *old);
void hd667xx_picture_repaint(struct hd667xx *hd);
void hd667xx_picture_send(struct hd667xx *hd);

/* power.c */
unsigned int hd667xx_start_up_us(const struct hd667xx *hd);
int hd667xx_power_reach(struct hd667xx *hd, enum hd667xx_level target);

/* reset.c */
int hd667xx_reset_init(struct hd667xx *hd);
bool hd667xx_reset_hold(struct hd667xx *hd);
void hd667xx_reset_wait(struct hd667xx *hd);
void hd667xx_reset_pulse(struct hd667xx *hd);
void hd667xx_reset_lock(struct hd667xx *hd);
void hd667xx_reset_unlock(struct hd667xx *hd);

/* supply.c */
int hd667xx_supplies_init(struct hd667xx *hd);
void hd667xx_supplies_check(struct hd667xx *hd);
bool hd667xx_is_overdriven(struct hd667xx *hd);

/* switch.c */
int hd667xx_switch_on(struct hd667xx *hd);
int hd667xx_switch_lcd_supply(struct hd667xx *hd, bool on);
void hd667xx_cut_lcd_power(struct hd667xx *hd);
void hd667xx_switch_off(struct hd667xx *hd);

/* sync.c */
int hd667xx_sync_init(struct hd667xx *hd);
void hd667xx_sync(struct hd667xx *hd);
void hd667xx_sync_soon(struct hd667xx *hd);
void hd667xx_failed(struct hd667xx *hd, int error);
void hd667xx_sync_when_settled(struct hd667xx *hd);
void hd667xx_schedule_job(struct hd667xx *hd, enum hd667xx_setting interval);
void hd667xx_start(struct hd667xx *hd);
void hd667xx_stop(struct hd667xx *hd);
int hd667xx_suspend(struct device *dev);
int hd667xx_resume(struct device *dev);
int hd667xx_restore(struct device *dev);

/* watch.c */
void hd667xx_watch(struct hd667xx *hd);
void hd667xx_watch_forgive(struct hd667xx *hd);
bool hd667xx_watch_is_failing(const struct hd667xx *hd);

#endif
