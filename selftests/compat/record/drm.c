// SPDX-License-Identifier: GPL-2.0-only
/* The DRM card, as its master sees it. */
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "record.h"

#define LAST_CAP	0x15
#define LAST_CLIENT_CAP	5
#define MAX_VALUES	32

static struct kms kms;
static struct kms_buffer first, second;

static int card_ioctl(unsigned long request, void *arg)
{
	return try_ioctl(kms.fd, request, arg);
}

static void ask_card(void)
{
	char name[64] = "";
	struct drm_version version = { .name = name, .name_len = sizeof(name) - 1 };
	struct drm_mode_get_connector connector = { .connector_id = kms.connector };
	struct drm_mode_crtc crtc = { .crtc_id = kms.crtc };
	const struct drm_mode_modeinfo *mode = &kms.mode;
	struct drm_mode_card_res card = { };

	must(card_ioctl(DRM_IOCTL_VERSION, &version));
	say("version: %s %d", name, version.version_major);
	for (int i = 1; i <= LAST_CAP; i++) {
		struct drm_get_cap cap = { .capability = i };

		if (!card_ioctl(DRM_IOCTL_GET_CAP, &cap) && cap.value)
			say("capability %#x: %llu", i, cap.value);
	}
	for (int i = 1; i <= LAST_CLIENT_CAP; i++) {
		struct drm_set_client_cap cap = { .capability = i, .value = 1 };

		say("client capability %d: %s", i,
		    result(card_ioctl(DRM_IOCTL_SET_CLIENT_CAP, &cap)));
	}

	must(card_ioctl(DRM_IOCTL_MODE_GETRESOURCES, &card));
	if (card.min_width == mode->hdisplay && card.min_height == mode->vdisplay)
		say("smallest framebuffer: the mode's size");
	else
		say("smallest framebuffer: %ux%u", card.min_width, card.min_height);
	say("largest framebuffer: %ux%u", card.max_width, card.max_height);
	must(card_ioctl(DRM_IOCTL_MODE_GETCONNECTOR, &connector));
	say("connector: type %u, status %u, %d modes, %dx%d mm", connector.connector_type,
	    connector.connection, kms.modes, kms.width_mm, kms.height_mm);
	say("mode: %s, %ux%u, type %#x, flags %#x", mode->name, mode->hdisplay, mode->vdisplay,
	    mode->type, mode->flags);
	say("mode timing: %u Hz, %u kHz, %ux%u", mode->vrefresh, mode->clock, mode->htotal,
	    mode->vtotal);
	must(card_ioctl(DRM_IOCTL_MODE_GETCRTC, &crtc));
	say("CRTC: mode_valid %u, gamma_size %u", crtc.mode_valid, crtc.gamma_size);
}

static void ask_property(const char *object, uint32_t id, uint64_t value)
{
	struct drm_mode_property_enum enums[MAX_VALUES];
	uint64_t limits[MAX_VALUES] = { };
	struct drm_mode_get_property property = {
		.prop_id = id, .count_values = MAX_VALUES, .values_ptr = (uintptr_t)limits,
		.count_enum_blobs = MAX_VALUES, .enum_blob_ptr = (uintptr_t)enums,
	};

	must(card_ioctl(DRM_IOCTL_MODE_GETPROPERTY, &property));
	/* Ids vary. */
	if (property.flags & DRM_MODE_PROP_BLOB ||
	    (property.flags & DRM_MODE_PROP_EXTENDED_TYPE) == DRM_MODE_PROP_OBJECT)
		value = !!value;
	say("%s property %s: flags %#x, value %lu", object, property.name, property.flags, value);
	if (property.flags & DRM_MODE_PROP_RANGE)
		say("%s property %s range: %lu-%lu", object, property.name, limits[0], limits[1]);
	if (!(property.flags & (DRM_MODE_PROP_ENUM | DRM_MODE_PROP_BITMASK)))
		return;
	for (int i = 0; i < property.count_enum_blobs; i++)
		say("%s property %s has %s: %llu", object, property.name, enums[i].name,
		    enums[i].value);
}

