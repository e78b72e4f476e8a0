// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulator's hosts, supplies and faults, through the kernel's own SPI, I2C,
 * pin control and regulator cores.
 *
 * vm-overlays: selftests/guest/boards/rules.dtso
 */
#include "rules.h"
#include "util.h"

FIXTURE(bare) {
	struct sim sim;
};

FIXTURE_SETUP(bare)
{
}

BARE_TEARDOWN(bare)

TEST_F(bare, spi_writes_and_counts)
{
	PLUG(grey, GREY_ON CONTRAST_INDEX);
	ASSERT_OK(SEND("heap 3 1000000 72 00 2a 00 2a"));
	EXPECT_EQ(42, STATE("contrast"));
	/* 15 V x 11 / (11 + 1.1) */
	EXPECT_EQ(13636363, STATE("drive"));
	EXPECT_EQ(5, COUNTER("bytes"));
	EXPECT_EQ(40, COUNTER("wire_us"));
	EXPECT_EQ(1, COUNTER("messages"));
	EXPECT_EQ(2, COUNTER("register_writes"));
	EXPECT_EQ(1, COUNTER("repeated_writes"));
	EXPECT_EQ(1, COUNTER("changes"));
}

TEST_F(bare, other_id_is_ignored)
{
	PLUG(grey, READY CONTRAST_INDEX);
	ASSERT_OK(SEND("heap 3 1000000 76 00 2a"));
	EXPECT_EQ(0, STATE("contrast"));
}

TEST_F(bare, spi_reads_need_three_wires)
{
	PLUG(color, READY);
	ASSERT_OK(SEND("heap 13 1000000 73 r r r"));
	EXPECT_EQ(0x8760, STATE("last_read") & 0xffff);
	ASSERT_OK(SEND("heap 3 1000000 73 r"));
	EXPECT_BROKE("contention");
}

TEST_F(bare, spi_mode)
{
	PLUG(grey, READY);
	ASSERT_OK(SEND("heap 0 1000000 70 00 01"));
	EXPECT_EQ(0, sim_broken(&self->sim));
	ASSERT_OK(SEND("heap 1 1000000 70 00 01"));
	EXPECT_BROKE("spi-mode");
}

TEST_F(bare, spi_buffers)
{
	PLUG(grey, READY);
	ASSERT_OK(SEND("stack 3 1000000 70 00 01"));
	EXPECT_BROKE("unsafe-buffer");
	ASSERT_OK(SEND("vmalloc 3 1000000 70 00 01"));
	EXPECT_BROKE("unsafe-buffer");
	EXPECT_EQ(-EINVAL, SEND("odd 3 1000000 70 00 01"));
	EXPECT_BROKE("unaligned-buffer");
}

TEST_F(bare, spi_limit)
{
	PLUG(grey, READY CONTRAST_INDEX);
	ASSERT_OK(sim_set_limits(&self->sim, &(struct sim_limits){ .message = 3 }));
	ASSERT_OK(SEND("heap 3 1000000 72 00 01"));
	EXPECT_EQ(-EMSGSIZE, SEND("heap 3 1000000 72 00 02 00 03"));
	EXPECT_EQ(1, STATE("contrast"));
	EXPECT_BROKE("over-limit");
}

TEST_F(bare, wire_time_passes)
{
	long long start = now_us();

	PLUG(color, READY);
	ASSERT_OK(sim_set_wire_time(&self->sim, true));
	ASSERT_OK(SEND("heap 3 100 70 00 01"));
	EXPECT_GE(now_us() - start, 240000);
}

TEST_F(bare, i2c_has_two_addresses)
{
	PLUG(i2c, READY);
	ASSERT_OK(SEND("heap 0 0 70 00 04"));
	ASSERT_OK(SEND("heap 0 0 72 00 15"));
	EXPECT_EQ(-ENXIO, SEND("heap 0 0 76 00 16"));
	EXPECT_EQ(0x15, STATE("contrast"));
	EXPECT_EQ(6, COUNTER("bytes"));
	ASSERT_OK(SEND("heap 0 0 71 r r r"));
	EXPECT_EQ(0x15, STATE("last_read") & 0xff);

	ASSERT_OK(sim_set_limits(&self->sim, &(struct sim_limits){ .transfer = 2 }));
	EXPECT_EQ(-EOPNOTSUPP, SEND("heap 0 0 72 00 01 00 02"));
	ASSERT_OK(SEND("stack 0 0 70 00 04"));
	EXPECT_BROKE("unsafe-buffer");
	EXPECT_EQ(-EINVAL, SEND("odd 0 0 70 00 04"));
	EXPECT_BROKE("unaligned-buffer");

	ASSERT_OK(sim_cut_power(&self->sim));
	EXPECT_EQ(-ENXIO, SEND("heap 0 0 70 00 04"));
}

