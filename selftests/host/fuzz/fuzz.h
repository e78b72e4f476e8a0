/* SPDX-License-Identifier: GPL-2.0-only */
/* What libFuzzer calls for each input. It returns 0, or aborts. */
#ifndef HOST_FUZZ_H
#define HOST_FUZZ_H

#include <linux/types.h>

int fuzz_one(const u8 *data, size_t size) __asm__("LLVMFuzzerTestOneInput");

#endif
