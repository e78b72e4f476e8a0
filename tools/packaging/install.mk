# SPDX-License-Identifier: GPL-2.0-only
# Installing on a board, directly or as Debian packages.

PREFIX ?= /usr/local
UDEVDIR ?= /etc/udev/rules.d
HOOKDIR ?= /etc/initramfs-tools/hooks
# A staged installation leaves this machine's DKMS alone.
DKMS ?= $(if $(DESTDIR),,dkms)

RELEASE := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
INSTALLER = VERSION=$(RELEASE) DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' UDEVDIR='$(UDEVDIR)' \
	    HOOKDIR='$(HOOKDIR)' KDIR='$(KDIR)' DKMS='$(DKMS)' MAKEFLAGS= tools/packaging/install
DEB_TOOLS := build-essential debhelper dh-dkms device-tree-compiler $(CTL_PACKAGES)

.PHONY: check-install install uninstall deb check-packaging

check-install: $(if $(DKMS),check-kernel)
	@$(INSTALLER) check

install: check-install $(CTL) overlays ## install the driver with DKMS, the overlays, tool, rules and hook
	@$(INSTALLER) install

uninstall: ## remove what make install installed
	@$(INSTALLER) uninstall

deb: ## build Debian packages into build/deb
	@tools/vm/need-packages $(DEB_TOOLS)
	@tools/packaging/make-deb $(RELEASE)

check-packaging: ## install from the packages and from a clone, and boot what DKMS built
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages $(DEB_TOOLS) dkms git lintian
	@$(RUN_PYTHON_TESTS) selftests/packaging