TEST_F(bare, i2c_clock_comes_from_the_adapter)
{
	PLUG(fast_i2c, READY);
	ASSERT_OK(SEND("heap 0 0 70 00 04"));
	EXPECT_BROKE("clock-too-fast");
}

TEST_F(bare, sinks_only_count)
{
	PLUG(sink_spi, "");
	ASSERT_OK(SEND("stack 1 40000000 01 02 03"));
	EXPECT_EQ(3, COUNTER("bytes"));
	ASSERT_OK(sim_unplug(&self->sim));

	PLUG(sink_i2c, "");
	ASSERT_OK(SEND("stack 0 0 78 01"));
	EXPECT_EQ(2, COUNTER("bytes"));
}

TEST_F(bare, failed_transfer_delivers_the_given_bytes)
{
	PLUG(grey, READY CONTRAST_INDEX);
	ASSERT_OK(sim_fail(&self->sim, 1, 1, 4));
	ASSERT_OK(SEND("heap 3 1000000 72 00 01"));
	EXPECT_EQ(-EIO, SEND("heap 3 1000000 72 00 02 00 03"));
	EXPECT_EQ(2, STATE("contrast"));
	ASSERT_OK(SEND("heap 3 1000000 72 00 04"));

	ASSERT_OK(sim_fail(&self->sim, 0, SIM_FOREVER, SIM_ALL_BYTES));
	EXPECT_EQ(-EIO, SEND("heap 3 1000000 72 00 05"));
	EXPECT_EQ(-EIO, SEND("heap 3 1000000 72 00 06"));
	EXPECT_EQ(6, STATE("contrast"));
	EXPECT_EQ(3, COUNTER("faults"));
	EXPECT_EQ(0, STATE("excused"));
	ASSERT_OK(sim_stop_failing(&self->sim));
	ASSERT_OK(SEND("heap 3 1000000 72 00 07"));
}

TEST_F(bare, scramble_excuses_until_reinitialised)
{
	PLUG(grey, GREY_ON);
	for (int seed = 0; seed < 32; seed++) {
		ASSERT_OK(sim_scramble(&self->sim, seed));
		RUN(GREY_RAM GREY_SHOW);
		ASSERT_EQ(1, STATE("excused"));
		RUN(GREY_FULL_INIT);
		ASSERT_EQ(0, STATE("excused"));
		ASSERT_EQ(1, STATE("display"));
	}
	RUN(REG(03, 104));
	EXPECT_BROKE("booster-while-on");
}

TEST_F(bare, over_voltage_is_not_excused)
{
	PLUG(grey, GREY_ON);
	ASSERT_OK(sim_scramble(&self->sim, 1));
	RUN(OSCILLATE REG(03, 304));
	EXPECT_BROKE("over-voltage");
}

TEST_F(bare, cut_excuses_until_reset)
{
	PLUG(grey, GREY_ON);
	ASSERT_OK(sim_cut_power(&self->sim));
	EXPECT_EQ(0, STATE("display"));
	RUN(GREY_RAM);
	ASSERT_OK(sim_restore_power(&self->sim));
	EXPECT_EQ(2048, STATE("unwritten"));
	RUN(SETTLE GREY_SHOW);
	EXPECT_EQ(0, sim_broken(&self->sim));
	RUN(RESET GREY_RAM GREY_SHOW);
	EXPECT_BROKE("on-without-power");
}

TEST_F(bare, lost_index_does_not_excuse_over_voltage)
{
	PLUG(grey, GREY_ON GREY_BOOST);
	ASSERT_OK(sim_lose(&self->sim, 0));
	ASSERT_OK(SEND("heap 3 1000000 70 00 11"));
	ASSERT_OK(SEND("heap 3 1000000 72 03 44"));
	EXPECT_EQ(SIM_FIRED, sim_disarm(&self->sim));
	EXPECT_EQ(17500000, STATE("lcd_supply"));
	EXPECT_BROKE("over-voltage");
}

TEST_F(bare, shortened_message_is_acknowledged)
{
	PLUG(i2c, READY CONTRAST_INDEX);
	ASSERT_OK(sim_shorten(&self->sim, 1, 4));
	ASSERT_OK(SEND("heap 0 0 72 00 01"));
	EXPECT_EQ(SIM_NOT_REACHED, STATE("loss"));
	ASSERT_OK(SEND("heap 0 0 72 00 02 00 03"));
	EXPECT_EQ(SIM_FIRED, sim_disarm(&self->sim));
	EXPECT_EQ(2, STATE("contrast"));

	ASSERT_OK(sim_lose(&self->sim, 0));
	ASSERT_OK(SEND("heap 0 0 72 00 04"));
	EXPECT_EQ(2, STATE("contrast"));

	ASSERT_OK(sim_shorten(&self->sim, 0, 3));
	ASSERT_OK(SEND("heap 0 0 72 00 05"));
	EXPECT_EQ(SIM_BURST_TOO_SHORT, sim_disarm(&self->sim));
	EXPECT_EQ(5, STATE("contrast"));
}

