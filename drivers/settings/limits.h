/* SPDX-License-Identifier: GPL-2.0-only */
/* Validation against the voltage limits. Settings reach a chip only through hd667xx_resolve(). */
#ifndef HD667XX_LIMITS_H
#define HD667XX_LIMITS_H

#include "settings/chip.h"

/* A lower voltage is a mistake, such as millivolts, and would make any factor look safe. */
#define HD667XX_MIN_UV		800000

/* A voltage for the log, in volts as in datasheets and in microvolts as in device trees. */
struct hd667xx_volts_text {
	char text[32];
};

struct hd667xx_volts_text hd667xx_in_volts(int uv);

extern const char *const hd667xx_supply_names[HD667XX_SUPPLIES];

/* advice.c */
#define HD667XX_ADVICE_SIZE	256
extern const char hd667xx_waveform_advice[];
int hd667xx_format_advice(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  const struct hd667xx_config *config, char *buf, size_t size);
int hd667xx_format_unsafe(const struct hd667xx_board *board, const struct hd667xx_config *request,
			  const int *safe_uv, const char *violation, char *buf, size_t size);
void hd667xx_format_refusal(const struct hd667xx_board *board, const struct hd667xx_config *request,
			    enum hd667xx_setting id, int error, const char *cause, bool help,
			    char *buf, size_t size);
int hd667xx_suggest_fix(const struct hd667xx_board *board, const struct hd667xx_config *request,
			const struct hd667xx_voltages *volts, struct hd667xx_config *fixed);

/* geometry.c */
const struct hd667xx_duty *hd667xx_duty(const struct hd667xx_chip *chip, unsigned int rows);
void hd667xx_place_rows(const struct hd667xx_board *board, struct hd667xx_config *config);
void hd667xx_place_all_rows(const struct hd667xx_board *board, struct hd667xx_config *config);
const char *hd667xx_check_geometry(const struct hd667xx_board *board,
				   const struct hd667xx_config *config);

/* resolve.c */
int hd667xx_resolve(const struct hd667xx_board *board, const struct hd667xx_config *request,
		    struct hd667xx_config *config, const char **why);
bool hd667xx_try_value(const struct hd667xx_board *board, const struct hd667xx_config *request,
		       enum hd667xx_setting id, int value, struct hd667xx_config *config);

/* voltages.c */
enum hd667xx_balance {
	HD667XX_BALANCED,
	HD667XX_NEARLY_BALANCED,
	HD667XX_UNEVEN,
	HD667XX_NEVER_ALTERNATES,
};

enum hd667xx_balance hd667xx_balance(const struct hd667xx_board *board,
				     const struct hd667xx_config *config, bool eor);
struct hd667xx_voltages hd667xx_voltages(const struct hd667xx_board *board,
					 const struct hd667xx_config *config);

/* vop.c */
#define HD667XX_VOP_CRITERIA	7

/**
 * struct hd667xx_vop_choice - the best way to the panel's Vop that has been found so far
 * @found: there is one
 * @on_target: it comes within one contrast step
 * @config: its settings
 * @score: what it is compared by
 */
struct hd667xx_vop_choice {
	bool found, on_target;
	struct hd667xx_config config;
	int score[HD667XX_VOP_CRITERIA];
};

const char *hd667xx_vop_consider(const struct hd667xx_board *board,
				 const struct hd667xx_config *config,
				 struct hd667xx_vop_choice *best);

#endif
