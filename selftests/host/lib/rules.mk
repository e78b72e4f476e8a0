# SPDX-License-Identifier: GPL-2.0-only
# Compiling the driver's portable parts for the host. The includer sets TOP, O and CFLAGS.

OUT := $(abspath $(O))

# From the top of the tree. Pictures and the reference are those of the guest's tests.
SOURCES := $(patsubst $(TOP)/%,%,$(wildcard $(TOP)/drivers/pixel/*.c $(TOP)/drivers/pixel/*/*.c \
	$(TOP)/selftests/host/lib/*.c))
SOURCES += selftests/guest/lib/picture.c selftests/guest/lib/reference.c

CPPFLAGS := -D_GNU_SOURCE= -MMD -MP -I $(TOP)/selftests/host/include -iquote $(TOP)/drivers \
	    -iquote $(TOP)/selftests/host/lib -iquote $(TOP)/selftests/guest/lib \
	    -include linux/kconfig.h
CFLAGS += -std=gnu11 -fno-strict-aliasing -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	  -Wno-missing-field-initializers -Werror
LDLIBS := -lpng -lm
PACKAGES += gcc libc6-dev libpng-dev

objects = $(patsubst %.c,$(OUT)/%.o,$(1))

.SECONDARY:
.DELETE_ON_ERROR:

$(OUT)/%.o: $(TOP)/%.c $(TOP)/selftests/host/lib/rules.mk | packages
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

$(OUT)/%.a:
	rm -f $@ && $(AR) qcs $@ $^

.PHONY: packages
packages:
	@$(TOP)/tools/vm/need-packages $(PACKAGES)

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
