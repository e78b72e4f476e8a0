#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: replay.sh BOARD...
# In the second guest of raspi.py: play /wire/BOARD.0, save the panel, and play /wire/BOARD.1.

sim=/sys/kernel/debug/hd667xx-sim
status=0

# Usage: play FILE
play() {
	while read -r commands; do
		echo "$commands" >"$chip/wire" || status=1
	done <"$1" || status=1
}

for board; do
	echo "$board" >$sim/plug
	chip=$sim/$board/chip
	play "/wire/$board.0"
	cp "$chip/glass" "/out/$board.glass"
	play "/wire/$board.1"
	cp "$chip/state" "/out/$board.state"
	cp "$chip/broken" "/out/$board.broken"
done
exit $status
