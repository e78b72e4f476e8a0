/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The few DRM ioctls that the tests use. Debian 12's linux-libc-dev has no drm/ headers, and
 * the tests must build without libdrm. These layouts are part of the kernel's stable ABI.
 */
#ifndef DRM_IOCTLS_H
#define DRM_IOCTLS_H

#include <stdint.h>
#include <sys/ioctl.h>

struct kms_resources {
	uint64_t framebuffers, crtcs, connectors, encoders;
	uint32_t framebuffer_count, crtc_count, connector_count, encoder_count;
	uint32_t size_limits[4];
};

struct kms_mode {
	uint32_t clock;
	uint16_t width, horizontal[4], height, vertical[4];
	uint32_t refresh_hz, flags, type;
	char name[32];
};

struct kms_connector {
	uint64_t encoders, modes, properties, values;
	uint32_t mode_count, property_count, encoder_count, encoder, id;
	uint32_t unused[7];
};

struct kms_crtc {
	uint64_t connectors;
	uint32_t connector_count, id, framebuffer, x, y, gamma_size, mode_valid;
	struct kms_mode mode;
};

struct kms_dumb {
	uint32_t height, width, bits, flags, handle, pitch;
	uint64_t size;
};

struct kms_mapping {
	uint32_t handle, unused;
	uint64_t offset;
};

struct kms_framebuffer {
	uint32_t id, width, height, fourcc, flags, handles[4], pitches[4], offsets[4];
	uint64_t modifiers[4];
};

#define KMS_SET_MASTER		_IO('d', 0x1e)
#define KMS_GET_RESOURCES	_IOWR('d', 0xa0, struct kms_resources)
#define KMS_SET_CRTC		_IOWR('d', 0xa2, struct kms_crtc)
#define KMS_GET_CONNECTOR	_IOWR('d', 0xa7, struct kms_connector)
#define KMS_REMOVE_FRAMEBUFFER	_IOWR('d', 0xaf, uint32_t)
#define KMS_CREATE_DUMB		_IOWR('d', 0xb2, struct kms_dumb)
#define KMS_MAP_DUMB		_IOWR('d', 0xb3, struct kms_mapping)
#define KMS_DESTROY_DUMB	_IOWR('d', 0xb4, uint32_t)
#define KMS_ADD_FRAMEBUFFER	_IOWR('d', 0xb8, struct kms_framebuffer)

#endif
