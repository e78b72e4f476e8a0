# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y += $(addprefix core/, advice.o config.o display.o guard.o health.o machine.o picture.o \
	pm.o property.o regulator-chain.o regulators.o reset.o selftest.o state.o steps.o \
	supply-monitor.o)
hd667xx-$(CONFIG_DEBUG_FS) += core/observations.o
