# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix frontend/, lcd-class.o mode.o sysfs-settings.o sysfs-status.o)
hd667xx-$(CONFIG_DRM_HD667XX_HD66724) += $(addprefix frontend/, icons.o keys.o ports.o)
hd667xx-$(CONFIG_DRM_HD667XX_TEXT) += $(addprefix frontend/, icons.o text/escape.o text/text.o)
hd667xx-$(CONFIG_DRM_HD667XX_HD66764) += frontend/panel.o
