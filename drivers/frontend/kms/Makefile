# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix frontend/kms/, fbdev.o kms.o plane.o)
