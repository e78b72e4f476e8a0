#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: show /photo.png on board.dtso's display and save what the panel shows.
set -e

until hd667xxctl get max_contrast >/dev/null 2>&1; do
	sleep 1
done
hd667xxctl show /photo.png
# The guest's clock stands still while it has work to do, so this is ample on any host.
sleep 2
cp /sys/kernel/debug/hd667xx-sim/pi/chip/glass /out/panel.ppm
