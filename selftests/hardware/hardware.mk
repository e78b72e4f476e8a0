# SPDX-License-Identifier: GPL-2.0-only
# The tests for a real board. They need only a C compiler and libc.

.PHONY: check-hardware kselftest-install check-kselftest

HARDWARE_DIR := selftests/hardware
HARDWARE_CC = $(if $(and $(CROSS_COMPILE),$(filter default,$(origin CC))),$(CROSS_COMPILE)gcc,$(CC))
HARDWARE_VERSION = $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf; \
			   git describe --always 2>/dev/null)
# The program is small, so it is built afresh for each compiler and each commit.
HARDWARE_BUILD = $(HARDWARE_CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		 -DVERSION='"$(HARDWARE_VERSION)"' -O2 -Wall $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) \
		 $(wildcard $(HARDWARE_DIR)/*.c)

# It is built outside the checkout, where sudo would leave a build/ that only root can write.
# The program replaces the shell, so that signals reach it; by then its file has been deleted.
check-hardware: ## as root, test the real displays and write a report [SOAK=seconds] [ARGS="spi0.0"]
	@dir=$$(mktemp -d) && trap 'rm -rf "$$dir"' EXIT && trap 'exit 1' HUP INT TERM && \
		$(HARDWARE_BUILD) -o "$$dir/hd667xx-test" && \
		exec 3<"$$dir/hd667xx-test" && rm -r "$$dir" && \
		exec /proc/self/fd/3 $(if $(SOAK),-s '$(SOAK)') $(ARGS)

kselftest-install: ## put those tests under the kernel's runner: INSTALL_PATH=dir [CROSS_COMPILE=...]
	@INSTALL_PATH='$(INSTALL_PATH)' ARCH='$(ARCH)' KDIR='$(KDIR)' KERNEL_SRC='$(KERNEL_SRC)' \
		$(HARDWARE_DIR)/kselftest-install $(HARDWARE_BUILD)

check-kselftest: ## run the installed tests on healthy and faulty emulated boards [ARGS="-t name"]
	@$(VM) path headers >/dev/null
	@$(RUN_PYTHON_TESTS) $(HARDWARE_DIR)/ci
	@PYTHONPATH=tools/vm /usr/bin/python3 -B $(HARDWARE_DIR)/ci/boot.py $(KERNEL) $(ARGS)
