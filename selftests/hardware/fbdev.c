// SPDX-License-Identifier: GPL-2.0-only
/* Tests of each depth of /dev/fbN, and saving and restoring what it and the console show. */
#include <linux/fb.h>
#include <linux/kd.h>
#include <linux/major.h>
#include <linux/vt.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "hardware.h"

#define COLORS		256
#define MAX_CONSOLE	8192

/* DRM's stock emulation sends a picture some time after fsync() has returned. */
#define STOCK_DELAY_MS	1000

/* Longer than a frame of any panel. */
#define FRAME_GAP_MS	50

/* Time to read a warning. */
#define WARNING_MS	3000

static const struct depth {
	const char *name;
	unsigned int bits, grayscale;
} depths[] = {
	{ "fbdev_8_indexed", 8, 0 },
	{ "fbdev_8_grey", 8, 1 },
	{ "fbdev_16", 16, 0 },
	{ "fbdev_32", 32, 0 },
};

static int fb = -1, console = -1, console_number;

static struct {
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	uint16_t colors[3][COLORS];
	uint8_t *pixels;
	char text[MAX_CONSOLE];
} saved;

/* The driver's own operations cannot pan sideways, and DRM's stock ones can. */
static bool is_stock(void)
{
	return saved.fix.xpanstep;
}

/* Only the 8-bit depths need a colour map, and the stock emulation has neither. */
static bool color_map(unsigned long request, uint16_t colors[3][COLORS])
{
	struct fb_cmap map = { 0, COLORS, colors[0], colors[1], colors[2] };

	return is_stock() || !ioctl(fb, request, &map);
}

static void read_console(char text[MAX_CONSOLE])
{
	char name[16];

	memset(text, 0, MAX_CONSOLE);
	snprintf(name, sizeof(name), "vcsa%d", console_number);
	read_file("/dev", name, text, MAX_CONSOLE);
}

static bool hide_console(int tty, int number)
{
	note("tty%d is on this display, and will be hidden until its tests end.", number);
	note("Questions cannot be seen there: to answer them, log in some other way.");
	if (isatty(STDIN_FILENO))
		pause_ms(WARNING_MS);
	return !ioctl(tty, KDSETMODE, KD_GRAPHICS);
}

/* In graphics mode a console keeps its text, and draws nothing. */
static void pause_console(const struct display *display)
{
	int tty = open("/dev/tty0", O_RDWR | O_NOCTTY), mode;
	struct fb_con2fbmap map = { };
	struct vt_stat state;

	if (tty < 0)
		return;
	if (!ioctl(tty, VT_GETSTATE, &state))
		map.console = state.v_active;

	if (map.console && !ioctl(fb, FBIOGET_CON2FBMAP, &map) &&
	    (int)map.framebuffer == atoi(display->fb + strlen("/dev/fb")) &&
	    !ioctl(tty, KDGETMODE, &mode) && mode == KD_TEXT && hide_console(tty, map.console)) {
		console = tty;
		console_number = map.console;
		read_console(saved.text);
	} else {
		close(tty);
	}
}

/* Returns whether the console has new text to show. */
static bool resume_console(void)
{
	char text[MAX_CONSOLE];

	if (console < 0)
		return false;

	expect_call(!ioctl(console, KDSETMODE, KD_TEXT), "resuming the console");
	close(console);
	console = -1;
	read_console(text);
	return memcmp(text, saved.text, sizeof(text));
}

/* Whether the tests were started on the console that they have paused. */
bool fbdev_hides_terminal(void)
{
	/* sudo may give the program a pseudo-terminal, and name the user's own in SUDO_TTY. */
	const char *path = getenv("SUDO_TTY") ?: "/proc/self/fd/1";
	struct stat terminal;

	return console >= 0 && !stat(path, &terminal) &&
	       terminal.st_rdev == makedev(TTY_MAJOR, console_number);
}

bool fbdev_save(const struct display *display)
{
	fb = open(display->fb, O_RDWR);
	if (!expect_call(fb >= 0, display->fb))
		return false;

	pause_console(display);
	if (!ioctl(fb, FBIOGET_VSCREENINFO, &saved.var) &&
	    !ioctl(fb, FBIOGET_FSCREENINFO, &saved.fix) && color_map(FBIOGETCMAP, saved.colors))
		saved.pixels = malloc(saved.fix.smem_len);
	if (expect_call(saved.pixels && pread(fb, saved.pixels, saved.fix.smem_len, 0) > 0,
			"saving the picture"))
		return true;

	free(saved.pixels);
	saved.pixels = NULL;
	return false;
}

/* Panning also takes the display back from DRM. */
static bool set_mode(struct fb_var_screeninfo var)
{
	var.activate = FB_ACTIVATE_NOW;
	return !ioctl(fb, FBIOPUT_VSCREENINFO, &var) && !ioctl(fb, FBIOPAN_DISPLAY, &var);
}

