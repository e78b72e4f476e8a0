# SPDX-License-Identifier: GPL-2.0-only
# The driver's settings, its voltage guard, its chips and its escape parser.

SOURCES += $(addprefix drivers/core/,format.c limits.c parse.c settings.c) \
	   drivers/frontend/escape.c \
	   $(patsubst $(TOP)/%,%,$(wildcard $(TOP)/drivers/chips/*.c))
