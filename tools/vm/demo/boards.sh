# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced in the guest: plug the boards of demo.dtso, and find their parts.

sim=/sys/kernel/debug/hd667xx-sim
graphic_chips="hd66750s hd66760 hd66753 hd66724 hd66725"

# The driver loads by itself. Its sysfs files come last, after its nodes in /dev.
plug() {
	echo "$1" >$sim/plug
	for _ in $(seq 1200); do
		hd667xxctl -d "$1" get max_contrast >/dev/null 2>&1 && return
		sleep 0.1
	done
	echo "No driver took the $1" >&2
	exit 1
}

# One at a time, so that /dev/fb0 and those after it follow $graphic_chips.
plug_all() {
	for chip in $graphic_chips hd66705u hd66764; do
		plug "$chip"
	done
}

# Each display has a terminal of its own, and the kernel draws only the one in front.
console_to() {
	local vt=1
	for chip in $graphic_chips; do
		if [ "$chip" = "$1" ]; then
			chvt $vt
			hd667xxctl -d "$1" console tty$vt
		fi
		vt=$((vt + 1))
	done
}

panel_of() {
	echo "$sim/$1/chip/glass"
}

# Usage: show_photo CHIP FILE
show_photo() {
	hd667xxctl -d "$1" set dither=ordered
	hd667xxctl -d "$1" show "$2"
}
