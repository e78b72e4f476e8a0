// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each rule of the emulator fires on a script that violates it, and stays quiet on the nearest
 * legal script. Rules that need a bus host are tested in board.c.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/rules.dtso
 */
#include "rules.h"

FIXTURE(rule) {
	struct sim sim;
};

/* The script is @before, then @good or @bad, then @after. */
FIXTURE_VARIANT(rule) {
	const char *board, *rule, *before, *good, *bad, *after;
};

FIXTURE_SETUP(rule)
{
	ASSERT_OK(sim_plug_without(&self->sim, variant->board, "bus gpio vcc vci backlight"));
}

BARE_TEARDOWN(rule)

#define ON_WIRE(name, id, ...) FIXTURE_VARIANT_ADD(rule, name) { "bare_" #id, __VA_ARGS__ }

ON_WIRE(fast_write, grey, "clock-too-fast", READY, "serial 5000000 70 0 1",
	"serial 5100000 70 0 1");
ON_WIRE(fast_read, grey, "clock-too-fast", READY, "serial 2000000 71 r r", "serial 2100000 71 r r");
ON_WIRE(fast_on_low_vcc, grey, "clock-too-fast", READY "vcc 2300000;", "serial 2000000 70 0 1",
	"serial 2100000 70 0 1");
ON_WIRE(fast_color, color, "clock-too-fast", READY, "serial 7000000 70 0 1",
	"serial 7100000 70 0 1");
ON_WIRE(fast_i2c, i2c, "clock-too-fast", READY, "serial 1300000 70 0 1", "serial 1310000 70 0 1");
ON_WIRE(slow, grey, "clock-too-slow", READY, "serial 50000 70 0 1", "serial 49000 70 0 1");
ON_WIRE(start_byte, grey, "start-byte", READY, "serial 1000000 74 0 1", "serial 1000000 78 0 1");
ON_WIRE(odd_bytes, grey, "broken-word", READY, "serial 1000000 70 0 1", "serial 1000000 70 1");
ON_WIRE(host_drives_during_read, grey, "contention", READY, "serial 1000000 71 r r",
	"serial 1000000 71 0 0");

ON_WIRE(short_strobe, i80, "strobe-timing", READY, "cycle 0 0 70", "cycle 0 0 69");
ON_WIRE(short_gap, i80, "strobe-timing", READY "cycle 0 0;", "cycle 0 1 70 150",
	"cycle 0 1 70 149");
ON_WIRE(short_cycle, i80, "strobe-timing", READY "cycle 0 0 70;", "cycle 0 1 70 310",
	"cycle 0 1 70 309");
ON_WIRE(short_setup, m68, "strobe-timing", READY, "cycle 0 1 70 10", "cycle 0 1 70 9");
ON_WIRE(short_on_low_vcc, m68, "strobe-timing", READY "vcc 2300000;", "cycle 0 0 120",
	"cycle 0 0 119");
ON_WIRE(short_read, m68, "strobe-timing", READY, "cycle 0 r 250", "cycle 0 r 249");
ON_WIRE(early_sample, m68, "strobe-timing", READY, "cycle 0 r 250 1000 200",
	"cycle 0 r 250 1000 199");

#define FIVE_ZEROS	"cycle 0 0; cycle 0 0; cycle 0 0; cycle 0 0; cycle 0 0;"

ON_WIRE(five_zeros, i80, "ambiguous-zeros", READY FIVE_ZEROS, "cycle 0 0; cycle 0 80", "cycle 0 4");

ON_WIRE(unpowered, grey, "unpowered", READY, "", "vcc 0;", "word 0 1");
ON_WIRE(vcc_cut_unparked, grey, "input-above-vcc", READY "park 0;", "park 1;", "", "vcc 0");
ON_WIRE(unparked_early, i2c, "input-above-vcc", "park 1;", SUPPLIES, "", "park 0");
ON_WIRE(no_sleep_state, grey, "input-above-vcc", READY "serial 1000000 70 0 1;", "", "vcc 0");
ON_WIRE(still_parked, grey, "parked", READY "park 1;", "park 0;", "", "serial 1000000 70 0 1");
ON_WIRE(low_vcc, color, "supply-too-low", READY, "vcc 2200000;", "vcc 2199999;", "word 0 1");
ON_WIRE(low_grey_vcc, grey, "supply-too-low", READY, "vcc 1800000;", "vcc 1799999;", "word 0 1");
ON_WIRE(short_reset, grey, "short-reset", SUPPLIES, "reset 1000", "reset 999");
ON_WIRE(never_reset, grey, "never-reset", SUPPLIES, RESET, SETTLE, "word 0 1");
ON_WIRE(power_cycle, grey, "never-reset", READY "vcc 0;" SUPPLIES, RESET, SETTLE, "word 0 1");
ON_WIRE(after_reset, grey, "too-early", SUPPLIES "reset 1000;", SETTLE, "wait 9999;", "word 0 1");
ON_WIRE(after_oscillator, grey, "too-early", READY REG(00, 1), SETTLE, "wait 9999;", "word 0 1");
ON_WIRE(after_software_reset, color, "too-early", READY REG(02, 100), "wait 56;", "wait 55;",
	"word 0 1");
