# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix probe/, board.o defaults.o ignored.o probe.o vop.o)
