// SPDX-License-Identifier: GPL-2.0-only
/* Reading a setting, and changing one: judge it, and adopt it or say what is wrong. */

#include "core/core.h"
#include "settings/limits.h"

/*
 * While a supply keeps the display off, the way back may take several writes. So a
 * request is also accepted, and the display stays off, if it suits the old voltages.
 */
static int resolve(struct hd667xx *hd, const struct hd667xx_config *request,
		   struct hd667xx_config *config, const char **why)
{
	struct hd667xx_board board = hd->state.board;
	int ret = hd667xx_resolve(&board, request, config, why);
	const char *old_why;

	if (!ret) {
		memcpy(hd->safe_uv, board.supply_uv, sizeof(hd->safe_uv));
		hd->unsafe = NULL;
	}
	if (ret != -ERANGE || !hd->unsafe)
		return ret;

	memcpy(board.supply_uv, hd->safe_uv, sizeof(hd->safe_uv));
	if (hd667xx_resolve(&board, request, config, &old_why))
		return ret;
	hd->unsafe = *why;

	return 0;
}

/**
 * hd667xx_adopt() - make a request the one in force, if it is safe
 * @hd: the display, locked
 * @request: the request
 * @why: on an error, its cause
 *
 * The caller syncs afterwards.
 *
 * Return: as for hd667xx_resolve(). An error changes nothing.
 */
int hd667xx_adopt(struct hd667xx *hd, const struct hd667xx_config *request, const char **why)
{
	struct hd667xx_config config;
	unsigned int id;
	int ret;

	lockdep_assert_held(&hd->lock);

	mutex_lock(&hd->guard);
	ret = resolve(hd, request, &config, why);
	if (!ret) {
		hd->request = *request;
		swap(hd->state.config, config);
		if (!hd->bound)
			hd->running = hd->state.config;
		hd->guarding = true;
	}
	mutex_unlock(&hd->guard);
	if (ret)
		return ret;

	if (hd->frame)
		hd667xx_picture_restyle(hd, &config);
	for (id = 0; id < HD667XX_SETTINGS; id++)
		if (hd667xx_is_interval(id) && hd667xx_config_get(&config, id) != hd667xx_config_get(request, id))
			hd667xx_schedule_job(hd, id);

	return 0;
}

int hd667xx_init_config(struct hd667xx *hd, const struct hd667xx_config *request)
{
	const char *why;
	int ret;

	mutex_lock(&hd->lock);
	ret = hd667xx_adopt(hd, request, &why);
	mutex_unlock(&hd->lock);

	return ret;
}

void hd667xx_prepare(struct hd667xx *hd, enum hd667xx_setting id, int value)
{
	struct hd667xx_config request;
	const char *why;

	mutex_lock(&hd->lock);
	request = hd->request;
	if (!hd667xx_assign(&hd->state.board, &request, id, value))
		hd667xx_adopt(hd, &request, &why);
	mutex_unlock(&hd->lock);
}

static int change(struct hd667xx *hd, enum hd667xx_setting id, const char *text, int value)
{
	const struct hd667xx_board *board = &hd->state.board;
	const char *cause = "no such value";
	char why[HD667XX_ADVICE_SIZE];
	struct hd667xx_config request;
	bool help = true;
	int ret;

	mutex_lock(&hd->lock);
	hd667xx_supplies_check(hd);

	/* The status shows a reset by the contrast, so a new one would hide it. */
	if (id == HD667XX_CONTRAST)
		hd667xx_watch(hd);

	request = hd->request;
	ret = text ? hd667xx_parse(board, &request, id, text, &cause) :
		     hd667xx_assign(board, &request, id, value);
	if (!ret) {
		help = hd667xx_setting_infos[id].listed;
		ret = hd667xx_adopt(hd, &request, &cause);
	}
	if (ret) {
		mutex_lock(&hd->guard);
		hd667xx_format_refusal(board, &hd->request, id, ret, cause, help && !hd->unsafe,
				       why, sizeof(why));
		mutex_unlock(&hd->guard);
		dev_info_ratelimited(hd->dev, "%s refused: %s\n", hd667xx_setting_infos[id].name,
				     why);
	} else {
		hd667xx_advise(hd);
		hd667xx_picture_repaint(hd);
		hd667xx_sync(hd);
	}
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
	return hd667xx_config_get(&hd->state.config, id);
}

int hd667xx_get_text(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size)
{
	int len;

	mutex_lock(&hd->guard);
	len = hd667xx_format(&hd->state.board, &hd->state.config, id, buf, size);
	mutex_unlock(&hd->guard);

	return len;
}

int hd667xx_get_choices(struct hd667xx *hd, enum hd667xx_setting id, char *buf, size_t size)
{
	int len;

	mutex_lock(&hd->guard);
	len = hd667xx_format_choices(&hd->state.board, &hd->request, id, buf, size);
	mutex_unlock(&hd->guard);

	return len;
}

struct hd667xx_voltages hd667xx_get_voltages(struct hd667xx *hd)
{
	struct hd667xx_voltages volts = { .warning = HD667XX_UNREADABLE };

	mutex_lock(&hd->guard);
	if (!hd->unsafe)
		volts = hd667xx_voltages(&hd->state.board, &hd->state.config);
	mutex_unlock(&hd->guard);

	return volts;
}
