// SPDX-License-Identifier: GPL-2.0-only
/*
 * Formats, colour tables, buffer layouts, modes and page flips.
 *
 * vm-overlays: selftests/guest/boards/pairings.dtso
 * vm-append: fbcon=map:9
 * vm-sample: leaks
 */
#include <fcntl.h>
#include <limits.h>
#include <linux/udmabuf.h>

#include "fixture.h"

FIXTURE(card) {
	struct display display;
	struct sim_image picture;
};

FIXTURE_VARIANT(card) {
	const char *board, *other_board;
	uint32_t own_depth;
	int frame_us;
};

ON_BOARD(card, hd66750s_i2c, .other_board = "hd66760_spi", .own_depth = DRM_FORMAT_R2,
	 .frame_us = 1024 * 1000 / 74);
ON_BOARD(card, hd66760_i2c, .other_board = "hd66750s_spi", .own_depth = DRM_FORMAT_RGB332,
	 .frame_us = 2560 * 1000 / 180);

FIXTURE_SETUP(card)
{
	ASSERT_OK(display_plug(&self->display, variant->board));
	ASSERT_OK(kms_open(&self->display.kms, self->display.card));
	display_noise(&self->display, &self->picture, 1);
}

DISPLAY_TEARDOWN(card);

#define FORMATS(variant) { \
	DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB565, DRM_FORMAT_R8, DRM_FORMAT_C8, DRM_FORMAT_C2, \
	(variant)->own_depth \
}

/* Shows new noise from @buffer, and leaves it in @picture, reduced to the buffer's format. */
static int show_noise(struct display *display, struct sim_image *picture,
		      struct kms_buffer *buffer, uint32_t seed)
{
	display_noise(display, picture, seed);
	kms_buffer_draw(buffer, picture);
	format_reduce(buffer->format, picture);
	return kms_show(&display->kms, buffer);
}

TEST_F(card, shows_every_format_from_unpadded_buffers)
{
	struct display *display = &self->display;
	const uint32_t formats[] = FORMATS(variant);

	EXPECT_EQ(ARRAY_SIZE(formats), display->kms.format_count);
	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct kms_buffer buffer = { .format = formats[i] };

		ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
		EXPECT_EQ(buffer.width * format_bits(buffer.format) / 8, buffer.pitch);
		ASSERT_OK(show_noise(display, &self->picture, &buffer, i));
		EXPECT_OK(display_check(display, &self->picture))
			TH_LOG("format %.4s", (char *)&formats[i]);
	}
}

TEST_F(card, takes_any_pitch_offset_and_source_position)
{
	struct display *display = &self->display;
	const uint32_t formats[] = FORMATS(variant);
	const int x = 3, y = 2;

	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct kms_buffer buffer = {
			.format = formats[i], .offset = 4099,
			.width = display->width + x, .height = display->height + y,
			.pitch = (display->width + x) * format_bits(formats[i]) / 8 + 13,
		};
		struct sim_image *picture = &self->picture;

		ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
		ASSERT_OK(show_noise(display, &self->picture, &buffer, i));
		EXPECT_OK(display_check(display, picture))
			TH_LOG("format %.4s", (char *)&formats[i]);

		/* Nothing was drawn in the columns and rows that this brings into view. */
		ASSERT_OK(kms_commit(&display->kms, &buffer, x, y, NULL, 0));
		picture_fill(picture, RECT(0, 0, x, display->height), BLACK);
		picture_fill(picture, RECT(0, 0, display->width, y), BLACK);
		picture_roll(picture, -x, -y);
		EXPECT_OK(display_check(display, picture))
			TH_LOG("format %.4s, moved", (char *)&formats[i]);

		/* Damage is in the buffer's coordinates. */
		memset(buffer.map + buffer.offset + y * buffer.pitch, 0xff, buffer.pitch);
		ASSERT_OK(kms_dirty(&display->kms, &buffer, &RECT(0, y, buffer.width, 1), 1));
		picture_fill(picture, RECT(0, 0, display->width, 1), WHITE);
		EXPECT_OK(display_check(display, picture))
			TH_LOG("format %.4s, damaged", (char *)&formats[i]);
	}
}

