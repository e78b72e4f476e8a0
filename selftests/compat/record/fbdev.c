// SPDX-License-Identifier: GPL-2.0-only
/* /dev/fbN, alone and beside a DRM master. */
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "record.h"

#define COLORS		256
#define CONSOLE_COLORS	16

static struct fbdev fb;
static struct fb_var_screeninfo initial;
static size_t screen;	/* bytes, in the initial mode */
static uint8_t bytes[3 * sizeof(colors.pixel)];

static int fb_ioctl(unsigned long request, void *arg)
{
	return try_ioctl(fb.fd, request, arg);
}

static int blank(long level)
{
	return fb_ioctl(FBIOBLANK, (void *)level);
}

static int draw(enum picture picture)
{
	return fbdev_write(&fb, 0, &pictures[picture]);
}

static int set_mode(struct fb_var_screeninfo var)
{
	int ret = fb_ioctl(FBIOPUT_VSCREENINFO, &var);

	fbdev_close(&fb);
	must(fbdev_open(&fb, &display));
	return ret;
}

/* Goes back to the first picture in the initial mode. */
static void reset(void)
{
	struct fb_var_screeninfo var = initial;

	var.activate = FB_ACTIVATE_FORCE;
	must(set_mode(var) ?: blank(FB_BLANK_UNBLANK) ?: draw(FIRST));
	wait_idle();
}

static void start(void)
{
	must(fbdev_open(&fb, &display));
	initial = fb.var;
	screen = fb.fix.line_length * fb.var.yres;
}

static void say_effect(const char *question, int ret)
{
	say("%s: %s, %s", question, result(ret), panel());
	reset();
}

static void say_count(const char *question, ssize_t count)
{
	if (count < 0)
		say("%s: %s", question, result(-errno));
	else if (count >= screen)
		say("%s: %g x the screen", question, (double)count / screen);
	else
		say("%s: %zd bytes", question, count);
}

static void ask_layout(void)
{
	const struct fb_var_screeninfo *var = &fb.var;

	say("layout at %u bits: %ux%u of %ux%u, pitch %u, visual %u, %u/%u %u/%u %u/%u %u/%u",
	    var->bits_per_pixel, var->xres, var->yres, var->xres_virtual, var->yres_virtual,
	    fb.fix.line_length, fb.fix.visual, var->red.length, var->red.offset, var->green.length,
	    var->green.offset, var->blue.length, var->blue.offset, var->transp.length,
	    var->transp.offset);
}

static void ask_mapping(const char *question, size_t size, off_t offset)
{
	uint8_t *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, offset);

	say("%s: %s", question, result(map == MAP_FAILED ? -errno : 0));
	munmap(map, size);
}

static void ask_memory(void)
{
	off_t end = fb.fix.line_length * fb.var.yres_virtual;

	say_count("smem_len", fb.fix.smem_len);
	say_count("read of everything", pread(fb.fd, bytes, sizeof(bytes), 0));
	say_count("read across the end", pread(fb.fd, bytes, 8, end - 4));
	say_count("read at the end", pread(fb.fd, bytes, 8, end));
	say_count("write of too much", pwrite(fb.fd, bytes, sizeof(bytes), 0));
	say_count("write across the end", pwrite(fb.fd, bytes, 8, end - 4));
	say_count("write at the end", pwrite(fb.fd, bytes, 8, end));
	say_count("write past the end", pwrite(fb.fd, bytes, 8, sizeof(bytes)));
	say_count("seek to the end", lseek(fb.fd, 0, SEEK_END));
	if (pwrite(fb.fd, bytes, fb.fix.smem_len, 0) == fb.fix.smem_len &&
	    pread(fb.fd, bytes, fb.fix.smem_len, 0) == fb.fix.smem_len)
		say("smem_len bytes can be written and read: yes");
	ask_mapping("mmap of smem_len", fb.fix.smem_len, 0);
	ask_mapping("mmap of two screens", 2 * screen, 0);
	ask_mapping("mmap at an offset", 1, getpagesize());
	reset();
}

