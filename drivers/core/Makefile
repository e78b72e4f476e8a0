# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix core/, advice.o answer.o chain.o control.o display.o keep.o picture.o \
	power.o property.o reset.o supply.o switch.o sync.o test.o watch.o)