static void look_up(struct sim_image *picture, const uint32_t *lut, int shift)
{
	for (int i = 0; i < picture_pixels(picture); i++) {
		uint32_t rgb = picture->pixel[i];

		picture->pixel[i] = (lut[channel_of(rgb, 0) >> shift] & 0xff0000) |
				    (lut[channel_of(rgb, 1) >> shift] & 0x00ff00) |
				    (lut[channel_of(rgb, 2) >> shift] & 0x0000ff);
	}
}

TEST_F(card, gamma_lut_is_a_curve_and_a_color_map)
{
	struct display *display = &self->display;
	const uint32_t formats[] = FORMATS(variant);
	uint32_t lut[KMS_LUT_SIZE], seed = 1;
	struct sim_image mapped;
	uint64_t size;

	ASSERT_LT(0, kms_property(&display->kms, display->kms.crtc, "GAMMA_LUT_SIZE", &size));
	ASSERT_EQ(KMS_LUT_SIZE, size);
	for (int i = 0; i < ARRAY_SIZE(formats); i++) {
		struct kms_buffer buffer = { .format = formats[i] };

		for (int entry = 0; entry < KMS_LUT_SIZE; entry++)
			lut[entry] = seeded(&seed, WHITE + 1);
		ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
		ASSERT_OK(show_noise(display, &self->picture, &buffer, i));

		/* A new table alone must cause a redraw. C2 uses the table's first four entries. */
		ASSERT_OK(kms_gamma(&display->kms, lut));
		mapped = self->picture;
		look_up(&mapped, lut, formats[i] == DRM_FORMAT_C2 ? 6 : 0);
		EXPECT_OK(display_check(display, &mapped))
			TH_LOG("format %.4s", (char *)&formats[i]);
	}
	ASSERT_OK(kms_gamma(&display->kms, NULL));
	EXPECT_OK(display_check(display, &self->picture));
}

static void show_import(struct __test_metadata *_metadata, struct display *display, int dma_buf,
			uint8_t *map)
{
	struct kms_buffer buffer = {
		.format = DRM_FORMAT_XRGB8888, .pitch = 4 * display->width + 64,
		.offset = 256, .map = map,
	};
	struct rect area = RECT(5, 7, 11, 13);
	struct sim_image picture;

	ASSERT_OK(kms_buffer_import(&display->kms, &buffer, dma_buf));
	ASSERT_OK(show_noise(display, &picture, &buffer, 2));
	EXPECT_OK(display_check(display, &picture));

	picture_invert(&picture, area);
	kms_buffer_draw(&buffer, &picture);
	ASSERT_OK(kms_dirty(&display->kms, &buffer, &area, 1));
	EXPECT_OK(display_check(display, &picture));
}

TEST_F(card, shows_a_buffer_of_another_card)
{
	struct display *display = &self->display;
	struct kms_buffer source = {
		.format = DRM_FORMAT_XRGB8888,
		.width = display->width + 32, .height = display->height + 32,
	};
	struct display other;
	struct kms exporter;

	ASSERT_OK(display_plug(&other, variant->other_board));
	ASSERT_OK(kms_open(&exporter, other.card));
	ASSERT_OK(kms_buffer_create(&exporter, &source));
	show_import(_metadata, display, kms_buffer_export(exporter.fd, &source), source.map);
	EXPECT_EQ(0, display_unplug(&other));
}

