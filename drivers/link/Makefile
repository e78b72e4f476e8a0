# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix link/, link.o pins.o)
