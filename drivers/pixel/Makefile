# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix pixel/, frame.o)
hd667xx-y += $(addprefix pixel/convert/, dither-four.o levels.o pack.o quantise.o source.o)
hd667xx-y += $(addprefix pixel/palette/, palette.o)
hd667xx-$(CONFIG_DRM_HD667XX_AUTO_PALETTE) += $(addprefix pixel/palette/, \
	error.o fit-channels.o fit-four-dither.o fit-four.o fit.o)
hd667xx-y += $(addprefix pixel/plan/, plan.o scroll.o shadow.o)
