# SPDX-License-Identifier: GPL-2.0-only
# Builds each NAME.c here with ASan and UBSan, and runs it. Each prints TAP.
#
#   make -C selftests/host [O=DIRECTORY] [TESTS="NAME ..."] [ARGS="-t TEST"]
#   make -C selftests/host fuzz
#
# Programs link against an archive of SOURCES, which a *.mk beside this file may add to.

TOP := $(abspath ../..)
O ?= $(TOP)/build/host
TESTS ?= $(basename $(wildcard *.c))

SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
CFLAGS := -O1 -g $(SANITIZE)

.PHONY: run
run: $(addprefix $(abspath $(O))/,$(TESTS))
	@status=0; for test in $^; do $$test $(ARGS) || status=1; done; exit $$status

.PHONY: fuzz
fuzz:
	@$(MAKE) -C fuzz

include lib/rules.mk $(wildcard *.mk)

$(OUT)/libhost.a: $(call objects,$(SOURCES))

$(OUT)/%: $(OUT)/selftests/host/%.o $(OUT)/libhost.a
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

$(call objects,$(TESTS:%=selftests/host/%.c)): CPPFLAGS += -isystem $(KSELFTEST)
KSELFTEST = $(shell $(TOP)/tools/vm/vm path source)/tools/testing/selftests
