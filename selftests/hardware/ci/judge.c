// SPDX-License-Identifier: GPL-2.0-only
/* Runs the installed tests for a real board on emulated ones, and judges them by the emulator. */
#include <png.h>
#include <sys/stat.h>

#include "cells.h"
#include "session.h"
#include "snapshot.h"

#define LINK		"link_state self_test "
#define FBDEV		"fbdev_8_indexed fbdev_8_grey fbdev_16 fbdev_32 "
#define PICTURES	FBDEV "drm_XRGB8888 drm_RGB565 drm_R8 drm_C8 frame_rate bus_rate "
#define POWER		"sleep_and_wake standby_and_wake reinit periodic_refresh "
#define LARGE		PICTURES POWER "drm_C2 setting_reversed setting_palette setting_contrast "

#define EXPERIMENTS	"allow_experiments "
#define OTHER_HALVES	"zero_window first_half_rs reset_keeps_half busy_ignores_halves "
#define OTHER_REGISTERS	"quick_oscillator_start read_moves_address one_row_screen multiplier_11"

static struct session session;
static struct snapshot before;

/* Leaves the display as an owner might have it, with little at its default. */
static int use(struct display *display)
{
	static struct sim_image picture;
	struct fbdev fbdev;
	int ret;

	attr_write(display, "amplifier_current", "low");
	attr_write(display, "repair_interval_ms", "3600000");
	attr_write(display, "watch_interval_ms", "3600000");
	if (attr_exists(display, "lines"))
		return cells_print(display, "\fThe owner's\ntext") ?:
		       attr_write(display, "scroll_rows", "2");
	if (!display->card[0])
		return 0;

	attr_write(display, "reversed", "1");
	display_noise(display, &picture, 7);
	ret = attr_write(display, "dither", "ordered") ?: fbdev_open(&fbdev, display);
	if (ret)
		return ret;
	ret = fbdev_set(&fbdev, 16, 2) ?: fbdev_write(&fbdev, display->height, &picture) ?:
	      fbdev_pan(&fbdev, display->height);
	fbdev_close(&fbdev);
	return ret;
}

DISPLAY_FIXTURE(healthy, const char *passes, *skips;);
ON_BOARD(healthy, grey_spi, .passes = LINK LARGE "device_code ram drm_R2 observations",
	 .skips = "setting_bias setting_booster setting_active_rows pattern_1_corner soak");
ON_BOARD(healthy, grey_write_only, .passes = LARGE, .skips = LINK "device_code ram");
ON_BOARD(healthy, wide_i2c, .passes = LINK LARGE "device_code ram",
	 .interpretations = EXPERIMENTS);
ON_BOARD_AS(healthy, other_interpretations, wide_i80, .passes = LINK LARGE "device_code ram",
	    .interpretations = EXPERIMENTS OTHER_HALVES OTHER_REGISTERS);
ON_BOARD_AS(healthy, late_status, grey_spi, .passes = LARGE "observations", .skips = "ram",
	    .interpretations = "status_delay=2 dummy_word=0x2a2a");
ON_BOARD(healthy, automatic_contrast, .passes = POWER, .skips = "setting_contrast");
ON_BOARD(healthy, read_unusable, .passes = "link_state " LARGE,
	 .skips = "self_test device_code ram observations");
ON_BOARD(healthy, color_3wire, .passes = LINK LARGE "ram drm_RGB332 setting_color_mode");
ON_BOARD(healthy, mono_keys, .passes = LINK PICTURES POWER "ram drm_R1 keys_idle",
	 .skips = "keys_pressed");
ON_BOARD(healthy, mono_write_only, .passes = PICTURES POWER, .skips = "ram keys");
ON_BOARD(healthy, text_m68, .passes = LINK POWER "text ram setting_font_bank");
ON_BOARD(healthy, text_write_only, .passes = POWER "text", .skips = LINK "ram");
ON_BOARD(healthy, text_busy_flag, .passes = POWER "text",
	 .interpretations = "typical_oscillator");
