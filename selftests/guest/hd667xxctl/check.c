// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl check names each of the emulator's wiring faults, and passes a healthy board.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/check.dtso
 * vm-append: fbcon=map:9
 */
#include <ctype.h>

#include "ctl.h"

#define HEALTHY		0
#define FAULT		1
#define UNTESTED	3
#define WARNING		4

#define check(sim, options)	ctl("-d %s check " options, basename((sim)->device))

/* Joins the wrapped lines in output[]. */
static void unwrap(void)
{
	char *to = output;

	for (const char *from = output; *from; from++)
		if (!isspace(*from) || to == output || to[-1] != ' ')
			*to++ = *from == '\n' ? ' ' : *from;
	*to = '\0';
}

#define EXPECT_VERDICT(sim, status, cause, words) \
	do { \
		char member[64]; \
		\
		snprintf(member, sizeof(member), "\n    \"cause\": \"%s\",", cause); \
		EXPECT_EQ(status, check(sim, "--json")); \
		EXPECT_OUTPUT(member); \
		EXPECT_EQ(status, check(sim, "")); \
		unwrap(); \
		EXPECT_OUTPUT(words); \
	} while (0)

DISPLAY_FIXTURE(healthy);
ON_BOARD(healthy, ck_spi);
ON_BOARD(healthy, ck_i2c);
ON_BOARD(healthy, ck_i80);
ON_BOARD(healthy, ck_text);
ON_BOARD(healthy, ck_wide);

TEST_F(healthy, passes_and_changes_nothing)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(ctl("set contrast=%ld", attr_number(&self->display, "contrast") + 1));
	ASSERT_OK(ctl("pattern && hd667xxctl get >/tmp/before"));
	ASSERT_OK(sim_read_panel(sim, &self->picture));
	ASSERT_OK(sim_clear(sim));

	EXPECT_EQ(HEALTHY, check(sim, ""));
	EXPECT_OUTPUT("  self-test ok");
	EXPECT_OUTPUT("No fault found.");
	EXPECT_EQ(NULL, strstr(output, "  node "));
	EXPECT_GT(sim_counter(sim, "reads"), 0);
	EXPECT_EQ(0, sim_counter(sim, "display_offs"));
	EXPECT_OK(sim_wait_panel(sim, &self->picture));
	EXPECT_OK(ctl("get | cmp - /tmp/before"));
	EXPECT_OK(ctl("list | grep -x '  link    ok'"));
}

DISPLAY_FIXTURE(spi);
ON_BOARD(spi, ck_spi);

TEST_F(spi, says_why_the_self_test_cannot_run)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(setresuid(1000, 1000, 0));
	EXPECT_VERDICT(sim, UNTESTED, "not-root", "Run this with sudo");
	ASSERT_OK(setresuid(0, 0, 0));

	ASSERT_OK(fbdev_blank(&self->display, true));
	EXPECT_VERDICT(sim, WARNING, "blanked", "/sys/class/graphics/fb0/blank");
	ASSERT_OK(ctl("set power_state=sleep"));
	EXPECT_VERDICT(sim, WARNING, "asleep", "set power_state=on");
	EXPECT_EQ(0, sim_state(sim, "display"));
}

TEST_F(spi, names_a_display_that_was_left_on_its_second_page)
{
	struct display *display = &self->display;
	struct fbdev fbdev;

	ASSERT_OK(fbdev_open(&fbdev, display));
	ASSERT_OK(fbdev_set(&fbdev, 32, 2));
	ASSERT_OK(fbdev_pan(&fbdev, display->height));
	fbdev_close(&fbdev);
	display_noise(display, &self->picture, 1);
	ASSERT_OK(fbdev_draw_write(display, &self->picture));
	EXPECT_VERDICT(&display->sim, WARNING, "panned", "0,0 to /sys/class/graphics/fb0/pan");

	ASSERT_OK(shell("echo 0,0 >/sys/class/graphics/fb0/pan"));
	EXPECT_OK(display_check(display, &self->picture));
	EXPECT_EQ(HEALTHY, check(&display->sim, ""));
}