TEST_F(card, shows_a_udmabuf)
{
	struct display *display = &self->display;
	struct udmabuf_create create = { .size = 128 * 1024 };
	int device = open("/dev/udmabuf", O_RDWR), dma_buf;
	uint8_t *map;

	if (device < 0)
		SKIP(return, "this kernel has no udmabuf");
	create.memfd = memfd_create("frame", MFD_ALLOW_SEALING);
	ASSERT_OK(ftruncate(create.memfd, create.size));
	ASSERT_OK(fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	map = mmap(NULL, create.size, PROT_READ | PROT_WRITE, MAP_SHARED, create.memfd, 0);
	ASSERT_NE(MAP_FAILED, map);
	dma_buf = ioctl(device, UDMABUF_CREATE, &create);
	ASSERT_LE(0, dma_buf);
	show_import(_metadata, display, dma_buf, map);
}

/* Returns how long @count flips took, between two pictures that differ in @area. */
static long long time_flips(struct display *display, struct sim_image *picture, struct rect area,
			    int count)
{
	struct kms_buffer buffers[2];
	long long start;
	int ret = 0;

	for (int i = 0; i < 2 && !ret; i++) {
		picture_invert(picture, area);
		buffers[i] = (struct kms_buffer){ .format = DRM_FORMAT_XRGB8888 };
		ret = kms_buffer_create(&display->kms, &buffers[i]);
		if (!ret)
			kms_buffer_draw(&buffers[i], picture);
	}
	if (!ret)
		ret = kms_show(&display->kms, &buffers[1]);
	if (!ret)
		ret = sim_clear(&display->sim);
	start = now_us();
	for (int i = 0; i < count && !ret; i++)
		ret = kms_flip(&display->kms, &buffers[i % 2]);
	return ret ? ret : now_us() - start;
}

TEST_F(card, flips_no_faster_than_the_frame_rate)
{
	struct display *display = &self->display;
	const int flips = 10;

	for (int side = 0; side < 2; side++) {
		EXPECT_GE(time_flips(display, &self->picture, RECT(0, 0, side, side), flips),
			  (flips - 1) * variant->frame_us);
		EXPECT_OK(display_check(display, &self->picture));
	}
}

TEST_F(card, flips_no_faster_than_the_bus)
{
	struct display *display = &self->display;
	struct sim *sim = &display->sim;
	const int flips = 4;
	long long took;

	ASSERT_OK(sim_set_wire_time(sim, true));
	took = time_flips(display, &self->picture, picture_rect(&self->picture), flips);
	EXPECT_OK(display_check(display, &self->picture));
	ASSERT_GT(sim_counter(sim, "wire_us"), 4 * flips * variant->frame_us);
	EXPECT_GE(took, sim_counter(sim, "wire_us"));
}

TEST_F(card, shows_on_waking_what_was_drawn_while_off)
{
	struct display *display = &self->display;
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };

	ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
	ASSERT_OK(show_noise(display, &self->picture, &buffer, 1));
	ASSERT_OK(kms_dpms(&display->kms, false));
	EXPECT_EQ(0, sim_state(&display->sim, "display"));
	display_noise(display, &self->picture, 2);
	kms_buffer_draw(&buffer, &self->picture);
	ASSERT_OK(kms_dpms(&display->kms, true));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(card, the_crtc_goes_off_while_its_plane_has_a_buffer)
{
	struct display *display = &self->display;
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };
	struct kms *kms = &display->kms;
	struct kms_request off = { };

	ASSERT_OK(kms_buffer_create(kms, &buffer));
	ASSERT_OK(show_noise(display, &self->picture, &buffer, 1));
	kms_set(kms, &off, kms->connector, "CRTC_ID", 0);
	kms_set(kms, &off, kms->crtc, "MODE_ID", 0);
	kms_set(kms, &off, kms->crtc, "ACTIVE", 0);
	ASSERT_OK(kms_submit(kms, &off, DRM_MODE_ATOMIC_ALLOW_MODESET));
	EXPECT_EQ(0, sim_state(&display->sim, "display"));
	EXPECT_OK(show_noise(display, &self->picture, &buffer, 2));
}

