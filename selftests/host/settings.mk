# SPDX-License-Identifier: GPL-2.0-only
# The driver's settings, its chips and its escape parser.

SOURCES += $(patsubst $(TOP)/%,%,$(wildcard $(TOP)/drivers/settings/*.c $(TOP)/drivers/chips/*.c)) \
	   drivers/frontend/text/escape.c selftests/host/kernel/kstrtox.c

$(call objects,selftests/host/kernel/kstrtox.c): CPPFLAGS += \
	-iquote $(LINUX) -idirafter $(LINUX)/include '-DEXPORT_SYMBOL(symbol)='
LINUX = $(shell $(TOP)/tools/vm/vm path source)

# As in the kernel, every file may use IS_ENABLED().
CPPFLAGS += -include linux/kconfig.h
