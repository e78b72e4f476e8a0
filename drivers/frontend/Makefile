# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix frontend/, icons.o keys.o lcd.o mode.o panel.o ports.o status.o sysfs.o)
hd667xx-y += $(addprefix frontend/text/, escape.o text.o)
