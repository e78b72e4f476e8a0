// SPDX-License-Identifier: GPL-2.0-only
/*
 * The state machine's steps. Each does one thing and returns a result; state.c decides
 * their order. The register cache leaves out what the chip already holds, so a step
 * writes all that it wants without asking what has changed.
 */

#include <linux/backlight.h>

#include "compat.h"
#include "core/core.h"

/* We undo only our own switching off, so that the user's bl_power counts too. */
static void set_backlight(struct hd667xx *hd, bool on)
{
	if (!hd->backlight)
		return;

	if (on && !hd->backlight_enabled) {
		hd->backlight_enabled = !backlight_enable(hd->backlight);
	} else if (!on && hd->backlight->props.power == HD667XX_BACKLIGHT_ON) {
		backlight_disable(hd->backlight);
		hd->backlight_enabled = false;
	}
}

static void set_power(struct hd667xx *hd, enum hd667xx_level level)
{
	hd->chip->ops->set_power(&hd->link, &hd->state, level);
}

static void set_display(struct hd667xx *hd, bool on)
{
	hd->chip->ops->set_display(&hd->link, &hd->state, on);
}

static void set_outputs(struct hd667xx *hd, enum hd667xx_level level)
{
	if (hd->chip->ops->set_outputs)
		hd->chip->ops->set_outputs(&hd->link, &hd->state, level);
}

static void stop_booster(struct hd667xx *hd)
{
	if (hd->chip->ops->stop_booster)
		hd->chip->ops->stop_booster(&hd->link, &hd->state);
}

static void realign(struct hd667xx *hd)
{
	if (hd->chip->ops->realign)
		hd->chip->ops->realign(&hd->link);
}

static void start_oscillator(struct hd667xx *hd)
{
	if (hd->chip->ops->start_oscillator) {
		hd->chip->ops->start_oscillator(&hd->link, &hd->state);
		hd667xx_link_wait(&hd->link, HD667XX_OSCILLATOR_US);
	}
}

static void invalidate(struct hd667xx *hd)
{
	hd667xx_cache_invalidate(&hd->link);
	if (hd->picture.frame)
		hd667xx_frame_invalidate(hd->picture.frame);
}

/* The start of every recovery. No datasheet says that a reset realigns a narrow bus. */
static void begin_recovery(struct hd667xx *hd)
{
	set_backlight(hd, false);
	hd->ram_reads = HD667XX_RAM_READS_UNTRIED;
	hd->status_unusable = false;
	invalidate(hd);
	realign(hd);
}

/* Twice, so that no one lost write leaves the display on when its booster stops. */
static void display_off(struct hd667xx *hd)
{
	set_display(hd, false);
	hd667xx_link_end_burst(&hd->link);
	realign(hd);
	hd->link.bypass_cache = true;
	set_display(hd, false);
	hd->link.bypass_cache = false;
}

static void init(struct hd667xx *hd)
{
	set_display(hd, false);
	stop_booster(hd);
	set_outputs(hd, HD667XX_STANDBY);
}

static void rest(struct hd667xx *hd, enum hd667xx_level level)
{
	set_outputs(hd, level);
	set_power(hd, level);
}

static void leave_standby(struct hd667xx *hd)
{
	/* Twice: a chip that missed this would wake later, with whatever standby had left. */
	start_oscillator(hd);
	realign(hd);
	start_oscillator(hd);
	invalidate(hd);
	set_power(hd, HD667XX_IDLE);
	init(hd);
}

/* Unlike standby, this also clears the registers that the driver never writes. */
static void software_reset(struct hd667xx *hd)
{
	if (!hd->chip->ops->software_reset)
		return;

	hd->chip->ops->software_reset(&hd->link, &hd->state);
	invalidate(hd);
	realign(hd);
	init(hd);
}

/* Write everything but "display on". In sleep and standby the chip takes only its outputs. */
static void update(struct hd667xx *hd)
{
	enum hd667xx_level level = hd->known.level;

	if (level < HD667XX_IDLE) {
		set_outputs(hd, level);
		return;
	}

	hd667xx_picture_plan(hd);
	if (level < HD667XX_ON)
		set_display(hd, false);
	set_outputs(hd, level);
	hd->chip->ops->configure(&hd->link, &hd->state);
	hd667xx_picture_send(hd);
	if (level >= HD667XX_POWERED)
		set_power(hd, HD667XX_POWERED);
}

/*
 * Write the same values again, so that a healthy display shows no change. A chip that has
 * lost power or been scrambled may be in standby, and is woken first. A chip that has no
 * standby is not: its booster may start only once its other registers are right.
 */
static void rewrite(struct hd667xx *hd)
{
	realign(hd);
	invalidate(hd);
	if (hd->known.level >= HD667XX_POWERED && hd->chip->ops->start_oscillator) {
		start_oscillator(hd);
		set_power(hd, HD667XX_POWERED);
	}

	if (hd->known.level < HD667XX_IDLE)
		rest(hd, hd->known.level);
	else
		update(hd);
}