TEST_F(bare, resistor_allows_four_wire_reads)
{
	PLUG(four_wires, READY);
	ASSERT_OK(SEND("heap 3 1000000 73 r r r"));
	EXPECT_EQ(0x8760, STATE("last_read") & 0xffff);
	ASSERT_OK(sim_write(&self->sim, "status_dummies", "0"));
	ASSERT_OK(SEND("heap 3 1000000 73 r r"));
	EXPECT_EQ(0x87608760, STATE("last_read"));
}

#define READ_FIRST_WORD	REG(11, 0) "word 0 12; serial 1000000 73 r r r r r r r r r;"

TEST_F(bare, reads_may_move_the_address)
{
	PLUG(753_i2c, READY "serial 1000000 73 r r r");
	EXPECT_EQ(0x0753, STATE("last_read") & 0xffff);
	RUN(REG(12, 1234 5678) READ_FIRST_WORD);
	EXPECT_EQ(0x12341234, STATE("last_read"));

	ASSERT_OK(sim_choose_interpretations(&self->sim, "read_moves_address"));
	RUN(READ_FIRST_WORD);
	EXPECT_EQ(0x12345678, STATE("last_read"));
}

TEST_F(bare, running_oscillator_may_start_at_once)
{
	PLUG(grey, READY);
	ASSERT_OK(sim_choose_interpretations(&self->sim, "quick_oscillator_start"));
	RUN(REG(00, 1) REG(04, 2a));
	EXPECT_EQ(42, STATE("contrast"));
	RUN(GREY_STANDBY REG(00, 1) "word 0 3");
	EXPECT_BROKE("too-early");
}

TEST_F(bare, hd66753_has_other_interpretations)
{
	PLUG(753, READY REG(04, 700));
	EXPECT_EQ(0x8300, STATE("r0d"));
	EXPECT_EQ(65, STATE("multiplier_tenths"));

	ASSERT_OK(sim_choose_interpretations(&self->sim,
					     "one_row_screen multiplier_11 duty_code_11111"));
	RUN(RESET REG(04, 700) REG(01, 1f));
	EXPECT_EQ(0, STATE("r0d"));
	EXPECT_EQ(110, STATE("multiplier_tenths"));
	EXPECT_EQ(0, sim_broken(&self->sim));
	RUN(REG(01, 10));
	EXPECT_BROKE("forbidden-code");
}

TEST_F(bare, ram_faults_leave_the_registers_alone)
{
	PLUG(grey, GREY_ON);
	ASSERT_OK(sim_fault(&self->sim, "flip 0"));
	RUN(READ_FIRST_WORD);
	EXPECT_EQ(0x00010001, STATE("last_read"));
	EXPECT_EQ(-ERANGE, sim_fault(&self->sim, "flip 2048"));

	ASSERT_OK(sim_scramble_ram(&self->sim, 1));
	RUN(READ_FIRST_WORD);
	EXPECT_NE(0x00010001, STATE("last_read"));
	EXPECT_EQ(1, STATE("display"));
	EXPECT_EQ(0, STATE("excused"));

	ASSERT_OK(sim_fault(&self->sim, "bad-ram 0"));
	RUN(REG(12, 10) READ_FIRST_WORD);
	EXPECT_EQ(0x00110011, STATE("last_read"));
}

TEST_F(bare, spurious_reset_keeps_the_ram)
{
	PLUG(grey, GREY_ON REG(11, 0) REG(12, 1234));
	ASSERT_OK(sim_fault(&self->sim, "reset"));
	EXPECT_EQ(0, STATE("display"));
	RUN(SETTLE READ_FIRST_WORD);
	EXPECT_EQ(0x12341234, STATE("last_read"));
}

TEST_F(bare, no_chip_does_not_acknowledge)
{
	PLUG(nobody, READY);
	EXPECT_EQ(-ENXIO, SEND("heap 0 0 70 00 04"));
}

TEST_F(bare, pin_state_parks_the_bus)
{
	PLUG(pins, READY);
	if (access("/sys/kernel/debug/pinctrl", F_OK))
		SKIP(return, "the kernel lacks CONFIG_PINCTRL");
	ASSERT_OK(SEND("heap 3 1000000 70 00 01"));
	EXPECT_BROKE("parked");
}

