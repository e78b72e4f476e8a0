/* SPDX-License-Identifier: GPL-2.0-only */
/* The SPI and I2C boards of a fault sweep, and each board's share of it. */
#ifndef HEALING_SWEEP_SERIAL_H
#define HEALING_SWEEP_SERIAL_H

#include "sweep.h"

ON_BOARD(faults, pw_grey_spi, .share = { .phase = 0 });
ON_BOARD(faults, pw_grey_i2c, .share = { .phase = 1, .first = 1 });
ON_BOARD(faults, pw_grey_spi_bare, .share = { .phase = 2 });
ON_BOARD(faults, pw_grey_i2c_bare, .share = { .phase = 0, .first = 1 });
ON_BOARD(faults, pw_color_spi, .share = { .phase = 1 });
ON_BOARD(faults, pw_color_i2c, .share = { .phase = 2, .first = 1 });
ON_BOARD(faults, pw_color_spi_bare, .share = { .phase = 0 });
ON_BOARD(faults, pw_color_i2c_bare, .share = { .phase = 1, .first = 1 });
ON_BOARD(faults, pw_large_spi, .share = { .phase = 2 });
ON_BOARD(faults, pw_large_i2c_bare, .share = { .phase = 1, .first = 1 });

#endif
