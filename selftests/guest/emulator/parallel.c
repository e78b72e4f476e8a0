// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulator's parallel port and its faults, by script and through the kernel's GPIO core.
 *
 * vm-overlays: selftests/guest/boards/rules.dtso
 * vm-sample: none
 */
#include <fcntl.h>
#include <linux/gpio.h>

#include "rules.h"
#include "util.h"

FIXTURE(bare) {
	struct sim sim;
};

FIXTURE_SETUP(bare)
{
}

BARE_TEARDOWN(bare)

#define FOUR_ZEROS	"cycle 0 0; cycle 0 0; cycle 0 0; cycle 0 0;"
#define CONTRAST_BYTES	"cycle 0 0; cycle 0 4; cycle 1 0; cycle 1 2a;"

TEST_F(bare, zeros_resynchronise)
{
	static const char * const leftovers[] = { "", "cycle 0 1", "cycle 1 7" };

	PLUG(i80, READY);
	for (int window = 0; window < 2; window++) {
		ASSERT_OK(sim_write(&self->sim, "zero_window", "%d", window));
		for (size_t i = 0; i < ARRAY_SIZE(leftovers); i++) {
			RUN(REG(04, 0));
			RUN(leftovers[i]);
			RUN(FOUR_ZEROS "cycle 0 80; cycle 0 4; cycle 1 0; cycle 1 2a");
			EXPECT_EQ(42, STATE("contrast"));
			EXPECT_EQ(0, STATE("half"));
		}
	}
}

/* The chip cannot know where the host's words begin, so any four consecutive zeros count. */
TEST_F(bare, zeros_across_words_desynchronise)
{
	PLUG(i80, READY);
	RUN("cycle 0 1;" FOUR_ZEROS "cycle 0 4");
	EXPECT_EQ(1, STATE("half"));
}

TEST_F(bare, fifth_zero_tells_the_counters_apart)
{
	PLUG(i80, READY);
	RUN(FOUR_ZEROS "cycle 0 0; cycle 0 4");
	EXPECT_EQ(0, STATE("half"));
	EXPECT_BROKE("ambiguous-zeros");

	ASSERT_OK(sim_choose_interpretations(&self->sim, "zero_window"));
	RUN(FOUR_ZEROS "cycle 0 0; cycle 0 4");
	EXPECT_EQ(1, STATE("half"));
	EXPECT_BROKE("ambiguous-zeros");
}

TEST_F(bare, lost_strobe_does_not_restart_the_count)
{
	PLUG(i80, READY);
	ASSERT_OK(sim_lose(&self->sim, 3));
	RUN("cycle 0 1; cycle 0 0; cycle 0 0; cycle 0 1; cycle 0 0; cycle 0 0");
	EXPECT_EQ(0, STATE("half"));
}

TEST_F(bare, busy_chip_may_ignore_a_half)
{
	PLUG(i80, READY);
	ASSERT_OK(sim_choose_interpretations(&self->sim, "busy_ignores_halves"));
	RUN(REG(00, 1) "cycle 0 1");
	EXPECT_EQ(0, STATE("half"));
	EXPECT_BROKE("too-early");
}

TEST_F(bare, reset_may_keep_a_half)
{
	PLUG(i80, READY "cycle 0 1;" RESET);
	EXPECT_EQ(0, STATE("half"));
	ASSERT_OK(sim_choose_interpretations(&self->sim, "reset_keeps_half"));
	RUN("cycle 0 1;" RESET);
	EXPECT_EQ(1, STATE("half"));
}

TEST_F(bare, lost_strobe_desynchronises)
{
	PLUG(i80, READY);
	ASSERT_OK(sim_lose(&self->sim, 0));
	RUN(CONTRAST_BYTES);
	EXPECT_EQ(0, STATE("contrast"));
	EXPECT_EQ(1, STATE("half"));
	RUN(FOUR_ZEROS SETTLE CONTRAST_BYTES);
	EXPECT_EQ(42, STATE("contrast"));
	EXPECT_EQ(1, STATE("excused"));
}

TEST_F(bare, either_half_gives_rs)
{
	PLUG(i80, READY CONTRAST_INDEX);
	RUN("cycle 0 0; cycle 1 2a");
	EXPECT_EQ(42, STATE("contrast"));
	ASSERT_OK(sim_write(&self->sim, "first_half_rs", "1"));
	RUN("cycle 1 0; cycle 0 15");
	EXPECT_EQ(21, STATE("contrast"));
}

