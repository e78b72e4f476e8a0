# SPDX-License-Identifier: GPL-2.0-only
# See Documentation/performance.rst and Documentation/palettes.rst.
#
#   make -C tools/bench [traffic [BOARDS="NAME ..."] | instructions | palettes]

TOP := $(abspath ../..)
O ?= $(TOP)/build/bench
PYTHON := PYTHONPATH=$(TOP)/tools/vm /usr/bin/python3 -B

# Like the kernel, this uses no vector registers.
CFLAGS := -O2 -g -fno-tree-vectorize
PACKAGES := python3 valgrind

MAKEFLAGS += --silent
.NOTPARALLEL:
.PHONY: all traffic instructions palettes

all: traffic instructions

include $(TOP)/selftests/host/lib/rules.mk

traffic palettes: packages
	$(PYTHON) $@.py $(OUT)/$@ $(BOARDS)

instructions: $(OUT)/instructions
	$(PYTHON) instructions.py $<

$(OUT)/instructions: $(call objects,tools/bench/instructions.c) $(OUT)/libhost.a
	$(CC) $(CFLAGS) -Wl,-z,now -o $@ $^ $(LDLIBS)

$(OUT)/libhost.a: $(call objects,$(SOURCES))