#define SAY_FIELD(part, field) say(#part "." #field ": %ld", (long)fb.part.field)

static void ask_fields(void)
{
	say("fix.id: %s", fb.fix.id);
	SAY_FIELD(fix, type);
	SAY_FIELD(fix, xpanstep);
	SAY_FIELD(fix, ypanstep);
	SAY_FIELD(fix, ywrapstep);
	SAY_FIELD(fix, accel);
	SAY_FIELD(fix, capabilities);
	SAY_FIELD(var, width);
	SAY_FIELD(var, height);
	SAY_FIELD(var, accel_flags);
	SAY_FIELD(var, pixclock);
	SAY_FIELD(var, nonstd);
	SAY_FIELD(var, vmode);
	SAY_FIELD(var, rotate);
}

static void ask_drawing(void)
{
	int ret;

	say_effect("write", fbdev_write(&fb, 0, &colors));
	say_effect("write of part of a pixel",
		   pwrite(fb.fd, "\377\377\377", 3, 5) < 0 ? -errno : 0);
	say_effect("mmap and close", fbdev_draw_mmap(&display, &pictures[SECOND]));

	must(fbdev_map(&fb));
	fbdev_store(&fb, 0, &pictures[SECOND]);
	say("read sees the mapping: %s", pread(fb.fd, bytes, screen, 0) == screen &&
	    !memcmp(bytes, fb.map, screen) ? "yes" : "no");
	say_effect("mmap", 0);

	must(fbdev_map(&fb));
	fbdev_store(&fb, 0, &pictures[SECOND]);
	ret = fsync(fb.fd) ? -errno : 0;
	if (!strcmp(panel_now(), "second picture"))
		say("fsync waits for the panel: yes");
	say_effect("fsync", ret);

	say_effect("vsync", draw(SECOND) ?: fbdev_vsync(&fb));
	say_effect("pan", draw(SECOND) ?: fbdev_pan(&fb, 0));
	say_effect("pan down", fbdev_pan(&fb, 1));
	say_effect("pan right",
		   fb_ioctl(FBIOPAN_DISPLAY, &(struct fb_var_screeninfo){ .xoffset = 1 }));
	say_effect("unknown ioctl", fb_ioctl(_IO('F', 0xff), NULL));

	say_effect("blank NORMAL", blank(FB_BLANK_NORMAL));
	say_effect("blank POWERDOWN", blank(FB_BLANK_POWERDOWN));
	say_effect("blank, write", blank(FB_BLANK_POWERDOWN) ?: draw(SECOND));
	say_effect("blank, write, unblank",
		   blank(FB_BLANK_POWERDOWN) ?: draw(SECOND) ?: blank(FB_BLANK_UNBLANK));
	say_effect("blank, pan", blank(FB_BLANK_POWERDOWN) ?: fbdev_pan(&fb, 0));
	say_effect("blank, vsync", blank(FB_BLANK_POWERDOWN) ?: fbdev_vsync(&fb));
}

/* Loads a grey ramp into the colour map, or with @invert at 0xffff its negative. */
static int set_greys(int first, int count, uint16_t invert)
{
	uint16_t grey[COLORS];

	for (int i = 0; i < COLORS; i++)
		grey[i] = i * 0x101 ^ invert;
	return fb_ioctl(FBIOPUTCMAP, &(struct fb_cmap){ first, count, grey, grey, grey, NULL });
}

static int note_change(char *text, const char *field, int asked, int got, int before)
{
	if (got == asked)
		return 0;
	return sprintf(text, got == before ? ", %s as before" : ", %s %d", field, got);
}

