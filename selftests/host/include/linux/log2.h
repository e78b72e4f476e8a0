/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HOST_LINUX_LOG2_H
#define HOST_LINUX_LOG2_H

#define ilog2(n)		(31 - __builtin_clz(n))
#define is_power_of_2(n)	(__builtin_popcountl(n) == 1)

#endif
