#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# With Debian's udev and the rules that ship, a display keeps its names in any order of probing,
# and the group video may change the harmless settings.
# vm-sample: none
# vm-overlays: selftests/guest/boards/ctl.dtso
# vm-packages: udev
# vm-append: fbcon=map:9

sim=/sys/kernel/debug/hd667xx-sim
number=0

# Usage: check BOARD NAME NODE. Wait until the link NAME of the board's display points at NODE.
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

# Usage: attempt USER FILE VALUE
attempt() {
	su "$1" -c "echo $3 >$2" 2>/dev/null && [ "$(cat "$2")" = "$3" ]
}

# Usage: writable BOARD FILE... Wait until the group may write exactly these files.
writable() {
	number=$((number + 1))
	board=$1
	shift
	for _ in $(seq 20); do
		device=$(realpath /sys/bus/*/drivers/hd667xx-*/*/contrast | grep "/$board/")
		device=${device%/*}
		found=$(find "$device" -maxdepth 1 -type f -group video -perm -g+w |
			sed 's,.*/,,' | sort | xargs)
		[ "$found" != "$*" ] || break
		sleep 1
	done
	[ "$found" = "$*" ] || printf '# %s\nnot ' "$found"
	echo "ok $number $board: the group may write $*"
}

echo "1..18"
mkdir -p /run/udev/rules.d /etc /tmp/none
echo "video:x:44:member" >>/etc/group
printf '%s:x:%s:100::/:/bin/sh\n' member 1000 stranger 1001 >>/etc/passwd
chmod 755 /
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

number=11
echo ctl_power >$sim/plug
writable ctl_power contrast
writable ctl_line contrast cursor_line cursor_mode double_height power_state scroll_rows
writable ctl_color color_mode contrast cursor_area cursor_color cursor_mode dither palette \
	power_state reversed

chip=$sim/ctl_color/chip/state
attempt member "$device/contrast" 20 && attempt member "$device/power_state" sleep &&
	grep -qx contrast=20 $chip && grep -qx sleep=1 $chip || printf 'not '
echo "ok 15 a member's contrast and sleep reach the chip"
attempt member "$device/booster" 3 && printf 'not '
echo "ok 16 a member cannot change the booster"
attempt stranger "$device/contrast" 21 && printf 'not '
echo "ok 17 others cannot change the contrast"

# For a display that was probed in the initramfs, udev sees only a replayed "add" event.
chgrp 0 "$device"/contrast
echo add >"$device/uevent"
number=17
writable ctl_color color_mode contrast cursor_area cursor_color cursor_mode dither palette \
	power_state reversed
