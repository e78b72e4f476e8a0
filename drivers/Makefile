# SPDX-License-Identifier: GPL-2.0-only

# Headers are named from this folder. Before 6.10, $(src) is not always the way to it.
hd667xx_top := $(dir $(lastword $(MAKEFILE_LIST)))
ccflags-y := -I$(hd667xx_top)

hd667xx-y := \
	link/link.o \
	$(addprefix settings/, format.o limits.o parse.o settings.o) \
	$(addprefix chips/, hd66705u.o hd66724.o hd66750s.o hd66760.o hd66764.o indexed.o \
		ladder.o) \
	$(addprefix core/, control.o picture.o power.o supply.o sync.o) \
	$(addprefix frontend/, icons.o keys.o lcd.o mode.o panel.o ports.o sysfs.o) \
	$(addprefix frontend/kms/, fbdev.o kms.o plane.o) \
	$(addprefix frontend/text/, escape.o text.o) \
	$(addprefix probe/, board.o probe.o) \
	pixel/frame.o \
	$(addprefix pixel/convert/, blend.o levels.o pack.o source.o) \
	$(addprefix pixel/palette/, fit-four.o fit.o palette.o) \
	$(addprefix pixel/plan/, compare.o plan.o runs.o scroll.o split.o)
hd667xx-spi-y := bus/spi.o
hd667xx-i2c-y := bus/i2c.o
hd667xx-gpio-y := bus/gpio.o

obj-$(CONFIG_DRM_HD667XX) += hd667xx.o
obj-$(CONFIG_DRM_HD667XX_SPI) += hd667xx-spi.o
obj-$(CONFIG_DRM_HD667XX_I2C) += hd667xx-i2c.o
obj-$(CONFIG_DRM_HD667XX_GPIO) += hd667xx-gpio.o
