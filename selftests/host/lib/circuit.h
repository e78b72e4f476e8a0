/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Each chip's power circuit and its limits, worked out from the datasheets'
 * tables of register bits. It uses no table or formula of the driver's.
 */
#ifndef HOST_CIRCUIT_H
#define HOST_CIRCUIT_H

#include "chips/ops.h"
#include "settings/limits.h"

/* A chip's power bits, packed into one number, are below this. */
#define CIRCUIT_CODES	2048

/**
 * struct circuit - what one combination of the bits does
 * @safe: the bits are allowed, suit the board's wiring and exceed no limit
 * @value: the settings that the bits encode; the others are 0
 * @supply: the LCD supply, in microvolts
 * @top: the top of the contrast resistor
 * @first_stage: the lower of the HD66764's VLOUT1 and VREG1
 * @divider: the bias divider, in R; this and the next only from circuit_programmed()
 * @step_uv: microvolts across one R
 */
struct circuit {
	bool safe;
	int value[HD667XX_SETTINGS];
	long long supply, top, first_stage;
	double divider, step_uv;
};

/* The settings that decide whether a circuit is safe. */
extern const enum hd667xx_setting circuit_settings[5];

/* Lists the safe circuits, and returns how many there are. */
int circuit_list_safe(const struct hd667xx_board *board, struct circuit list[CIRCUIT_CODES]);

/* Has the driver write @config to a chip, and decodes the words that it sends. */
struct circuit circuit_programmed(const struct hd667xx_board *board,
				  const struct hd667xx_config *config);

/* Whether a safe circuit stays so under a bias, in tenths, and a contrast. */
bool circuit_is_safe_at(const struct hd667xx_board *board, const struct circuit *circuit, int bias,
			int contrast);

/* Whether a programmed circuit has its supplies and amplifiers within their ranges. */
bool circuit_in_range(const struct hd667xx_board *board, const struct circuit *circuit);

/* Whether a circuit has every value that is not left to HD667XX_AUTO. */
bool circuit_matches(const struct hd667xx_board *board, const struct circuit *circuit,
		     const int value[HD667XX_SETTINGS]);

/* Copies the circuit_settings of @config into @value. */
void circuit_values(const struct hd667xx_config *config, int value[HD667XX_SETTINGS]);

#endif
