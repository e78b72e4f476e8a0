// SPDX-License-Identifier: GPL-2.0-only
/*
 * With Debian's own programs: a persistent console, shell completion, and the recipe for LCDd.
 *
 * vm-sample: none
 * vm-packages: bash console-setup-linux kbd lcdproc udev xfonts-base
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include <arpa/inet.h>

#include "ctl.h"

#define DROP_IN		"/etc/systemd/system/console-setup.service.d/hd667xx-tty1.conf"
#define LCDD_PORT	13666

/* Of Debian's rules only console-setup's matter, and the rest would cost time. */
static const char start_udev[] =
	"mkdir -p /run/udev/rules.d /tmp/none /etc/console-setup &&\n"
	"cp /usr/lib/udev/rules.d/90-console-setup.rules /run/udev/rules.d &&\n"
	"mount --bind /tmp/none /usr/lib/udev/rules.d &&\n"
	"ln -s /usr/bin/udevadm /tmp/systemd-udevd && /tmp/systemd-udevd --daemon >/dev/null 2>&1";

/* As setupcon writes it for Debian's default font. */
#define FONT_SCRIPT	"/etc/console-setup/cached_setup_font.sh"
#define SET_FONT	"#!/bin/sh\n/usr/bin/setfont -C /dev/tty1 " \
			"/usr/share/consolefonts/Lat15-Fixed16.psf.gz && >/tmp/font-was-set\n"

static bool has_25_columns(void *unused)
{
	uint8_t head[4] = { };

	file_read(head, sizeof(head), "/dev/vcsa1");
	return head[1] == 25;
}

/* For the console and udev, replugging the display stands in for a reboot. */
static int plug_again(struct display *display)
{
	if (display_unplug(display) ||
	    shell("udevadm settle; udevadm control --reload; rm -rf /run/hd667xxctl") ||
	    display_plug(display, "ctl_grey"))
		return -EIO;
	return shell("udevadm settle");
}

DISPLAY_FIXTURE(grey);
ON_BOARD(grey, ctl_grey);

TEST_F_TIMEOUT(grey, a_console_persists_until_undone, 300)
{
	struct display *display = &self->display;

	ASSERT_OK(ctl("console --persist"));
	ASSERT_OK(shell("%s", start_udev));
	ASSERT_OK(save_literal(FONT_SCRIPT, SET_FONT));
	ASSERT_OK(plug_again(display));
	EXPECT_OK(access("/tmp/font-was-set", F_OK));
	EXPECT_TRUE(has_25_columns(NULL));
	ASSERT_OK(console_print(CONSOLE_CLEAR "\033[?25llogin:"));
	EXPECT_OK(console_wait(display));

	/* console-setup.service, as systemd would run it. */
	ASSERT_OK(shell(FONT_SCRIPT));
	EXPECT_FALSE(has_25_columns(NULL));
	EXPECT_OK(shell("$(sed -n 's/^ExecStartPost=-//p' " DROP_IN ")"));
	EXPECT_TRUE(has_25_columns(NULL));

	ASSERT_OK(ctl("console --undo"));
	EXPECT_OK(shell("find /etc -name '*hd667xx*' -o -name console-setup.service.d"));
	EXPECT_STREQ("", output);
	ASSERT_OK(plug_again(display));
	EXPECT_FALSE(has_25_columns(NULL));
	EXPECT_OK(shell("udevadm control --exit"));
}

/* Bash has split the line into @words, and the cursor is at its end. */
static const char *complete(const char *words)
{
	shell("/usr/bin/bash -c '. data/completion.bash; COMP_WORDS=(hd667xxctl %s)\n"
	      "COMP_CWORD=$((${#COMP_WORDS[@]} - 1))\n"
	      "_hd667xxctl hd667xxctl \"${COMP_WORDS[-1]#=}\" \"${COMP_WORDS[-2]}\"\n"
	      "echo -n ${COMPREPLY[*]}'", words);
	return output;
}

TEST_F_TIMEOUT(grey, completion, 300)
{
	EXPECT_STREQ("check calibrate console", complete("c"));
	EXPECT_STREQ("--display --diffuse --delay", complete("show --d"));
	EXPECT_STREQ("hd66750s", complete("-d h"));
	EXPECT_STREQ("card checker columns", complete("-d hd66750s pattern c"));
	EXPECT_STREQ("dither=", complete("set contrast = 3 di"));
	EXPECT_STREQ("none ordered", complete("set dither ="));
	EXPECT_STREQ("ordered", complete("set dither = o"));
	EXPECT_STREQ("data/LCDd.conf", complete("text -f data/LC"));
}

DISPLAY_FIXTURE(text);
ON_BOARD(text, ctl_text);

static bool connects(void *fd)
{
	struct sockaddr_in server = {
		.sin_family = AF_INET,
		.sin_port = htons(LCDD_PORT),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};

	return !connect(*(int *)fd, (struct sockaddr *)&server, sizeof(server));
}

static bool shows_the_client(void *sim)
{
	return !strcmp("Hello||          |LCDd||", cells_text(sim));
}

static bool has_keys(void *unused)
{
	return !access("/dev/input/event0", F_OK);
}

TEST_F_TIMEOUT(text, lcdd_shows_a_client_and_gives_it_keys, 300)
{
	const struct sim *sim = &self->display.sim;
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	FILE *server, *replies = fdopen(fd, "r");
	char reply[256] = "";

	ASSERT_OK(wait_until(has_keys, NULL));
	ASSERT_OK(shell("ip link set lo up && cp data/LCDd.conf /etc &&\n"
			"echo nobody:x:65534:65534::/:/bin/false >>/etc/passwd"));
	server = start_command("sh data/lcdd.sh 2>/out/lcdd.log");
	ASSERT_OK(wait_until(connects, &fd));

	dprintf(fd, "hello\nscreen_add s\nscreen_set s -priority foreground\n"
		"widget_add s a string\nwidget_set s a 1 1 Hello\nclient_add_key Enter\n"
		"widget_add s b string\nwidget_set s b 11 3 |LCDd|\n");
	ASSERT_NE(NULL, fgets(reply, sizeof(reply), replies));
	EXPECT_NE(NULL, strstr(reply, "wid 16 hgt 3"));
	EXPECT_OK(wait_until(shows_the_client, (void *)sim)) TH_LOG("%s", cells_text(sim));

	ASSERT_OK(sim_write(sim, "keys", "1"));
	while (strcmp(reply, "key Enter\n"))
		ASSERT_NE(NULL, fgets(reply, sizeof(reply), replies));

	EXPECT_OK(shell("kill $(pidof LCDd)"));
	EXPECT_OK(pclose(server));
}

TEST_HARNESS_MAIN
