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

/* An atomic commit under construction. Must start zeroed. */
struct kms_request {
	uint32_t objects[KMS_MAX_PROPERTIES], ones[KMS_MAX_PROPERTIES];
	uint32_t properties[KMS_MAX_PROPERTIES];
	uint64_t values[KMS_MAX_PROPERTIES];
	int count;
};

/* The first client to open a card is DRM master, and its picture hides fbdev until it closes. */
int kms_open(struct kms *kms, const char *card);
void kms_close(struct kms *kms);
long kms_frame_ns(const struct kms *kms);
bool kms_has_format(const struct kms *kms, uint32_t format);
/* Returns the property's id, and its value if @value is not NULL. */
int kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value);

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer);
/* Like kms_buffer_create(), from a dma-buf. The caller maps it, and sets @pitch and @map. */
int kms_buffer_import(const struct kms *kms, struct kms_buffer *buffer, int dma_buf);
/* Allocate a buffer of a given size on any card, with no framebuffer; export it as a dma-buf. */
int kms_buffer_allocate(int card, struct kms_buffer *buffer);
int kms_buffer_export(int card, const struct kms_buffer *buffer);
void kms_buffer_draw(struct kms_buffer *buffer, const struct sim_image *picture);

/* A property that does not exist makes the commit fail. */
void kms_set(const struct kms *kms, struct kms_request *request, uint32_t object,
	     const char *name, uint64_t value);
int kms_submit(const struct kms *kms, const struct kms_request *request, uint32_t flags);
/* Waits for the next event, which must be of @type. */
int kms_read_event(const struct kms *kms, uint32_t type, struct drm_event_vblank *event);

/* Each of the following returns once the driver reports completion. */
int kms_show(const struct kms *kms, const struct kms_buffer *buffer);
/* Shows @buffer from (@x, @y), with @count rectangles as the only damage. */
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
