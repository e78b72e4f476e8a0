// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip ID, link_state and self_test: the driver tells a broken link from a wrong
 * chip.
 *
 * vm-overlays: selftests/guest/boards/reading.dtso
 * vm-append: fbcon=map:9
 */
#include <fcntl.h>
#include <linux/netlink.h>
#include <poll.h>
#include <sys/socket.h>

#include "fixture.h"
#include "power.h"

#define EXPECT_ATTR(want, name)	EXPECT_STREQ(want, attr_text(&self->display, name))

DISPLAY_FIXTURE(healthy, const char *code;);
ON_BOARD(healthy, rd_grey_spi, .code = "0750");
ON_BOARD(healthy, rd_color_3wire, .code = "8760");
ON_BOARD(healthy, rd_color_i2c, .code = "8760");
ON_BOARD(healthy, rd_large_spi, .code = "0753");
ON_BOARD(healthy, rd_grey_i80, .code = "0750");
ON_BOARD(healthy, rd_color_m68, .code = "8760");
ON_BOARD(healthy, rd_mono_spi);
ON_BOARD(healthy, rd_mono_i80);

TEST_F(healthy, chip_gives_its_id_and_passes_the_self_test)
{
	struct display *display = &self->display;
	struct sim_image *panel = &self->picture;
	char text[32];

	display_noise(display, panel, 1);
	ASSERT_OK(display_draw(display, panel));
	ASSERT_OK(sim_read_panel(&display->sim, panel));
	ASSERT_OK(sim_clear(&display->sim));

	EXPECT_ATTR("ok", "link_state");
	EXPECT_ATTR(variant->code ?: "", "device_code");
	EXPECT_EQ(!!variant->code, sim_counter(&display->sim, "reads") > 0);
	EXPECT_ATTR("ok", "self_test");
	EXPECT_OK(display_check_panel(display, panel));

	ASSERT_OK(sim_fault(&display->sim, "bad-ram -1"));
	EXPECT_ATTR("bad-ram", "self_test");
	EXPECT_EQ(0, events_count(display, "display"));

	ASSERT_OK(attr_write(display, "power_state", "sleep"));
	EXPECT_EQ(-EAGAIN, attr_read(display, "self_test", text, sizeof(text)));
}

DISPLAY_FIXTURE(flaky);
ON_BOARD(flaky, rd_grey_spi);
ON_BOARD(flaky, rd_color_i2c);
ON_BOARD(flaky, rd_mono_spi);

/* A stride that meets writes and reads of both passes over the RAM. */
#define TRANSFER_STRIDE	13

TEST_F(flaky, bus_error_is_not_bad_ram)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	int errors = 0;

	display_noise(display, &self->picture, 1);
	ASSERT_OK(display_draw(display, &self->picture));
	ASSERT_OK(sim_read_panel(sim, &self->picture));

	for (int skip = 0; skip < 6 * TRANSFER_STRIDE; skip += TRANSFER_STRIDE) {
		char text[32];

		ASSERT_OK(sim_fail(sim, skip, 1, 0));
		if (attr_read(display, "self_test", text, sizeof(text)) == -EIO)
			errors++;
		else
			EXPECT_STREQ("ok", text);
		ASSERT_OK(sim_stop_failing(sim));
		ASSERT_OK(display_settle(display));
		ASSERT_OK(display_wait_panel(display, &self->picture));
	}
	EXPECT_LT(0, errors);
}

DISPLAY_FIXTURE(lossy, int first;);
ON_BOARD(lossy, rd_grey_spi);
ON_BOARD(lossy, rd_mono_spi);
/* On a parallel bus the self-test spends its first strobes on the data lines. */
ON_BOARD(lossy, rd_grey_i80, .first = 100);

TEST_F(lossy, lost_transfer_is_not_bad_ram)
{
	struct sim *sim = &self->display.sim;

	for (int skip = 0; skip < 6 * TRANSFER_STRIDE; skip += TRANSFER_STRIDE) {
		ASSERT_OK(sim_lose(sim, variant->first + skip));
		EXPECT_ATTR("ok", "self_test");
		EXPECT_EQ(SIM_FIRED, sim_disarm(sim));
		ASSERT_OK(display_settle(&self->display));
	}
}

DISPLAY_FIXTURE(write_only);
ON_BOARD(write_only, rd_blind_spi);
ON_BOARD(write_only, rd_blind_i80);

TEST_F(write_only, is_never_read)
{
	EXPECT_ATTR("write-only", "link_state");
	EXPECT_ATTR("write-only", "self_test");
	EXPECT_FALSE(attr_exists(&self->display, "device_code"));
	EXPECT_FALSE(attr_exists(&self->display, "watch_interval_ms"));
	EXPECT_EQ(0, sim_counter(&self->display.sim, "reads"));
}

static bool link_is_ok(void *display)
{
	return !strcmp("ok", attr_text(display, "link_state"));
}

static bool received_uevent(int fd, const char *variable)
{
	char text[1024];
	ssize_t len;

	while ((len = recv(fd, text, sizeof(text), MSG_DONTWAIT)) > 0)
		if (memmem(text, len, variable, strlen(variable) + 1))
			return true;
	return false;
}

DISPLAY_FIXTURE(changes, const char *fault, *state, *uevent;);
ON_BOARD(changes, rd_color_i2c, .fault = "cut", .state = "no-answer",
	 .uevent = "LINK_STATE=no-answer");
ON_BOARD(changes, rd_grey_spi, .fault = "fail 0 -1 0", .state = "failing",
	 .uevent = "LINK_STATE=failing");