#define NOTE_CHANGE(field) \
	(end += note_change(end, #field, var.field, fb.var.field, initial.field))

/* Sets a mode, says where the driver departed from it, and draws in it. */
static void ask_mode(const char *question, struct fb_var_screeninfo var)
{
	char changes[256] = "", *end = changes;
	int ret = set_mode(var);

	if (!ret) {
		NOTE_CHANGE(xres);
		NOTE_CHANGE(yres);
		NOTE_CHANGE(xres_virtual);
		NOTE_CHANGE(yres_virtual);
		NOTE_CHANGE(yoffset);
		NOTE_CHANGE(bits_per_pixel);
		if (fb.var.bits_per_pixel == 32) {
			NOTE_CHANGE(red.offset);
			NOTE_CHANGE(transp.length);
		}
		if (fb.fix.visual == FB_VISUAL_PSEUDOCOLOR)
			must(set_greys(0, COLORS, 0));
		must(draw(SECOND));
	}
	wait_idle();
	say("set %s: %s%s, %s", question, result(ret), changes,
	    panel_part(fb.var.xres, fb.var.yres));
	reset();
}

#define ASK_MODE(...) do { \
	struct fb_var_screeninfo var = initial; \
	__VA_ARGS__; \
	ask_mode(#__VA_ARGS__, var); \
} while (0)

static void ask_modes(void)
{
	ASK_MODE(var.activate = FB_ACTIVATE_NOW);
	ASK_MODE(var.bits_per_pixel = 1);
	ASK_MODE(var.bits_per_pixel = 8);
	ASK_MODE(var.bits_per_pixel = 16);
	ASK_MODE(var.bits_per_pixel = 24);
	ASK_MODE(var.bits_per_pixel = 64);
	ASK_MODE(var.bits_per_pixel = 16, var.activate = FB_ACTIVATE_TEST);
	ASK_MODE(var.bits_per_pixel = 8, var.grayscale = 1);
	ASK_MODE(var.grayscale = 1);
	ASK_MODE(var.nonstd = 1);
	ASK_MODE(var.pixclock = 1000);
	ASK_MODE(var.red.offset = 0, var.blue.offset = 16);
	ASK_MODE(var.transp.offset = 24, var.transp.length = 8);
	ASK_MODE(var.xres = 64, var.yres = 16);
	ASK_MODE(var.xres++);
	ASK_MODE(var.yres++);
	ASK_MODE(var.xres_virtual++);
	ASK_MODE(var.xres_virtual = 0, var.yres_virtual = 0);
	ASK_MODE(var.yres_virtual *= 2);
	ASK_MODE(var.yres_virtual *= 3);
	ASK_MODE(var.yres_virtual *= 8, var.bits_per_pixel = 8);
	ASK_MODE(var.yoffset = 1);
}

static int flip_through_mapping(void)
{
	int ret = fbdev_set(&fb, 32, 2) ?: fbdev_map(&fb);

	if (ret)
		return ret;
	fbdev_store(&fb, fb.var.yres, &pictures[SECOND]);
	return fbdev_pan(&fb, fb.var.yres);
}

/* A mapping that was made before the second page was asked for. */
static int flip_through_early_mapping(void)
{
	size_t size = 2 * screen;
	uint8_t *map = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fb.fd, 0);
	int ret = map == MAP_FAILED ? -errno : fbdev_set(&fb, 32, 2);

	if (!ret)
		format_store(fb.format, map + screen, fb.fix.line_length, &pictures[SECOND]);
	munmap(map, size);
	return ret ?: fbdev_pan(&fb, fb.var.yres);
}

static void ask_default_colors(void)
{
	uint16_t red[COLORS], green[COLORS], blue[COLORS];

	must(fb_ioctl(FBIOGETCMAP, &(struct fb_cmap){ 0, COLORS, red, green, blue, NULL }));
	for (int i = 0; i < CONSOLE_COLORS; i++)
		say("colour %d: %04x %04x %04x", i, red[i], green[i], blue[i]);
	say("green of colours 16, 128 and 255: %04x %04x %04x", green[16], green[128], green[255]);
}

static void ask_depth(int bits)
{
	if (!fbdev_set(&fb, bits, 1) && fb.var.bits_per_pixel == bits) {
		ask_layout();
		must(fbdev_write(&fb, 0, &colors));
		if (bits == 8)
			must(set_greys(0, COLORS, 0xffff));
		say("write at %d bits: %s", bits, panel());
	}
	reset();
}

void ask_fbdev(void)
{
	say("panel after probe: %s", panel());
	start();
	ask_layout();
	ask_memory();
	ask_fields();
	ask_default_colors();
	ask_drawing();
	ask_modes();
	ask_depth(8);
	ask_depth(16);
	say_effect("second page through a mapping", flip_through_mapping());
	say_effect("second page through an earlier mapping", flip_through_early_mapping());
	say_effect("set 16 colours", set_greys(0, CONSOLE_COLORS, 0xffff));
	say_effect("set 256 colours", set_greys(0, COLORS, 0xffff));
	say_effect("set colours past the end", set_greys(1, COLORS, 0xffff));
	fbdev_close(&fb);
}

/* What kernel arguments change. */
void ask_boot(void)
{
	int top, ret;

	say("has a card: %s", display.card[0] ? "yes" : "no");
	if (!display.fb[0]) {
		say("fbdev: none, %s", panel());
		return;
	}
	start();
	top = fb.var.yres_virtual - fb.var.yres;
	ret = fbdev_write(&fb, top, &pictures[SECOND]) ?: fbdev_pan(&fb, top);
	say("fbdev: %u bits, last page at row %d, %s, %s", fb.var.bits_per_pixel, top, result(ret),
	    panel());
	fbdev_close(&fb);
}

/* As a screenshot program does. */
static void ask_getfb(void)
{
	struct drm_mode_map_dumb dumb = { };
	struct drm_mode_fb_cmd info = { };
	struct drm_mode_crtc crtc = { };
	void *map = MAP_FAILED;
	struct kms kms;
	int ret;

	must(kms_open(&kms, display.card));
	crtc.crtc_id = kms.crtc;
	must(try_ioctl(kms.fd, DRM_IOCTL_MODE_GETCRTC, &crtc));
	info.fb_id = crtc.fb_id;
	ret = try_ioctl(kms.fd, DRM_IOCTL_MODE_GETFB, &info);
	dumb.handle = info.handle;
	if (!ret && !try_ioctl(kms.fd, DRM_IOCTL_MODE_MAP_DUMB, &dumb))
		map = mmap(NULL, screen, PROT_READ, MAP_SHARED, kms.fd, dumb.offset);
	say("GETFB: %s, %ux%u, %u bits, depth %u, pitch %u, %s", result(ret), info.width,
	    info.height, info.bpp, info.depth, info.pitch, map == MAP_FAILED ? "no mapping" :
	    memcmp(map, pictures[FIRST].pixel, screen) ? "other pixels" : "fbdev's pixels");
	munmap(map, screen);
	kms_close(&kms);
}

static int do_write(void)
{
	return draw(SECOND);
}

static int do_pan(void)
{
	return fbdev_pan(&fb, 0);
}

static int do_vsync(void)
{
	return fbdev_vsync(&fb);
}

static int do_blank(void)
{
	return blank(FB_BLANK_POWERDOWN);
}

static int do_unblank(void)
{
	return blank(FB_BLANK_UNBLANK);
}

static int do_set_mode(void)
{
	struct fb_var_screeninfo var = initial;

	var.activate = FB_ACTIVATE_FORCE;
	return set_mode(var);
}

void ask_master(void)
{
	static const struct {
		const char *name;
		int (*run)(void);
	} requests[] = {
		{ "write", do_write }, { "pan", do_pan }, { "vsync", do_vsync },
		{ "blank", do_blank }, { "unblank", do_unblank }, { "set mode", do_set_mode },
	};
	int ret;

	start();
	reset();
	ask_getfb();
	for_each(request, requests) {
		for (int dropped = 0; dropped <= 1; dropped++) {
			const char *when = dropped ? "after DROP_MASTER" : "under a master";

			must(display_draw(&display, &pictures[CLIENT]));
			if (dropped)
				must(try_ioctl(display.kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
			ret = request->run();
			say("%s %s: %s, %s", request->name, when, result(ret), panel());
			display_release(&display);
			say("%s %s, then close: %s", request->name, when, panel());
			reset();
		}
	}
	fbdev_close(&fb);
}
