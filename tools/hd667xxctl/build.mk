# SPDX-License-Identifier: GPL-2.0-only
# The sources, flags and libraries of hd667xxctl, shared by the host's build and the guest's.

CTL_DIR := tools/hd667xxctl
CTL_SOURCES := $(wildcard $(CTL_DIR)/*.c $(CTL_DIR)/*/*.c)
CTL_CPPFLAGS := -iquote $(CTL_DIR) -isystem $(SYSROOT)/usr/include/freetype2 \
		-DVERSION=\"$(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)\"
CTL_LIBS := -ljpeg -lexif -lgif -lnetpbm -lfreetype -lunistring
CTL_COMMON_LIBS := -lpng -lz -lm