TEST_F(changes, wake_a_poll_and_send_a_uevent)
{
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };
	int events = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_KOBJECT_UEVENT);
	struct display *display = &self->display;
	struct pollfd file = { .events = POLLPRI };
	char text[300];

	ASSERT_OK(bind(events, (struct sockaddr *)&kernel, sizeof(kernel)));
	snprintf(text, sizeof(text), "%s/link_state", display->sim.device);
	file.fd = open(text, O_RDONLY);
	ASSERT_LT(0, read(file.fd, text, sizeof(text)));
	EXPECT_EQ(0, poll(&file, 1, 0));

	ASSERT_OK(sim_fault(&display->sim, variant->fault));
	ASSERT_OK(attr_write(display, "contrast", "5"));
	EXPECT_EQ(1, poll(&file, 1, 0));
	EXPECT_ATTR(variant->state, "link_state");
	EXPECT_ATTR("no-answer", "self_test");
	EXPECT_TRUE(received_uevent(events, variant->uevent));

	ASSERT_OK(sim_stop_failing(&display->sim));
	if (!sim_state(&display->sim, "powered"))
		ASSERT_OK(sim_restore_power(&display->sim));
	EXPECT_OK(wait_until(link_is_ok, display));
	EXPECT_TRUE(received_uevent(events, "LINK_STATE=ok"));
	EXPECT_EQ(5, sim_state(&display->sim, "contrast"));
}

/* These tests plug their board themselves, to capture the log of the probe. */
FIXTURE(probe) {
	struct display display;
	struct sim_image picture;
	struct klog log;
};

FIXTURE_VARIANT(probe) {
	const char *board, *fault;
};

FIXTURE_SETUP(probe)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(sim_plug_faulty(&self->display.sim, variant->board, variant->fault));
	ASSERT_OK(display_find(&self->display));
}

DISPLAY_TEARDOWN(probe);

ON_BOARD(probe, rd_wrong_i2c, .fault = "mend");
ON_BOARD(probe, rd_wrong_spi, .fault = "mend");
ON_BOARD(probe, rd_wrong_i80, .fault = "mend");
ON_BOARD(probe, rd_wrong_vlcd, .fault = "mend");
ON_BOARD_AS(probe, miso_low, rd_grey_spi, .fault = "miso 0");
ON_BOARD_AS(probe, miso_high, rd_grey_spi, .fault = "miso 1");
ON_BOARD_AS(probe, mono_miso_low, rd_mono_spi, .fault = "miso 0");
ON_BOARD_AS(probe, misread, rd_grey_i80, .fault = "misread 9 0");

static void expect_left_off(struct __test_metadata *_metadata, struct display *display)
{
	EXPECT_STREQ("wrong-chip", attr_text(display, "link_state"));
	EXPECT_STREQ("0750", attr_text(display, "device_code"));
	EXPECT_EQ(0, events_count(display, "booster=+"));
	EXPECT_EQ(0, events_count(display, "vlcd=+"));
	EXPECT_EQ(0, events_count(display, "display=1"));
}

TEST_F(probe, only_a_wrong_chip_keeps_the_display_off)
{
	struct display *display = &self->display;
	bool wrong = strstr(variant->board, "wrong"), misread = strstr(variant->fault, "misread");

	ASSERT_OK(attr_write(display, "reinit", "1"));
	ASSERT_OK(attr_write(display, "power_state", "standby"));
	ASSERT_OK(attr_write(display, "power_state", "on"));
	EXPECT_EQ(wrong, klog_count(&self->log, "an hd66750s answers, not an hd66760"));
	EXPECT_EQ(!wrong, klog_count(&self->log, misread ? "is unusable" : "does not answer"));
	if (wrong)
		return expect_left_off(_metadata, display);

	EXPECT_ATTR(misread ? "read-unusable" : "no-answer", "link_state");
	display_noise(display, &self->picture, 1);
	EXPECT_OK(display_show(display, &self->picture));
}

DISPLAY_FIXTURE(wrong);
ON_BOARD(wrong, rd_wrong_i2c);

TEST_F(wrong, is_found_whichever_burst_is_lost)
{
	struct sim *sim = &self->display.sim;
	int skip = 0;

	do {
		ASSERT_OK(sim_lose(sim, skip++));
		ASSERT_OK(attr_write(&self->display, "reinit", "1"));
		EXPECT_EQ(0, sim_state(sim, "amplifier"));
	} while (sim_disarm(sim) == SIM_FIRED);
	EXPECT_LT(3, skip);
}

DISPLAY_FIXTURE(no_miso);
ON_BOARD(no_miso, rd_wrong_spi);

TEST_F(no_miso, wrong_chip_stays_off)
{
	ASSERT_OK(sim_fault(&self->display.sim, "miso 1"));
	EXPECT_ATTR("no-answer", "self_test");
	ASSERT_OK(attr_write(&self->display, "reinit", "1"));
	EXPECT_ATTR("wrong-chip", "link_state");
	EXPECT_EQ(0, events_count(&self->display, "booster=+"));
}

DISPLAY_FIXTURE(lines);
ON_BOARD(lines, rd_grey_i80);

/* With DB9 high, power control's x5 would arrive as x7. */
TEST_F(lines, nothing_is_written_through_a_faulty_one)
{
	struct sim *sim = &self->display.sim;

	ASSERT_OK(attr_write(&self->display, "booster", "5"));
	ASSERT_OK(sim_fault(sim, "stuck 9 1"));
	ASSERT_OK(sim_clear(sim));
	EXPECT_ATTR("stuck-high DB9", "self_test");
	EXPECT_EQ(0, sim_counter(sim, "register_writes"));
	ASSERT_OK(sim_fault(sim, "mend"));
}

TEST_HARNESS_MAIN