ON_WIRE(cut_while_on, grey, "cut-while-on", GREY_ON, GREY_HIDE, "", "vcc 0");
ON_WIRE(high_vcc, grey, "supply-too-high", "", "vcc 3600000", "vcc 3600001");
ON_WIRE(high_vlcd, vlcd, "supply-too-high", "", "vlcd 15500000", "vlcd 15500001");

ON_WIRE(no_such_register, grey, "forbidden-code", READY, REG(0c, 0), REG(0d, 0));
ON_WIRE(no_such_direction, grey, "forbidden-code", READY, REG(05, 18), REG(05, 1c));
ON_WIRE(test_register, color, "forbidden-code", READY, REG(39, 0), REG(40, 0));
ON_WIRE(no_bias, color, "forbidden-code", READY, REG(03, 400), REG(03, 0));
ON_WIRE(no_duty, color, "forbidden-code", READY, REG(01, 1), REG(01, 0));
ON_WIRE(long_duty, color, "forbidden-code", READY, REG(01, 9), REG(01, a));
ON_WIRE(unused_bit, color, "forbidden-code", READY, REG(04, 7f), REG(04, 80));
ON_WIRE(far_scroll, color, "forbidden-code", READY, REG(11, 4f), REG(11, 50));
ON_WIRE(far_screen, color, "forbidden-code", READY, REG(14, 4f00), REG(14, 5000));
ON_WIRE(far_address, color, "forbidden-code", READY, REG(21, 4f33), REG(21, 4f34));
ON_WIRE(far_address_in_four_colors, color, "forbidden-code", READY REG(07, 8), REG(21, 4f0c),
	REG(21, 4f0d));

ON_WIRE(cursor_order, grey, "forbidden-state", GREY_ON, REG(0b, 505), REG(0b, 405), REG(08, 4));
ON_WIRE(double_order, grey, "forbidden-state", GREY_ON, REG(09, 505), REG(09, 405), REG(07, 9));
ON_WIRE(screen_unset, color, "forbidden-state", READY COLOR_RAM COLOR_BOOST SETTLE, REG(14, 4f00),
	"", COLOR_SHOW);
ON_WIRE(screens_overlap, color, "forbidden-state", COLOR_ON REG(14, f00), REG(15, 4f10),
	REG(15, 4f0f), REG(07, 103));
ON_WIRE(all_on_reversed, color, "forbidden-state", COLOR_ON, REG(07, 33), REG(07, 37));

ON_WIRE(ram_in_sleep, grey, "write-in-sleep", READY GREY_SLEEP, GREY_HIDE OSCILLATE, REG(12, 0));
ON_WIRE(show_in_sleep, grey, "write-in-sleep", READY GREY_SLEEP, GREY_HIDE, GREY_SHOW);
ON_WIRE(write_in_standby, grey, "write-in-standby", READY GREY_STANDBY, GREY_HIDE, REG(04, 1));
ON_WIRE(reset_in_standby, color, "write-in-standby", READY, REG(03, 402), REG(03, 401),
	REG(02, 100));
ON_WIRE(standby_exit, grey, "standby-exit", READY GREY_STANDBY, OSCILLATE, "", REG(03, 0));

ON_WIRE(no_amplifier, grey, "on-without-power", READY GREY_RAM, GREY_BOOST, "", SETTLE GREY_SHOW);
ON_WIRE(amplifier_stopped, grey, "on-without-power", GREY_ON, GREY_HIDE, "", REG(03, 200));
ON_WIRE(vci_cut, grey, "on-without-power", GREY_ON, GREY_HIDE, "", "vci 0");
ON_WIRE(no_vlcd, vlcd, "on-without-power", "vcc 3000000;" RESET GREY_RAM GREY_BOOST,
	"vlcd 12000000;", "", SETTLE GREY_SHOW);
ON_WIRE(woken_unpowered, grey, "on-without-power", GREY_ON GREY_SLEEP REG(03, 0), GREY_HIDE, "",
	REG(04, 1));