static void ask_properties(const char *name, uint32_t object)
{
	uint64_t values[KMS_MAX_PROPERTIES];
	uint32_t ids[KMS_MAX_PROPERTIES];
	struct drm_mode_obj_get_properties list = {
		.obj_id = object, .count_props = KMS_MAX_PROPERTIES,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};

	must(card_ioctl(DRM_IOCTL_MODE_OBJ_GETPROPERTIES, &list));
	for (int i = 0; i < list.count_props; i++)
		ask_property(name, ids[i], values[i]);
}

/* Says what a request did, and puts the first picture back. */
static void say_effect(const char *question, int ret)
{
	say("%s: %s, %s", question, result(ret), panel());
	must(kms_show(&kms, &first));
}

static void ask_buffer(const char *question, struct kms_buffer buffer,
		       const struct sim_image *picture)
{
	int ret;

	buffer.format = buffer.format ?: DRM_FORMAT_XRGB8888;
	ret = kms_buffer_create(&kms, &buffer);
	if (!ret && picture)
		kms_buffer_draw(&buffer, picture);
	say_effect(question, ret ?: kms_show(&kms, &buffer));
	munmap(buffer.map, buffer.size);
}

static void ask_buffers(void)
{
	struct kms_buffer imported = { .format = second.format, .pitch = second.pitch };
	int width = display.width, height = display.height, fd;
	char question[] = "format ????";

	for (int i = 0; i < kms.format_count; i++) {
		memcpy(question + strlen("format "), &kms.formats[i], sizeof(*kms.formats));
		ask_buffer(question, (struct kms_buffer){ .format = kms.formats[i] }, &colors);
	}
	ask_buffer("padded buffer", (struct kms_buffer){ .pitch = 4 * width + 12, .offset = 64 },
		   &pictures[SECOND]);
	ask_buffer("larger buffer", (struct kms_buffer){ .width = width + 8, .height = height + 8 },
		   &pictures[SECOND]);
	ask_buffer("smaller buffer", (struct kms_buffer){ .width = 8, .height = 8 }, NULL);

	say("pitch of a dumb buffer: %d", first.pitch);
	fd = kms_buffer_export(kms.fd, &second);
	say_effect("exported and imported buffer", fd < 0 ? fd :
		   kms_buffer_import(&kms, &imported, fd) ?: kms_show(&kms, &imported));
	close(fd);
}

static int set_crtc(struct drm_mode_modeinfo mode)
{
	return card_ioctl(DRM_IOCTL_MODE_SETCRTC, &(struct drm_mode_crtc){
		.crtc_id = kms.crtc, .fb_id = second.id, .mode = mode, .mode_valid = 1,
		.set_connectors_ptr = (uintptr_t)&kms.connector, .count_connectors = 1,
	});
}

static void ask_legacy(void)
{
	union drm_wait_vblank vblank = { .request = { _DRM_VBLANK_RELATIVE, 1 } };
	struct drm_mode_modeinfo mode = kms.mode;
	uint16_t ramp[KMS_LUT_SIZE];

	say_effect("SETCRTC", set_crtc(mode));
	mode.clock += mode.clock / 4;
	say_effect("SETCRTC with another clock", set_crtc(mode));
	mode = kms.mode;
	mode.vdisplay -= 8;
	say_effect("SETCRTC with another size", set_crtc(mode));
	say_effect("SETCRTC off", card_ioctl(DRM_IOCTL_MODE_SETCRTC, &(struct drm_mode_crtc){
		.crtc_id = kms.crtc }));
	say_effect("PAGE_FLIP", kms_flip(&kms, &second));
	say_effect("WAIT_VBLANK", card_ioctl(DRM_IOCTL_WAIT_VBLANK, &vblank));
	say_effect("DPMS off", kms_dpms(&kms, false));
	say_effect("DPMS off and on", kms_dpms(&kms, false) ?: kms_dpms(&kms, true));
	say_effect("CURSOR", card_ioctl(DRM_IOCTL_MODE_CURSOR, &(struct drm_mode_cursor){
		.flags = DRM_MODE_CURSOR_MOVE, .crtc_id = kms.crtc }));

	kms_buffer_draw(&first, &pictures[SECOND]);
	say_effect("DIRTYFB", kms_dirty(&kms, &first, NULL, 0));
	kms_buffer_draw(&first, &pictures[FIRST]);

	for (int i = 0; i < KMS_LUT_SIZE; i++)
		ramp[i] = ~(i * 0x101);
	say_effect("SETGAMMA", card_ioctl(DRM_IOCTL_MODE_SETGAMMA, &(struct drm_mode_crtc_lut){
		kms.crtc, KMS_LUT_SIZE, (uintptr_t)ramp, (uintptr_t)ramp, (uintptr_t)ramp }));
	say_effect("GAMMA_LUT removed", kms_gamma(&kms, NULL));
}