TEST_F(bare, weak_drive_is_reported)
{
	PLUG(grey, GREY_ON REG(04, 20));
	/* 15 V x 11 / 12.6, divided by 11, times the square root of (121 + 127) / 128 */
	EXPECT_EQ(1657, STATE("lit_rms") / 1000);
	EXPECT_EQ(1, STATE("readable"));
	EXPECT_EQ(1, STATE("in_range"));
	/* V4 is 2 / 12.6 of 5 V. */
	RUN(GREY_HIDE REG(03, 4));
	EXPECT_EQ(0, STATE("readable"));
	EXPECT_EQ(0, STATE("in_range"));
	/* A line is driven with the same polarity in four frames out of six. */
	RUN(REG(02, 42));
	EXPECT_EQ(33, STATE("imbalance"));
}

TEST_F(bare, color_amplifiers_have_narrow_ranges)
{
	/* At 1/10 bias V3 is 8.3 V, and at 1/4 it is 3.8 V: below half of 15 V. */
	PLUG(color, COLOR_ON);
	EXPECT_EQ(1, STATE("in_range"));
	RUN(REG(03, 1f04));
	EXPECT_EQ(0, STATE("in_range"));
}

TEST_F(bare, supply_is_adjustable)
{
	struct sim_event events[SIM_MAX_EVENTS];

	PLUG(always_on, GREY_FULL_INIT);
	ASSERT_OK(sim_set_voltage(&self->sim, "vci", 2000000));
	EXPECT_EQ(12000000, STATE("lcd_supply"));
	RUN(GREY_HIDE);
	ASSERT_EQ(3, sim_read_events(&self->sim, events));
	EXPECT_EQ(0, sim_find_event(events, 3, 0, "vci", 2000000));
	EXPECT_EQ(1, sim_find_event(events, 3, 0, "r07", 0));
	EXPECT_EQ(2, sim_find_event(events, 3, 0, "display", 0));
	EXPECT_EQ(1, COUNTER("display_offs"));
}

TEST_F(bare, unreadable_supply_is_fixed)
{
	PLUG(vlcd, "");
	EXPECT_EQ(-EINVAL, sim_set_voltage(&self->sim, "vci", 2000000));
}

TEST_F(bare, backlight_is_reported)
{
	PLUG(grey, "");
	EXPECT_EQ(0, STATE("backlight"));
	ASSERT_OK(file_write("0", "/sys/class/backlight/bare_grey.backlight/bl_power"));
	EXPECT_EQ(255, STATE("backlight"));
}

TEST_F(bare, overlay_uses_a_part)
{
	int err;

	PLUG(lamp, "");
	EXPECT_EQ(0, STATE("backlight"));
	err = sim_apply_overlay("overlays/rules-lamp.dtbo");
	if (err == -ENOENT)
		SKIP(return, "the kernel lacks CONFIG_OF_OVERLAY");
	ASSERT_OK(err);
	EXPECT_OK(sim_wait_state(&self->sim, "backlight", 255));
	EXPECT_OK(sim_remove_overlay());
	EXPECT_EQ(-ENODEV, sim_remove_overlay());
}

TEST_F(bare, plugs_in_parts_and_from_cold)
{
	PLUG(grey, GREY_ON);
	ASSERT_OK(sim_unplug(&self->sim));
	ASSERT_OK(sim_plug_without(&self->sim, "bare_grey", "vci"));
	EXPECT_EQ(0, STATE("powered"));
	EXPECT_EQ(-ENODEV, sim_set_voltage(&self->sim, "vci", 2000000));
	ASSERT_OK(sim_plug_rest(&self->sim));
	EXPECT_OK(sim_set_voltage(&self->sim, "vci", 2000000));
}

TEST_F(bare, bad_input_is_refused)
{
	static const char * const scripts[] = {
		"hum 1", "wait", "wait 1 2", "word 2 0", "word 0 10000", "word 0 r", "word 0 0*x",
		"serial 0 70", "serial 1000000 100", "cycle 0 0",
	};

	EXPECT_EQ(-ENODEV, sim_plug(&self->sim, "bare_absent"));
	EXPECT_EQ(-EINVAL, sim_plug(&self->sim, "bare_miswired"));
	EXPECT_EQ(-EINVAL, sim_plug_without(&self->sim, "bare_grey", "absent"));
	EXPECT_EQ(-ENODEV, sim_unplug(&self->sim));

	PLUG(grey, READY);
	for (size_t i = 0; i < ARRAY_SIZE(scripts); i++)
		EXPECT_EQ(-EINVAL, sim_write(&self->sim, "wire", "%s", scripts[i]));
	EXPECT_EQ(-EINVAL, sim_write(&self->sim, "fault", "fail 1"));
	EXPECT_EQ(-ERANGE, sim_fail(&self->sim, -1, 1, 0));
	EXPECT_EQ(-ERANGE, sim_shorten(&self->sim, 0, -1));
}

TEST_HARNESS_MAIN
