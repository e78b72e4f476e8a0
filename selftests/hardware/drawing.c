// SPDX-License-Identifier: GPL-2.0-only
/* Tests that draw: each of DRM's formats, text, the RAM, the frame rate and the soak. */
#include <endian.h>

#include "hardware.h"

/* Without a soak, this many health checks sample the RAM of a large chip. */
#define SAMPLE_CHECKS	35

static const struct format formats[] = {
	{ "RGB565", "RG16", 16, MONO | GREY | COLOR },
	{ "RGB332", "RGB8", 8, COLOR },
	{ "R8", "R8  ", 8, MONO | GREY | COLOR },
	{ "R2", "R2  ", 2, GREY },
	{ "R1", "R1  ", 1, MONO },
	{ "C8", "C8  ", 8, MONO | GREY | COLOR },
	{ "C2", "C2  ", 2, GREY | COLOR },
};

/* New black and white noise, which every format can hold; or the negative of the last. */
void make_noise(const struct display *display, struct picture *picture, bool negative)
{
	static uint32_t state = 1;

	for (int i = 0; i < display->width * display->height; i++) {
		state = state * 1664525 + 1013904223;
		if (negative)
			picture->pixel[i] ^= WHITE;
		else
			picture->pixel[i] = state >> 31 ? WHITE : BLACK;
	}
}

/* Below 32 bits, white has all its bits set. The first pixel of a byte is in its highest bits. */
void pack_row(const uint32_t *pixels, int width, int bits, uint8_t *row)
{
	memset(row, 0, (width * bits + 7) / 8);
	for (int x = 0; x < width; x++) {
		uint32_t value = htole32(pixels[x]);

		if (bits == 32)
			memcpy(row + 4 * x, &value, 4);
		else if (value && bits >= 8)
			memset(row + x * bits / 8, 0xff, bits / 8);
		else if (value)
			row[x * bits / 8] |= (0xff00 >> bits & 0xff) >> x * bits % 8;
	}
}

/*
 * The driver sends only what has changed. So if the chip has been sent @picture, showing it
 * again in XRGB8888 costs nothing, apart from any traffic of keys and icons. Noise has at least
 * a bit for each pixel, and the limit is a quarter of that.
 */
bool expect_shown(struct display *display, const struct picture *picture)
{
	long long bytes;

	if (!read_back(display, FEW_CHECKS))
		return false;

	bytes = counter(display, "bytes");
	if (!kms_draw(display, &xrgb8888, picture))
		return false;
	bytes = counter(display, "bytes") - bytes;
	return expect(bytes <= display->width * display->height / 8 / 4,
		      "the chip was sent another picture: correcting it took %lld bytes", bytes);
}

static void test_format(struct display *display, const void *arg)
{
	static struct picture picture;
	long long bytes = counter(display, "bytes");
	const struct format *format = arg;

	make_noise(display, &picture, false);
	if (!kms_draw(display, format, &picture) || !expect_sent(display, bytes))
		return;

	/* C2's colours are the start of the gamma table, which an earlier program may have set. */
	if (format == &xrgb8888 || !strcmp(format->name, "C2"))
		read_back(display, FEW_CHECKS);
	else
		expect_shown(display, &picture);
}

/* Each odd @turn inverts the bits that the one before it wrote, as far as text can. */
static bool draw_turn(struct display *display, int turn)
{
	static const char *const lines[] = { "U*U*U*U*U*U*", "*U*U*U*U*U*U" };
	static struct picture picture;
	long long bytes = counter(display, "bytes");

	if (display->lcd[0])
		return text_write(display, lines[turn % 2]) && expect_sent(display, bytes);

	make_noise(display, &picture, turn % 2);
	return kms_draw(display, &xrgb8888, &picture) && expect_sent(display, bytes);
}

static void test_text(struct display *display, const void *arg)
{
	long long bytes = counter(display, "bytes");

	if (text_write(display, "Hello, world") && expect_sent(display, bytes))
		read_back(display, display->chip->checks_per_pass);
}

static void test_ram(struct display *display, const void *arg)
{
	int pass = display->chip->checks_per_pass;
	int checks = soak_seconds || pass < SAMPLE_CHECKS ? pass : SAMPLE_CHECKS;

	if (display->cannot_read) {
		skip("%s", display->cannot_read);
		return;
	}
	if (!has_counters(display))
		return;

	note("reading back %d%% of the RAM twice, which takes about %d s", 100 * checks / pass,
	     2 * checks / 10);
	for (int turn = 0; turn < 2; turn++)
		if (!draw_turn(display, turn) || !read_back(display, checks))
			return;
}

/* Any rate passes, as long as every frame is sent. */
static void test_frame_rate(struct display *display, const void *arg)
{
	static struct picture picture;
	long long bytes, before;
	double start, seconds;
	uint32_t ids[2];

	if (!expect_call(kms_open(display), display->card))
		return;
	for (int i = 0; i < 2; i++) {
		make_noise(display, &picture, i);
		ids[i] = kms_add(display, &xrgb8888, &picture);
	}

	/* Start the clock at a vertical blank, where each frame ends. */
	if (!kms_show(ids[1]))
		return;
	bytes = counter(display, "bytes");
	start = now_ms();
	for (int i = 0; i < TIMED_FRAMES; i++) {
		before = counter(display, "bytes");
		if (interrupted() || !kms_show(ids[i % 2]) || !expect_sent(display, before))
			return;
	}
	seconds = (now_ms() - start) / 1e3;

	note("%.1f frames a second when every pixel changes; the panel shows %d",
	     TIMED_FRAMES / seconds, display->refresh_hz);
	if (bytes >= 0)
		note("%lld bytes a frame", (counter(display, "bytes") - bytes) / TIMED_FRAMES);
	read_back(display, FEW_CHECKS);
}

void test_soak(struct display *display, const void *arg)
{
	double start = now_ms();
	int turns = 0;

	if (!soak_seconds) {
		skip("runs only on request, with SOAK=SECONDS or -s SECONDS");
		return;
	}
	if (!has_counters(display))
		return;

	while (now_ms() - start < soak_seconds * 1e3 && !interrupted() &&
	       draw_turn(display, turns) && read_back(display, 1) && expect_healthy_link(display))
		turns++;
	note("drew %d times in %.0f s", turns, (now_ms() - start) / 1000);
}

static void run_format_test(struct display *display, const struct format *format)
{
	char name[32];

	snprintf(name, sizeof(name), "drm_%s", format->name);
	if (format->shades & display->chip->shades)
		run(display, name, NEEDS_DRAWING, test_format, format);
}

void run_drawing_tests(struct display *display)
{
	if (display->card[0]) {
		run_format_test(display, &xrgb8888);
		for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
			run_format_test(display, &formats[i]);
		run(display, "frame_rate", NEEDS_DRAWING, test_frame_rate, NULL);
	}
	if (display->lcd[0])
		run(display, "text", NEEDS_DRAWING, test_text, NULL);
	if (display->card[0] || display->lcd[0])
		run(display, "ram", NEEDS_DRAWING, test_ram, NULL);
}
