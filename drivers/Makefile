# SPDX-License-Identifier: GPL-2.0-only

# Headers are named from this folder. Before 6.10, $(src) is not always the way to it.
hd667xx_top := $(dir $(lastword $(MAKEFILE_LIST)))
ccflags-y := -I$(hd667xx_top)

# The layers, lowest first. Each includes only those before it, and lists its own objects.
include $(addprefix $(hd667xx_top), $(addsuffix /Makefile, \
	pixel link settings chips core frontend frontend/kms probe bus))
include $(wildcard $(hd667xx_top)tests/Makefile)

obj-$(CONFIG_DRM_HD667XX) += hd667xx.o
