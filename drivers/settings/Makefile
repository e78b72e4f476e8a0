# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix settings/, advice.o format.o geometry.o limits.o parse.o settings.o \
	voltages.o)
