# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix core/, advice.o control.o display.o picture.o power.o property.o \
	supply.o sync.o)
