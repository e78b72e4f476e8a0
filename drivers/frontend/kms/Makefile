# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix frontend/kms/, crtc.o kms.o plane.o scanout.o vblank.o)
hd667xx-$(CONFIG_DRM_FBDEV_EMULATION) += $(addprefix frontend/kms/, \
	fbdev-damage.o fbdev-draw.o fbdev-flush.o fbdev-mmap.o fbdev.o)
