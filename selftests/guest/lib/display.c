// SPDX-License-Identifier: GPL-2.0-only
#include <endian.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "display.h"

#define SETTLE_MS	250

static int read_board(struct display *display)
{
	const char *device = display->sim.device;
	struct sim_image panel;
	uint32_t rotation = 0;
	int ret = sim_read_panel(&display->sim, &panel);

	if (ret)
		return ret;
	file_read(&rotation, sizeof(rotation), "%s/of_node/rotation", device);
	display->rotation = be32toh(rotation);
	display->width = display->rotation % 180 ? panel.height : panel.width;
	display->height = display->rotation % 180 ? panel.width : panel.height;

	if (panel.color)
		display->palette = palette_color;
	else if (strstr(attr_text(display, "of_node/compatible"), "hit,hd6675"))
		display->palette = palette_grey;
	else
		display->palette = palette_mono;
	return 0;
}

int display_find(struct display *display)
{
	const char *device = display->sim.device;
	int ret = sim_wait_bound(&display->sim);
	char node[32];

	if (ret)
		return ret;
	snprintf(display->name, sizeof(display->name), "%s", strrchr(device, '/') + 1);
	display->drawing = false;
	display->card[0] = '\0';
	if (file_find(node, sizeof(node), "%s/drm/card*", device))
		return 0;
	snprintf(display->card, sizeof(display->card), "/dev/dri/%s", node);

	ret = file_find(node, sizeof(node), "%s/graphics/fb*", device);
	if (ret)
		return ret;
	snprintf(display->fb, sizeof(display->fb), "/dev/%s", node);
	display->fb_index = atoi(node + strlen("fb"));
	return read_board(display);
}

int display_plug_with(struct display *display, const char *board, const struct sim_limits *limits,
		      const char *interpretations)
{
	struct sim *sim = &display->sim;
	int ret;

	memset(display, 0, sizeof(*display));
	ret = sim_plug_without(sim, board, "bus") ?: sim_set_limits(sim, limits) ?:
	      sim_choose_interpretations(sim, interpretations ?: "") ?: sim_plug_rest(sim);
	if (ret)
		return ret;
	ret = display_find(display);
	if (ret)
		sim_unplug(&display->sim);
	return ret;
}

int display_plug(struct display *display, const char *board)
{
	return display_plug_with(display, board, &(struct sim_limits){ }, NULL);
}

int display_unplug(struct display *display)
{
	int broken = sim_unplug(&display->sim);

	/* Release after unplugging, to avoid the bus traffic of restoring fbdev's picture. */
	display_release(display);
	return broken;
}

int attr_write(const struct display *display, const char *name, const char *fmt, ...)
{
	char text[4096];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	return file_write(text, "%s/%s", display->sim.device, name);
}

int attr_read(const struct display *display, const char *name, char *buf, size_t size)
{
	int length = file_read_text(buf, size, "%s/%s", display->sim.device, name);

	return length < 0 ? length : 0;
}

const char *attr_text(const struct display *display, const char *name)
{
	static __thread char text[512];

	attr_read(display, name, text, sizeof(text));
	return text;
}

static long read_number(const char *directory, const char *entry, const char *name)
{
	char text[32], *end;
	int length = file_read_text(text, sizeof(text), "%s%s/%s", directory, entry, name);
	long number = strtol(text, &end, 10);

	if (length < 0)
		return length;
	return length && !*end ? number : -EINVAL;
}

long attr_number(const struct display *display, const char *name)
{
	return read_number(display->sim.device, "", name);
}

bool attr_exists(const struct display *display, const char *name)
{
	char found[64];

	return !file_find(found, sizeof(found), "%s/%s", display->sim.device, name);
}

long display_statistic(const struct display *display, const char *name)
{
	return read_number("/sys/kernel/debug/hd667xx/", display->name, name);
}

void display_plain(const struct display *display, struct sim_image *picture, uint32_t rgb)
{
	picture_init(picture, display->width, display->height, rgb);
}

void display_noise(const struct display *display, struct sim_image *picture, uint32_t seed)
{
	display_plain(display, picture, BLACK);
	picture_noise(picture, picture_rect(picture), seed);
}

int display_draw(struct display *display, const struct sim_image *picture)
{
	int ret;

	if (display->drawing) {
		kms_buffer_draw(&display->buffer, picture);
		return kms_dirty(&display->kms, &display->buffer, NULL, 0);
	}
	ret = kms_open(&display->kms, display->card);
	if (ret)
		return ret;
	display->buffer = (struct kms_buffer){ .format = DRM_FORMAT_XRGB8888 };
	ret = kms_buffer_create(&display->kms, &display->buffer);
	if (ret) {
		kms_close(&display->kms);
		return ret;
	}
	display->drawing = true;
	kms_buffer_draw(&display->buffer, picture);
	return kms_show(&display->kms, &display->buffer);
}

void display_release(struct display *display)
{
	if (!display->drawing)
		return;
	munmap(display->buffer.map, display->buffer.size);
	kms_close(&display->kms);
	display->drawing = false;
}

void display_expect(const struct display *display, const struct sim_image *picture,
		    struct sim_image *panel)
{
	reference_rotate(panel, picture, display->rotation);
	reference_quantize(panel, &display->palette);
}

int display_check_panel(const struct display *display, const struct sim_image *want)
{
	struct sim_image seen;
	int ret = sim_read_panel(&display->sim, &seen);

	if (ret)
		return ret;
	return picture_diff(want, &seen, display->sim.board);
}

struct panel_wait {
	const struct sim *sim;
	const struct sim_image *want;
	struct sim_image seen;
};

static bool panel_matches(void *arg)
{
	struct panel_wait *wait = arg;

	return !sim_read_panel(wait->sim, &wait->seen) &&
	       !sim_image_differences(wait->want, &wait->seen);
}

int display_wait_panel(const struct display *display, const struct sim_image *want)
{
	struct panel_wait wait = { .sim = &display->sim, .want = want };

	if (!wait_until(panel_matches, &wait))
		return 0;
	return picture_diff(want, &wait.seen, display->sim.board) ?: -ETIMEDOUT;
}

int display_check(const struct display *display, const struct sim_image *picture)
{
	struct sim_image want;

	display_expect(display, picture, &want);
	return display_check_panel(display, &want);
}

int display_wait(const struct display *display, const struct sim_image *picture)
{
	struct sim_image want;

	display_expect(display, picture, &want);
	return display_wait_panel(display, &want);
}

int display_show(struct display *display, const struct sim_image *picture)
{
	int ret = display_draw(display, picture);

	if (ret)
		return ret;
	return display_check(display, picture);
}

int display_settle(const struct display *display)
{
	return sim_wait_quiet(&display->sim, SETTLE_MS);
}
