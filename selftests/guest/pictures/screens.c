// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/fbN's virtual screen: pages, panning, depths and the colour map.
 *
 * vm-overlays: selftests/guest/boards/frames.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <sys/stat.h>

#include "fixture.h"

#define COLORS	256

FIXTURE(screen) {
	struct display display;
	struct fbdev fbdev;
	struct sim_image picture, other;
};

FIXTURE_VARIANT(screen) {
	const char *board;
};

ON_BOARD(screen, little_grey);
ON_BOARD(screen, little_color);

/* The framebuffer is mapped once, before any change of mode, as SDL does. */
FIXTURE_SETUP(screen)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(fbdev_open(&self->fbdev, &self->display));
	ASSERT_OK(fbdev_map(&self->fbdev));
	display_noise(&self->display, &self->picture, 1);
	display_noise(&self->display, &self->other, 2);
}

DISPLAY_TEARDOWN(screen);

static long readable(const struct fbdev *fbdev)
{
	static char bytes[4 * 4 * SIM_MAX_PIXELS];

	return pread(fbdev->fd, bytes, sizeof(bytes), 0);
}

TEST_F(screen, is_one_page_until_asked_for_two)
{
	struct fbdev *fbdev = &self->fbdev;
	int page = 4 * picture_pixels(&self->picture);

	EXPECT_EQ(self->display.height, fbdev->var.yres_virtual);
	EXPECT_EQ(page, readable(fbdev));
	EXPECT_EQ(page, fbdev->fix.smem_len);
	EXPECT_GT(0, fbdev_write(fbdev, 1, &self->picture));
	EXPECT_EQ(-EINVAL, fbdev_pan(fbdev, 1));

	ASSERT_OK(fbdev_set(fbdev, 32, 2));
	EXPECT_EQ(2 * self->display.height, fbdev->var.yres_virtual);
	EXPECT_EQ(2 * page, readable(fbdev));
	EXPECT_EQ(2 * page, fbdev->fix.smem_len);

	ASSERT_OK(fbdev_set(fbdev, 16, 1));
	EXPECT_EQ(page / 2, readable(fbdev));
	EXPECT_EQ(page / 2, fbdev->fix.smem_len);
}

/* cat does this with a file that is too long. */
TEST_F(screen, shows_the_part_of_a_write_that_fits)
{
	size_t page = self->fbdev.fix.smem_len;

	EXPECT_EQ(page, write(self->fbdev.fd, self->picture.pixel, 2 * page));
	EXPECT_OK(display_wait(&self->display, &self->picture));
}

/* Python's mmap refuses an assignment to the whole mapping unless the sizes are equal. */
TEST_F(screen, one_frame_fills_a_mapping_of_smem_len)
{
	struct fbdev *fbdev = &self->fbdev;

	for (int bits = 32; bits >= 16; bits /= 2) {
		size_t size = picture_pixels(&self->picture) * bits / 8;
		uint8_t *map;

		ASSERT_OK(fbdev_set(fbdev, bits, 1));
		ASSERT_EQ(size, fbdev->fix.smem_len);
		map = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fbdev->fd, 0);
		ASSERT_NE(MAP_FAILED, map);
		format_store(fbdev->format, map, fbdev->fix.line_length, &self->picture);
		format_reduce(fbdev->format, &self->picture);
		EXPECT_OK(display_wait(&self->display, &self->picture));
	}
}

