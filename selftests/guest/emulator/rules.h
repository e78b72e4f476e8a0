/* SPDX-License-Identifier: GPL-2.0-only */
/* Script fragments for the emulator's "wire" file, with values from the datasheets. */
#ifndef RULES_H
#define RULES_H

#include "fixture.h"

#define REG(index, value)	"word 0 " #index "; word 1 " #value ";"
#define ZEROS(index, count)	"word 0 " #index "; word 1 0*" #count ";"

#define SUPPLIES	"vcc 3000000; vci 2500000;"
#define SETTLE		"wait 10000;"
#define RESET		"reset 1000;" SETTLE
#define READY		SUPPLIES RESET

/* The HD66750S, with the booster at 6 x 2.5 V. */
#define GREY_RAM	REG(11, 0) ZEROS(12, 2048)
#define GREY_BOOST	REG(03, 204)
#define GREY_SHOW	REG(07, 1)
#define GREY_HIDE	REG(07, 0)
#define GREY_ON		READY GREY_RAM GREY_BOOST SETTLE GREY_SHOW
#define CONTRAST_INDEX	"word 0 4;"
#define GREY_SLEEP	REG(03, 2)
#define GREY_STANDBY	REG(03, 1)
#define GREY_REGISTERS	REG(01, f) REG(02, 0) REG(04, 20) REG(05, 10) REG(06, 0) REG(08, 0) \
			REG(0a, 0) REG(10, 0)
#define OSCILLATE	REG(00, 1) SETTLE
#define GREY_FULL_INIT	GREY_HIDE OSCILLATE REG(03, 0) GREY_HIDE GREY_REGISTERS GREY_RAM \
			GREY_BOOST SETTLE GREY_SHOW

/* The HD66760, with the booster at 6 x 2.5 V and a reference of 11 x 1.25 V. */
#define COLOR_RAM	REG(21, 0) ZEROS(22, 4160)
#define COLOR_BOOST	REG(04, 740) REG(03, 704)
#define COLOR_SHOW	REG(07, 3)
#define COLOR_ON	READY REG(14, 4f00) COLOR_RAM COLOR_BOOST SETTLE COLOR_SHOW
#define COLOR_FROM_VLCD	"vcc 3000000; vlcd 13000000;" RESET REG(14, 4f00) COLOR_RAM \
			REG(04, 40) REG(03, 4c4) SETTLE

/* The HD66753, with the booster at 6 x 2.5 V and a reference of 5 x 2.5 V. */
#define WIDE_RAM	REG(11, 0) ZEROS(12, 2772)
#define WIDE_BOOST	REG(04, 440) GREY_BOOST
#define WIDE_ON		READY WIDE_RAM WIDE_BOOST SETTLE GREY_SHOW

/* The set-up that ran on TI's board, in its order and with its start bytes; then Rockbox's. */
#define TI(index, upper, lower) \
	"serial 4000000 74 0 " #index "; serial 4000000 76 " #upper " " #lower ";"
#define TI_SET_UP	TI(00, 00, 01) "wait 25000;" TI(03, 12, 1c) TI(01, 00, 0d) \
			TI(02, 00, 4c) TI(04, 04, 66) TI(05, 00, 10) TI(06, 00, 00)
#define TI_SHOW		TI(07, 00, 15)
#define ROCKBOX(output, screen) \
	READY WIDE_RAM REG(03, 1214) REG(04, 463) SETTLE REG(07, 9) REG(01, output) \
	REG(0d, screen) REG(05, 0)

/* For a fixture with a member called sim. A violation that was not cleared fails the test. */
#define BARE_TEARDOWN(name) \
	FIXTURE_TEARDOWN(name) \
	{ \
		int broken_rules = sim_unplug(&self->sim); \
		\
		EXPECT_EQ(0, broken_rules); \
	}

#define RUN(script)	ASSERT_OK(sim_write(&self->sim, "wire", "%s", script))
#define PLUG(board, script) \
	do { \
		ASSERT_OK(sim_plug(&self->sim, "bare_" #board)); \
		RUN(script); \
		ASSERT_OK(sim_clear(&self->sim)); \
	} while (0)

#define SEND(message)	sim_write(&self->sim, "send", "%s", message)
#define STATE(key)	sim_state(&self->sim, key)
#define COUNTER(key)	sim_counter(&self->sim, key)

/* Expects a violation of @rule and of no other rule, then clears it. */
#define EXPECT_BROKE(rule) \
	do { \
		EXPECT_TRUE(sim_broke(&self->sim, rule)); \
		EXPECT_EQ(1, sim_broken(&self->sim)); \
		ASSERT_OK(sim_clear_broken(&self->sim)); \
	} while (0)

#endif
