/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef TEXT_H
#define TEXT_H

#include "display.h"
#include "pattern.h"

bool text_draw(const struct display *display, const struct pattern *pattern);

#endif