TEST_F(card, accepts_a_mode_with_a_timing_of_its_own)
{
	struct display *display = &self->display;
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };
	struct drm_mode_modeinfo *mode = &display->kms.mode;

	ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
	mode->clock--;
	ASSERT_OK(show_noise(display, &self->picture, &buffer, 1));
	mode->htotal += 160;
	mode->vtotal += 15;
	mode->clock = mode->htotal * mode->vtotal * 60 / 1000;
	mode->flags |= DRM_MODE_FLAG_PHSYNC;
	ASSERT_OK(show_noise(display, &self->picture, &buffer, 2));
}

TEST_F(card, refuses_another_size_and_an_absurd_timing)
{
	struct display *display = &self->display;
	struct kms_buffer buffer = { .format = DRM_FORMAT_XRGB8888 };
	struct kms other[5];

	ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
	ASSERT_OK(show_noise(display, &self->picture, &buffer, 1));
	for (int i = 0; i < ARRAY_SIZE(other); i++)
		other[i] = display->kms;
	other[0].mode.vdisplay -= 8;
	other[1].mode.clock = INT_MAX;
	other[2].mode.clock = 1;
	other[3].mode.htotal = UINT16_MAX;
	other[3].mode.vtotal = UINT16_MAX;
	other[4].mode.flags |= DRM_MODE_FLAG_INTERLACE;
	for (int i = 0; i < ARRAY_SIZE(other); i++) {
		EXPECT_EQ(-EINVAL, kms_show(&other[i], &buffer))
			TH_LOG("mode %d", i);
	}
	EXPECT_OK(display_check(display, &self->picture));
}

/* Shows all of @buffer with its corner at (@x, @y) of the picture. */
static int place(const struct kms *kms, const struct kms_buffer *buffer, int x, int y)
{
	struct drm_mode_set_plane plane = {
		.plane_id = kms->plane, .crtc_id = kms->crtc, .fb_id = buffer->id,
		.crtc_x = x, .crtc_y = y, .crtc_w = buffer->width, .crtc_h = buffer->height,
		.src_w = buffer->width << 16, .src_h = buffer->height << 16,
	};

	return try_ioctl(kms->fd, DRM_IOCTL_MODE_SETPLANE, &plane);
}

TEST_F(card, creates_a_small_buffer_but_does_not_show_it)
{
	struct display *display = &self->display;
	struct kms_buffer good = { .format = DRM_FORMAT_XRGB8888 };

	ASSERT_OK(kms_buffer_create(&display->kms, &good));
	ASSERT_OK(show_noise(display, &self->picture, &good, 1));
	for (int side = 1; side <= 64; side *= 64) {
		struct kms_buffer small = { .format = good.format, .width = side, .height = side };

		ASSERT_OK(kms_buffer_create(&display->kms, &small));
		EXPECT_EQ(-ENOSPC, kms_show(&display->kms, &small));
		EXPECT_EQ(-ENOSPC, kms_flip(&display->kms, &small));
		EXPECT_EQ(-EINVAL, place(&display->kms, &small, 0, 0));
		EXPECT_EQ(-EINVAL, place(&display->kms, &small, display->width, 0));
	}
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_F(card, clips_a_plane_that_overhangs)
{
	struct display *display = &self->display;
	const int x = 5, y = 3;
	struct kms_buffer buffer = {
		.format = DRM_FORMAT_XRGB8888,
		.width = display->width + x, .height = display->height + y,
	};

	ASSERT_OK(kms_buffer_create(&display->kms, &buffer));
	format_store(buffer.format, buffer.map + y * buffer.pitch + 4 * x, buffer.pitch,
		     &self->picture);
	ASSERT_OK(place(&display->kms, &buffer, -x, -y));
	EXPECT_OK(display_check(display, &self->picture));
}

TEST_HARNESS_MAIN