TEST_F(bare, parallel_reads)
{
	PLUG(i80, READY);
	RUN("cycle 1 r; cycle 1 r");
	EXPECT_EQ(0x0750, STATE("last_read"));
}

/* The bank's lines, as sim-boards.h numbers them. */
enum { RESET_HIGH = 1, RS = 2, CS_HIGH = 4, WR_HIGH = 8, RD_HIGH = 16, DATA = 8, LINES = 16 };

#define SELECTED	(RESET_HIGH | WR_HIGH | RD_HIGH)

static int take(const char *board, int first, int count, bool outputs)
{
	const struct gpio_v2_line_config input = { .flags = GPIO_V2_LINE_FLAG_INPUT }, output = {
		.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_attrs = 1,
		.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.attrs[0].attr.values = SELECTED >> first,
		.attrs[0].mask = (1 << count) - 1,
	};
	struct gpio_v2_line_request request = {
		.num_lines = count,
		.config = outputs ? output : input,
	};
	char name[32], path[64];
	int fd, err;

	for (int line = 0; line < count; line++)
		request.offsets[line] = first + line;
	if (file_find(name, sizeof(name), "/sys/devices/platform/%s/*.gpio/gpiochip*", board))
		return -ENODEV;
	snprintf(path, sizeof(path), "/dev/%s", name);
	fd = open(path, O_RDWR);
	err = try_ioctl(fd, GPIO_V2_GET_LINE_IOCTL, &request);
	close(fd);
	return err ? err : request.fd;
}

static int take_lines(const char *board)
{
	return take(board, 0, LINES, true);
}

static int get_data(int fd)
{
	struct gpio_v2_line_values values = { .mask = 0xff };
	int err = try_ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values);

	return err ? err : (int)values.bits;
}

