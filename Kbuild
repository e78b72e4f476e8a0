# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree nothing reads drivers/Kconfig, so build each bus that the kernel has.

export CONFIG_DRM_HD667XX := m
export CONFIG_DRM_HD667XX_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_DRM_HD667XX_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_DRM_HD667XX_GPIO := m

obj-m += drivers/