static int commit_one(uint32_t object, const char *name, uint64_t value, uint32_t flags)
{
	struct kms_request request = { };

	kms_set(&kms, &request, object, name, value);
	return kms_submit(&kms, &request, flags);
}

static void ask_atomic(void)
{
	const uint32_t modeset = DRM_MODE_ATOMIC_ALLOW_MODESET;
	struct kms_request crtc_off = { }, plane_off = { };
	struct drm_event_vblank event;
	int ret;

	ret = commit_one(kms.plane, "FB_ID", second.id, 0);
	say("when a commit returns: %s, %s", result(ret), panel_now());
	must(kms_show(&kms, &first));
	say_effect("TEST_ONLY",
		   commit_one(kms.plane, "FB_ID", second.id, DRM_MODE_ATOMIC_TEST_ONLY));
	say_effect("NONBLOCK", commit_one(kms.plane, "FB_ID", second.id,
					  DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT) ?:
			       kms_read_event(&kms, DRM_EVENT_FLIP_COMPLETE, &event));
	say_effect("scaled plane", commit_one(kms.plane, "SRC_W", 8 << 16, modeset));
	say_effect("source outside the buffer", kms_commit(&kms, &second, 1, 1, NULL, 0));
	say_effect("ACTIVE 0", commit_one(kms.crtc, "ACTIVE", 0, modeset));
	say_effect("ACTIVE 0 without ALLOW_MODESET", commit_one(kms.crtc, "ACTIVE", 0, 0));

	kms_set(&kms, &crtc_off, kms.crtc, "ACTIVE", 0);
	kms_set(&kms, &crtc_off, kms.crtc, "MODE_ID", 0);
	kms_set(&kms, &crtc_off, kms.connector, "CRTC_ID", 0);
	say_effect("CRTC off, plane on", kms_submit(&kms, &crtc_off, modeset));
	kms_set(&kms, &plane_off, kms.plane, "FB_ID", 0);
	kms_set(&kms, &plane_off, kms.plane, "CRTC_ID", 0);
	say_effect("CRTC on, plane off", kms_submit(&kms, &plane_off, modeset));

	memset(first.map, 0xff, 8 * first.pitch);
	say_effect("damage", kms_commit(&kms, &first, 0, 0, &RECT(0, 0, display.width, 8), 1));
	kms_buffer_draw(&first, &pictures[FIRST]);

	say_effect("RMFB while shown",
		   kms_show(&kms, &second) ?: card_ioctl(DRM_IOCTL_MODE_RMFB, &second.id));
}

void ask_drm(void)
{
	must(kms_open(&kms, display.card));
	first = (struct kms_buffer){ .format = DRM_FORMAT_XRGB8888 };
	second = first;
	must(kms_buffer_create(&kms, &first) ?: kms_buffer_create(&kms, &second));
	kms_buffer_draw(&first, &pictures[FIRST]);
	kms_buffer_draw(&second, &pictures[SECOND]);

	ask_card();
	ask_properties("connector", kms.connector);
	ask_properties("CRTC", kms.crtc);
	ask_properties("plane", kms.plane);
	say_effect("commit", kms_show(&kms, &first));
	ask_buffers();
	ask_legacy();
	ask_atomic();

	munmap(first.map, first.size);
	munmap(second.map, second.size);
	kms_close(&kms);
}
