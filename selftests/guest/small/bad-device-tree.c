// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bad device tree for an HD66724/5, HD66705U or HD66764 fails the probe with a message
 * that names the cause, and never drives the panel.
 *
 * vm-overlays: selftests/guest/boards/small-refused.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "fixture.h"

FIXTURE(refused) {
	struct display display;
	struct klog log;
};

FIXTURE_VARIANT(refused) {
	const char *board, *message;
};

ON_BOARD(refused, keys_unnoticed, .message = "poll-interval");
ON_BOARD(refused, keys_fifth_row, .message = "keypad,num-rows");
ON_BOARD(refused, keys_bad_code, .message = "linux,keymap: 768 is not a key code");
ON_BOARD(refused, repeat_as_zero, .message = "autorepeat takes no value");
ON_BOARD(refused, wakeup_as_zero, .message = "wakeup-source takes no value");
ON_BOARD(refused, odd_key_scan, .message = "hit,key-scan-clocks must be 32, 64, 128 or 256");
ON_BOARD(refused, text_as_zero, .message = "hit,text-mode takes no value");
ON_BOARD(refused, icon_in_two_places, .message = "led*reg");
ON_BOARD(refused, icon_misspelt, .message = "led*default-state");
ON_BOARD(refused, icon_past_724, .message = "led*reg");
ON_BOARD(refused, annunciator_on_724, .message = "led*reg");
ON_BOARD(refused, icon_past_705, .message = "led*reg");
ON_BOARD(refused, annunciator_past_705, .message = "led*reg");
ON_BOARD(refused, triple_724, .message = "booster");
ON_BOARD(refused, vci_724, .message = "[Vv]ci");
ON_BOARD(refused, vlcd_724, .message = "[Vv][Ll][Cc][Dd]");
ON_BOARD(refused, bias_724, .message = "hit,bias");
ON_BOARD(refused, wide_724, .message = "data-gpios");
ON_BOARD(refused, triple_705, .message = "booster");
ON_BOARD(refused, low_triple_705, .message = "hit,booster 3*3.00 V*lower vci-supply");
ON_BOARD(refused, bare_triple_705, .message = "hit,booster 3*3.30 V");
ON_BOARD(refused, bare_double_705, .message = "hit,booster 2*5.00 V");
ON_BOARD(refused, vcc_705, .message = "vcc-supply*below*2.40 V");
ON_BOARD(refused, half_cell_705, .message = "hit,segment-offset*cells");
ON_BOARD(refused, id_705, .message = "hit,device-id");
ON_BOARD(refused, i80_705, .message = "-gpios");
ON_BOARD(refused, no_vregl_764, .message = "hit,vregl-microvolt");
ON_BOARD(refused, vregl_764, .message = "[Vv][Rr][Ee][Gg]");
ON_BOARD(refused, vci_764, .message = "[Vv]ci");
ON_BOARD(refused, vcc_764, .message = "[Vv]cc");
ON_BOARD(refused, booster_764, .message = "booster");
ON_BOARD(refused, slow_764, .message = "spi-max-frequency");
ON_BOARD(refused, vsh_764, .message = "hit,reference-multiplier*VSH");

FIXTURE_SETUP(refused)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(sim_plug(&self->display.sim, variant->board));
}

DISPLAY_TEARDOWN(refused);

TEST_F(refused, names_the_cause)
{
	struct sim *sim = &self->display.sim;
	char pattern[128];

	/* Match only after the device's name, which contains the board's name. */
	snprintf(pattern, sizeof(pattern), "hd667xx*: *%s", variant->message);
	ASSERT_OK(klog_wait(&self->log, pattern));
	ASSERT_OK(klog_wait(&self->log, "failed with error"));
	EXPECT_FALSE(sim_bound(sim));
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
	EXPECT_EQ(0, sim_state(sim, "powered"));
}

TEST_HARNESS_MAIN
