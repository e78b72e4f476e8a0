// SPDX-License-Identifier: GPL-2.0-only
/*
 * A console whose font is larger than the panel is cut off at the panel's edges.
 *
 * KASAN would miss most overruns. The framebuffer's memory goes on after the virtual
 * screen, and a row that is too long ends in the next row. So these tests fill the
 * spare memory with a pattern that must survive, and compare every pixel on the panel.
 *
 * vm-overlays: selftests/guest/boards/fonts.dtso
 * vm-append: fbcon=font:TER16x32
 * vm-sample: all
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <linux/vt.h>
#include <sys/param.h>

#include "fixture.h"

#ifndef KD_FONT_OP_SET_TALL
#define KD_FONT_OP_SET_TALL	4	/* since Linux 6.3 */
#endif

#define GLYPHS		256
#define USUAL_ROWS	32
#define PATTERN		0xa5
#define FIRST_LINE	"WM#@8"
#define WARNING		"the console does not fit"

enum { UPRIGHT, CLOCKWISE, UPSIDE_DOWN, ANTICLOCKWISE, ROTATIONS };

struct font {
	int width, height;
	uint8_t bits[GLYPHS * 64 / 8 * 128];
};

FIXTURE(fonts) {
	struct display display, large;
	struct fbdev fbdev;
	struct font font;
	struct klog log;
	int tty;
};

FIXTURE_VARIANT(fonts) {
	const char *board;
};

ON_BOARD(fonts, font_1x1);
ON_BOARD(fonts, font_72x1);
ON_BOARD(fonts, font_9x9);
ON_BOARD(fonts, font_37x13);
ON_BOARD(fonts, font_72x24);

/* The kernel gives the console to the small panel, in the font of its command line. */
FIXTURE_SETUP(fonts)
{
	ASSERT_OK(klog_start(&self->log));
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(fbdev_open(&self->fbdev, &self->display));
	ASSERT_OK(fbdev_map(&self->fbdev));
	self->tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	ASSERT_LE(0, self->tty);
}

FIXTURE_TEARDOWN(fonts)
{
	int broken_rules;

	console_detach();
	broken_rules = display_unplug(&self->display);
	if (self->large.card[0])
		broken_rules += display_unplug(&self->large);
	EXPECT_EQ(0, broken_rules);
}

static int font_rows(const struct font *font)
{
	return MAX(font->height, USUAL_ROWS);
}

static bool font_pixel(const struct font *font, int glyph, int x, int y)
{
	int row = glyph * font_rows(font) + y;

	return font->bits[row * howmany(font->width, 8) + x / 8] & 0x80 >> x % 8;
}

static int font_read(int tty, struct font *font)
{
	struct console_font_op op = {
		KD_FONT_OP_GET, 0, USUAL_ROWS, USUAL_ROWS, GLYPHS, font->bits,
	};
	int ret = try_ioctl(tty, KDFONTOP, &op);

	font->width = op.width;
	font->height = op.height;
	return ret;
}

/* Only the glyphs of FIRST_LINE have pixels set. They are noise, so that any shift shows. */
static int font_load(int tty, struct font *font, int width, int height)
{
	struct console_font_op op = {
		height > USUAL_ROWS ? KD_FONT_OP_SET_TALL : KD_FONT_OP_SET, 0, width, height,
		GLYPHS, font->bits,
	};
	int pitch = howmany(width, 8), size;
	uint32_t seed = width * height;

	font->width = width;
	font->height = height;
	size = pitch * font_rows(font);
	memset(font->bits, 0, GLYPHS * size);
	for (const char *c = FIRST_LINE; *c; c++)
		for (int y = 0; y < height; y++)
			for (int x = 0; x < width; x++)
				if (seeded(&seed, 2))
					font->bits[*c * size + y * pitch + x / 8] |= 0x80 >> x % 8;
	return try_ioctl(tty, KDFONTOP, &op);
}

static int rotate_console(int rotation)
{
	return file_write((char []){ '0' + rotation, 0 }, "/sys/class/graphics/fbcon/rotate");
}

/* As con2fbmap does. */
static int move_console(const struct fbdev *fbdev, const struct display *to)
{
	return try_ioctl(fbdev->fd, FBIOPUT_CON2FBMAP,
			 &(struct fb_con2fbmap){ .console = 1, .framebuffer = to->fb_index });
}

static size_t screen_size(const struct fbdev *fbdev)
{
	return fbdev->fix.line_length * fbdev->var.yres_virtual;
}

/* Size of the mapped memory after the virtual screen, up to vmalloc()'s guard page. */
static size_t spare_size(const struct fbdev *fbdev)
{
	return roundup(fbdev->memory, getpagesize()) - screen_size(fbdev);
}

