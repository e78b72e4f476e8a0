# SPDX-License-Identifier: GPL-2.0-only
# Builds each NAME.c here with libFuzzer, ASan and UBSan, and runs it from seeds/NAME.
# Each prints TAP.
#
#   make -C selftests/host/fuzz [O=DIRECTORY] [TESTS="NAME ..."] [RUNS=INPUTS] [SEED=NUMBER]
#
# The defaults are short and repeatable. RUNS=-1 SEED=0 searches until it is stopped.
# An input that fails is left in O; pass it to the program there to see the failure again.

TOP := $(abspath ../../..)
O ?= $(TOP)/build/fuzz
TESTS ?= $(basename $(wildcard *.c))
RUNS ?= 50000
SEED ?= 1

CC := clang
CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

.PHONY: run
run: $(addprefix run-,$(TESTS))

include ../lib/rules.mk $(wildcard ../*.mk)
PACKAGES += clang libclang-rt-dev

run-%: $(OUT)/fuzz-%
	@rm -rf $<.corpus && mkdir $<.corpus
	@echo 1..1
	@$< -seed=$(SEED) -runs=$(RUNS) -max_len=256 -reload=0 -artifact_prefix=$<- \
		$<.corpus seeds/$* 2>$<.log || \
		{ tail -n 60 $<.log | sed 's/^/# /'; echo "not ok 1 fuzz $*"; exit 1; }
	@grep DONE $<.log
	@echo "ok 1 fuzz $*"

$(OUT)/libhost.a: $(call objects,$(SOURCES))

$(OUT)/fuzz-%: $(OUT)/selftests/host/fuzz/%.o $(OUT)/libhost.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ -lm
