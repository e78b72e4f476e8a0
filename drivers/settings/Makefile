# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix settings/, format.o limits.o parse.o settings.o)
