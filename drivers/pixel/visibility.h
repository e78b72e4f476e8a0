/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Exporting a function to the KUnit module. This stands in for EXPORT_SYMBOL_IF_KUNIT(),
 * which Linux 6.1 and the host build lack.
 */
#ifndef HD667XX_VISIBILITY_H
#define HD667XX_VISIBILITY_H

#ifdef CONFIG_DRM_HD667XX_KUNIT_TEST_MODULE
#include "compat.h"

#define EXPORT_SYMBOL_HD667XX_KUNIT	EXPORT_SYMBOL_HD667XX
#else
#define EXPORT_SYMBOL_HD667XX_KUNIT(symbol)
#endif

#endif