static int set_lines(int fd, unsigned int levels)
{
	struct gpio_v2_line_values values = { .bits = levels, .mask = (1 << LINES) - 1 };

	usleep(1);
	return try_ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static int write_byte(int fd, unsigned int control, unsigned int byte)
{
	unsigned int levels = control | byte << DATA;
	int err = 0;

	for (int step = 0; !err && step < 3; step++)
		err = set_lines(fd, step == 1 ? levels & ~WR_HIGH : levels);
	return err;
}

TEST_F(bare, gpio_lines_carry_words)
{
	int fd;

	PLUG(i80, READY CONTRAST_INDEX);
	fd = take_lines("bare_i80");
	ASSERT_GE(fd, 0);
	ASSERT_OK(sim_clear(&self->sim));
	ASSERT_OK(write_byte(fd, SELECTED | RS | CS_HIGH, 0x11));
	ASSERT_OK(write_byte(fd, SELECTED | RS, 0x00));
	ASSERT_OK(write_byte(fd, SELECTED | RS, 0x2a));
	EXPECT_EQ(42, STATE("contrast"));
	EXPECT_EQ(2, COUNTER("cycles"));
	EXPECT_EQ(9, COUNTER("gpio_calls"));
	EXPECT_EQ(0, sim_broken(&self->sim));

	ASSERT_OK(set_lines(fd, (SELECTED | RS) & ~RD_HIGH));
	ASSERT_OK(set_lines(fd, SELECTED | RS));
	EXPECT_BROKE("contention");

	ASSERT_OK(set_lines(fd, (SELECTED | RS) & ~WR_HIGH));
	ASSERT_OK(set_lines(fd, SELECTED | RS | 1 << DATA));
	EXPECT_BROKE("strobe-timing");

	ASSERT_OK(write_byte(fd, SELECTED & ~RESET_HIGH, 0));
	EXPECT_BROKE("in-reset");
	usleep(1000);
	ASSERT_OK(set_lines(fd, SELECTED));
	EXPECT_GE(STATE("reset_us"), 1000);
	EXPECT_EQ(0, STATE("contrast"));
	close(fd);
}

TEST_F(bare, gpio_lines_must_be_low_without_vcc)
{
	int fd;

	PLUG(i80, READY);
	fd = take_lines("bare_i80");
	ASSERT_OK(set_lines(fd, SELECTED & ~RESET_HIGH));
	ASSERT_OK(set_lines(fd, 0));
	EXPECT_EQ(1, STATE("parked"));
	RUN("vcc 0; vcc 3000000");
	ASSERT_OK(set_lines(fd, SELECTED & ~RESET_HIGH));
	EXPECT_EQ(0, sim_broken(&self->sim));

	RUN("vcc 0");
	EXPECT_BROKE("input-above-vcc");
	ASSERT_OK(set_lines(fd, 0));
	ASSERT_OK(set_lines(fd, RESET_HIGH));
	EXPECT_BROKE("input-above-vcc");
	close(fd);
	EXPECT_EQ(1, STATE("parked"));
}

TEST_F(bare, twins_share_the_reset_line)
{
	struct sim twin;
	int fd;

	PLUG(twins, READY);
	ASSERT_OK(sim_attach(&twin, "bare_twins", "twin"));
	ASSERT_OK(sim_write(&twin, "wire", READY));
	fd = take_lines("bare_twins");
	ASSERT_OK(set_lines(fd, 0));
	EXPECT_EQ(1, STATE("in_reset"));
	EXPECT_EQ(1, sim_state(&twin, "in_reset"));
	close(fd);
}

TEST_F(bare, gpio_calls_fail)
{
	int fd, err;

	PLUG(i80, READY);
	err = sim_fail(&self->sim, 0, 1, 0);
	if (err == -EOPNOTSUPP)
		SKIP(return, "GPIO calls cannot fail before Linux 6.17");
	fd = take_lines("bare_i80");
	EXPECT_EQ(-EIO, write_byte(fd, SELECTED, 1));
	EXPECT_EQ(0, STATE("half"));
	ASSERT_OK(sim_fail(&self->sim, 0, 1, SIM_ALL_BYTES));
	EXPECT_EQ(-EIO, write_byte(fd, SELECTED, 1));
	EXPECT_EQ(1, STATE("half"));
	close(fd);
}

TEST_F(bare, first_ram_read_is_stale)
{
	PLUG(753_i80, READY REG(12, 1234) REG(11, 0) "word 0 12");
	RUN("cycle 1 r; cycle 1 r; cycle 1 r; cycle 1 r");
	EXPECT_EQ(0x00001234, STATE("last_read"));
}

FIXTURE(bad_line) {
	struct sim sim;
};

/* The host drives 0x15 and the chip receives @written. Then the chip drives 0x07. */
FIXTURE_VARIANT(bad_line) {
	const char *fault;
	int written, own_pins, read;
};

FIXTURE_SETUP(bad_line)
{
	PLUG(i80, READY CONTRAST_INDEX);
	ASSERT_OK(sim_fault(&self->sim, variant->fault));
}

BARE_TEARDOWN(bad_line)

FIXTURE_VARIANT_ADD(bad_line, none) { "mend", 0x15, 0x15, 0x07 };
FIXTURE_VARIANT_ADD(bad_line, stuck_low) { "stuck 8 0", 0x14, 0x14, 0x06 };
FIXTURE_VARIANT_ADD(bad_line, stuck_high) { "stuck 11 1", 0x1d, 0x1d, 0x0f };
FIXTURE_VARIANT_ADD(bad_line, shorted) { "shorted 10 11", 0x11, 0x11, 0x03 };
FIXTURE_VARIANT_ADD(bad_line, open) { "open 12 0", 0x05, 0x15, 0x17 };
FIXTURE_VARIANT_ADD(bad_line, misread) { "misread 15 1", 0x15, 0x15, 0x87 };
FIXTURE_VARIANT_ADD(bad_line, no_chip) { "cut", 0, 0x15, 0x15 };

TEST_F(bad_line, shows_at_both_ends)
{
	int control = take("bare_i80", 0, DATA, true), data = take("bare_i80", DATA, 8, true);

	RUN("cycle 1 0; cycle 1 15; word 0 0");
	EXPECT_EQ(variant->written, STATE("contrast"));
	ASSERT_OK(set_lines(data, 0x15));
	EXPECT_EQ(variant->own_pins, get_data(data));

	close(data);
	data = take("bare_i80", DATA, 8, false);
	ASSERT_GE(data, 0);
	ASSERT_OK(set_lines(control, SELECTED | RS));
	ASSERT_OK(set_lines(control, (SELECTED | RS) & ~RD_HIGH));
	EXPECT_EQ(variant->read, get_data(data));
	close(control);
	close(data);
}

TEST_F(bare, invalid_line_faults_are_refused)
{
	static const char * const faults[] = {
		"stuck 7 0", "open 16 0", "stuck 8 2", "shorted 9 9",
	};

	PLUG(i80, "");
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++)
		EXPECT_EQ(-ERANGE, sim_fault(&self->sim, faults[i]));
	EXPECT_EQ(-EOPNOTSUPP, sim_shorten(&self->sim, 0, 1));
}

TEST_HARNESS_MAIN
