// SPDX-License-Identifier: GPL-2.0-only
/* Reading a setting, and changing one: parse, validate, commit. */

#include "core/core.h"

/* Make a request the wanted one, if the voltage guard accepts it. */
static int commit(struct hd667xx *hd, const struct hd667xx_config *request, const char **why)
{
	struct hd667xx_config *config = &hd->guard.config;
	int refresh_ms = config->refresh_ms, check_ms = config->check_ms, ret;

	mutex_lock(&hd->voltage_lock);
	ret = hd667xx_guard_request(&hd->guard, &hd->state.board, request, why);
	if (hd->phase == HD667XX_PROBING)
		hd->state.config = *config;
	mutex_unlock(&hd->voltage_lock);

	/* A new interval counts from now. */
	if (config->refresh_ms != refresh_ms)
		hd->deadlines[HD667XX_EVENT_REFRESH] = 0;
	if (config->check_ms != check_ms)
		hd->deadlines[HD667XX_EVENT_CHECK] = 0;
	if (check_ms && !config->check_ms)
		hd667xx_record_event(&hd->known, HD667XX_EVENT_CHECKS_OFF);

	return ret;
}

int hd667xx_init_config(struct hd667xx *hd, const struct hd667xx_config *request)
{
	const char *why;
	int ret;

	mutex_lock(&hd->lock);
	ret = commit(hd, request, &why);
	mutex_unlock(&hd->lock);

	return ret;
}

void hd667xx_prepare(struct hd667xx *hd, enum hd667xx_setting id, int value)
{
	struct hd667xx_config request;
	const char *why;

	mutex_lock(&hd->lock);
	request = hd->guard.request;
	if (!hd667xx_assign(&hd->state.board, &request, id, value))
		commit(hd, &request, &why);
	mutex_unlock(&hd->lock);
}

static void log_refusal(struct hd667xx *hd, enum hd667xx_setting id, int error, const char *cause,
			bool help)
{
	char why[HD667XX_ADVICE_SIZE];

	/* While the display is off for safety no one value may do; drive_advice has the way out. */
	mutex_lock(&hd->voltage_lock);
	hd667xx_format_refusal(&hd->state.board, &hd->guard.request, id, error, cause,
			       help && !hd->guard.unsafe, why, sizeof(why));
	mutex_unlock(&hd->voltage_lock);
	dev_info_ratelimited(hd->dev, "%s refused: %s\n", hd667xx_setting_infos[id].name, why);
}

/* The new value is @text, or @value if that is NULL. */
static int change(struct hd667xx *hd, enum hd667xx_setting id, const char *text, int value)
{
	struct hd667xx_config request, old;
	const char *cause = "no such value";
	bool help = true;
	int ret;

	mutex_lock(&hd->lock);
	if (hd->phase == HD667XX_RUNNING)
		hd667xx_read_supplies(hd);

	old = hd->guard.config;
	request = hd->guard.request;
	ret = text ? hd667xx_parse(&hd->state.board, &request, id, text, &cause) :
		     hd667xx_assign(&hd->state.board, &request, id, value);
	if (!ret) {
		help = hd667xx_setting_infos[id].listed;
		ret = commit(hd, &request, &cause);
	}
	if (ret)
		log_refusal(hd, id, ret, cause, help);

	/* Even after a refusal, the supplies may have changed. */
	hd667xx_log_advice(hd);
	if (hd667xx_picture_configure(hd, &old))
		hd667xx_picture_redraw(hd);
	hd667xx_run(hd, HD667XX_EVENT_REQUEST);
	mutex_unlock(&hd->lock);

	return ret;
}

int hd667xx_set_text(struct hd667xx *hd, enum hd667xx_setting id, const char *text)
{
	return change(hd, id, text, 0);
}

int hd667xx_set_value(struct hd667xx *hd, enum hd667xx_setting id, int value)
{
	return change(hd, id, NULL, value);
}

int hd667xx_get_value(struct hd667xx *hd, enum hd667xx_setting id)
{
	int value;

	mutex_lock(&hd->voltage_lock);
	value = hd667xx_config_get(&hd->guard.config, id);
	mutex_unlock(&hd->voltage_lock);

	return value;
}

int hd667xx_get_text(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size)
{
	int len;

	mutex_lock(&hd->voltage_lock);
	len = hd667xx_format(&hd->state.board, &hd->guard.config, id, buf, size);
	mutex_unlock(&hd->voltage_lock);

	return len;
}

int hd667xx_get_choices(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size)
{
	int len;

	mutex_lock(&hd->voltage_lock);
	len = hd667xx_format_choices(&hd->state.board, &hd->guard.request, id, buf, size);
	mutex_unlock(&hd->voltage_lock);

	return len;
}