TEST_F(screen, shows_only_the_page_that_is_panned_to)
{
	struct display *display = &self->display;
	struct fbdev *fbdev = &self->fbdev;
	int second = display->height;

	ASSERT_OK(fbdev_set(fbdev, 32, 2));
	fbdev_store(fbdev, 0, &self->picture);
	fbdev_store(fbdev, second, &self->other);
	ASSERT_OK(display_settle(display));
	ASSERT_OK(display_check(display, &self->picture));
	ASSERT_OK(fbdev_pan(fbdev, second));
	ASSERT_OK(display_check(display, &self->other));

	fbdev_store(fbdev, second, &self->picture);
	ASSERT_OK(display_wait(display, &self->picture));
	ASSERT_OK(fbdev_write(fbdev, second, &self->other));
	ASSERT_OK(display_wait(display, &self->other));

	ASSERT_OK(display_settle(display));
	ASSERT_OK(sim_clear(&display->sim));
	ASSERT_OK(fbdev_write(fbdev, 0, &self->picture));
	fbdev_store(fbdev, 0, &self->other);
	ASSERT_OK(display_settle(display));
	EXPECT_EQ(0, sim_counter(&display->sim, "bytes"));

	/* Both pages hold the same picture, so panning to a row between them shows it rolled. */
	ASSERT_OK(fbdev_pan(fbdev, 5));
	picture_roll(&self->other, 0, -5);
	EXPECT_OK(display_check(display, &self->other));
	EXPECT_EQ(-EINVAL, fbdev_pan(fbdev, second + 1));
}

/* A container has its own device node, and the kernel tracks each node's mappings separately. */
TEST_F(screen, follows_every_mapping_however_it_was_made)
{
	struct display *display = &self->display, contained = *display;
	struct sim_image *pictures[] = { &self->picture, &self->other };
	struct fbdev second;
	uint8_t *private;
	struct stat node;

	ASSERT_OK(fstat(self->fbdev.fd, &node));
	snprintf(contained.fb, sizeof(contained.fb), "/tmp/fb-%s", variant->board);
	ASSERT_OK(mknod(contained.fb, node.st_mode, node.st_rdev));
	ASSERT_OK(fbdev_open(&second, &contained));
	ASSERT_OK(fbdev_map(&second));

	/* madvise() splits the mapping, and the child's copy is unmapped again as it exits. */
	ASSERT_OK(madvise(second.map, getpagesize(), MADV_RANDOM));
	if (!fork())
		_exit(EXIT_SUCCESS);
	ASSERT_LT(0, wait(NULL));

	for (int i = 0; i < 4; i++) {
		fbdev_store(i % 2 ? &self->fbdev : &second, 0, pictures[i % 2]);
		ASSERT_OK(display_wait(display, pictures[i % 2]));
	}

	private = mmap(NULL, second.fix.smem_len, PROT_READ | PROT_WRITE, MAP_PRIVATE, second.fd,
		       0);
	ASSERT_NE(MAP_FAILED, private);
	memset(private, 0x55, second.fix.smem_len);
	fbdev_close(&second);
	fbdev_store(&self->fbdev, 0, &self->picture);
	EXPECT_OK(display_wait(display, &self->picture));
	EXPECT_EQ(0x55, private[0]);
}

TEST_F(screen, keeps_its_page_and_depth_behind_a_drm_client_and_blanking)
{
	struct display *display = &self->display;
	struct fbdev *fbdev = &self->fbdev;

	ASSERT_OK(display_show(display, &self->other));
	ASSERT_OK(fbdev_set(fbdev, 16, 2));
	fbdev_store(fbdev, display->height, &self->picture);
	EXPECT_EQ(-EBUSY, fbdev_pan(fbdev, display->height));
	fbdev->var.yoffset = display->height;
	ASSERT_OK(try_ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &fbdev->var));
	ASSERT_OK(display_check(display, &self->other));
	display_release(display);
	format_reduce(fbdev->format, &self->picture);
	ASSERT_OK(display_check(display, &self->picture));

	ASSERT_OK(fbdev_blank(display, true));
	fbdev_store(fbdev, 0, &self->other);
	ASSERT_OK(fbdev_pan(fbdev, 0));
	EXPECT_EQ(0, sim_state(&display->sim, "display"));
	ASSERT_OK(fbdev_blank(display, false));
	format_reduce(fbdev->format, &self->other);
	EXPECT_OK(display_check(display, &self->other));
}

