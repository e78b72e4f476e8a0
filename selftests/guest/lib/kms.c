// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

#define MAX_PROPERTIES	32
#define MAX_CLIPS	16

struct request {
	uint32_t objects[MAX_PROPERTIES], ones[MAX_PROPERTIES], properties[MAX_PROPERTIES];
	uint64_t values[MAX_PROPERTIES];
	int count;
};

static int find_objects(struct kms *kms)
{
	struct drm_mode_card_res card = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&kms->crtc,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&kms->connector,
	};
	struct drm_mode_get_plane_res planes = {
		.count_planes = 1, .plane_id_ptr = (uintptr_t)&kms->plane,
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &card) ?:
		  try_ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);

	if (ret)
		return ret;
	if (card.count_crtcs != 1 || card.count_connectors != 1 || planes.count_planes != 1)
		return -ENODEV;
	return 0;
}

static int describe(struct kms *kms)
{
	/* Asking for no modes makes the kernel probe for them. */
	struct drm_mode_get_connector probe = { .connector_id = kms->connector };
	struct drm_mode_get_connector connector = {
		.connector_id = kms->connector,
		.count_modes = 1, .modes_ptr = (uintptr_t)&kms->mode,
	};
	struct drm_mode_get_plane plane = {
		.plane_id = kms->plane,
		.count_format_types = KMS_MAX_FORMATS, .format_type_ptr = (uintptr_t)kms->formats,
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &probe) ?:
		  try_ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector) ?:
		  try_ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANE, &plane);

	kms->modes = connector.count_modes;
	kms->width_mm = connector.mm_width;
	kms->height_mm = connector.mm_height;
	kms->format_count = plane.count_format_types;
	return ret;
}

int kms_open(struct kms *kms, const char *card)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	int ret;

	*kms = (struct kms){ .fd = open(card, O_RDWR | O_CLOEXEC) };
	if (kms->fd < 0)
		return -errno;
	ret = try_ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic) ?: find_objects(kms) ?:
	      describe(kms);
	if (ret)
		kms_close(kms);
	return ret;
}

void kms_close(struct kms *kms)
{
	close(kms->fd);
	kms->fd = -1;
}

bool kms_has_format(const struct kms *kms, uint32_t format)
{
	for (int i = 0; i < kms->format_count; i++)
		if (kms->formats[i] == format)
			return true;
	return false;
}

int kms_property(const struct kms *kms, uint32_t object, const char *name, uint64_t *value)
{
	uint64_t values[MAX_PROPERTIES];
	uint32_t ids[MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object, .count_props = MAX_PROPERTIES,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list);

	for (int i = 0; !ret && i < list.count_props; i++) {
		struct drm_mode_get_property property = { .prop_id = ids[i] };

		ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETPROPERTY, &property);
		if (!ret && !strcmp(property.name, name)) {
			if (value)
				*value = values[i];
			return ids[i];
		}
	}
	return ret ?: -ENOENT;
}

static void default_size(const struct kms *kms, struct kms_buffer *buffer)
{
	buffer->width = buffer->width ?: kms->mode.hdisplay;
	buffer->height = buffer->height ?: kms->mode.vdisplay;
}

static int add_framebuffer(const struct kms *kms, struct kms_buffer *buffer)
{
	struct drm_mode_fb_cmd2 fb = {
		.width = buffer->width, .height = buffer->height, .pixel_format = buffer->format,
		.handles = { buffer->handle }, .pitches = { buffer->pitch },
		.offsets = { buffer->offset },
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_ADDFB2, &fb);

	buffer->id = fb.fb_id;
	return ret;
}

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer)
{
	struct drm_mode_create_dumb dumb = { .bpp = format_bits(buffer->format) };
	struct drm_mode_map_dumb map = { };
	int ret;

	default_size(kms, buffer);
	dumb.width = buffer->width;
	dumb.height = buffer->height;
	if (buffer->pitch) {
		dumb.bpp = 8;
		dumb.width = buffer->pitch;
		dumb.height += buffer->offset / buffer->pitch + 1;
	}
	ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	if (ret)
		return ret;
	buffer->pitch = buffer->pitch ?: dumb.pitch;
	buffer->size = dumb.size;
	buffer->handle = dumb.handle;

	map.handle = dumb.handle;
	ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_MAP_DUMB, &map);
	if (ret)
		return ret;
	buffer->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, kms->fd,
			   map.offset);
	return buffer->map == MAP_FAILED ? -errno : add_framebuffer(kms, buffer);
}

int kms_buffer_import(const struct kms *kms, struct kms_buffer *buffer, int dma_buf)
{
	struct drm_prime_handle prime = { .fd = dma_buf };
	int ret = try_ioctl(kms->fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);

	default_size(kms, buffer);
	buffer->handle = prime.handle;
	return ret ?: add_framebuffer(kms, buffer);
}

void kms_buffer_draw(struct kms_buffer *buffer, const struct sim_glass *picture)
{
	format_store(buffer->format, buffer->map + buffer->offset, buffer->pitch, picture);
}

