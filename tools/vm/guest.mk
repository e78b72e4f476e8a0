# SPDX-License-Identifier: GPL-2.0-only
# Programs for the guest. The harness runs this from the top of the tree, for goals such as
# $(OUT)/DIR/NAME.elf (NAME.c with the tests' library) and $(OUT)/DIR.all.elf (all of DIR/*.c).

CC := $(CROSS_COMPILE)gcc --sysroot=$(SYSROOT)
CPPFLAGS := -D_GNU_SOURCE= -MMD -MP -iquote selftests/guest -iquote selftests/guest/lib \
	    -I=/usr/include/libdrm $(addprefix -isystem ,$(KSELFTEST))
CFLAGS := -O2 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare -Werror -pthread
LDLIBS := -Wl,--as-needed -lpng -ldrm -lm

objects = $(patsubst %.c,$(OUT)/%.o,$(wildcard $(1)/*.c))

.SECONDARY:
.SECONDEXPANSION:
.DELETE_ON_ERROR:

$(OUT)/%.o: %.c tools/vm/guest.mk
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# hd667xxctl's libraries are linked statically, so that a guest carries only the parts in use.
include tools/hd667xxctl/build.mk
CTL_OBJECTS := $(CTL_SOURCES:%.c=$(OUT)/%.o)
$(CTL_OBJECTS): CPPFLAGS := -D_GNU_SOURCE -MMD -MP $(CTL_CPPFLAGS)
# Static FreeType needs Brotli, and on Debian 13 also bzip2.
$(OUT)/$(CTL_DIR).all.elf: $(CTL_OBJECTS)
	$(CC) $(CFLAGS) -s -o $@ $^ -Wl,-Bstatic $(CTL_LIBS) -lbrotlidec -lbrotlicommon -lbz2 \
		-Wl,-Bdynamic $(CTL_COMMON_LIBS)

$(OUT)/%.all.elf: $$(call objects,$$*)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

# These draw with the tests' library.
$(OUT)/tools/bench/traffic.all.elf: $(call objects,selftests/guest/lib)
$(OUT)/selftests/compat/record.all.elf: $(call objects,selftests/guest/lib)

$(OUT)/%.elf: $(OUT)/%.o $(call objects,selftests/guest/lib)
	$(CC) $(CFLAGS) -o $@ $^ $(LDLIBS)

-include $(shell find $(OUT) -name '*.d' 2>/dev/null)
