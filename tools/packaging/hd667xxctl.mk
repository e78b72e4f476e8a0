# SPDX-License-Identifier: GPL-2.0-only
# hd667xxctl for this machine, and its tests on the host.

include tools/hd667xxctl/build.mk

CTL := build/hd667xxctl/hd667xxctl
CTL_PACKAGES := libexif-dev libfreetype-dev libgif-dev libjpeg-dev libnetpbm-dev libpng-dev \
		libunistring-dev zlib1g-dev
CTL_LIBRARY_HEADERS := stdio.h libexif/exif-data.h ft2build.h gif_lib.h jpeglib.h netpbm/pam.h \
		       png.h unistr.h zlib.h
CTL_INPUTS := $(CTL_SOURCES) $(wildcard $(CTL_DIR)/*.h $(CTL_DIR)/*/*.h) dkms.conf
CTL_FLAGS := -D_GNU_SOURCE $(CTL_CPPFLAGS) -O2 -Wall -Wextra -Wno-unused-parameter

.PHONY: hd667xxctl check-ctl check-calibrate

hd667xxctl: $(CTL) ## build the tool into build/hd667xxctl

$(CTL): $(CTL_INPUTS)
	@$(CC) $(CTL_FLAGS) $(CPPFLAGS) -E $(CTL_LIBRARY_HEADERS:%=-include %) -x c /dev/null \
		>/dev/null 2>&1 || \
		{ echo "A header is missing. Run: apt install gcc $(CTL_PACKAGES)" >&2; exit 1; }
	@mkdir -p $(@D)
	$(CC) $(CTL_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(CTL_SOURCES) $(CTL_LIBS) \
		$(CTL_COMMON_LIBS)

# The tests' programs, each with the part of the tool that it tests.
CTL_PART_dump := $(wildcard $(CTL_DIR)/picture/*.c)
CTL_PART_pages := $(addprefix $(CTL_DIR)/text/,decode.c layout.c transliterate.c)

build/hd667xxctl/tests/%: selftests/hd667xxctl/%.c $(CTL_INPUTS)
	@mkdir -p $(@D)
	$(CC) $(CTL_FLAGS) -Og -Werror -g -fsanitize=address,undefined -fno-sanitize-recover=all \
		-o $@ $< $(CTL_PART_$*) $(CTL_LIBS) $(CTL_COMMON_LIBS)

check-ctl: ## test hd667xxctl's readers, dithering, command line and manual page
	@tools/vm/need-packages gcc libc6-dev $(CTL_PACKAGES) imagemagick libgdk-pixbuf-2.0-0 \
		mandoc python3-pil python3-png
	@$(MAKE) -s $(CTL) build/hd667xxctl/tests/dump build/hd667xxctl/tests/pages
	@$(RUN_PYTHON_TESTS) selftests/hd667xxctl

check-calibrate: ## boot the overlay lines that hd667xxctl calibrate prints
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages gcc device-tree-compiler python3-libfdt
	@$(MAKE) -s overlays >/dev/null
	@PYTHONPATH=selftests/devicetree $(RUN_PYTHON_TESTS) selftests/hd667xxctl/boot_lines.py
