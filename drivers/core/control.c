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

static void explain(struct hd667xx *hd, enum hd667xx_setting id, int error, const char *cause,
		    bool help, char *buf, size_t size)
{
	const int *supply_uv = hd->state.board.supply_uv;
	enum hd667xx_supply input;
	int len;

	mutex_lock(&hd->guard);
	input = supply_uv[HD667XX_VCI] ? HD667XX_VCI :
		supply_uv[HD667XX_VLCD] ? HD667XX_VLCD : HD667XX_VCC;

	len = scnprintf(buf, size, "%s", cause);
	if (error == -ERANGE)
		len += scnprintf(buf + len, size - len, " with %s-supply at %s",
				 hd667xx_supply_names[input],
				 hd667xx_in_volts(supply_uv[input]).text);
	/* While the display is off for safety no one value may do; drive_advice has the way out. */
	if (help && !hd->unsafe) {
		len += scnprintf(buf + len, size - len, "; these would do: ");
		hd667xx_format_help(&hd->state.board, &hd->request, id, buf + len, size - len);
	}
	mutex_unlock(&hd->guard);
}

/* Adopt one setting given as text. On an error, @why says what is wrong and what would do. */
int hd667xx_request(struct hd667xx *hd, enum hd667xx_setting id, const char *text, char *why,
		    size_t size)
{
	struct hd667xx_config request = hd->request;
	const char *cause;
	int ret;

	ret = hd667xx_parse(&hd->state.board, &request, id, text, &cause);
	if (ret) {
		explain(hd, id, ret, cause, true, why, size);
		return ret;
	}

	ret = hd667xx_adopt(hd, &request, &cause);
	if (ret)
		explain(hd, id, ret, cause, hd667xx_setting_infos[id].listed, why, size);

	return ret;
}

int hd667xx_prepare(struct hd667xx *hd, enum hd667xx_setting id, const char *text)
{
	char why[HD667XX_WHY_SIZE];
	int ret;

	mutex_lock(&hd->lock);
	ret = hd667xx_request(hd, id, text, why, sizeof(why));
	mutex_unlock(&hd->lock);

	return ret;
}

int hd667xx_change(struct hd667xx *hd, enum hd667xx_setting id, const char *text)
{
	char why[HD667XX_WHY_SIZE];
	int ret;

	mutex_lock(&hd->lock);
	hd667xx_supplies_check(hd);

	/* The status shows a reset by the contrast, so a new one would hide it. */
	if (id == HD667XX_CONTRAST)
		hd667xx_watch(hd);

	ret = hd667xx_request(hd, id, text, why, sizeof(why));
	if (ret) {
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