ON_BOARD(healthy, rows_asleep, .skips = POWER);
ON_BOARD(healthy, rows_on, .passes = "sleep_and_wake reinit", .skips = "setting_contrast",
	 .interpretations = "latch_short_words");

TEST_F(healthy, passes_and_is_restored)
{
	struct display *display = &self->display;

	ASSERT_OK(use(display));
	snapshot_take(display, &before);
	EXPECT_EQ(0, session_run(&session, RUNNER, variant->board));
	EXPECT_EQ(NULL, strstr(session.text, "not ok"));
	EXPECT_OK(results_differ(&session, variant->passes, "ok"));
	EXPECT_OK(results_differ(&session, variant->skips, "skip"));
	EXPECT_OK(ktap_errors(&session));
	EXPECT_OK(snapshot_differences(display, &before));
	EXPECT_EQ(3600000, attr_number(display, "repair_interval_ms"));

	EXPECT_NE(NULL, strstr(session.text, "#   kernel: "));
	EXPECT_NE(NULL, strstr(session.text, "compatible = \"hit,hd667"));
	EXPECT_NE(NULL, strstr(session.text, "#   repair_interval_ms: 3600000\n"));
}

DISPLAY_FIXTURE(slow);
ON_BOARD(slow, color_slow);

TEST_F(slow, reports_no_more_than_the_wire_allows)
{
	/* A pixel is a byte, which takes nine clocks at 100 kHz. */
	double frame_ms = self->display.width * self->display.height * 9 / 100.0, rate;

	ASSERT_OK(sim_set_wire_time(&self->display.sim, true));
	EXPECT_EQ(0, session_run(&session, RUNNER, "slow"));
	EXPECT_OK(sim_set_wire_time(&self->display.sim, false));
	EXPECT_OK(results_differ(&session, LINK LARGE "ram", "ok"));
	EXPECT_NE(NULL, strstr(session.text, "clock-frequency = <100000>;"));

	EXPECT_TRUE(number_in_line(&session, "ms to convert and send") >= frame_ms);
	rate = number_in_line(&session, "frames a second when");
	/* The report rounds to a tenth. */
	EXPECT_TRUE(rate > 0 && rate - 0.05 <= 1000 / frame_ms);
}

/* A fault is there from the start, or comes @later: once the tests of the link have passed. */
FIXTURE(faulty) {
	struct display display;
};

FIXTURE_VARIANT(faulty) {
	const char *board, *fault, *fails, *says;
	bool later;
};

FIXTURE_SETUP(faulty)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(variant->fault && !variant->later ?
		  sim_plug_faulty(sim, variant->board, variant->fault) :
		  sim_plug(sim, variant->board));
	ASSERT_OK(sim_wait_bound(sim));
}

DISPLAY_TEARDOWN(faulty)

#define FAULT(label, ...)	FIXTURE_VARIANT_ADD(faulty, label) { __VA_ARGS__ }

FAULT(no_chip_spi, "grey_spi", "cut", "link_state", "no-answer");
FAULT(no_chip_i2c, "wide_i2c", "cut", "link_state", "no-answer");
FAULT(no_chip_parallel, "grey_m68", "cut", "link_state", "no-answer");
FAULT(no_miso, "grey_spi", "miso 1", "link_state", "no-answer");
FAULT(wrong_chip, "wrong_chip", NULL, "link_state", "wrong-chip");
FAULT(reset_swapped, "reset_swapped", NULL, "link_state", "no-answer");
FAULT(bus_errors, "color_write_only", "fail 0 -1 0", "link_state", "failing");
FAULT(stuck_low, "grey_m68", "stuck 9 0", "self_test", "stuck-low DB9");
FAULT(stuck_high, "text_m68", "stuck 5 1", "self_test", "stuck-high DB5");
FAULT(shorted, "grey_m68", "shorted 3 4", "self_test", "shorted DB3 DB4");
FAULT(open, "grey_m68", "open 2 0", "self_test", "open DB2");
FAULT(bad_ram, "grey_spi", "bad-ram -1", "self_test", "bad-ram");
FAULT(ram_fails_later, "grey_spi", "bad-ram -1", "fbdev_8_indexed", "does not hold", true);
FAULT(text_fails_later, "text_m68", "bad-ram -1", "text", "does not hold", true);
FAULT(power_cut_later, "grey_spi", "reset", "fbdev_8_indexed", "does not hold", true);
FAULT(one_bus_error, "text_write_only", "fail 40 1 0", NULL, "transfers failed", true);