/* Returns its id, which is 0 for no data. */
static uint32_t blob(const struct kms *kms, const void *data, size_t size)
{
	struct drm_mode_create_blob blob = { .data = (uintptr_t)data, .length = size };

	if (size && try_ioctl(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob))
		return UINT32_MAX;
	return blob.blob_id;
}

/* A property or a blob that does not exist makes the commit fail. */
static void set(const struct kms *kms, struct request *request, uint32_t object, const char *name,
		uint64_t value)
{
	int i = request->count++;

	request->objects[i] = object;
	request->ones[i] = 1;
	request->properties[i] = kms_property(kms, object, name, NULL);
	request->values[i] = value;
}

static int commit(const struct kms *kms, const struct request *request)
{
	struct drm_mode_atomic atomic = {
		.flags = DRM_MODE_ATOMIC_ALLOW_MODESET,
		.count_objs = request->count,
		.objs_ptr = (uintptr_t)request->objects,
		.count_props_ptr = (uintptr_t)request->ones,
		.props_ptr = (uintptr_t)request->properties,
		.prop_values_ptr = (uintptr_t)request->values,
	};

	return try_ioctl(kms->fd, DRM_IOCTL_MODE_ATOMIC, &atomic);
}

int kms_commit(const struct kms *kms, const struct kms_buffer *buffer, int x, int y,
	       const struct rect *damage, int count)
{
	struct drm_mode_rect clips[MAX_CLIPS];
	struct request request = { };

	if (count > MAX_CLIPS)
		return -E2BIG;
	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){
			damage[i].x, damage[i].y,
			damage[i].x + damage[i].w, damage[i].y + damage[i].h
		};
	set(kms, &request, kms->connector, "CRTC_ID", kms->crtc);
	set(kms, &request, kms->crtc, "MODE_ID", blob(kms, &kms->mode, sizeof(kms->mode)));
	set(kms, &request, kms->crtc, "ACTIVE", 1);
	set(kms, &request, kms->plane, "CRTC_ID", kms->crtc);
	set(kms, &request, kms->plane, "FB_ID", buffer->id);
	set(kms, &request, kms->plane, "SRC_X", x << 16);
	set(kms, &request, kms->plane, "SRC_Y", y << 16);
	set(kms, &request, kms->plane, "SRC_W", kms->mode.hdisplay << 16);
	set(kms, &request, kms->plane, "SRC_H", kms->mode.vdisplay << 16);
	set(kms, &request, kms->plane, "CRTC_W", kms->mode.hdisplay);
	set(kms, &request, kms->plane, "CRTC_H", kms->mode.vdisplay);
	set(kms, &request, kms->plane, "FB_DAMAGE_CLIPS", blob(kms, clips, count * sizeof(*clips)));
	return commit(kms, &request);
}

int kms_show(const struct kms *kms, const struct kms_buffer *buffer)
{
	return kms_commit(kms, buffer, 0, 0, NULL, 0);
}

int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer, const struct rect *damage,
	      int count)
{
	struct drm_clip_rect clips[MAX_CLIPS];
	struct drm_mode_fb_dirty_cmd dirty = {
		.fb_id = buffer->id, .num_clips = count, .clips_ptr = count ? (uintptr_t)clips : 0,
	};

	if (count > MAX_CLIPS)
		return -E2BIG;
	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_clip_rect){
			damage[i].x, damage[i].y,
			damage[i].x + damage[i].w, damage[i].y + damage[i].h
		};
	return try_ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
}

int kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc, .fb_id = buffer->id, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct pollfd readable = { .fd = kms->fd, .events = POLLIN };
	struct drm_event_vblank event;
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);

	if (ret)
		return ret;
	if (poll(&readable, 1, SIM_TIMEOUT_MS) != 1)
		return -ETIMEDOUT;
	if (read(kms->fd, &event, sizeof(event)) != sizeof(event))
		return -EIO;
	return event.base.type == DRM_EVENT_FLIP_COMPLETE ? 0 : -EPROTO;
}

int kms_gamma(const struct kms *kms, const uint32_t *lut)
{
	struct drm_color_lut table[KMS_LUT_SIZE] = { };
	struct request request = { };

	for (int i = 0; lut && i < KMS_LUT_SIZE; i++) {
		table[i].red = channel_of(lut[i], 0) * 0x101;
		table[i].green = channel_of(lut[i], 1) * 0x101;
		table[i].blue = channel_of(lut[i], 2) * 0x101;
	}
	set(kms, &request, kms->crtc, "GAMMA_LUT", blob(kms, table, lut ? sizeof(table) : 0));
	return commit(kms, &request);
}

int kms_dpms(const struct kms *kms, bool on)
{
	struct drm_mode_connector_set_property dpms = {
		.connector_id = kms->connector,
		.prop_id = kms_property(kms, kms->connector, "DPMS", NULL),
		.value = on ? DRM_MODE_DPMS_ON : DRM_MODE_DPMS_OFF,
	};

	return try_ioctl(kms->fd, DRM_IOCTL_MODE_SETPROPERTY, &dpms);
}
