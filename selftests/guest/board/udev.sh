#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# With Debian's udev and the rules that ship, a display keeps its names in any order of probing.
# vm-sample: none
# vm-overlays: selftests/guest/boards/ctl.dtso
# vm-packages: udev
# vm-append: fbcon=map:9

sim=/sys/kernel/debug/hd667xx-sim
number=0

# Usage: check BOARD NAME NODE. The name must come to point at that node of the board's display.
check() {
	number=$((number + 1))
	for _ in $(seq 120); do
		for link in /dev/hd667xx/*/"$2"; do
			[ "$(readlink -f "$link")" = "$3" ] || continue
			device=${link%/*}
			if readlink -f /sys/bus/*/devices/"${device##*/}" | grep -q "/$1/"; then
				echo "ok $number $1: $link is $3"
				return
			fi
		done
		sleep 0.5
	done
	find /dev/hd667xx -type l -exec ls -l {} + | sed 's/^/# /'
	echo "not ok $number $1: $2 is $3"
}

echo "1..11"
mkdir -p /run/udev/rules.d /etc /tmp/none
echo "video:x:44:" >>/etc/group
cp data/60-hd667xx.rules /run/udev/rules.d
# Debian's own rules would only cost time.
mount --bind /tmp/none /usr/lib/udev/rules.d
# The daemon is udevadm under another name.
ln -s /usr/bin/udevadm /tmp/systemd-udevd
/tmp/systemd-udevd --daemon || exit

echo ctl_color >$sim/plug
check ctl_color fb /dev/fb0
echo ctl_mono >$sim/plug
check ctl_mono fb /dev/fb1

echo ctl_color >$sim/unplug
echo ctl_mono >$sim/unplug
echo ctl_mono >$sim/plug
check ctl_mono fb /dev/fb0
check ctl_mono card /dev/dri/card0
echo ctl_color >$sim/plug
check ctl_color fb /dev/fb1
check ctl_color card /dev/dri/card1

echo ctl_line >$sim/plug
check ctl_line lcd /dev/lcd0
echo ctl_text >$sim/plug
check ctl_text lcd /dev/lcd1
check ctl_text keys /dev/input/event0

[ "$(stat -c %g:%a /dev/lcd0)" = 44:660 ] || printf 'not '
echo "ok 10 the group video may write text"
[ "$(find /dev/hd667xx -type l | wc -l)" = 7 ] || printf 'not '
echo "ok 11 there are no other names"