ON_WIRE(soon_after_boost, grey, "on-too-soon", READY GREY_RAM GREY_BOOST, SETTLE, "wait 9999;",
	GREY_SHOW);
ON_WIRE(large_capacitors, slow, "on-too-soon", READY GREY_RAM GREY_BOOST, "wait 150000;",
	"wait 149999;", GREY_SHOW);
ON_WIRE(new_factor_while_settling, slow, "on-too-soon", READY GREY_RAM GREY_BOOST,
	"wait 150000;", "", REG(03, 104) SETTLE GREY_SHOW);
ON_WIRE(nothing_on_vreg, color, "on-without-power", COLOR_ON, REG(03, 744), REG(03, 784));
ON_WIRE(nothing_on_vlref, open_vlref, "on-without-power", COLOR_FROM_VLCD, "", COLOR_SHOW);
ON_WIRE(soon_after_factor, grey, "on-too-soon", GREY_ON GREY_HIDE REG(03, 104), SETTLE, "",
	GREY_SHOW);

ON_WIRE(last_word_unwritten, grey, "unwritten-ram", READY GREY_BOOST SETTLE, ZEROS(12, 2048),
	ZEROS(12, 2047), GREY_SHOW);
ON_WIRE(scrolled_to_unwritten, grey, "unwritten-ram",
	READY REG(01, 1) ZEROS(12, 272) GREY_BOOST SETTLE GREY_SHOW, REG(0a, 1), REG(0a, 2));
ON_WIRE(small_panel_unwritten, small, "unwritten-ram", READY REG(01, 30f) GREY_BOOST SETTLE,
	ZEROS(12, 1020), ZEROS(12, 1019), GREY_SHOW);
ON_WIRE(mode_changed, color, "unwritten-ram", COLOR_ON REG(07, 8), REG(21, 0) ZEROS(22, 1040), "",
	REG(07, b));
ON_WIRE(ram_lost, grey, "unwritten-ram",
	GREY_ON GREY_HIDE GREY_STANDBY OSCILLATE GREY_BOOST SETTLE GREY_REGISTERS, GREY_RAM, "",
	GREY_SHOW);
ON_WIRE(registers_lost, grey, "lost-registers",
	READY GREY_STANDBY OSCILLATE GREY_BOOST SETTLE REG(05, 10) REG(10, 0) GREY_RAM,
	GREY_REGISTERS, "", GREY_SHOW);

ON_WIRE(booster_while_on, grey, "booster-while-on", GREY_ON, REG(03, 60c), REG(03, 104));
ON_WIRE(grey_booster, grey, "over-voltage", READY, "vci 3100000;", "vci 3100001;", REG(03, 104));
ON_WIRE(color_booster, color, "over-voltage", READY "vci 3300000;", REG(03, 504), REG(03, 604));
ON_WIRE(vci_over_vcc, color, "over-voltage", READY "vcc 2200000;", "vci 3200000;", "vci 3200001;",
	REG(03, 404));
ON_WIRE(booster_stopped, grey, "over-voltage", READY, REG(03, 300), REG(03, 304));
ON_WIRE(booster_in_sleep, grey, "over-voltage", READY GREY_SLEEP, REG(03, 206), REG(03, 306));
ON_WIRE(rising_vci, grey, "over-voltage-by-supply", GREY_ON, "vci 2583333", "vci 2583334");
ON_WIRE(reference, color, "reference-too-high", COLOR_ON REG(07, 0) REG(03, 604) SETTLE,
	REG(04, 540), REG(04, 640), COLOR_SHOW);

ON_WIRE(waveform_never_alternates, grey, "dc-on-glass", GREY_ON, REG(02, 60), REG(02, 40));
ON_WIRE(eor_undoes_waveform, color, "dc-on-glass", COLOR_ON, REG(02, 4f), REG(02, 6f));
ON_WIRE(waveform_only_imbalanced, grey, "dc-on-glass", GREY_ON, REG(02, 42), REG(02, 43));

#define READ_RAM	"word 0 12; serial 1000000 73 r r r r r r r;"

ON_WIRE(read_in_sleep, grey, "write-in-sleep", READY GREY_SLEEP, "serial 1000000 71 r r r",
	READ_RAM);
ON_WIRE(read_after_reset, grey, "too-early", SUPPLIES "reset 1000;", SETTLE, "",
	"serial 1000000 71 r r r");
ON_WIRE(wrong_chip, wrong, "over-voltage", READY "vci 3300000;" REG(21, 0), REG(03, 404),
	REG(03, 504));

