# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix chips/, divider.o family.o hd66750s.o hd66753.o hd66760.o indexed.o)
hd667xx-$(CONFIG_DRM_HD667XX_HD66724) += chips/hd66724.o
hd667xx-$(CONFIG_DRM_HD667XX_TEXT) += chips/hd66705u.o
hd667xx-$(CONFIG_DRM_HD667XX_HD66764) += chips/hd66764.o
