# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix frontend/kms/, compat.o crtc.o kms.o plane.o scanout.o vblank.o)
hd667xx-$(CONFIG_DRM_HD667XX_FBDEV) += $(addprefix frontend/kms/, \
	fbdev-buffer.o fbdev-commit.o fbdev-damage.o fbdev-draw.o fbdev-flush.o fbdev-mmap.o \
	fbdev-mode.o fbdev.o)