TEST_F(faulty, fails)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(session_start(&session, variant->later ? "exec " PROGRAM " -n" : RUNNER));
	if (variant->later) {
		/* The program pauses after this last observation, before it first draws. */
		ASSERT_TRUE(session_await(&session, "duty_code_132"));
		ASSERT_OK(sim_fault(sim, variant->fault));
	}
	EXPECT_EQ(1, session_end(&session, variant->says));
	EXPECT_OK(results_differ(&session, variant->fails, "not ok"));
	EXPECT_NE(NULL, strstr(session.text, variant->says));

	/* Nothing may be written through a link that is known to be faulty. */
	EXPECT_OK(results_differ(&session, POWER, "skip"));
	EXPECT_STRNE("ok", result_of(&session, "setting_booster_clock"));
	EXPECT_OK(ktap_errors(&session));
	if (variant->later)
		return;

	EXPECT_OK(results_differ(&session, "setting_contrast", "skip"));
	EXPECT_OK(results_differ(&session, "observations",
				 strcmp(variant->says, "bad-ram") ? "skip" : "ok"));
	EXPECT_EQ(NULL, strstr(session.text, "device_code # SKIP the link"));
}

DISPLAY_FIXTURE(reading, const char *reports[5];);
ON_BOARD_AS(reading, usual, wide_spi, .interpretations = EXPERIMENTS,
	    .reports = { "status_dummy_bytes: 1", "ram_dummy_bytes: 5", "read_moves_address: no",
			 "duty_code_132: 10000" });
ON_BOARD_AS(reading, dummies, wide_spi,
	    .interpretations = EXPERIMENTS "status_dummies=2 ram_dummies=4 read_moves_address",
	    .reports = { "status_dummy_bytes: 2", "ram_dummy_bytes: 4",
			 "read_moves_address: yes" });
ON_BOARD_AS(reading, duty_code, wide_spi, .interpretations = EXPERIMENTS "duty_code_11111",
	    .reports = { "duty_code_132: 11111" });
ON_BOARD_AS(reading, no_dummy, wide_i2c, .interpretations = EXPERIMENTS "status_dummies=0",
	    .reports = { "status_dummy_bytes: 0" });
ON_BOARD_AS(reading, zero_count, wide_i80, .interpretations = EXPERIMENTS,
	    .reports = { "zero_counter: count" });
ON_BOARD_AS(reading, zero_window, wide_i80, .interpretations = EXPERIMENTS "zero_window",
	    .reports = { "zero_counter: window" });

TEST_F(reading, is_reported)
{
	snapshot_take(&self->display, &before);
	ASSERT_OK(session_start(&session, "exec " PROGRAM " -n"));
	EXPECT_TRUE(session_await(&session, " observations"));
	kill(session.pid, SIGINT);
	session_end(&session, variant->reports[0]);
	EXPECT_OK(results_differ(&session, LINK "device_code observations restored", "ok"));
	for (const char *const *line = variant->reports; *line; line++) {
		EXPECT_NE(NULL, strstr(session.text, *line))
			TH_LOG("the report lacks %s", *line);
	}
	EXPECT_OK(snapshot_differences(&self->display, &before));
}

DISPLAY_FIXTURE(interrupted, int signal; const char *after;);
ON_BOARD_AS(interrupted, in_a_depth, grey_spi, .signal = SIGINT, .after = "fbdev_8_indexed");
ON_BOARD_AS(interrupted, in_a_setting, color_3wire, .signal = SIGTERM,
	    .after = "setting_segment_offset");
