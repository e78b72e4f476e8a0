#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: raspi.sh DEVICE...
# In the Raspberry Pi of raspi.py: write /pictureN to the Nth device's framebuffer.
set -e

# Usage: framebuffer PATTERN
framebuffer() {
	for _ in $(seq 30); do
		# shellcheck disable=SC2231
		for fb in /sys/bus/*/devices/$1/graphics/fb*; do
			[ ! -e "/dev/${fb##*/}" ] || { echo "/dev/${fb##*/}" && return; }
		done
		sleep 1
	done
	echo "$1 has no framebuffer" >&2
	return 1
}

number=0
for device; do
	fb=$(framebuffer "$device")
	cat /picture$number >"$fb"
	number=$((number + 1))
done
for backlight in /sys/class/backlight/*; do
	[ ! -e "$backlight" ] || echo 4 >"$backlight/brightness"
done

# The guest's clock counts instructions, so this is ample on any host.
sleep 5
echo "core_hz=$(cat /sys/kernel/debug/clk/vpu/clk_rate)"
sed -n 's/.* requested enabled.* duty: \([0-9]*\) ns.*/duty_ns=\1/p' /sys/kernel/debug/pwm
printf '\a\n'
