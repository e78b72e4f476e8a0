# SPDX-License-Identifier: GPL-2.0-only

hd667xx-kunit-y += tests/pixel-test.o tests/state-test.o

obj-$(CONFIG_DRM_HD667XX_KUNIT_TEST) += hd667xx-kunit.o