static void spare_fill(const struct fbdev *fbdev)
{
	memset(fbdev->map + screen_size(fbdev), PATTERN, spare_size(fbdev));
}

static int spare_overwritten(const struct fbdev *fbdev)
{
	const uint8_t *spare = fbdev->map + screen_size(fbdev);
	size_t size = spare_size(fbdev);
	int count = 0;

	for (size_t i = 0; i < size; i++)
		count += spare[i] != PATTERN;
	return count;
}

/* Exercises every drawing operation of a terminal, at both ends of the console. */
static int scribble(void)
{
	return console_print("\033[?25h\033[?6c\033[44mWM\033[999C#@\033[999B8\r\n\nW"
			     /* Scroll back; insert and delete lines and characters. */
			     "\033[H\033M\033[L\033[M\033[@\033[P"
			     /* Erase characters, a line and the screen. */
			     "\033[999;999H\033[X\033[1K\033[H\033[999X\033[K\033[J");
}

/* Prints on the first line of a black console, and returns how many pixels are wrong. */
static int first_line_errors(const struct display *display, const struct fbdev *fbdev,
			     const struct font *font, int rotation)
{
	int width = rotation % 2 ? display->height : display->width;
	int height = rotation % 2 ? display->width : display->height;
	int count = MIN(width / font->width, strlen(FIRST_LINE));
	struct sim_image upright, picture;
	struct { uint8_t rows, columns; } size;
	int ret = file_read(&size, sizeof(size), "/dev/vcsa1");

	if (ret < 0)
		return ret;
	/* A console that does not fit keeps the size that it had before. */
	count = MIN(count, size.columns);
	/* Upright, fbcon itself may leave out a glyph that is wider than the panel. */
	if (!count && rotation != UPRIGHT)
		count = 1;

	picture_init(&upright, width, height, BLACK);
	for (int y = 0; y < MIN(height, font->height); y++)
		for (int x = 0; x < MIN(width, count * font->width); x++)
			if (font_pixel(font, FIRST_LINE[x / font->width], x % font->width, y))
				*picture_at(&upright, x, y) = WHITE;
	reference_rotate(&picture, &upright, rotation * 90);

	ret = console_print("\033[?25l" CONSOLE_CLEAR);
	if (ret)
		return ret;
	memset(fbdev->map, 0, screen_size(fbdev));
	return console_print("\033[1;37m%.*s", count, FIRST_LINE) ?:
	       display_wait(display, &picture);
}

TEST_F(fonts, the_boot_font_is_cut_off_in_every_rotation)
{
	struct display *display = &self->display;
	struct sim_image picture;

	ASSERT_OK(font_read(self->tty, &self->font));
	ASSERT_EQ(32, self->font.height);
	spare_fill(&self->fbdev);

	for (int rotation = 0; rotation < ROTATIONS; rotation++) {
		ASSERT_OK(rotate_console(rotation));
		ASSERT_OK(scribble());
		ASSERT_EQ(0, spare_overwritten(&self->fbdev))
			TH_LOG("in rotation %d", rotation);
		ASSERT_EQ(0, first_line_errors(display, &self->fbdev, &self->font, rotation))
			TH_LOG("in rotation %d", rotation);
	}
	EXPECT_EQ(1, klog_count(&self->log, WARNING));

	/* Programs can still draw, and a font that fits repairs the console. */
	display_noise(display, &picture, 1);
	ASSERT_OK(fbdev_write(&self->fbdev, 0, &picture));
	ASSERT_OK(display_wait(display, &picture));
	display_noise(display, &picture, 2);
	ASSERT_OK(display_show(display, &picture));
	display_release(display);

	ASSERT_OK(rotate_console(UPRIGHT));
	ASSERT_OK(font_load(self->tty, &self->font, MIN(display->width, 4),
			    MIN(display->height, 6)));
	ASSERT_OK(console_print(CONSOLE_CLEAR "W\r\nM#\r\n@8\r\nWM#@8\r\n#W"));
	ASSERT_OK(console_wait(display));
}

/* Loads a font on the large panel, then moves it to the small one in each rotation and depth. */
static void sweep(struct __test_metadata *_metadata, struct _test_data_fonts *self, int width,
		  int height)
{
	static const int depths[] = { 8, 16, 32 };
	struct display *display = &self->display;
	struct fbdev *fbdev = &self->fbdev;
	/* fbdev refuses to change a mode that has a side shorter than 8 pixels. */
	bool one_mode = MIN(display->width, display->height) < 8;

	ASSERT_OK(move_console(fbdev, &self->large));
	ASSERT_OK(rotate_console(UPRIGHT));
	ASSERT_OK(font_load(self->tty, &self->font, width, height));

	for (int i = 0; i < (one_mode ? 1 : ARRAY_SIZE(depths)); i++) {
		ASSERT_OK(move_console(fbdev, &self->large));
		if (!one_mode)
			ASSERT_OK(fbdev_set(fbdev, depths[i], 1));
		spare_fill(fbdev);
		ASSERT_OK(move_console(fbdev, display));

		for (int rotation = 0; rotation < ROTATIONS; rotation++) {
			ASSERT_OK(rotate_console(rotation));
			ASSERT_OK(scribble());
			ASSERT_EQ(0, spare_overwritten(fbdev) ?:
				     first_line_errors(display, fbdev, &self->font, rotation))
				TH_LOG("with a font of %dx%d in rotation %d at %d bits", width,
				       height, rotation, fbdev->var.bits_per_pixel);
		}
	}
}

