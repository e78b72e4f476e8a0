#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The manual's recipe for LCDd, whose text driver prints each frame in a box.
/usr/sbin/LCDd -f -c /etc/LCDd.conf | while IFS= read -r line; do
	case $line in
	+*) printf '\033[H' ;;
	*) line=${line#|}; printf '%s\n' "${line%|}" ;;
	esac
done >/dev/lcd0