ON_WIRE(wide_fast, 753, "clock-too-fast", READY, "serial 10000000 70 0 1",
	"serial 10200000 70 0 1");
ON_WIRE(wide_fast_read, 753, "clock-too-fast", READY, "serial 2500000 71 r", "serial 2510000 71 r");
ON_WIRE(wide_slow, 753, "clock-too-slow", READY, "serial 500000 70 0 1", "serial 499000 70 0 1");
ON_WIRE(wide_low_vcc, 753, "supply-too-low", READY, "vcc 1700000;", "vcc 1699999;", "word 0 1");
ON_WIRE(wide_booster, 753, "over-voltage", READY, "vci 3300000;", "vci 3300001;", REG(03, 104));
ON_WIRE(wide_reference, 753, "reference-too-high", WIDE_ON, REG(04, 540), REG(04, 640));
ON_WIRE(wide_duty, 753, "forbidden-code", READY, REG(01, 10), REG(01, 1f));
ON_WIRE(wide_clock, 753, "forbidden-code", READY, REG(03, 20), REG(03, 30));
ON_WIRE(wide_no_reference, 753, "forbidden-code", READY, REG(03, 80), REG(03, c0));
ON_WIRE(wide_register, 753, "forbidden-code", READY, REG(09, 15) REG(0a, 15), REG(0f, 0));
ON_WIRE(wide_column, 753, "forbidden-code", READY, REG(11, 1074), REG(11, 1075));
ON_WIRE(wide_row, 753, "forbidden-code", READY, REG(11, 1060), REG(11, 1080));
ON_WIRE(wide_screen, 753, "forbidden-code", READY, REG(0d, 8300), REG(0d, 8400));
ON_WIRE(wide_screens, 753, "forbidden-state", WIDE_ON REG(0d, f00), REG(0e, 8310), REG(0e, 830f),
	REG(07, 101));
ON_WIRE(wide_halted, 753, "on-without-power", WIDE_ON, REG(03, 244), REG(03, 284));
ON_WIRE(wide_shorted, 753_vlcd, "forbidden-state", "vcc 3000000; vlcd 14000000;" RESET WIDE_RAM,
	REG(03, 84), REG(03, 4), SETTLE GREY_SHOW);
ON_WIRE(wide_unwritten, 753, "unwritten-ram", READY WIDE_BOOST SETTLE, ZEROS(12, 2772),
	ZEROS(12, 2771), GREY_SHOW);

/* TI's code neither clears the RAM nor waits before it switches the display on. */
ON_WIRE(ti_does_not_clear, 138x110, "unwritten-ram", READY TI_SET_UP SETTLE, WIDE_RAM, "", TI_SHOW);
ON_WIRE(ti_does_not_wait, 138x110, "on-too-soon", READY WIDE_RAM TI_SET_UP, SETTLE, "", TI_SHOW);

#define PLAY(middle) \
	ASSERT_OK(sim_write(&self->sim, "wire", "%s%s;%s", variant->before, middle, \
			    variant->after ?: ""))

TEST_F(rule, kept)
{
	PLAY(variant->good);
	EXPECT_EQ(0, sim_broken(&self->sim));
}

TEST_F(rule, broken)
{
	PLAY(variant->bad);
	EXPECT_BROKE(variant->rule);
}

FIXTURE(unknown_state) {
	struct sim sim;
};

FIXTURE_VARIANT(unknown_state) {
	const char *initial_state;
};

FIXTURE_SETUP(unknown_state)
{
	ASSERT_OK(sim_plug(&self->sim, "bare_always_on"));
}

BARE_TEARDOWN(unknown_state)

FIXTURE_VARIANT_ADD(unknown_state, cold) { "" };
FIXTURE_VARIANT_ADD(unknown_state, running) { GREY_FULL_INIT };
FIXTURE_VARIANT_ADD(unknown_state, asleep) { GREY_FULL_INIT GREY_HIDE GREY_SLEEP };
FIXTURE_VARIANT_ADD(unknown_state, asleep_with_display_bit) { GREY_FULL_INIT GREY_SLEEP };
FIXTURE_VARIANT_ADD(unknown_state, standby) { GREY_FULL_INIT GREY_HIDE GREY_STANDBY };
FIXTURE_VARIANT_ADD(unknown_state, standby_with_display_bit) { GREY_FULL_INIT GREY_STANDBY };

TEST_F(unknown_state, is_legal)
{
	RUN(variant->initial_state);
	RUN(GREY_FULL_INIT);
	EXPECT_EQ(1, STATE("display"));
	EXPECT_EQ(15000000, STATE("lcd_supply"));
}

TEST_HARNESS_MAIN