DISPLAY_FIXTURE(write_only, const char *advice;);
ON_BOARD(write_only, ck_blind_spi, .advice = "To test more: Join MISO to SDA");
ON_BOARD(write_only, ck_blind_i80, .advice = "To test more: Wire RD* to a GPIO");
ON_BOARD(write_only, ck_blind_m68, .advice = "To test more: Wire R/W to a GPIO");
ON_BOARD(write_only, ck_silent, .advice = "No wire would help");

TEST_F(write_only, says_how_to_wire_read_back)
{
	EXPECT_VERDICT(&self->display.sim, UNTESTED, "write-only", variant->advice);
	EXPECT_OUTPUT("the RAM cannot be read back");
}

DISPLAY_FIXTURE(blanked, const char *blank, *unblank, *advice;);
ON_BOARD(blanked, ck_blind_spi, .blank = "echo 1 >/sys/class/graphics/fb0/blank",
	 .unblank = "echo 0 >/sys/class/graphics/fb0/blank", .advice = "fb0/blank");
ON_BOARD(blanked, ck_silent, .blank = "printf '\\033[Ld' >/dev/lcd0",
	 .unblank = "printf '\\033[LD' >/dev/lcd0", .advice = "printf '\\033[LD' >/dev/lcd0");

TEST_F(blanked, is_reported_on_a_write_only_board)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(shell("%s", variant->blank));
	EXPECT_VERDICT(sim, WARNING, "blanked", variant->advice);
	EXPECT_OK(ctl("list | grep -x '  power   on, but blanked'"));
	EXPECT_OK(ctl("list --json | grep '\"blanked\": true'"));

	/* The tool switches a text display on itself. */
	if (*self->display.fb) {
		EXPECT_OK(ctl("text hi"));
		EXPECT_OUTPUT("is blanked");
	}
	EXPECT_EQ(0, sim_state(sim, "display"));

	ASSERT_OK(shell("%s", variant->unblank));
	EXPECT_OK(ctl("text hi"));
	EXPECT_STREQ("", output);
	EXPECT_EQ(UNTESTED, check(sim, ""));
}

DISPLAY_FIXTURE(icons);
ON_BOARD(icons, ck_silent);

TEST_F(icons, drawing_warns_while_no_rows_are_active)
{
	EXPECT_OK(ctl("set active_rows=0 && hd667xxctl text hi"));
	EXPECT_OUTPUT("active_rows is 0");
}

FIXTURE(faulty) {
	struct display display;
};

FIXTURE_VARIANT(faulty) {
	const char *board, *fault, *cause, *words;
	const char *link;	/* link_state, if the fault shows without the self-test */
};

/* A variant whose fault is present before probe. */
#define WITH(label, id, text, ...) ON_BOARD_AS(faulty, label, id, .fault = text, __VA_ARGS__)

