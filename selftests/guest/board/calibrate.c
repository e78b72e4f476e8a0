// SPDX-License-Identifier: GPL-2.0-only
/*
 * hd667xxctl calibrate, through a pseudo-terminal.
 *
 * vm-sample: none
 * vm-overlays: selftests/guest/boards/ctl.dtso
 * vm-append: fbcon=map:9
 */
#include <pty.h>
#include <signal.h>

#include "ctl.h"

#define UP	"\033[A"
#define DOWN	"\033[B"
#define RIGHT	"\033[C"
#define LEFT	"\033OD"	/* as in a terminal's application mode */
#define ENTER	"\r"

struct terminal {
	int fd;
	pid_t pid;
};

/* Adds to said[] until it has @text, or with NULL until the program ends. */
static bool read_until(const struct terminal *terminal, const char *text)
{
	size_t length = strlen(said);

	while (!text || !strstr(said, text)) {
		ssize_t got = read(terminal->fd, said + length, sizeof(said) - 1 - length);

		if (got <= 0)
			return false;
		length += got;
		said[length] = '\0';
	}
	return true;
}

static int start(struct terminal *terminal, const char *keys)
{
	said[0] = '\0';
	terminal->pid = forkpty(&terminal->fd, NULL, NULL, NULL);
	if (!terminal->pid)
		_exit(execlp("hd667xxctl", "hd667xxctl", "calibrate", NULL));
	if (terminal->pid < 0 || !read_until(terminal, "[contrast"))
		return -EIO;
	return write(terminal->fd, keys, strlen(keys)) < 0 ? -errno : 0;
}

/* Returns the exit status, or -1 if the terminal was left raw. */
static int finish(struct terminal *terminal)
{
	struct termios mode = { };
	int status;

	read_until(terminal, NULL);
	waitpid(terminal->pid, &status, 0);
	tcgetattr(terminal->fd, &mode);
	close(terminal->fd);
	return WIFEXITED(status) && mode.c_lflag & ECHO ? WEXITSTATUS(status) : -1;
}

static int calibrate(const char *keys)
{
	struct terminal terminal;

	return start(&terminal, keys) ?: finish(&terminal);
}

/* The glass of another board that shows the test card. */
static int card_on(const char *board, struct sim_glass *glass)
{
	struct display display;

	return display_plug(&display, board) ?: ctl("-d %s pattern", display.name) ?:
	       display_settle(&display) ?: sim_read_glass(&display.sim, glass) ?:
	       display_unplug(&display);
}

DISPLAY_FIXTURE(mirrored);
ON_BOARD(mirrored, ctl_askew);

TEST_F(mirrored, is_put_right)
{
	const struct sim *sim = &self->display.sim;

	ASSERT_OK(card_on("ctl_grey", &self->picture));
	EXPECT_OK(calibrate(RIGHT RIGHT RIGHT LEFT "xC" DOWN RIGHT LEFT LEFT
			    DOWN RIGHT DOWN LEFT ENTER));
	EXPECT_SAID("\ndtoverlay=hd66750s-spi,contrast=34,bias=1/9,flip-x,flip-y\r\n");
	EXPECT_SAID("hit,bias = \"1/9\";\r\n\thit,segment-reverse;");
	EXPECT_OK(sim_wait_glass(sim, &self->picture));
	EXPECT_EQ(34, sim_state(sim, "contrast"));
	EXPECT_EQ(9, sim_state(sim, "bias"));
}

TEST_F(mirrored, cancelling_puts_everything_back)
{
	static const char * const endings[] = { "q", "\003", "" };
	const struct sim *sim = &self->display.sim;
	struct terminal terminal;

	ASSERT_OK(ctl("pattern"));
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_read_glass(sim, &self->picture));
	for (size_t i = 0; i < ARRAY_SIZE(endings); i++) {
		ASSERT_OK(start(&terminal, LEFT DOWN LEFT DOWN RIGHT UP UP UP RIGHT));
		ASSERT_TRUE(read_until(&terminal, "[invert 1]"));
		EXPECT_EQ(31, sim_state(sim, "contrast"));
		ASSERT_OK(*endings[i] ? write(terminal.fd, endings[i], 1) != 1 :
					kill(terminal.pid, SIGTERM));
		EXPECT_EQ(1, finish(&terminal));
		EXPECT_EQ(NULL, strstr(said, "dtoverlay"));
		EXPECT_EQ(32, sim_state(sim, "contrast"));
		EXPECT_EQ(11, sim_state(sim, "bias"));
		EXPECT_OK(sim_wait_glass(sim, &self->picture));
	}
	EXPECT_REFUSED("not a terminal", "calibrate </dev/null");
}

DISPLAY_FIXTURE(preview, const char *keys; const char *line; const char *result;);
ON_BOARD(preview, ctl_color, .keys = UP RIGHT UP RIGHT ENTER, .result = "ctl_turned",
	 .line = "dtoverlay=hd66760-i2c,contrast=64,bias=1/10,rotate=90,invert\r");
ON_BOARD(preview, ctl_turned, .keys = UP RIGHT UP LEFT ENTER, .result = "ctl_color",
	 .line = "dtoverlay=hd66760-spi,contrast=64,bias=1/10\r");

/* The driver inverts levels and the tool colours, so they agree only on black and white. */
static void keep_upper_part(struct sim_glass *glass, int rotation)
{
	picture_fill(glass, rotation ? RECT(0, 0, 36, 80) : RECT(0, 52, 104, 28), BLACK);
}

TEST_F(preview, matches_the_printed_line)
{
	int rotation = 90 - self->display.rotation;
	struct sim_glass seen;

	ASSERT_OK(card_on(variant->result, &self->picture));
	EXPECT_OK(calibrate(variant->keys));
	EXPECT_SAID(variant->line);
	ASSERT_OK(display_settle(&self->display));
	ASSERT_OK(sim_read_glass(&self->display.sim, &seen));
	keep_upper_part(&self->picture, rotation);
	keep_upper_part(&seen, rotation);
	EXPECT_OK(picture_diff(&self->picture, &seen, "preview"));
}

/* Up from contrast is the last knob that the chip has. */
DISPLAY_FIXTURE(other, const char *line;);
ON_BOARD(other, ctl_mono, .line = "dtoverlay=hd66724-gpio,contrast=16,bias=1/6,invert\r");
ON_BOARD(other, ctl_text, .line = "dtoverlay=hd66725-spi,contrast=16,bias=1/6,flip-y\r");
ON_BOARD(other, ctl_line, .line = "dtoverlay=hd66705u-spi,contrast=9\r");
ON_BOARD(other, ctl_power, .line = "dtoverlay=hd66764-spi,contrast=64,bias=1/13,flip-y\r");

TEST_F(other, offers_only_its_own_knobs)
{
	EXPECT_OK(calibrate(UP RIGHT ENTER));
	EXPECT_SAID(variant->line);
}

TEST_HARNESS_MAIN
