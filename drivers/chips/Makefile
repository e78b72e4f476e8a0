# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix chips/, bias-divider.o family.o framing.o hd66750s.o hd66753.o \
	hd66760.o indexed.o)
hd667xx-$(CONFIG_DRM_HD667XX_TEXT) += chips/hd66705u.o
hd667xx-$(CONFIG_DRM_HD667XX_HD66764) += chips/hd66764.o

ifeq ($(CONFIG_DRM_HD667XX_HD66724),y)
hd667xx-y += $(addprefix chips/, hd66724.o hd66724-check.o hd66724-icons.o hd66724-io.o)
hd667xx-$(CONFIG_DRM_HD667XX_TEXT) += chips/hd66724-text.o
endif