WITH(no_chip_i2c, ck_i2c, "cut", "no-chip", "no chip answers at address 0x38", "no-answer");
WITH(no_chip_spi, ck_spi, "cut", "no-chip", "cause: no chip answers", "no-answer");
WITH(no_chip_i80, ck_i80, "cut", "no-chip", "cause: no chip answers", "no-answer");
WITH(wrong_chip, ck_wrong, "mend", "wrong-chip", "Use the overlay hd66750s-spi", "wrong-chip");
WITH(stuck_low, ck_i80, "stuck 11 0", "stuck-low", "cause: data line DB11 is stuck low", NULL);
WITH(stuck_high, ck_m68, "stuck 0 1", "stuck-high", "cause: data line DB0 is stuck high", NULL);
WITH(open, ck_m68, "open 5 0", "open", "cause: data line DB5 is open", NULL);
WITH(shorted, ck_m68, "shorted 3 4", "shorted", "lines DB3 DB4 are shorted together", NULL);
WITH(miso_low, ck_spi, "miso 0", "no-miso", "cause: MISO stays low", "no-answer");
WITH(miso_high, ck_spi, "miso 1", "no-chip", "or else MISO is not joined", "no-answer");
WITH(miso_text, ck_text, "miso 0", "no-chip", "or else MISO is not joined", "no-answer");
WITH(swapped_reset, ck_swapped, "mend", "reset-polarity", "GPIO_ACTIVE_LOW", "no-answer");
WITH(swapped_floating, ck_swapped_spi, "miso-floats", "reset-polarity", "GPIO_ACTIVE_LOW", NULL);
WITH(bad_ram, ck_spi, "bad-ram -1", "bad-ram", "cause: the RAM does not hold", NULL);
WITH(low_voltage, ck_faint, "mend", "unreadable", "far too low to show anything", NULL);

FIXTURE_SETUP(faulty)
{
	ASSERT_OK(sim_plug_faulty(&self->display.sim, variant->board, variant->fault));
	ASSERT_OK(display_find(&self->display));
}

DISPLAY_TEARDOWN(faulty)

TEST_F(faulty, is_named)
{
	const struct display *display = &self->display;

	if (variant->link) {
		EXPECT_OK(ctl("list"));
		EXPECT_OUTPUT(variant->link);
		EXPECT_REFUSED(variant->link, "text x");
	}
	EXPECT_VERDICT(&display->sim, FAULT, variant->cause, variant->words);
	EXPECT_OUTPUT("What to do: ");
}

TEST_F(spi, without_miso_it_draws_and_then_fails)
{
	ASSERT_OK(sim_fault(&self->display.sim, "miso 0"));
	EXPECT_EQ(FAULT, check(&self->display.sim, ""));
	ASSERT_OK(save_literal("/tmp/pixel.pbm", "P1 1 1 1\n"));
	EXPECT_REFUSED("does not answer", "show /tmp/pixel.pbm");
	EXPECT_REFUSED("does not answer", "console");
	EXPECT_OK(ctl("console --undo"));
	EXPECT_REFUSED("does not answer", "pattern white");
	display_plain(&self->display, &self->picture, WHITE);
	EXPECT_OK(display_check(&self->display, &self->picture));

	ASSERT_OK(sim_fault(&self->display.sim, "mend"));
	EXPECT_EQ(HEALTHY, ctl("check"));
}

DISPLAY_FIXTURE(senseless, const char *words;);
ON_BOARD(senseless, ck_i2c, .interpretations = "fault=noise",
	 .words = "cause: the chip acknowledges, but its replies make no sense");
ON_BOARD(senseless, ck_spi, .interpretations = "ram_dummies=99",
	 .words = "cause: what is read back makes no sense, so reading is unusable");

TEST_F(senseless, reads_are_a_warning_and_drawing_works)
{
	EXPECT_VERDICT(&self->display.sim, WARNING, "read-unusable", variant->words);
	EXPECT_OUTPUT("If no card shows, check Vcc");
	EXPECT_EQ(NULL, strstr(output, "damaged"));
	EXPECT_EQ(NULL, strstr(output, "no chip"));
	EXPECT_OK(ctl("list"));
	EXPECT_OUTPUT("read-unusable: reads make no sense");

	EXPECT_OK(ctl("text x"));
	EXPECT_OK(ctl("pattern white"));
	display_plain(&self->display, &self->picture, WHITE);
	EXPECT_OK(display_check(&self->display, &self->picture));
}

TEST_F(spi, a_bus_that_starts_to_fail)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_fail(sim, 0, SIM_FOREVER, 0));
	EXPECT_REFUSED("(failing)", "pattern");
	EXPECT_VERDICT(sim, FAULT, "failing", "loose wire");
	ASSERT_OK(sim_stop_failing(sim));
}