/* DRM restores fbdev by itself only when the card's last file is closed. */
TEST_F(screen, a_pan_takes_the_display_back_once_the_master_has_gone)
{
	struct display *display = &self->display;
	int bystander;

	fbdev_store(&self->fbdev, 0, &self->picture);
	ASSERT_OK(display_show(display, &self->other));
	bystander = open(display->card, O_RDWR);
	ASSERT_LE(0, bystander);
	display_release(display);
	ASSERT_OK(fbdev_pan(&self->fbdev, 0));
	EXPECT_OK(display_check(display, &self->picture));

	ASSERT_OK(display_show(display, &self->other));
	ASSERT_OK(try_ioctl(display->kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
	ASSERT_OK(fbdev_pan(&self->fbdev, 0));
	EXPECT_OK(display_check(display, &self->picture));
	close(bystander);
}

TEST_F(screen, a_pan_does_not_unblank_what_a_master_left_blanked)
{
	struct display *display = &self->display;

	fbdev_store(&self->fbdev, 0, &self->picture);
	ASSERT_OK(display_show(display, &self->other));
	ASSERT_OK(kms_dpms(&display->kms, false));
	ASSERT_OK(try_ioctl(display->kms.fd, DRM_IOCTL_DROP_MASTER, NULL));
	ASSERT_OK(fbdev_pan(&self->fbdev, 0));
	EXPECT_EQ(0, sim_state(&display->sim, "display"));
	ASSERT_OK(fbdev_blank(display, false));
	EXPECT_OK(display_check(display, &self->picture));
}

/* X.Org returns the terminal to text before it stops being master. */
TEST_F(screen, the_console_returns_with_text_mode_under_a_master)
{
	struct display *display = &self->display;
	int terminal = open("/dev/tty1", O_RDWR | O_NOCTTY);

	ASSERT_OK(console_attach(display));
	ASSERT_OK(console_print("text"));
	ASSERT_OK(try_ioctl(terminal, KDSETMODE, (void *)KD_GRAPHICS));
	ASSERT_OK(display_show(display, &self->other));
	ASSERT_OK(try_ioctl(terminal, KDSETMODE, (void *)KD_TEXT));
	EXPECT_OK(console_wait(display));
}

/* X.Org and plymouth start from the console's picture like this, and ffmpeg records it. */
TEST_F(screen, a_drm_client_can_read_fbdev)
{
	struct kms *kms = &self->display.kms;
	struct drm_mode_map_dumb map = { };
	struct drm_mode_fb_cmd fb = { };
	size_t size = self->fbdev.fix.smem_len;
	void *pixels;
	uint64_t id;

	fbdev_store(&self->fbdev, 0, &self->picture);
	ASSERT_OK(kms_open(kms, self->display.card));
	ASSERT_LT(0, kms_property(kms, kms->plane, "FB_ID", &id));
	fb.fb_id = id;
	ASSERT_OK(try_ioctl(kms->fd, DRM_IOCTL_MODE_GETFB, &fb));
	ASSERT_EQ(size, fb.pitch * fb.height);
	map.handle = fb.handle;
	ASSERT_OK(try_ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map));
	pixels = mmap(NULL, size, PROT_READ, MAP_SHARED, kms->fd, map.offset);
	ASSERT_NE(MAP_FAILED, pixels);
	EXPECT_EQ(0, memcmp(pixels, self->fbdev.map, size));
}

/* X.Org and plymouth restore the previous framebuffer like this when they exit. */
TEST_F(screen, a_drm_client_can_restore_fbdev)
{
	struct display *display = &self->display;
	struct kms_buffer own = { .format = DRM_FORMAT_XRGB8888 }, found = { };
	uint64_t id;

	ASSERT_OK(kms_open(&display->kms, display->card));
	ASSERT_LT(0, kms_property(&display->kms, display->kms.plane, "FB_ID", &id));
	ASSERT_OK(kms_buffer_create(&display->kms, &own));
	ASSERT_OK(kms_show(&display->kms, &own));
	fbdev_store(&self->fbdev, 0, &self->picture);
	found.id = id;
	ASSERT_OK(kms_show(&display->kms, &found));
	EXPECT_OK(display_check(display, &self->picture));
}

static int put_colors(const struct fbdev *fbdev, int start, int count, const uint32_t *colors)
{
	uint16_t levels[3][COLORS];
	struct fb_cmap map = { start, count, levels[0], levels[1], levels[2], NULL };

	for (int i = 0; i < 3 * count; i++)
		levels[i % 3][i / 3] = channel_of(colors[i / 3], i % 3) * 0x101;
	return try_ioctl(fbdev->fd, FBIOPUTCMAP, &map);
}

TEST_F(screen, eight_bits_go_through_the_color_map)
{
	struct display *display = &self->display;
	struct sim_image *picture = &self->picture;
	struct fbdev *fbdev = &self->fbdev;
	const int ranges[][2] = { { 0, COLORS }, { 100, 50 }, { COLORS - 1, 1 } };
	uint32_t colors[COLORS], seed = 1;

	ASSERT_OK(fbdev_set(fbdev, 8, 1));
	EXPECT_EQ(FB_VISUAL_PSEUDOCOLOR, fbdev->fix.visual);
	ASSERT_EQ(display->width, fbdev->fix.line_length);
	for (int i = 0; i < picture_pixels(picture); i++)
		fbdev->map[i] = i % COLORS;
	ASSERT_OK(display_settle(display));

	for (int round = 0; round < ARRAY_SIZE(ranges); round++) {
		int start = ranges[round][0], count = ranges[round][1];

		for (int i = start; i < start + count; i++)
			colors[i] = round ? colors[i] ^ WHITE : seeded(&seed, WHITE + 1);
		ASSERT_OK(put_colors(fbdev, start, count, colors + start));
		for (int i = 0; i < picture_pixels(picture); i++)
			picture->pixel[i] = colors[i % COLORS];
		ASSERT_OK(display_wait(display, picture));
	}

	EXPECT_EQ(-EINVAL, put_colors(fbdev, 1, COLORS, colors));
	EXPECT_EQ(-EINVAL, put_colors(fbdev, -1, 2, colors));
	ASSERT_OK(fbdev_vsync(fbdev));
	EXPECT_OK(display_check(display, picture));

	/* The colour map belongs to fbdev, and affects neither a DRM client nor other depths. */
	EXPECT_OK(display_show(display, &self->other));
	display_release(display);
	EXPECT_OK(display_check(display, picture));
	ASSERT_OK(fbdev_set(fbdev, 32, 1));
	fbdev_store(fbdev, 0, &self->other);
	EXPECT_OK(display_wait(display, &self->other));
}

TEST_F(screen, eight_bits_show_a_ramp_as_grey_or_without_a_color_map)
{
	struct sim_image *picture = &self->picture;
	struct fbdev *fbdev = &self->fbdev;

	for (int grey = 0; grey < 2; grey++) {
		/* The colour map starts with the console's 16 colours. */
		int first = grey ? 0 : 16;

		fbdev->var.grayscale = grey;
		ASSERT_OK(fbdev_set(fbdev, 8, 1));
		EXPECT_EQ(grey, fbdev->var.grayscale);
		for (int i = 0; i < picture_pixels(picture); i++) {
			fbdev->map[i] = first + i % (COLORS - first);
			picture->pixel[i] = GREY(fbdev->map[i]);
		}
		ASSERT_OK(display_wait(&self->display, picture));
	}

	ASSERT_OK(console_attach(&self->display));
	ASSERT_OK(console_print("grey\033[1;37mwhite"));
	EXPECT_OK(console_wait(&self->display));

	/* The next program knows nothing of grey, and changes only the depth. */
	ASSERT_OK(fbdev_set(fbdev, 32, 1));
	EXPECT_EQ(0, fbdev->var.grayscale);
}

TEST_F(screen, depth_changes_under_the_console)
{
	static const int bits[] = { 16, 8, 32, 8, 16, 32 };
	struct display *display = &self->display;

	ASSERT_OK(console_attach(display));
	for (int i = 0; i < ARRAY_SIZE(bits); i++) {
		ASSERT_OK(fbdev_set(&self->fbdev, bits[i], 1 + i % 2));
		ASSERT_EQ(bits[i], self->fbdev.var.bits_per_pixel);
		ASSERT_OK(console_print("\r\n\033[1;3%d;4%dm%d\033[0m", i + 1, 6 - i, bits[i]));
		ASSERT_OK(console_render(display, &self->picture));
		if (bits[i] == 16)
			format_reduce(DRM_FORMAT_RGB565, &self->picture);
		ASSERT_OK(display_wait(display, &self->picture))
			TH_LOG("at %d bits", bits[i]);
	}
}

TEST_F(screen, rounds_the_depth_and_the_virtual_screen_up)
{
	static const int bits[][2] = { { 1, 8 }, { 15, 16 }, { 24, 32 } };

	for (int i = 0; i < ARRAY_SIZE(bits); i++) {
		struct fb_var_screeninfo var = {
			.xres = 8, .yres = 8, .bits_per_pixel = bits[i][0],
		};

		ASSERT_OK(try_ioctl(self->fbdev.fd, FBIOPUT_VSCREENINFO, &var));
		EXPECT_EQ(bits[i][1], var.bits_per_pixel);
		EXPECT_EQ(self->display.width, var.xres_virtual);
		EXPECT_EQ(self->display.height, var.yres_virtual);
	}
}

TEST_F(screen, keeps_a_visible_size_smaller_than_the_panel)
{
	struct display *display = &self->display;
	struct fbdev *fbdev = &self->fbdev;

	fbdev->var.xres = 24;
	fbdev->var.yres = 16;
	ASSERT_OK(fbdev_set(fbdev, 32, 4));
	EXPECT_EQ(24, fbdev->var.xres);
	EXPECT_EQ(16, fbdev->var.yres);
	fbdev_store(fbdev, 16, &self->picture);
	ASSERT_OK(fbdev_pan(fbdev, 16));
	EXPECT_OK(display_check(display, &self->picture));

	/* The panel shows all its rows, and these would run past the virtual screen. */
	EXPECT_EQ(-EINVAL, fbdev_pan(fbdev, display->height + 1));
	fbdev->var.yoffset = display->height + 1;
	EXPECT_EQ(-EINVAL, try_ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &fbdev->var));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(screen, an_invalid_mode_is_refused_and_changes_nothing)
{
	struct fbdev *fbdev = &self->fbdev;
	struct fb_var_screeninfo bad[10], after;

	fbdev_store(fbdev, 0, &self->picture);
	for (int i = 0; i < ARRAY_SIZE(bad); i++)
		bad[i] = fbdev->var;
	bad[0].xres++;
	bad[1].yres++;
	bad[2].xres_virtual++;
	bad[3].yres_virtual = 2 * fbdev->var.yres + 1;
	bad[4].bits_per_pixel = 33;
	bad[5].grayscale = 1;
	bad[6].nonstd = 1;
	bad[7].xoffset = 1;
	bad[8].yoffset = -1;
	bad[9].bits_per_pixel = 8;
	bad[9].grayscale = 2;
	for (int i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, try_ioctl(fbdev->fd, FBIOPUT_VSCREENINFO, &bad[i]))
			TH_LOG("mode %d", i);
	}
	ASSERT_OK(try_ioctl(fbdev->fd, FBIOGET_VSCREENINFO, &after));
	EXPECT_EQ(0, memcmp(&after, &fbdev->var, sizeof(after)));
	EXPECT_OK(display_wait(&self->display, &self->picture));
}

TEST_HARNESS_MAIN
