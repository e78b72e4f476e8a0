// SPDX-License-Identifier: GPL-2.0-only
/*
 * A property that does not apply to a board causes a warning, and the display works as it
 * would without the property. Such a property fails the probe if it affects a voltage.
 *
 * vm-overlays: selftests/guest/boards/ignored.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include "cells.h"
#include "fixture.h"

#define BOARD_WITH_LOG(name) \
	FIXTURE(name) { \
		struct display display; \
		struct sim_image picture; \
		struct klog log; \
	}; \
	FIXTURE_VARIANT(name) { \
		const char *board, *message; \
	}; \
	FIXTURE_SETUP(name) \
	{ \
		ASSERT_OK(klog_start(&self->log)); \
		ASSERT_OK(sim_plug(&self->display.sim, variant->board)); \
	} \
	DISPLAY_TEARDOWN(name)

BOARD_WITH_LOG(harmless);
ON_BOARD(harmless, clock_with_vlcd, "hit,booster-clock: vlcd-supply replaces the booster");
ON_BOARD(harmless, watch_unread, "hit,watch-interval-ms: the bus is write-only");
ON_BOARD(harmless, id_on_i2c, "hit,device-id: not used on this bus");
ON_BOARD(harmless, from_the_future, "hit,heater-percent: unknown property");
ON_BOARD(harmless, misspelt, "hit,invert: unknown property");
ON_BOARD(harmless, colors_on_grey, "hit,color-mode: the chip has no such setting");
ON_BOARD(harmless, text_on_graphics, "hit,text-mode: the chip has no text mode");
ON_BOARD(harmless, vreg_without_pin, "hit,vreg-microvolt: the chip has no VREG pin");
ON_BOARD(harmless, leds_without_icons, "leds: the chip has no icons");
ON_BOARD(harmless, read_without_rd, "hit,read-back: it needs rd-gpios");
ON_BOARD(harmless, read_without_rw, "hit,read-back: it needs rd-gpios (8080-style) or rw-gpios");
ON_BOARD(harmless, read_without_inputs, "hit,read-back: data-gpios cannot be inputs");
ON_BOARD(harmless, read_without_rx, "hit,read-back: the SPI host does not receive");
ON_BOARD(harmless, read_without_sda, "hit,read-back: the adapter cannot read");
ON_BOARD(harmless, read_705, "hit,read-back: this chip cannot be read on SPI");
ON_BOARD(harmless, keys_on_parallel, "linux,keymap: keys need SPI");
ON_BOARD(harmless, keys_unread, "linux,keymap: keys need SPI, with spi-3wire or hit,read-back");
ON_BOARD(harmless, keys_on_705, "linux,keymap: the chip has no keys");
ON_BOARD(harmless, key_scan_on_705, "hit,key-scan-clocks: the chip has no keys");
ON_BOARD(harmless, exm_on_724, "hit,exm-clocked: the chip has no EXM pin");
ON_BOARD(harmless, wakeup_polled, "wakeup-source: polled keys cannot wake the system");
ON_BOARD(harmless, turned_text, "rotation: this is not a graphics display");
ON_BOARD(harmless, inverted_text, "hit,inverted: this is not a graphics display");
ON_BOARD(harmless, bias_705, "hit,bias: the chip has no such setting");
ON_BOARD(harmless, columns_764, "hit,segment-offset: the chip has no such setting");

TEST_F(harmless, is_named_once_and_the_display_works)
{
	struct display *display = &self->display;
	char pattern[128];

	ASSERT_OK(display_find(display));
	snprintf(pattern, sizeof(pattern), "hd667xx*: ignoring %s", variant->message);
	EXPECT_OK(klog_wait(&self->log, pattern));
	EXPECT_EQ(1, klog_count(&self->log, "ignoring"));
	EXPECT_OK(strncmp(attr_text(display, "ignored_properties"), variant->message,
			  strlen(variant->message)));

	if (display->card[0]) {
		display_noise(display, &self->picture, 1);
		EXPECT_OK(display_show(display, &self->picture));
	} else if (attr_exists(display, "misc")) {
		ASSERT_OK(cells_print(display, "Hello"));
		EXPECT_OK(strncmp(cells_text(&display->sim), "Hello|", strlen("Hello|")));
	} else {
		EXPECT_OK(sim_wait_state(&display->sim, "display", 1));
	}
}

BOARD_WITH_LOG(unsafe);
ON_BOARD(unsafe, booster_with_vlcd, "hit,booster is not safe to ignore, but vlcd-supply");
ON_BOARD(unsafe, input_with_vci, "hit,booster-input is not safe to ignore, but vci-supply");
ON_BOARD(unsafe, whole_multiplier, "hit,reference-multiplier is not safe*multiplier-tenths");
ON_BOARD(unsafe, tenths_on_760, "hit,reference-multiplier-tenths is not safe");
ON_BOARD(unsafe, vregl_on_753, "hit,vregl-microvolt is not safe");
ON_BOARD(unsafe, vreg_on_764, "hit,vreg-microvolt is not safe");
ON_BOARD(unsafe, vlref_on_764, "hit,vlref-microvolt is not safe");
ON_BOARD(unsafe, reference_on_764, "hit,reference is not safe");

TEST_F(unsafe, fails_the_probe_before_any_power)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(klog_wait(&self->log, "failed with error -22"));
	EXPECT_OK(klog_wait(&self->log, variant->message));
	EXPECT_EQ(0, sim_counter(sim, "bytes"));
	EXPECT_EQ(0, sim_state(sim, "powered"));
}

TEST_HARNESS_MAIN