ON_BOARD_AS(interrupted, in_sleep, text_write_only, .signal = SIGHUP,
	    .after = "setting_active_rows");
ON_BOARD_AS(interrupted, in_a_question, text_write_only, .signal = SIGINT, .after = "Pattern 6");

TEST_F(interrupted, restores)
{
	ASSERT_OK(use(&self->display));
	snapshot_take(&self->display, &before);
	ASSERT_OK(session_start(&session, "exec " PROGRAM));
	ASSERT_TRUE(session_await(&session, variant->after));
	usleep(100000);

	/* A terminal that goes away sends the SIGHUP. */
	if (variant->signal == SIGHUP) {
		close(session.fd);
		session.fd = -1;
	} else {
		kill(session.pid, variant->signal);
	}
	EXPECT_EQ(128 + variant->signal, session_end(&session, variant->after));
	EXPECT_NE(NULL, strstr(session.text, "soak # SKIP interrupted"));
	EXPECT_OK(ktap_errors(&session));
	EXPECT_OK(results_differ(&session, "restored", "ok"));
	EXPECT_OK(snapshot_differences(&self->display, &before));
}

DISPLAY_FIXTURE(serial);
ON_BOARD(serial, grey_spi);

TEST_F(serial, blanked_and_partial)
{
	struct display *display = &self->display;
	static struct snapshot lit;

	/* Unblanking may bring back the voltages of the lit display, and no higher ones. */
	ASSERT_OK(use(display));
	ASSERT_OK(attr_write(display, "active_rows", "16"));
	snapshot_take(display, &lit);
	ASSERT_OK(fbdev_blank(display, true));
	snapshot_take(display, &before);
	memcpy(before.peaks, lit.peaks, sizeof(lit.peaks));

	EXPECT_EQ(0, session_run(&session, RUNNER, "blanked"));
	EXPECT_OK(results_differ(&session, LINK PICTURES "ram", "ok"));
	EXPECT_OK(snapshot_differences(display, &before));
}

DISPLAY_FIXTURE(text);
ON_BOARD(text, text_write_only);

TEST_F(text, partial_is_not_asked_about)
{
	ASSERT_OK(attr_write(&self->display, "active_rows", "8"));
	ASSERT_OK(session_start(&session, "exec " PROGRAM));
	EXPECT_FALSE(session_await(&session, "Type a letter"))
		kill(session.pid, SIGINT);
	EXPECT_EQ(0, session_end(&session, "partial"));
	EXPECT_NE(NULL, strstr(session.text, "pattern_6_text # SKIP active_rows"));
}

DISPLAY_FIXTURE(found);
ON_BOARD(found, grey_m68);

/* Every other test would pass if the emulator recorded no peaks. */
TEST_F(found, a_brief_rise_in_voltage_is_noticed)
{
	struct display *display = &self->display;
	long contrast = attr_number(display, "contrast");

	ASSERT_OK(attr_write(display, "contrast", "%ld", contrast - 1));
	snapshot_take(display, &before);
	ASSERT_OK(attr_write(display, "contrast", "%ld", contrast));
	ASSERT_OK(attr_write(display, "contrast", "%ld", contrast - 1));
	EXPECT_EQ(1, snapshot_differences(display, &before));
}

TEST_F(found, blanked_with_untested_lines)
{
	ASSERT_OK(fbdev_blank(&self->display, true));
	snapshot_take(&self->display, &before);
	EXPECT_EQ(0, session_run(&session, RUNNER, "blanked-parallel"));
	EXPECT_OK(results_differ(&session, "self_test " PICTURES POWER, "skip"));
	EXPECT_NE(NULL, strstr(session.text, "unblank"));
	EXPECT_OK(snapshot_differences(&self->display, &before));
}

