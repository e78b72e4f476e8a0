// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every rule of the emulated HD66724/5, HD66705U and HD66764 can fire, and
 * stays quiet for the nearest sequence that is legal.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/small-bare.dtso
 */
#include "script.h"

FIXTURE(rule) {
	struct script script;
};

FIXTURE_VARIANT(rule) {
	const char *board, *rule, *start, *legal, *broken;
};

#define ON_RULE(name, id, broken_rule, first, good, bad) \
	FIXTURE_VARIANT_ADD(rule, id##_##name) { #id, broken_rule, first, good, bad }

#define SLEEP_724	"30 14 0a "
#define STANDBY_724	"30 14 09 "
#define WOKEN_724	ON_724 STANDBY_724 "03 +10000 08 "
#define REGISTERS_724	"04 22 28 3b 40 48 50 58 5c 60 15 19 12 18 "
#define READ_KEYS	"serial,1000000,71,r,r,r,r "

ON_RULE(reset, bare724, "too-early", "vcc,3000000", "reset,1000 +52632 3b", "reset,1000 +52630 3b");
ON_RULE(clear, bare724, "too-early", RESET_724, "01 +4474 3b", "01 +4473 3b");
ON_RULE(oscillator, bare724, "too-early", ON_724 STANDBY_724, "03 +10000 08", "03 +9999 08");
ON_RULE(oscillator_running, bare724, "too-early", RESET_724, "03 +10000 3b", "03 +9999 3b");
ON_RULE(short_reset, bare724, "short-reset", RESET_724, "reset,1000", "reset,999");
ON_RULE(write_clock, bare724, "clock-too-fast", RESET_724,
	"serial,5000000,70,00", "serial,5100000,70,00");
ON_RULE(read_clock, bare724, "clock-too-fast", RESET_724 "00",
	"serial,2000000,71,r", "serial,2100000,71,r");
ON_RULE(low_vcc_clock, bare724, "clock-too-fast", RESET_724 "vcc,2600000",
	"serial,2000000,70,00", "serial,2100000,70,00");
ON_RULE(strobe, bare724_m68, "strobe-timing", RESET_724, "cycle,0,0,80,500", "cycle,0,0,79,500");
ON_RULE(status_read, bare724_m68, "forbidden-code", RESET_724, "cycle,1,r", "cycle,0,r");
ON_RULE(opcode, bare724, "forbidden-code", RESET_724, "77", "78");
ON_RULE(bt, bare724, "forbidden-code", RESET_724, "16", "17");
ON_RULE(bs, bare724, "forbidden-code", RESET_724, "10 1e", "14 1e");
ON_RULE(nl, bare724, "forbidden-code", RESET_724, "3b", "3c");
ON_RULE(sn, bare724, "forbidden-code", RESET_724, "4c", "4d");
ON_RULE(rm, bare724, "forbidden-code", RESET_724, "a0", "90");
ON_RULE(text_end, bare724, "forbidden-code", RESET_724 "81 cf", "=41", "=41*2");
ON_RULE(page_end, bare724, "forbidden-code", RESET_724 "a1 df", "=01", "=01*2");
ON_RULE(icons_end, bare724, "forbidden-code", RESET_724 "b1 df", "=01", "=01*2");
ON_RULE(reset_nl, bare724, "forbidden-state", RESET_724 BLANK_724 "0c +10000", "3b 34", "34");
ON_RULE(fifth_page, bare724, "forbidden-state", ON_724, "4c", "23 4c");
ON_RULE(doubled_third, bare724, "forbidden-state", ON_724, "45", "44");
ON_RULE(doubled_both, bare724, "forbidden-state", ON_724, "46", "43");
ON_RULE(doubled_second_of_two, bare724, "forbidden-state", ON_724 "3a", "43", "42");
ON_RULE(shift_odd_line, bare724, "forbidden-state", ON_724 "59 61", "4a", "49");
ON_RULE(shift_past_ram, bare725, "forbidden-state", ON_724, "61", "59 61");
ON_RULE(bt_at_rest, bare724, "forbidden-state", ON_724, SLEEP_724, "30 0a");
ON_RULE(bt_before_standby, bare724, "forbidden-state", ON_724 "0e", "30 14 19 09", "30 09");
ON_RULE(bias_asleep, bare724, "write-in-sleep", ON_724 SLEEP_724, "14 19", "19");
ON_RULE(key_read, bare724, "forbidden-state", RESET_724, "00 " READ_KEYS, "00 68 " READ_KEYS);
ON_RULE(instruction_asleep, bare724, "write-in-sleep", ON_724 SLEEP_724,
	"00 03 +10000 30 6c 75", "28");
ON_RULE(data_asleep, bare724, "write-in-sleep", ON_724 SLEEP_724, "00 " READ_KEYS, "=41");
ON_RULE(on_asleep, bare724, "write-in-sleep", ON_724 SLEEP_724, "30", "34");
ON_RULE(instruction_standby, bare724, "write-in-standby", ON_724 STANDBY_724, "00 30 6c 75", "c0");
ON_RULE(keys_standby, bare724, "write-in-standby", ON_724 STANDBY_724, "00", "00 " READ_KEYS);
ON_RULE(exit, bare724, "standby-exit", ON_724 STANDBY_724, "03 +10000 08", "08");
ON_RULE(amp_off, bare724, "on-without-power", ON_724, "30 08", "08");
ON_RULE(vci_off, bare724, "on-without-power", ON_724, "30 vci,0", "vci,0");
ON_RULE(woken_on, bare724, "on-without-power", READY_724 "14 +10000 34 0a", "08 30 28", "08 28");
ON_RULE(settle, bare724, "on-too-soon", READY_724 "08", "0c +10000 34", "0c +9999 34");
ON_RULE(new_factor, bare724, "on-too-soon", READY_724, "16 +10000 34", "16 +9999 34");
ON_RULE(icons, bare724, "unwritten-ram", RESET_724 "3b 0c +10000 b0 c0", "=00*48 34", "=00*47 34");
ON_RULE(glyph, bare724, "unwritten-ram", RESET_724 "3b 0c b0 c0 =00*48 02 +10000 34", "=10", "=0f");
ON_RULE(page, bare724, "unwritten-ram", RESET_724 "39 23 0c b0 c0 =00*48 a0 c0 =00*48 +10000 34",
	"50", "51");
ON_RULE(ram_after_standby, bare724, "unwritten-ram", WOKEN_724 REGISTERS_724 BLANK_724 "0c +10000",
	"01 +5000 34", "34");
ON_RULE(after_standby, bare724, "lost-registers", WOKEN_724 "22 15 01 +5000 0c +10000 " BLANK_724,
	REGISTERS_724 "34", "34");
ON_RULE(unknown_factor, bare724, "lost-registers", WOKEN_724 "vci,2100000", "15 0c", "0c");
ON_RULE(factor_while_on, bare724, "booster-while-on", ON_724, "15", "16");
ON_RULE(factor, bare724, "over-voltage", READY_724, "vci,2166000 16", "vci,2167000 16");
ON_RULE(above_vcc, bare724, "over-voltage", RESET_724 "vcc,2500000",
	"vci,2500000 0c", "vci,2501000 0c");
ON_RULE(supply, bare724, "over-voltage-by-supply", READY_724 "16", "vci,2166000", "vci,2167000");
ON_RULE(low_vcc, bare724, "supply-too-low", RESET_724, "vcc,1800000 00", "vcc,1799999 00");
ON_RULE(vci, bare724, "supply-too-high", RESET_724, "vci,3000000", "vci,3001000");

#define STANDBY_705	"10 19 "
#define WOKEN_705	ON_705 STANDBY_705 "03 +10000 ~673 18 06 ~169 "

ON_RULE(reset, bare705, "too-early", "vcc,3000000",
	"reset,10000 +16807 28", "reset,10000 +16806 28");
ON_RULE(word, bare705, "too-early", RESET_705, "=41*2", "~168 =41*2");
ON_RULE(zero, bare705, "too-early", RESET_705, "00 28", "~168 00 28");
ON_RULE(clear, bare705, "too-early", RESET_705 "~0", "01 +5211 28", "01 +5210 28");
ON_RULE(burst, bare705, "too-early", RESET_705, "serial,50000,02,41 serial,50000,02,42",
	"serial,50000,02,41,42");
ON_RULE(divided, bare705, "too-early", RESET_705 "~673 07", "06 28", "~672 06 28");
ON_RULE(short_reset, bare705, "short-reset", RESET_705, "reset,10000", "reset,9999");
ON_RULE(clock, bare705, "clock-too-fast", RESET_705,
	"serial,1000000,00,28", "serial,1100000,00,28");
ON_RULE(serial_read, bare705, "start-byte", RESET_705, "serial,1000000,00", "serial,1000000,01,r");
ON_RULE(write_after_read, bare705_m68, "strobe-timing", RESET_705 "cycle,0,r",
	"cycle,0,28,450,1000", "cycle,0,28,449,1000");
ON_RULE(read_when_busy, bare705_m68, "too-early", RESET_705 "~0",
	"e0 cycle,0,r", "e0 cycle,1,r");
ON_RULE(opcode, bare705, "forbidden-code", RESET_705, "29", "2a");
ON_RULE(upper_address, bare705, "forbidden-code", RESET_705, "c2", "c4");
ON_RULE(no_cell, bare705, "forbidden-code", RESET_705, "eb =41*2", "ec =41");
ON_RULE(half_address, bare705, "forbidden-code", RESET_705 "a0", "c0 e0 =41", "e0 =41");
ON_RULE(annunciator, bare705, "forbidden-code", RESET_705, "82", "83");
ON_RULE(icons_asleep, bare705, "write-in-sleep", ON_705 "10 1a", "90 =40", "98");
ON_RULE(data_asleep, bare705, "write-in-sleep", ON_705 "10 1a", "03 +10000 10", "=41");
ON_RULE(contrast_standby, bare705, "write-in-standby", ON_705 STANDBY_705, "80 =40", "48");
ON_RULE(exit, bare705, "standby-exit", ON_705 STANDBY_705, "03 +10000 18", "18");
ON_RULE(amp_off, bare705, "on-without-power", ON_705, "10 18", "12 18");
ON_RULE(settle, bare705, "on-too-soon", READY_705 "18 ~0", "1c +10000 14", "1c +9999 14");
ON_RULE(icons, bare705, "unwritten-ram", RESET_705 "28 1c +10000", "14", "16");
ON_RULE(glyph, bare705, "unwritten-ram", RESET_705 "28 1c +10000 14 a0 =00*8 02", "=04", "=01");
ON_RULE(annunciators, bare705, "unwritten-ram", RESET_705 "80 =00 81 =00", "82 =00 92", "92");
ON_RULE(reset_nl, bare705, "lost-registers", RESET_705 "1c +10000", "20 14", "14");
ON_RULE(after_standby, bare705, "lost-registers", WOKEN_705 "01 +5300 1c +10000 08 28 48",
	"60 14", "14");
ON_RULE(standby, bare705, "dc-on-glass", ON_705 "90", "80 " STANDBY_705, STANDBY_705);
ON_RULE(factor, bare705_exm, "over-voltage", RESET_705, BLANK_705 "90 1c 19", "vcc,3001000 1c");
ON_RULE(supply, bare705, "over-voltage-by-supply", READY_705, "vcc,4500000", "vcc,4501000");
ON_RULE(low_vcc, bare705, "supply-too-low", RESET_705, "vcc,2400000 28", "vcc,2399999 28");

#define SLOW_705	"vcc,5000000 reset,10000 +35715 ~358 "

ON_RULE(one_line, bare705_slow, "too-early", SLOW_705, "=41*2", "~357 =41*2");
ON_RULE(from_vcc, bare705_slow, "over-voltage", SLOW_705, "vci,2000000 1c", "vci,2000001 1c");

#define READY_764_ALONE	RESET_764 "2002 80af 0134 +10000 "

ON_RULE(fast_clock, bare764, "clock-too-fast", RESET_764,
	"serial,400000,20,02", "serial,410000,20,02");
ON_RULE(slow_clock, bare764, "clock-too-slow", RESET_764,
	"serial,100000,20,02", "serial,99000,20,02");
ON_RULE(half_word, bare764, "broken-word", RESET_764, "serial,400000,20,02", "serial,400000,20");
ON_RULE(two_words, bare764, "broken-word", RESET_764,
	"serial,400000,20,02", "serial,400000,20,02,20,02");
ON_RULE(index, bare764, "forbidden-code", RESET_764, "c000", "e000");
ON_RULE(unused_bit, bare764, "forbidden-code", RESET_764, "407f", "4080");
ON_RULE(last_row, bare764, "forbidden-state", ON_764, "80af", "80b0");
ON_RULE(backwards, bare764, "forbidden-state", ON_764 "8010", "6410", "6411");
ON_RULE(overlap, bare764, "forbidden-state", ON_764 "8010 c020", "a011 6500", "a010 6500");
ON_RULE(amp_off, bare764, "on-without-power", ON_764, "0131", "0130");
ON_RULE(no_vci, bare764, "on-without-power", READY_764, "2004", "2004 +10000 6400");
ON_RULE(settle, bare764, "on-too-soon", READY_764 "0135", "0134 +10000 6400", "0134 +9999 6400");
ON_RULE(factor_while_on, bare764, "booster-while-on", ON_764, "0534", "2001");
ON_RULE(vlout1, bare764, "over-voltage", RESET_764, "2001 0002", "2000 0002");
ON_RULE(vlout2, bare764, "over-voltage", RESET_764 "vcc,2690000 2003 0142 0140",
	"0142", "vcc,2700000 0142");
ON_RULE(vreg1, bare764_alone, "over-voltage", READY_764_ALONE, "4240", "4340");
ON_RULE(clocks, bare764_alone, "dc-on-glass", READY_764_ALONE, "6000", "6400");
ON_RULE(reference, bare764, "reference-too-high", READY_764, "4d40", "4e40");
ON_RULE(supply, bare764, "over-voltage-by-supply", READY_764 "2001", "vcc,3310000", "vcc,3320000");
ON_RULE(vsh, bare764, "over-voltage", READY_764 "1934", "4a51", "4a52");
ON_RULE(vcc, bare764, "supply-too-high", RESET_764, "vcc,3600000", "vcc,3601000");

FIXTURE_SETUP(rule)
{
}

FIXTURE_TEARDOWN(rule)
{
	sim_clear_broken(&self->script.sim);
	sim_unplug(&self->script.sim);
}

static void start(struct __test_metadata *_metadata, struct script *script, const char *board,
		  const char *words)
{
	*script = (struct script){ };
	ASSERT_OK(sim_plug(&script->sim, board));
	ASSERT_OK(script_run(script, words));
	ASSERT_EQ(0, sim_broken(&script->sim));
}

TEST_F(rule, fires)
{
	struct script *script = &self->script;

	start(_metadata, script, variant->board, variant->start);
	ASSERT_OK(script_run(script, variant->legal));
	ASSERT_EQ(0, sim_broken(&script->sim));
	ASSERT_EQ(0, sim_unplug(&script->sim));

	start(_metadata, script, variant->board, variant->start);
	ASSERT_OK(script_run(script, variant->broken));
	EXPECT_TRUE(sim_broke(&script->sim, variant->rule));
}

TEST(hd66764_settles_only_while_clocked)
{
	struct script script;

	start(_metadata, &script, "bare764_slow", READY_764 "+150000");
	ASSERT_OK(sim_write(&script.sim, "clocks", "1"));
	ASSERT_OK(script_run(&script, "6400"));
	EXPECT_TRUE(sim_broke(&script.sim, "on-too-soon"));
	ASSERT_OK(sim_clear_broken(&script.sim));
	ASSERT_OK(script_run(&script, "6000 +150000 6400"));
	EXPECT_EQ(0, sim_unplug(&script.sim));
}

TEST_HARNESS_MAIN
