// SPDX-License-Identifier: GPL-2.0-only
/* hd667xxctl text: words, a file or a live pipe, on any display. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "device/status.h"
#include "request.h"
#include "text/decode.h"
#include "text/screen.h"

/* The redraw interval while a pipe delivers data without a pause. */
#define REFRESH_MS	100

struct viewer {
	const struct request *request;
	const char *source;
	int fd;			/* or -1 for the request's words */
	bool is_live;

	struct screen screen;
	struct layout layout;
	struct page shown;
	int64_t shown_at;	/* 0 until the first page is drawn */
	bool has_scrolled, failed;
};

static void show_page(struct viewer *viewer, const struct page *page)
{
	bool is_first = !viewer->shown_at;

	if (viewer->failed || (!is_first && !memcmp(page, &viewer->shown, sizeof(*page))))
		return;
	viewer->shown = *page;
	viewer->shown_at = now_ms();
	viewer->failed = !screen_draw(&viewer->screen, page);

	/*
	 * Check only the first page: a pipe may run for months, and the driver recovers
	 * by itself.
	 */
	if (is_first && !viewer->failed) {
		screen_wait(&viewer->screen);
		viewer->failed = !status_report(&viewer->request->display);
	}
}

static void scroll_at_once(void *context, const struct page *page)
{
}

static void scroll_after_delay(void *context, const struct page *page)
{
	struct viewer *viewer = context;

	viewer->has_scrolled = true;
	show_page(viewer, page);
	if (!viewer->failed)
		sleep_until(viewer->shown_at + viewer->request->delay_ms);
}

static bool can_draw(void *context, ucs4_t c)
{
	struct viewer *viewer = context;

	return screen_can_draw(&viewer->screen, c);
}

static void put(void *context, ucs4_t c)
{
	struct viewer *viewer = context;

	if (!viewer->layout.overflowed)
		layout_put(&viewer->layout, c);
}

static void discard(void *context, ucs4_t c)
{
}

static void show_so_far(struct viewer *viewer)
{
	struct layout copy = viewer->layout;

	viewer->has_scrolled = false;
	layout_finish(&copy);
	show_page(viewer, &copy.page);
	/* Keep the scroll, or the top line would reappear and scroll out a second time. */
	if (viewer->has_scrolled)
		viewer->layout = copy;
}

static bool has_more(int fd)
{
	struct pollfd input = { .fd = fd, .events = POLLIN };

	return poll(&input, 1, 0) > 0;
}

static bool decode_file(struct viewer *viewer, struct decoder *decoder)
{
	int64_t refresh = now_ms() + REFRESH_MS;
	char bytes[BUFSIZ];
	ssize_t count;

	while (!viewer->failed && !viewer->layout.overflowed) {
		count = read(viewer->fd, bytes, sizeof(bytes));
		if (count < 0)
			return fail("%s: %s", viewer->source, strerror(errno));
		if (!count)
			break;
		decode(decoder, bytes, count);
		if (!viewer->is_live && *decoder->error)
			break;
		if (viewer->is_live && (!has_more(viewer->fd) || now_ms() > refresh)) {
			show_so_far(viewer);
			refresh = now_ms() + REFRESH_MS;
		}
	}
	return true;
}

static bool decode_all(struct viewer *viewer, void (*take)(void *context, ucs4_t c))
{
	struct decoder decoder = { .put = take, .context = viewer };
	char **words = viewer->request->words;

	for (char **word = words; *word; word++) {
		decode(&decoder, " ", word > words);
		decode(&decoder, *word, strlen(*word));
	}
	if (viewer->fd >= 0 && !decode_file(viewer, &decoder))
		return false;
	if (!viewer->layout.overflowed)
		decode_end(&decoder);
	if (!*decoder.error)
		return true;
	warnx("%s: %s; 'iconv -t utf-8' converts other encodings", viewer->source, decoder.error);
	return false;
}

/* Validates all of a seekable input first, so that a bad file leaves the display unchanged. */
static bool check_encoding(struct viewer *viewer)
{
	off_t start;

	if (viewer->fd < 0)
		return decode_all(viewer, discard);
	start = lseek(viewer->fd, 0, SEEK_CUR);
	return decode_all(viewer, discard) && lseek(viewer->fd, start, SEEK_SET) == start;
}

static bool view(struct viewer *viewer)
{
	struct layout *layout = &viewer->layout;
	bool decoded;

	layout->page.columns = viewer->screen.columns;
	layout->page.lines = viewer->screen.lines;
	layout->glyphs = viewer->screen.glyphs;
	layout->can_draw = can_draw;
	layout->context = viewer;
	if (viewer->request->scroll)
		layout->before_scroll = scroll_after_delay;
	else if (viewer->is_live)
		layout->before_scroll = scroll_at_once;

	if (!viewer->is_live && !check_encoding(viewer))
		return false;
	decoded = decode_all(viewer, put);
	layout_finish(layout);
	show_page(viewer, &layout->page);
	if (layout->overflowed)
		warnx("only the start fits in %ux%u characters; --scroll shows the rest",
		      layout->page.columns, layout->page.lines);
	return decoded && !viewer->failed;
}

static bool open_source(struct viewer *viewer)
{
	const struct request *request = viewer->request;
	bool is_stdin = !request->file || !strcmp(request->file, "-");
	struct stat status;

	if (request->count) {
		viewer->source = "the words";
		viewer->fd = -1;
		if (request->count == 1 && !stat(*request->words, &status) &&
		    S_ISREG(status.st_mode))
			warnx("showing the word '%s'; --file shows the file", *request->words);
		return true;
	}

	viewer->source = is_stdin ? "standard input" : request->file;
	viewer->fd = is_stdin ? STDIN_FILENO : open(request->file, O_RDONLY | O_CLOEXEC);
	if (viewer->fd < 0 || fstat(viewer->fd, &status))
		return fail("%s: %s", viewer->source, strerror(errno));
	viewer->is_live = !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
	return true;
}

int run_text(struct request *request)
{
	static struct viewer viewer;
	bool done;

	viewer.request = request;
	if (!open_source(&viewer) ||
	    !screen_open(&viewer.screen, &request->display, request->font, request->background))
		return EXIT_FAILURE;

	done = view(&viewer);
	screen_close(&viewer.screen);
	return exit_status(done && status_reachable(&request->display));
}
