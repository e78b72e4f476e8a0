// SPDX-License-Identifier: GPL-2.0-only
/* Reads and waits on an emulated chip's panel, state, counters and events. */
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "sim-private.h"

int sim_read_panel(const struct sim *sim, struct sim_image *panel)
{
	char file[TEXT_SIZE], kind;
	int len = sim_read(sim, "glass", file, sizeof(file)), header, pixels;
	const unsigned char *pixel;

	if (len < 0)
		return len;
	if (sscanf(file, "P%c %d %d 255%n", &kind, &panel->width, &panel->height, &header) != 3)
		return -EPROTO;
	panel->color = kind == '6';
	pixels = panel->width * panel->height;
	if (pixels > SIM_MAX_PIXELS || len != header + 1 + pixels * (panel->color ? 3 : 1))
		return -EPROTO;

	pixel = (const unsigned char *)file + header + 1;
	for (int i = 0; i < pixels; i++, pixel += panel->color ? 3 : 1)
		panel->pixel[i] = panel->color ? pixel[0] << 16 | pixel[1] << 8 | pixel[2] :
						 pixel[0] * 0x010101;
	return 0;
}

int sim_image_differences(const struct sim_image *a, const struct sim_image *b)
{
	int count = 0;

	if (a->width != b->width || a->height != b->height)
		return SIM_MAX_PIXELS;
	for (int i = 0; i < a->width * a->height; i++)
		count += a->pixel[i] != b->pixel[i];
	return count;
}

static void print_difference(const struct sim_image *got, const struct sim_image *want)
{
	int i = 0;

	if (got->width != want->width || got->height != want->height) {
		printf("# the panel is %dx%d, not %dx%d\n", got->width, got->height, want->width,
		       want->height);
		return;
	}
	while (got->pixel[i] == want->pixel[i])
		i++;
	printf("# %d pixels differ; (%d, %d) is %06x, not %06x\n", sim_image_differences(got, want),
	       i % got->width, i / got->width, got->pixel[i], want->pixel[i]);
}

int sim_wait_panel(const struct sim *sim, const struct sim_image *want)
{
	struct sim_image got = { 0 };

	poll_until_timeout(start) {
		int err = sim_read_panel(sim, &got);

		if (err || !sim_image_differences(&got, want))
			return err;
	}
	print_difference(&got, want);
	fflush(stdout);
	return -ETIMEDOUT;
}

int sim_set_blink(const struct sim *sim, bool phase)
{
	return sim_write(sim, "blink", "%d", phase);
}

static long look_up(const struct sim *sim, const char *file, const char *key)
{
	char text[8192] = "\n", needle[64];
	const char *found;

	sim_read(sim, file, text + 1, sizeof(text) - 1);
	snprintf(needle, sizeof(needle), "\n%s=", key);
	found = strstr(text, needle);
	if (!found)
		bail_out("the emulator has no such key", key);
	return strtol(found + strlen(needle), NULL, 0);
}

long sim_state(const struct sim *sim, const char *key)
{
	return look_up(sim, "state", key);
}

long sim_counter(const struct sim *sim, const char *key)
{
	return look_up(sim, "counters", key);
}

static int wait_in_range(const struct sim *sim, const char *file, const char *key, long least,
			 long most)
{
	long value = 0;

	poll_until_timeout(start) {
		value = look_up(sim, file, key);
		if (value >= least && value <= most)
			return 0;
	}
	printf("# %s stayed at %ld, waiting for %ld\n", key, value, least);
	fflush(stdout);
	return -ETIMEDOUT;
}

int sim_wait_state(const struct sim *sim, const char *key, long value)
{
	return wait_in_range(sim, "state", key, value, value);
}

int sim_wait_counter(const struct sim *sim, const char *key, long at_least)
{
	return wait_in_range(sim, "counters", key, at_least, LONG_MAX);
}

int sim_wait_quiet(const struct sim *sim, unsigned int ms)
{
	long long since = 0;
	long bytes = -1;

	poll_until_timeout(start) {
		long long before = now_us();
		long latest = sim_counter(sim, "bytes");

		if (latest != bytes) {
			bytes = latest;
			since = now_us();
		} else if (before - since >= ms * 1000LL) {
			return 0;
		}
	}
	return -ETIMEDOUT;
}

int sim_clear(const struct sim *sim)
{
	int err = sim_write(sim, "counters", "0");

	if (err)
		return err;
	return sim_write(sim, "events", "0");
}

int sim_read_events(const struct sim *sim, struct sim_event events[SIM_MAX_EVENTS])
{
	char text[TEXT_SIZE], *line, *rest;
	int count = 0, len = sim_read(sim, "events", text, sizeof(text));

	if (len < 0)
		return len;
	for (line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
		struct sim_event *event = &events[count++];

		if (sscanf(line, "%lld %15s %li", &event->us, event->name, &event->value) != 3)
			return -EPROTO;
	}
	return count;
}

int sim_find_event(const struct sim_event *events, int count, int from, const char *name,
		   long value)
{
	for (int i = from; i >= 0 && i < count; i++)
		if (!strcmp(events[i].name, name) &&
		    (value == SIM_ANY || events[i].value == value ||
		     (value == SIM_NONZERO && events[i].value)))
			return i;
	return -1;
}