TEST_F(found, the_report_is_the_users_and_no_link)
{
	struct stat report;

	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	EXPECT_EQ(0, session_run(&session, "SUDO_UID=12 SUDO_GID=34 " PROGRAM, "owner"));
	ASSERT_EQ(0, stat(REPORT, &report));
	EXPECT_EQ(12, report.st_uid);
	EXPECT_EQ(34, report.st_gid);

	EXPECT_EQ(2, session_run(&session, "ln -s /tmp/other " REPORT " && " PROGRAM, "link"));
	EXPECT_NE(0, access("/tmp/other", F_OK));
}

TEST_F(found, asleep_and_never_woken)
{
	ASSERT_OK(attr_write(&self->display, "power_state", "sleep"));
	snapshot_take(&self->display, &before);
	EXPECT_EQ(0, session_run(&session, RUNNER, "asleep"));
	EXPECT_OK(results_differ(&session, PICTURES POWER, "skip"));
	EXPECT_OK(snapshot_differences(&self->display, &before));
}

TEST_F(found, in_use_by_a_desktop)
{
	display_noise(&self->display, &self->picture, 1);
	ASSERT_OK(display_show(&self->display, &self->picture));
	EXPECT_EQ(0, session_run(&session, RUNNER, "desktop"));
	EXPECT_OK(results_differ(&session, PICTURES, "skip"));
	EXPECT_NE(NULL, strstr(session.text, "Keeping a desktop off the display"));
	EXPECT_OK(results_differ(&session, LINK POWER, "ok"));
	EXPECT_OK(display_check(&self->display, &self->picture));
}

TEST_F(found, debugfs_is_mounted_privately)
{
	const char *command =
		"unshare -m sh -c 'umount /sys/kernel/debug && mount --make-shared /sys && "
		RUNNER " && test ! -e /sys/kernel/debug/hd667xx'";

	EXPECT_EQ(0, session_run(&session, command, "unmounted-debugfs"));
	EXPECT_OK(results_differ(&session, LINK PICTURES POWER "observations ram", "ok"));
}

/* Like a kernel that has no debugfs, this leaves nowhere to mount it. */
TEST_F(found, without_debugfs)
{
	const char *command = "unshare -m sh -c 'mount -t tmpfs none /sys/kernel && " RUNNER "'";

	EXPECT_EQ(0, session_run(&session, command, "no-debugfs"));
	EXPECT_NE(NULL, strstr(session.text, "observations # SKIP needs debugfs"));
	EXPECT_OK(results_differ(&session, LINK "restored", "ok"));
	EXPECT_OK(results_differ(&session, LARGE "ram", "skip"));
	EXPECT_EQ(NULL, strstr(session.text, "% of the RAM"));
}

TEST_F(found, nothing_is_asked_on_a_hidden_console)
{
	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(session_start(&session, "SUDO_TTY=/dev/tty1 exec " PROGRAM));
	EXPECT_FALSE(session_await(&session, "Type a letter"))
		kill(session.pid, SIGINT);
	EXPECT_EQ(0, session_end(&session, "hidden"));
	EXPECT_NE(NULL, strstr(session.text, "will be hidden"));
	EXPECT_OK(console_detach());
}

TEST_F(found, with_a_console_that_prints_meanwhile)
{
	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(console_print("one"));
	ASSERT_OK(session_start(&session, "exec " PROGRAM " -n"));
	ASSERT_TRUE(session_await(&session, " observations"));
	for (int i = 0; i < 20; i++) {
		ASSERT_OK(console_print("\r\n%d", i));
		usleep(100000);
	}
	ASSERT_TRUE(session_await(&session, "drm_XRGB8888"));
	kill(session.pid, SIGINT);
	session_end(&session, "console");
	EXPECT_OK(results_differ(&session, FBDEV "restored", "ok"));
	EXPECT_OK(console_wait(&self->display));
	ASSERT_OK(console_print("\r\ntwo"));
	EXPECT_OK(console_wait(&self->display));
	EXPECT_OK(console_detach());
}

DISPLAY_FIXTURE(several);
ON_BOARD(several, mono_write_only);

