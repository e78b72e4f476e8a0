/* SPDX-License-Identifier: GPL-2.0-only */
/* Byte order, by the C library. */
#ifndef HOST_ASM_BYTEORDER_H
#define HOST_ASM_BYTEORDER_H

#include <endian.h>

#define le32_to_cpu(x)	le32toh(x)

#endif
