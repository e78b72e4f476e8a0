# SPDX-License-Identifier: GPL-2.0-only
# hd667xxctl for this machine, and its tests on the host.

CTL := build/hd667xxctl/hd667xxctl
CTL_DIR := tools/hd667xxctl
CTL_HEADERS := $(wildcard $(CTL_DIR)/*.h)
CTL_FLAGS := -D_GNU_SOURCE -O2 -Wall -Wextra -Wno-unused-parameter

.PHONY: hd667xxctl check-ctl

hd667xxctl: $(CTL) ## build the bring-up tool into build/hd667xxctl

$(CTL): $(wildcard $(CTL_DIR)/*.c) $(CTL_HEADERS)
	@$(CC) $(CPPFLAGS) -E -include png.h -x c /dev/null >/dev/null 2>&1 || \
		{ echo "png.h is missing: install the packages gcc and libpng-dev" >&2; exit 1; }
	@mkdir -p $(@D)
	$(CC) $(CTL_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lpng

build/hd667xxctl/dump: $(addprefix $(CTL_DIR)/,tests/dump.c readpng.c scale.c image.c) $(CTL_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CTL_FLAGS) -Werror -g -fsanitize=address,undefined -fno-sanitize-recover=all \
		-o $@ $(filter %.c,$^) -lpng

check-ctl: ## test hd667xxctl's PNG reader, command line and manual page
	@tools/vm/need-packages gcc libc6-dev libpng-dev mandoc python3-png
	@$(MAKE) -s $(CTL) build/hd667xxctl/dump
	@$(RUN_PYTHON_TESTS) $(CTL_DIR)/tests
