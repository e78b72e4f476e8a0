// SPDX-License-Identifier: GPL-2.0-only
/* Drawing through DRM. While the card is open, the console and /dev/fbN are hidden, and intact. */
#include <sys/mman.h>

#include "drm-ioctls.h"
#include "hardware.h"

const struct format xrgb8888 = { "XRGB8888", "XR24", 32, MONO | GREY | COLOR };

static int card = -1;
static uint32_t connector_id, drawn_id;
static struct kms_crtc crtc;

static bool find_output(void)
{
	struct kms_resources resources = {
		.crtcs = (uintptr_t)&crtc.id, .crtc_count = 1,
		.connectors = (uintptr_t)&connector_id, .connector_count = 1,
	};
	struct kms_connector connector = { };

	if (ioctl(card, KMS_GET_RESOURCES, &resources))
		return false;

	/* Asking for no modes makes the kernel probe them. */
	connector.id = connector_id;
	if (ioctl(card, KMS_GET_CONNECTOR, &connector))
		return false;

	connector = (struct kms_connector){
		.id = connector_id, .modes = (uintptr_t)&crtc.mode, .mode_count = 1,
	};
	return !ioctl(card, KMS_GET_CONNECTOR, &connector);
}

/* Fails with EBUSY if another program is the card's master. */
bool kms_open(struct display *display)
{
	if (card >= 0)
		return true;

	crtc = (struct kms_crtc){
		.connectors = (uintptr_t)&connector_id, .connector_count = 1, .mode_valid = 1,
	};
	card = open(display->card, O_RDWR);
	if (card < 0 || ioctl(card, KMS_SET_MASTER, 0) || !find_output()) {
		kms_close();
		return false;
	}

	display->width = crtc.mode.width;
	display->height = crtc.mode.height;
	display->refresh_hz = crtc.mode.refresh_hz;
	return true;
}

void kms_close(void)
{
	if (card >= 0)
		close(card);
	card = -1;
	drawn_id = 0;
}

uint32_t kms_add(const struct display *display, const struct format *format,
		 const struct picture *picture)
{
	struct kms_dumb dumb = { display->height, display->width, format->bits };
	struct kms_framebuffer framebuffer = { 0, display->width, display->height };
	struct kms_mapping mapping = { };
	uint8_t *pixels = MAP_FAILED;

	if (!expect_call(!ioctl(card, KMS_CREATE_DUMB, &dumb), "creating a buffer"))
		return 0;

	mapping.handle = dumb.handle;
	if (!ioctl(card, KMS_MAP_DUMB, &mapping))
		pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card,
			      mapping.offset);
	if (expect_call(pixels != MAP_FAILED, "mapping a buffer")) {
		for (int y = 0; y < display->height; y++)
			pack_row(picture->pixel + y * display->width, display->width, format->bits,
				 pixels + y * dumb.pitch);
		munmap(pixels, dumb.size);

		for (int i = 0; i < 4; i++)
			framebuffer.fourcc |= format->fourcc[i] << 8 * i;
		framebuffer.handles[0] = dumb.handle;
		framebuffer.pitches[0] = dumb.pitch;
		expect_call(!ioctl(card, KMS_ADD_FRAMEBUFFER, &framebuffer), format->name);
	}

	/* The framebuffer keeps its buffer. */
	ioctl(card, KMS_DESTROY_DUMB, &dumb.handle);
	return framebuffer.id;
}

/* Returns once the chip has the picture. */
bool kms_show(uint32_t id)
{
	crtc.framebuffer = id;
	return id && expect_call(!ioctl(card, KMS_SET_CRTC, &crtc), "showing a framebuffer");
}

bool kms_draw(struct display *display, const struct format *format, const struct picture *picture)
{
	uint32_t id;

	if (!expect_call(kms_open(display), display->card))
		return false;

	id = kms_add(display, format, picture);
	if (!kms_show(id))
		return false;
	if (drawn_id)
		ioctl(card, KMS_REMOVE_FRAMEBUFFER, &drawn_id);
	drawn_id = id;
	return true;
}
