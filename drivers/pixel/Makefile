# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix pixel/, frame.o)
hd667xx-y += $(addprefix pixel/convert/, blend.o levels.o pack.o quantise.o source.o)
hd667xx-y += $(addprefix pixel/palette/, palette.o)
hd667xx-$(CONFIG_DRM_HD667XX_AUTO_PALETTE) += $(addprefix pixel/palette/, \
	fit-channels.o fit-four.o fit.o judge.o spread.o)
hd667xx-y += $(addprefix pixel/plan/, compare.o plan.o scroll.o)