TEST_F(several, are_each_tested_and_restored)
{
	static struct snapshot others[2];
	static struct display text, off;

	ASSERT_OK(use(&self->display));
	ASSERT_OK(display_plug(&text, "text_busy_flag") ?: use(&text));
	ASSERT_OK(display_plug(&off, "text_write_only") ?: cells_print(&off, "dark" LCD "d"));
	snapshot_take(&self->display, &before);
	snapshot_take(&text, &others[0]);
	snapshot_take(&off, &others[1]);

	EXPECT_EQ(0, session_run(&session, RUNNER, "several"));
	EXPECT_NE(NULL, strstr(session.text, "\n1..3\n"));
	EXPECT_OK(ktap_errors(&session));
	EXPECT_NE(NULL, strstr(session.text, " text\n"));
	EXPECT_NE(NULL, strstr(session.text, " text # SKIP the display is switched off"));
	EXPECT_OK(results_differ(&session, PICTURES, "ok"));
	EXPECT_OK(snapshot_differences(&self->display, &before));
	EXPECT_OK(snapshot_differences(&text, &others[0]));
	EXPECT_OK(snapshot_differences(&off, &others[1]));
	EXPECT_OK(display_unplug(&text));
	EXPECT_OK(display_unplug(&off));
}

DISPLAY_FIXTURE(one_bad_cell);
ON_BOARD(one_bad_cell, grey_m68);

/* This word is in neither the self-test's sample nor the first slices. */
TEST_F(one_bad_cell, is_found_with_a_soak)
{
	ASSERT_OK(sim_fault(&self->display.sim, "bad-ram 482"));
	EXPECT_NE(0, session_run(&session, "KSELFTEST_HD667XX_TEST_ARGS='-s 2' " RUNNER, "cell"));
	EXPECT_OK(results_differ(&session, "ram", "not ok"));
	EXPECT_NE(NULL, strstr(session.text, "reading back 100% of the RAM"));
}

#define ZOOM		2
#define TEXT_ZOOM	5
#define BORDER		4
#define BORDER_COLOR	0x9fb89f

/* Saves the panel in /out as the manual should show it, and compares it with the manual's copy. */
static bool manual_shows(const struct display *display, int number)
{
	static uint8_t seen[SIM_MAX_PIXELS * 3 * TEXT_ZOOM * TEXT_ZOOM], manual[sizeof(seen)];
	png_image png = { .version = PNG_IMAGE_VERSION }, old = png;
	static struct sim_image panel;
	int zoom = display->card[0] ? ZOOM : TEXT_ZOOM;
	uint8_t *next = seen;
	char path[64];

	sim_read_panel(&display->sim, &panel);
	png.format = PNG_FORMAT_RGB;
	png.width = (panel.width + 2 * BORDER) * zoom;
	png.height = (panel.height + 2 * BORDER) * zoom;
	for (int i = 0; i < png.width * png.height; i++) {
		int x = i % png.width / zoom - BORDER, y = i / png.width / zoom - BORDER;
		bool inside = x >= 0 && y >= 0 && x < panel.width && y < panel.height;
		uint32_t rgb = inside ? picture_get(&panel, x, y) : BORDER_COLOR;

		for (int channel = 0; channel < 3; channel++)
			*next++ = channel_of(rgb, channel);
	}
	snprintf(path, sizeof(path), "/out/hardware-%d.png", number);
	png_image_write_to_file(&png, path, 0, seen, 0, NULL);

	snprintf(path, sizeof(path), "/manual/hardware-%d.png", number);
	if (!png_image_begin_read_from_file(&old, path) || old.width != png.width ||
	    old.height != png.height)
		return false;
	old.format = PNG_FORMAT_RGB;
	return png_image_finish_read(&old, NULL, manual, 0, NULL) &&
	       !memcmp(seen, manual, next - seen);
}

#define BLACK_AND_WHITE	"pattern_1_corner pattern_2_frame pattern_3_chessboard "

/* @answers has a letter for each pattern, from @first on. */
DISPLAY_FIXTURE(asked, int first; const char *answers, *passes, *fails, *skips, *says;
		bool manual;);
