# SPDX-License-Identifier: GPL-2.0-only
# Commands for people; `make help` lists them. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
KERNEL ?= 6.12
VM := tools/vm/vm

KERNEL_OPTIONS := MODULES DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER BACKLIGHT_CLASS_DEVICE \
		  GPIOLIB REGULATOR

.PHONY: modules check-kernel clean help test demo shell lint bench

modules: check-kernel ## build the modules for the running kernel, or for KDIR=<headers>
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

check-kernel:
	@test -f $(KDIR)/Makefile -a -f $(KDIR)/.config || { \
		echo "There are no configured kernel headers in $(KDIR)."; \
		echo "Install them (on Debian: apt install linux-headers-$$(uname -r)), or set KDIR."; \
		echo "To try the driver with no hardware and no headers, run: make demo"; \
		exit 1; } >&2
	@status=0; for option in $(KERNEL_OPTIONS); do \
		grep -q "^CONFIG_$$option=[ym]" $(KDIR)/.config && continue; \
		echo "The kernel in $(KDIR) lacks CONFIG_$$option: enable it and rebuild the kernel." >&2; \
		status=1; \
	done; exit $$status

demo: ## boot Linux in QEMU and show every emulated display [KERNEL=6.1|6.12|7.3]
	@$(VM) demo --kernel $(KERNEL)

shell: ## a shell in that guest, with the panels in view [KERNEL=...] [CHIPS="hd66760 ..."]
	@$(VM) shell --kernel $(KERNEL) $(CHIPS)

test: ## run the host's and the guest's tests [KERNEL=...] [TESTS="name ..."] [ARGS="-t name"]
	@set -f; $(VM) test --kernel $(KERNEL) --args='$(ARGS)' $(TESTS)

bench: ## measure bus traffic beside the kernel's own display drivers
	@$(MAKE) --no-print-directory -C tools/bench

lint: ## run checkpatch, the checks of layers and cycles, shellcheck, flake8 and mypy [FILES="file ..."]
	@.ci/lint $(FILES)

clean: ## remove everything built; the cache of kernels stays
	rm -rf build .mypy_cache Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) \
		-exec rm -f {} +

help: ## print this list
	@sed -n 's/^\([a-z-]*\):.* ## /\1\t/p' $(MAKEFILE_LIST) | expand -t 12

include $(wildcard dt-bindings/*.mk selftests/compat/*.mk selftests/hardware/*.mk tools/packaging/*.mk)
