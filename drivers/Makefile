# SPDX-License-Identifier: GPL-2.0-only

hd667xx-y := \
	$(addprefix core/, board.o control.o format.o limits.o link.o parse.o picture.o \
		power.o probe.o settings.o supply.o sync.o sysfs.o) \
	$(addprefix chips/, hd66705u.o hd66724.o hd66750s.o hd66760.o hd66764.o indexed.o \
		ladder.o) \
	$(addprefix frontend/, escape.o fbdev.o icons.o keys.o kms.o lcd.o mode.o panel.o \
		plane.o ports.o text.o) \
	$(addprefix pixel/, blend.o compare.o fit-four.o fit.o frame.o levels.o pack.o \
		palette.o plan.o runs.o scroll.o source.o split.o)
hd667xx-spi-y := bus/spi.o
hd667xx-i2c-y := bus/i2c.o
hd667xx-gpio-y := bus/gpio.o

obj-$(CONFIG_DRM_HD667XX) += hd667xx.o
obj-$(CONFIG_DRM_HD667XX_SPI) += hd667xx-spi.o
obj-$(CONFIG_DRM_HD667XX_I2C) += hd667xx-i2c.o
obj-$(CONFIG_DRM_HD667XX_GPIO) += hd667xx-gpio.o