TEST(a_swapped_reset_on_a_write_only_board)
{
	struct display display;

	ASSERT_OK(display_plug(&display, "ck_blind_swapped"));
	EXPECT_VERDICT(&display.sim, WARNING, "reset-polarity", "GPIO_ACTIVE_LOW");
	EXPECT_OK(display_unplug(&display));
}

DISPLAY_FIXTURE(ignored);
ON_BOARD(ignored, ck_ignored);

TEST_F(ignored, properties_are_a_warning)
{
	const struct sim *sim = &self->display.sim;

	EXPECT_VERDICT(sim, WARNING, "ignored-property", "node warning ignoring hit,");
	EXPECT_OUTPUT("hit,device-id: not used on this bus");
	EXPECT_OUTPUT("hit,invert: unknown property");
	EXPECT_OUTPUT("self-test ok");

	/* The warning needs no access to the kernel log. */
	ASSERT_OK(setresuid(1000, 1000, 0));
	EXPECT_EQ(WARNING, check(sim, "--json"));
	ASSERT_OK(setresuid(0, 0, 0));
	EXPECT_OUTPUT("\"step\": \"node\"");
	EXPECT_OUTPUT("hit,invert: unknown property");

	/* Sleep is reported as the likelier cause. */
	ASSERT_OK(ctl("set power_state=sleep"));
	EXPECT_VERDICT(sim, WARNING, "asleep", "hit,invert");
}

TEST(when_no_display_has_probed)
{
	struct klog log;
	struct sim sim;

	ASSERT_OK(klog_start(&log));
	ASSERT_OK(sim_plug(&sim, "ck_refused"));
	ASSERT_OK(klog_wait(&log, "probe*failed"));
	EXPECT_VERDICT(&sim, FAULT, "probe-failed", "hit,booster 7");

	ASSERT_OK(module_unload("hd667xx_spi"));
	EXPECT_VERDICT(&sim, FAULT, "module-not-loaded", "sudo modprobe hd667xx-spi");
	ASSERT_OK(shell("mount -t tmpfs none /lib/modules"));
	EXPECT_VERDICT(&sim, FAULT, "no-module", "dkms autoinstall");
	ASSERT_OK(shell("umount /lib/modules && modprobe hd667xx-spi"));
	EXPECT_OK(sim_unplug(&sim));

	ASSERT_OK(sim_plug_without(&sim, "ck_spi", "vci"));
	EXPECT_VERDICT(&sim, FAULT, "no-supply", "Vci comes from /hd667xx-sim/ck_spi/vci");
	EXPECT_OK(sim_unplug(&sim));
	ASSERT_OK(sim_plug_without(&sim, "ck_spi", "backlight"));
	ASSERT_OK(sleep(1));
	EXPECT_VERDICT(&sim, FAULT, "deferred", "backlight");
	EXPECT_OK(sim_unplug(&sim));
}

TEST(when_the_kernel_has_made_no_device)
{
	struct sim sim;

	ASSERT_OK(sim_plug(&sim, "ck_3wire"));
	EXPECT_EQ(FAULT, ctl("check >/tmp/all"));
	ASSERT_OK(shell("tr -s '\\n ' ' ' </tmp/all | grep -o 'cause: [^:]*'"));
	EXPECT_OUTPUT("ck_3wire/spi/display@0, which asks for three-wire SPI");
	EXPECT_OUTPUT("/hd667xx-sim/ck_i2c/i2c has no driver");
	EXPECT_OK(sim_unplug(&sim));

	ASSERT_OK(shell("mount -t tmpfs none /sys/firmware/devicetree/base"));
	EXPECT_EQ(FAULT, ctl("check --json"));
	EXPECT_OUTPUT("\"cause\": \"no-overlay\"");
	ASSERT_OK(shell("umount /sys/firmware/devicetree/base"));
}

TEST_HARNESS_MAIN
