# SPDX-License-Identifier: GPL-2.0-only
# The overlays, and the checks of everything in dt-bindings/.

OVERLAY_DIR := dt-bindings/overlays
OVERLAY_INCLUDES := $(wildcard $(OVERLAY_DIR)/*.dtsi)
PI_OVERLAYS := $(patsubst $(OVERLAY_DIR)/%-overlay.dts,build/overlays/%.dtbo, \
			  $(wildcard $(OVERLAY_DIR)/*-overlay.dts))
# The same for the kernel's own Raspberry Pi trees, which Debian boots.
UPSTREAM_OVERLAYS := $(patsubst build/overlays/%,build/overlays/upstream/%, \
				$(PI_OVERLAYS) build/overlays/hd667xx-labels.dtbo)
OTHER_OVERLAYS := $(patsubst $(OVERLAY_DIR)/%.dts,build/overlays/%.dtbo, \
			     $(wildcard $(OVERLAY_DIR)/BB-*.dts))

# dtc cannot see the nodes that a fragment will join, and parameters are no real properties.
OVERLAY_DTC_FLAGS := -@ -Wno-unit_address_vs_reg -Wno-gpios_property -Wno-interrupts_property

define compile_overlay
	@command -v dtc >/dev/null || \
		{ echo "dtc is missing: install the package device-tree-compiler" >&2; exit 1; }
	@mkdir -p $(@D)
	@echo "  DTC     $@"
	@$(CC) -E -nostdinc -undef -x assembler-with-cpp $(1) -o $@.dts $<
	@dtc $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@ $@.dts
	@rm $@.dts
endef

build/overlays/%.dtbo: $(OVERLAY_DIR)/%-overlay.dts $(OVERLAY_INCLUDES)
	$(compile_overlay)

build/overlays/upstream/%.dtbo: $(OVERLAY_DIR)/%-overlay.dts $(OVERLAY_INCLUDES)
	$(call compile_overlay,-DUPSTREAM)

build/overlays/upstream/%.dtbo: $(OVERLAY_DIR)/%.dts
	$(compile_overlay)

build/overlays/%.dtbo: $(OVERLAY_DIR)/%.dts
	$(compile_overlay)

RUN_PYTHON_TESTS := tools/vm/unit-tests
RUN_BOOT_TEST := PYTHONPATH=tools/vm /usr/bin/python3 -B selftests/devicetree

.PHONY: overlays check-bindings check-overlays check-released check-raspi

overlays: $(PI_OVERLAYS) $(UPSTREAM_OVERLAYS) $(OTHER_OVERLAYS) ## build the boards' overlays into build/overlays

check-bindings: ## check the schemas and overlays, and probe random valid nodes [SEED=...]
	@$(VM) path source >/dev/null
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages gcc device-tree-compiler dt-schema python3-libfdt python3-yaml yamllint
	@$(MAKE) -s overlays >/dev/null
	@$(RUN_PYTHON_TESTS) selftests/devicetree

check-overlays: ## boot every Raspberry Pi overlay on the emulator [KERNEL=...]
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages gcc device-tree-compiler python3-libfdt
	@$(MAKE) -s overlays >/dev/null
	@$(RUN_BOOT_TEST)/boot.py $(KERNEL)

check-released: ## boot the released overlays with today's modules [KERNEL=...]
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages gcc device-tree-compiler python3-libfdt
	@$(RUN_BOOT_TEST)/boot.py $(KERNEL) released

check-raspi: ## boot QEMU's Raspberry Pi 3 with Debian's tree, and check its buses [KERNEL=...]
	@$(VM) path headers >/dev/null
	@tools/vm/need-packages gcc device-tree-compiler python3-libfdt
	@$(MAKE) -s overlays >/dev/null
	@$(RUN_BOOT_TEST)/raspi.py $(KERNEL)
