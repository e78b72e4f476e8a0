# SPDX-License-Identifier: GPL-2.0-only
# The driver's state machine and voltage guard, and the model that state.c runs them in.

MODEL := $(addprefix selftests/host/state/, chip.c events.c search.c setups.c)
SOURCES += drivers/core/guard.c drivers/core/state.c $(MODEL)

# Millions of states take several times as long under the sanitizers.
$(call objects,drivers/core/state.c $(MODEL)): CFLAGS += -O2 -fno-sanitize=all