ON_BOARD_AS(asked, right, color_write_only, .first = 1, .answers = "bacbc", .manual = true,
	    .passes = BLACK_AND_WHITE "pattern_4_greys pattern_5_colors",
	    .says = "seen: red, green, blue");
ON_BOARD_AS(asked, wrong, grey_write_only, .first = 1, .answers = "absb",
	    .passes = "pattern_4_greys", .fails = "pattern_1_corner pattern_2_frame",
	    .skips = "pattern_3_chessboard", .says = "change hit,segment-reverse");
ON_BOARD_AS(asked, text, text_write_only, .first = 6, .answers = "a", .manual = true,
	    .passes = "pattern_6_text", .says = "seen: AbC 123 xyz");

TEST_F(asked, answers_decide)
{
	struct display *display = &self->display;
	char question[32];

	if (display->card[0])
		ASSERT_OK(use(display));
	snapshot_take(display, &before);
	ASSERT_OK(session_start(&session, "exec " PROGRAM));

	/* What is typed before a question is no answer to it. */
	dprintf(session.fd, "s\n");
	for (int i = 0; variant->answers[i]; i++) {
		snprintf(question, sizeof(question), "Pattern %d on ", variant->first + i);
		ASSERT_TRUE(session_await(&session, question));
		ASSERT_TRUE(session_await(&session, "Type a letter"));

		/* The owner has set "reversed", and yet these must start with a black pixel. */
		ASSERT_OK(sim_read_panel(&display->sim, &self->picture));
		if (variant->manual && variant->first + i <= 4)
			EXPECT_EQ(BLACK, picture_get(&self->picture, 0, 0));
		if (variant->manual)
			EXPECT_TRUE(manual_shows(display, variant->first + i))
			TH_LOG("copy build/*/kselftest/hardware-*.png to Documentation/images");

		/* Anything but a choice is asked again. */
		dprintf(session.fd, "yes\n");
		ASSERT_TRUE(session_await(&session, "Type a letter"));
		dprintf(session.fd, "%c\n", variant->answers[i]);
	}
	EXPECT_EQ(!!variant->fails, session_end(&session, variant->answers));
	EXPECT_OK(results_differ(&session, variant->passes, "ok"));
	EXPECT_OK(results_differ(&session, variant->fails, "not ok"));
	EXPECT_OK(results_differ(&session, variant->skips, "skip"));
	EXPECT_NE(NULL, strstr(session.text, variant->says));
	EXPECT_OK(snapshot_differences(display, &before));
}

DISPLAY_FIXTURE(keys, unsigned int stuck, working; const char *passes, *fails;);
ON_BOARD_AS(keys, all_work, mono_keys, .working = 3, .passes = "keys_idle keys_pressed soak");
ON_BOARD_AS(keys, stuck_and_dead, mono_keys, .stuck = 2, .working = 1,
	    .fails = "keys_idle keys_pressed");

TEST_F(keys, are_judged)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(sim_write(sim, "keys", "%x", variant->stuck));
	ASSERT_OK(session_start(&session, "exec " PROGRAM " -s 1"));
	dprintf(session.fd, "s\n");
	ASSERT_TRUE(session_await(&session, "Press and release"));
	ASSERT_OK(sim_write(sim, "keys", "%x", variant->stuck | variant->working));
	usleep(300000);
	ASSERT_OK(sim_write(sim, "keys", "%x", variant->stuck));
	usleep(300000);
	if (variant->fails)
		dprintf(session.fd, "\n");

	/* The end of the input skips the other questions. */
	ASSERT_TRUE(session_await(&session, "Pattern 1"));
	dprintf(session.fd, "\4");
	EXPECT_EQ(!!variant->fails, session_end(&session, variant->fails ?: variant->passes));
	EXPECT_OK(results_differ(&session, variant->passes, "ok"));
	EXPECT_OK(results_differ(&session, variant->fails, "not ok"));
	EXPECT_OK(results_differ(&session, "pattern_1_corner pattern_2_frame", "skip"));
}

TEST_HARNESS_MAIN
