# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree nothing reads drivers/Kconfig, so build all that the kernel supports.
# Make's command line overrides these, as in: make CONFIG_DRM_HD667XX_TEXT=n

export CONFIG_DRM_HD667XX := m
export CONFIG_DRM_HD667XX_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_DRM_HD667XX_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_DRM_HD667XX_GPIO := m
export CONFIG_DRM_HD667XX_HD66724 := $(if $(CONFIG_INPUT),y)
export CONFIG_DRM_HD667XX_TEXT := y
export CONFIG_DRM_HD667XX_HD66764 := $(if $(CONFIG_DRM_PANEL),y)
export CONFIG_DRM_HD667XX_FBDEV := $(if $(CONFIG_DRM_FBDEV_EMULATION),y)
export CONFIG_DRM_HD667XX_AUTO_PALETTE := y
export CONFIG_DRM_HD667XX_KUNIT_TEST :=

# Arguments: the option, its value when on, and the kernel option that it depends on.
# Checks the option, and gives the compiler what autoconf.h would hold for it.
define hd667xx_option
ifeq ($(CONFIG_DRM_HD667XX_$1),$2)
  $(if $3,$(if $(CONFIG_$3),,$$(error CONFIG_DRM_HD667XX_$1 needs a kernel with CONFIG_$3)))
  subdir-ccflags-y += -DCONFIG_DRM_HD667XX_$1$(if $(filter m,$2),_MODULE)=1
else ifneq ($(filter-out n,$(CONFIG_DRM_HD667XX_$1)),)
  $$(error CONFIG_DRM_HD667XX_$1 must be $2 or n)
endif
endef

$(eval $(call hd667xx_option,HD66724,y,INPUT))
$(eval $(call hd667xx_option,TEXT,y))
$(eval $(call hd667xx_option,HD66764,y,DRM_PANEL))
$(eval $(call hd667xx_option,FBDEV,y,DRM_FBDEV_EMULATION))
$(eval $(call hd667xx_option,AUTO_PALETTE,y))
$(eval $(call hd667xx_option,KUNIT_TEST,m,KUNIT))

obj-m += drivers/