static bool restore_picture(void)
{
	return set_mode(saved.var) && color_map(FBIOPUTCMAP, saved.colors) &&
	       pwrite(fb, saved.pixels, saved.fix.smem_len, 0) > 0 && !fsync(fb);
}

void fbdev_restore(void)
{
	bool had_console = console >= 0;

	if (saved.pixels)
		expect_call(restore_picture(), "restoring the picture");

	/* The console draws itself again, over any picture that a program had put on top of it. */
	if (!resume_console() && had_console && saved.pixels)
		expect_call(restore_picture(), "restoring the picture");

	free(saved.pixels);
	saved.pixels = NULL;
	if (fb >= 0)
		close(fb);
	fb = -1;
}

static void pack_page(const struct display *display, const struct picture *picture, int bits,
		      uint8_t *page)
{
	for (int y = 0; y < display->height; y++)
		pack_row(picture->pixel + y * display->width, display->width, bits,
			 page + y * display->width * bits / 8);
}

/* Returns how many milliseconds it took until the chip had the picture, or -1. */
static double write_page(const struct display *display, const struct picture *picture, int bits)
{
	static uint8_t page[MAX_PIXELS * sizeof(uint32_t)];
	ssize_t size = display->width * display->height * bits / 8;
	double start;

	pack_page(display, picture, bits, page);
	start = now_ms();
	if (!expect_call(pwrite(fb, page, size, 0) == size && !fsync(fb), "write"))
		return -1;
	return now_ms() - start;
}

/* One picture goes through write(), and one through mmap() on the last page. */
static void draw_pages(struct display *display, struct fb_var_screeninfo var)
{
	size_t pitch = display->width * var.bits_per_pixel / 8, size = var.yres_virtual * pitch;
	int delay_ms = is_stock() ? STOCK_DELAY_MS : 1;
	static struct picture picture;
	uint8_t *map;

	make_noise(display, &picture, false);
	if (write_page(display, &picture, var.bits_per_pixel) < 0 || !pause_ms(delay_ms) ||
	    !expect_shown(display, &picture))
		return;
	kms_close();

	map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);
	if (!expect_call(map != MAP_FAILED, "mmap"))
		return;
	var.yoffset = var.yres_virtual - display->height;
	make_noise(display, &picture, true);
	pack_page(display, &picture, var.bits_per_pixel, map + var.yoffset * pitch);
	munmap(map, size);
	if (expect_call(!ioctl(fb, FBIOPAN_DISPLAY, &var) && !fsync(fb), "FBIOPAN_DISPLAY") &&
	    pause_ms(delay_ms))
		expect_shown(display, &picture);
}

static void test_depth(struct display *display, const void *arg)
{
	struct fb_var_screeninfo var = saved.var;
	const struct depth *depth = arg;
	uint16_t greys[3][COLORS];

	if (is_stock() && (depth->bits != var.bits_per_pixel || depth->grayscale)) {
		skip("DRM's stock fbdev emulation has one depth");
		return;
	}

	for (int i = 0; i < 3 * COLORS; i++)
		greys[i / COLORS][i % COLORS] = i % COLORS * 0x101;
	var.bits_per_pixel = depth->bits;
	var.grayscale = depth->grayscale;
	var.yoffset = 0;
	if (!is_stock())
		var.yres_virtual = 2 * display->height;

	kms_close();
	if (expect_call(set_mode(var) && color_map(FBIOPUTCMAP, greys), "setting the depth"))
		draw_pages(display, var);
}

/* Unlike a DRM commit, fsync() waits for no vertical blank if the last frame is long past. */
static void test_bus_rate(struct display *display, const void *arg)
{
	struct fb_var_screeninfo var = saved.var;
	static struct picture picture;
	double total_ms = 0;

	if (is_stock()) {
		skip("DRM's stock fbdev emulation does not wait for the chip");
		return;
	}

	var.bits_per_pixel = 32;
	var.grayscale = 0;
	var.yoffset = 0;
	var.yres_virtual = display->height;
	kms_close();
	if (!expect_call(set_mode(var), "setting the depth"))
		return;

	/* The first frame only gives the others something to invert. */
	for (int i = 0; i <= TIMED_FRAMES; i++) {
		long long bytes = counter(display, "bytes");
		double ms;

		make_noise(display, &picture, i);
		ms = write_page(display, &picture, 32);
		if (ms < 0 || !expect_sent(display, bytes) || !pause_ms(FRAME_GAP_MS))
			return;
		total_ms += i ? ms : 0;
	}
	note("a whole frame takes %.1f ms to convert and send: %.1f frames a second",
	     total_ms / TIMED_FRAMES, 1e3 * TIMED_FRAMES / total_ms);
}

void run_fbdev_tests(struct display *display)
{
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		run(display, depths[i].name, NEEDS_DRAWING, test_depth, &depths[i]);
	run(display, "bus_rate", NEEDS_DRAWING, test_bus_rate, NULL);
}
