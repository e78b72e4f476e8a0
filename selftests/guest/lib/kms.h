/* SPDX-License-Identifier: GPL-2.0-only */
/* A DRM client for a card with one connector, one CRTC and one plane. */
#ifndef LIB_KMS_H
#define LIB_KMS_H

#include <drm/drm.h>

#include "format.h"

#define KMS_MAX_FORMATS		16
#define KMS_MAX_PROPERTIES	32
#define KMS_LUT_SIZE		256

struct kms {
	int fd;
	uint32_t connector, crtc, plane;
	struct drm_mode_modeinfo mode;
	int modes, width_mm, height_mm;
	uint32_t formats[KMS_MAX_FORMATS];
	int format_count;
};

/* Set @format; the other inputs may be left 0. kms_close() frees all but the mapping. */
struct kms_buffer {
	uint32_t format;
	int width, height;	/* the mode's, by default */
	int pitch;		/* the driver's choice, by default */
	int offset;

	uint32_t handle, id;
	uint8_t *map;
	size_t size;
};

/* An atomic commit in the making. Start it zeroed. */
struct kms_request {
	uint32_t objects[KMS_MAX_PROPERTIES], ones[KMS_MAX_PROPERTIES];
	uint32_t properties[KMS_MAX_PROPERTIES];
	uint64_t values[KMS_MAX_PROPERTIES];
	int count;
};

/* The first to open a card is its master: what it shows hides fbdev until it closes. */
int kms_open(struct kms *kms, const char *card);
void kms_close(struct kms *kms);
long kms_frame_ns(const struct kms *kms);
bool kms_has_format(const struct kms *kms, uint32_t format);
/* Returns the property's id, and its value if @value is not NULL. */
int kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value);

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer);
/* The same from a dma-buf of @size bytes that the caller maps; it sets @pitch and @map. */
int kms_buffer_import(const struct kms *kms, struct kms_buffer *buffer, int dma_buf);
/* Only the memory, on any card, of a buffer whose size is set; and a dma-buf of it. */
int kms_buffer_allocate(int card, struct kms_buffer *buffer);
int kms_buffer_export(int card, const struct kms_buffer *buffer);
void kms_buffer_draw(struct kms_buffer *buffer, const struct sim_image *picture);

/* A property that does not exist makes the commit fail. */
void kms_set(const struct kms *kms, struct kms_request *request, uint32_t object,
	     const char *name, uint64_t value);
int kms_submit(const struct kms *kms, const struct kms_request *request, uint32_t flags);
/* Waits for the next event, which must be of @type. */
int kms_read_event(const struct kms *kms, uint32_t type, struct drm_event_vblank *event);

/* Each of these returns when the driver says that it is done. */
int kms_show(const struct kms *kms, const struct kms_buffer *buffer);
/* Shows @buffer from (@x, @y), and names @count rectangles as all that has changed. */
int kms_commit(const struct kms *kms, const struct kms_buffer *buffer, int x, int y,
	       const struct rect *damage, int count);
int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer, const struct rect *damage,
	      int count);
int kms_flip(const struct kms *kms, const struct kms_buffer *buffer);
int kms_flip_event(const struct kms *kms, const struct kms_buffer *buffer,
		   struct drm_event_vblank *event);
/* KMS_LUT_SIZE colours, or NULL to remove the table. */
int kms_gamma(const struct kms *kms, const uint32_t *lut);
int kms_dpms(const struct kms *kms, bool on);

#endif
