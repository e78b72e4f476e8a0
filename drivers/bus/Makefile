# SPDX-License-Identifier: GPL-2.0-only

hd667xx-spi-y := bus/spi.o
hd667xx-i2c-y := bus/i2c.o
hd667xx-gpio-y := $(addprefix bus/, gpio.o gpio-io.o gpio-selftest.o)

obj-$(CONFIG_DRM_HD667XX_SPI) += hd667xx-spi.o
obj-$(CONFIG_DRM_HD667XX_I2C) += hd667xx-i2c.o
obj-$(CONFIG_DRM_HD667XX_GPIO) += hd667xx-gpio.o
