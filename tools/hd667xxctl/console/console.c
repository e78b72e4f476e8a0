// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl console: move a virtual terminal to a display with a small font, or undo that. */

#include <errno.h>
#include <fcntl.h>
#include <linux/vt.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "console/persist.h"
#include "console/terminal.h"
#include "device/fb.h"
#include "device/status.h"
#include "request.h"

/* For panels on which the default font would give fewer columns or lines than these. */
#define SMALL_FONT	"4x6"
#define WANTED_COLUMNS	20
#define WANTED_LINES	4

#define STATE_DIRECTORY	"/run/hd667xxctl"

/* The terminal's state before the first change since boot, saved for --undo. */
struct state {
	int framebuffer;
	bool has_font;
	struct vt_font vt_font;
};

static unsigned int parse_terminal(const char *word)
{
	const char *name = basename(word);
	const char *digits = name + (strncmp(name, "tty", 3) ? 0 : 3);
	char *end;
	long number = strtol(digits, &end, 10);

	if (*end || number < 1 || number > MAX_NR_CONSOLES)
		errx(EXIT_USAGE, "'%s' is not a terminal from tty1 to tty%d", word,
		     MAX_NR_CONSOLES);
	return number;
}

/* Returns a static buffer. */
static const char *state_path(const struct terminal *terminal)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), STATE_DIRECTORY "/tty%u", terminal->number);
	return path;
}

static bool save_state(const struct terminal *terminal, int framebuffer)
{
	static struct state state;
	FILE *file;

	state.framebuffer = framebuffer;
	state.has_font = terminal_get_font(terminal, &state.vt_font);
	mkdir(STATE_DIRECTORY, 0755);
	file = fopen(state_path(terminal), "wxe");
	if (!file && errno == EEXIST)
		return true;
	if (!file || fwrite(&state, sizeof(state), 1, file) != 1 || fclose(file))
		return fail("%s: %s", state_path(terminal), strerror(errno));
	return true;
}

static bool move_back(const struct terminal *terminal, int framebuffer)
{
	char path[PATH_MAX];
	bool done;
	int fd;

	snprintf(path, sizeof(path), "/dev/fb%d", framebuffer);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return fail("%s, where %s was: %s", path, terminal->path, strerror(errno));
	done = terminal_move(terminal, fd, framebuffer);
	close(fd);
	return done;
}

static bool restore(const struct terminal *terminal, struct state *state)
{
	if (state->framebuffer == NO_FRAMEBUFFER)
		return terminal_unbind_all();
	return move_back(terminal, state->framebuffer) &&
	       (!state->has_font || terminal_set_font(terminal, &state->vt_font));
}

static bool undo_changes(const struct terminal *terminal)
{
	static struct state state;
	bool found = false;
	ssize_t size;

	if (!persist_remove(terminal->number, &found))
		return false;
	size = file_read("", state_path(terminal), &state, sizeof(state));
	unlink(state_path(terminal));
	if (size == sizeof(state))
		return restore(terminal, &state);
	if (!found)
		warnx("there is nothing to undo on %s", terminal->path);
	return true;
}

static bool choose_font(struct font *font, const struct fb *fb, const char *name)
{
	if (!font_open(font, name ?: DEFAULT_FONT))
		return false;
	if (!name && (fb->var.xres / font->width < WANTED_COLUMNS ||
		      fb->var.yres / font->height < WANTED_LINES)) {
		font_close(font);
		if (!font_open(font, SMALL_FONT))
			return false;
	}
	if (font->width > fb->var.xres || font->height > fb->var.yres)
		return fail("letters of %ux%u do not fit on a panel of %ux%u", font->width,
			    font->height, fb->var.xres, fb->var.yres);
	return true;
}

/*
 * Set the font before moving, because the old font may be larger than the whole panel. A
 * terminal that has no framebuffer accepts no font, so that one is moved first.
 */
static bool move(const struct terminal *terminal, const struct fb *fb, const struct font *font)
{
	int from = terminal_framebuffer(terminal, fb->fd), to = atoi(fb->path + strlen("/dev/fb"));
	static struct vt_font vt_font;

	vt_font_build(&vt_font, font);
	if (!save_state(terminal, from))
		return false;
	if (from == NO_FRAMEBUFFER)
		return terminal_move(terminal, fb->fd, to) &&
		       terminal_set_font(terminal, &vt_font);
	return terminal_set_font(terminal, &vt_font) && terminal_move(terminal, fb->fd, to);
}

static void report(const struct terminal *terminal, const struct fb *fb, const struct font *font)
{
	printf("tty%u is on %s, with %ux%u characters\n", terminal->number, fb->display->name,
	       fb->var.xres / font->width, fb->var.yres / font->height);
	if (terminal_foreground(terminal) != terminal->number)
		warnx("the kernel draws only the terminal in front; 'chvt %u' brings it there",
		      terminal->number);
}

static bool bind(const struct terminal *terminal, struct request *request)
{
	struct display *display = &request->display;
	struct font font;
	struct fb fb;
	bool done;

	if (!display_find_bound(display, request->display_name) || !fb_open(&fb, display))
		return false;

	done = choose_font(&font, &fb, request->font) && move(terminal, &fb, &font) &&
	       (!request->persist || persist_add(display, terminal->number, request->font));
	if (done)
		report(terminal, &fb, &font);
	font_close(&font);
	fb_close(&fb);
	return done && status_report(display);
}

int run_console(struct request *request)
{
	unsigned int number = parse_terminal(request->words[0] ?: "tty1");
	struct terminal terminal;
	bool done;

	if (geteuid())
		errx(EXIT_FAILURE, "only root may move a console: use sudo");
	if (!terminal_open(&terminal, number))
		return EXIT_FAILURE;

	done = request->undo ? undo_changes(&terminal) : bind(&terminal, request);
	terminal_close(&terminal);
	return exit_status(done);
}