static int plug_large(struct display *large)
{
	/* The large panel's picture does not matter, and sending it would take time. */
	return display_plug(large, "font_roomy") ?: attr_write(large, "power_state", "sleep");
}

TEST_F(fonts, a_moved_console_is_cut_off_in_every_rotation_and_depth)
{
	char pattern[128];

	ASSERT_OK(plug_large(&self->large));
	/* The first font fits on most panels, whose rows need not be whole 32-bit words. */
	sweep(_metadata, self, 5, 7);
	sweep(_metadata, self, 7, 32);
	sweep(_metadata, self, 32, 5);
	sweep(_metadata, self, 27, 29);

	snprintf(pattern, sizeof(pattern), "%s*" WARNING, self->large.name);
	EXPECT_EQ(0, klog_count(&self->log, pattern));
}

TEST_F(fonts, the_largest_font_is_cut_off)
{
	struct console_font_op tall = { .op = KD_FONT_OP_SET_TALL };

	/* A kernel that supports this operation rejects the missing font data. */
	if (try_ioctl(self->tty, KDFONTOP, &tall) != -EINVAL)
		SKIP(return, "this kernel has no fonts larger than 32x32");
	ASSERT_OK(plug_large(&self->large));
	sweep(_metadata, self, 64, 128);
}

/* The kernel refuses many of these requests, and which ones depends on its version. */
static void request_something(struct _test_data_fonts *self, uint32_t *seed)
{
	struct fbdev *fbdev = &self->fbdev;
	int a = 1 + seeded(seed, 32), b = 1 + seeded(seed, 32);

	switch (seeded(seed, 10)) {
	case 0:
		font_load(self->tty, &self->font, a, b);
		break;
	case 1:
		ioctl(self->tty, KDFONTOP, &(struct console_font_op){
			.op = KD_FONT_OP_SET_DEFAULT, .data = (uint8_t *)"TER16x32" });
		break;
	case 2:
		rotate_console(a % ROTATIONS);
		break;
	case 3:
		ioctl(self->tty, VT_RESIZE, &(struct vt_sizes){ .v_rows = a, .v_cols = b });
		break;
	case 4:
		ioctl(self->tty, VT_RESIZEX, &(struct vt_consize){ .v_rows = a, .v_clin = b });
		break;
	case 5:
		ioctl(self->tty, TIOCSWINSZ, &(struct winsize){ .ws_row = a % 3, .ws_col = b % 3 });
		break;
	case 6:
		fbdev_set(fbdev, 8 << a % 3, 1 + b % 2);
		break;
	case 7:
		fbdev_pan(fbdev, a % (fbdev->var.yres_virtual - fbdev->var.yres + 1));
		break;
	default:
		/*
		 * When a rotated console moves to a panel that is too small, fbcon goes on using
		 * the rotated copy of that panel's last font, and KASAN reports reads past its end.
		 */
		rotate_console(UPRIGHT);
		move_console(fbdev, a % 3 ? &self->display : &self->large);
	}
}

TEST_F(fonts, no_sequence_of_requests_draws_outside_the_screen)
{
	struct fbdev *fbdev = &self->fbdev;
	uint32_t seed = self->display.width;

	ASSERT_OK(plug_large(&self->large));
	for (int step = 0; step < 100; step++) {
		struct fb_var_screeninfo before = fbdev->var;

		spare_fill(fbdev);
		request_something(self, &seed);
		ASSERT_OK(try_ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &fbdev->var));
		ASSERT_OK(try_ioctl(fbdev->fd, FBIOGET_FSCREENINFO, &fbdev->fix));
		/* A new mode moves the end of the screen, and may clear the memory. */
		if (before.bits_per_pixel != fbdev->var.bits_per_pixel ||
		    before.yres_virtual != fbdev->var.yres_virtual)
			spare_fill(fbdev);
		ASSERT_OK(scribble());
		ASSERT_EQ(0, spare_overwritten(fbdev))
			TH_LOG("at step %d", step);
	}
}

TEST_HARNESS_MAIN
