# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix chips/, family.o hd66705u.o hd66724.o hd66750s.o hd66753.o hd66760.o \
	hd66764.o indexed.o divider.o)
