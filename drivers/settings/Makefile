# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix settings/, advice.o format.o geometry.o parse.o request.o resolve.o \
	table.o voltages.o vop.o)
