/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_HD66764_H
#define SIM_HD66764_H

#include <linux/platform_device.h>

/* Starts or stops CL1, FLM and M of each HD66764 on the same board as @host. May sleep. */
void sim_hd66764_set_clocks(struct platform_device *host, bool running);

#endif
