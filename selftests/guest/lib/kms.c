// SPDX-License-Identifier: GPL-2.0-only
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "kms.h"
#include "util.h"

#define MAX_CLIPS	16

static int find_objects(struct kms *kms)
{
	struct drm_mode_card_res card = {
		.count_crtcs = 1, .crtc_id_ptr = (uintptr_t)&kms->crtc,
		.count_connectors = 1, .connector_id_ptr = (uintptr_t)&kms->connector,
	};
	struct drm_mode_get_plane_res planes = {
		.count_planes = 1, .plane_id_ptr = (uintptr_t)&kms->plane,
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETRESOURCES, &card);

	if (ret)
		return ret;
	ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes);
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
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &probe);

	if (ret)
		return ret;
	ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	if (ret)
		return ret;
	ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_GETPLANE, &plane);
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
	ret = try_ioctl(kms->fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic);
	if (!ret)
		ret = find_objects(kms);
	if (!ret)
		ret = describe(kms);
	if (ret)
		kms_close(kms);
	return ret;
}

void kms_close(struct kms *kms)
{
	close(kms->fd);
	kms->fd = -1;
}

long kms_frame_ns(const struct kms *kms)
{
	return 1000000LL * kms->mode.htotal * kms->mode.vtotal / kms->mode.clock;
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
	uint64_t values[KMS_MAX_PROPERTIES];
	uint32_t ids[KMS_MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object, .count_props = KMS_MAX_PROPERTIES,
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

int kms_buffer_allocate(int card, struct kms_buffer *buffer)
{
	struct drm_mode_create_dumb dumb = { .bpp = format_bits(buffer->format) };
	struct drm_mode_map_dumb map = { };
	int ret;

	dumb.width = buffer->width;
	dumb.height = buffer->height;
	if (buffer->pitch) {
		dumb.bpp = 8;
		dumb.width = buffer->pitch;
		dumb.height += buffer->offset / buffer->pitch + 1;
	}
	ret = try_ioctl(card, DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	if (ret)
		return ret;
	buffer->pitch = buffer->pitch ?: dumb.pitch;
	buffer->size = dumb.size;
	buffer->handle = dumb.handle;

	map.handle = dumb.handle;
	ret = try_ioctl(card, DRM_IOCTL_MODE_MAP_DUMB, &map);
	if (ret)
		return ret;
	buffer->map = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	return buffer->map == MAP_FAILED ? -errno : 0;
}

int kms_buffer_create(const struct kms *kms, struct kms_buffer *buffer)
{
	int ret;

	default_size(kms, buffer);
	ret = kms_buffer_allocate(kms->fd, buffer);
	if (ret)
		return ret;
	return add_framebuffer(kms, buffer);
}

int kms_buffer_export(int card, const struct kms_buffer *buffer)
{
	struct drm_prime_handle prime = { .handle = buffer->handle, .flags = DRM_RDWR };
	int ret = try_ioctl(card, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);

	return ret ? ret : prime.fd;
}

int kms_buffer_import(const struct kms *kms, struct kms_buffer *buffer, int dma_buf)
{
	struct drm_prime_handle prime = { .fd = dma_buf };
	int ret = try_ioctl(kms->fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime);

	if (ret)
		return ret;
	default_size(kms, buffer);
	buffer->handle = prime.handle;
	return add_framebuffer(kms, buffer);
}

void kms_buffer_draw(struct kms_buffer *buffer, const struct sim_image *picture)
{
	format_store(buffer->format, buffer->map + buffer->offset, buffer->pitch, picture);
}

/* Creates a property blob and returns its id, or 0 if @size is 0. */
static uint32_t blob(const struct kms *kms, const void *data, size_t size)
{
	struct drm_mode_create_blob blob = { .data = (uintptr_t)data, .length = size };

	if (size && try_ioctl(kms->fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob))
		return UINT32_MAX;
	return blob.blob_id;
}

void kms_set(const struct kms *kms, struct kms_request *request, uint32_t object,
	     const char *name, uint64_t value)
{
	int i = request->count++;

	request->objects[i] = object;
	request->ones[i] = 1;
	request->properties[i] = kms_property(kms, object, name, NULL);
	request->values[i] = value;
}

int kms_submit(const struct kms *kms, const struct kms_request *request, uint32_t flags)
{
	struct drm_mode_atomic atomic = {
		.flags = flags,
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
	struct kms_request request = { };

	if (count > MAX_CLIPS)
		return -E2BIG;
	for (int i = 0; i < count; i++)
		clips[i] = (struct drm_mode_rect){
			damage[i].x, damage[i].y,
			damage[i].x + damage[i].w, damage[i].y + damage[i].h
		};
	kms_set(kms, &request, kms->connector, "CRTC_ID", kms->crtc);
	kms_set(kms, &request, kms->crtc, "MODE_ID", blob(kms, &kms->mode, sizeof(kms->mode)));
	kms_set(kms, &request, kms->crtc, "ACTIVE", 1);
	kms_set(kms, &request, kms->plane, "CRTC_ID", kms->crtc);
	kms_set(kms, &request, kms->plane, "FB_ID", buffer->id);
	kms_set(kms, &request, kms->plane, "SRC_X", x << 16);
	kms_set(kms, &request, kms->plane, "SRC_Y", y << 16);
	kms_set(kms, &request, kms->plane, "SRC_W", kms->mode.hdisplay << 16);
	kms_set(kms, &request, kms->plane, "SRC_H", kms->mode.vdisplay << 16);
	kms_set(kms, &request, kms->plane, "CRTC_W", kms->mode.hdisplay);
	kms_set(kms, &request, kms->plane, "CRTC_H", kms->mode.vdisplay);
	kms_set(kms, &request, kms->plane, "FB_DAMAGE_CLIPS",
		blob(kms, clips, count * sizeof(*clips)));
	return kms_submit(kms, &request, DRM_MODE_ATOMIC_ALLOW_MODESET);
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

int kms_read_event(const struct kms *kms, uint32_t type, struct drm_event_vblank *event)
{
	struct pollfd readable = { .fd = kms->fd, .events = POLLIN };

	if (poll(&readable, 1, SIM_TIMEOUT_MS) != 1)
		return -ETIMEDOUT;
	if (read(kms->fd, event, sizeof(*event)) != sizeof(*event))
		return -EIO;
	return event->base.type == type ? 0 : -EPROTO;
}

int kms_flip_event(const struct kms *kms, const struct kms_buffer *buffer,
		   struct drm_event_vblank *event)
{
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc, .fb_id = buffer->id, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	int ret = try_ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);

	if (ret)
		return ret;
	return kms_read_event(kms, DRM_EVENT_FLIP_COMPLETE, event);
}

int kms_flip(const struct kms *kms, const struct kms_buffer *buffer)
{
	struct drm_event_vblank event;

	return kms_flip_event(kms, buffer, &event);
}

int kms_gamma(const struct kms *kms, const uint32_t *lut)
{
	struct drm_color_lut table[KMS_LUT_SIZE] = { };
	struct kms_request request = { };

	for (int i = 0; lut && i < KMS_LUT_SIZE; i++) {
		table[i].red = channel_of(lut[i], 0) * 0x101;
		table[i].green = channel_of(lut[i], 1) * 0x101;
		table[i].blue = channel_of(lut[i], 2) * 0x101;
	}
	kms_set(kms, &request, kms->crtc, "GAMMA_LUT", blob(kms, table, lut ? sizeof(table) : 0));
	return kms_submit(kms, &request, DRM_MODE_ATOMIC_ALLOW_MODESET);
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