static int booster_on(struct hd667xx *hd)
{
	int ret = hd667xx_lcd_power_on(hd);

	if (ret)
		return ret;
	set_power(hd, HD667XX_POWERED);

	return hd667xx_link_flush(&hd->link);
}

/*
 * Display control holds the HD66760's colour mode, and a rewrite writes it last. A chip that
 * had been reset has therefore taken the picture in the wrong mode, and needs it again.
 */
static void end_settling(struct hd667xx *hd)
{
	if (hd->known.settling && hd->state.config.color_mode == 4)
		hd667xx_frame_invalidate(hd->picture.frame);
}

/* Send what is queued. The backlight follows only if the display has come on. */
static int flush_and_light(struct hd667xx *hd)
{
	int ret = hd667xx_link_flush(&hd->link);

	if (!ret)
		set_backlight(hd, hd->backlit);

	return ret;
}

/* Returns 0, a negative errno or an &enum hd667xx_result. */
int hd667xx_do_step(struct hd667xx *hd, enum hd667xx_step step)
{
	switch (step) {
	case HD667XX_STEP_READ_SUPPLIES:
		return hd667xx_read_supplies(hd);
	case HD667XX_STEP_SUPPLIES_ON:
		return hd667xx_supplies_on(hd);
	case HD667XX_STEP_RESET:
		set_backlight(hd, false);
		hd667xx_reset_pulse(hd);
		return 0;
	case HD667XX_STEP_INIT:
		begin_recovery(hd);
		init(hd);
		break;
	case HD667XX_STEP_FORCE_OFF:
		begin_recovery(hd);
		display_off(hd);
		stop_booster(hd);
		/* Standby is the one state that can be entered from any other. */
		rest(hd, HD667XX_STANDBY);
		break;
	case HD667XX_STEP_RESTART:
		begin_recovery(hd);
		rest(hd, HD667XX_STANDBY);
		leave_standby(hd);
		/* Only now: the chip may have been in standby, which forbids a software reset. */
		software_reset(hd);
		break;
	case HD667XX_STEP_READ_ID:
		return hd667xx_read_id(hd);
	case HD667XX_STEP_LOAD_CONFIG:
		mutex_lock(&hd->voltage_lock);
		memcpy(&hd->state.config, &hd->guard.config, sizeof(hd->state.config));
		mutex_unlock(&hd->voltage_lock);
		return 0;
	case HD667XX_STEP_LEAVE_STANDBY:
		leave_standby(hd);
		break;
	case HD667XX_STEP_WAKE:
		set_power(hd, HD667XX_IDLE);
		break;
	case HD667XX_STEP_CHECK_AND_UPDATE:
		if (!hd667xx_canary_is_intact(hd))
			return HD667XX_BAD_REGISTERS;
		fallthrough;
	case HD667XX_STEP_UPDATE:
		update(hd);
		if (hd->known.level != HD667XX_ON)
			break;
		if (!hd->known.settling)
			set_display(hd, true);
		return flush_and_light(hd);
	case HD667XX_STEP_REWRITE:
		rewrite(hd);
		if (hd->known.level == HD667XX_ON)
			return flush_and_light(hd) ?: hd667xx_try_status_reads(hd);
		break;
	case HD667XX_STEP_BOOSTER_ON:
		return booster_on(hd);
	case HD667XX_STEP_DISPLAY_ON:
		/* The wait starts only now: an HD66764's pumps may have just got their clock. */
		if (!hd->known.settling)
			hd667xx_link_wait(&hd->link, hd->state.board.settle_ms * USEC_PER_MSEC);
		end_settling(hd);
		set_display(hd, true);
		return flush_and_light(hd);
	case HD667XX_STEP_CHECK:
		return hd667xx_health_check(hd);
	case HD667XX_STEP_DISPLAY_OFF:
		set_backlight(hd, false);
		end_settling(hd);
		display_off(hd);
		break;
	case HD667XX_STEP_BOOSTER_OFF:
		stop_booster(hd);
		set_power(hd, HD667XX_IDLE);
		break;
	case HD667XX_STEP_SLEEP:
		rest(hd, HD667XX_SLEEP);
		break;
	case HD667XX_STEP_STANDBY:
		rest(hd, HD667XX_STANDBY);
		break;
	case HD667XX_STEP_CUT_LCD_POWER:
		return hd667xx_cut_lcd_power(hd);
	case HD667XX_STEP_SUPPLIES_OFF:
		return hd667xx_supplies_off(hd);
	case HD667XX_STEP_LEAVE_VCC_ON:
		return hd667xx_leave_vcc_on(hd);
	default:
		return 0;
	}

	return hd667xx_link_flush(&hd->link);
}
