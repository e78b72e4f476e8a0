#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# In the guest: say on which panel Weston draws, with the rule and without. It takes the first
# by name, which is "lcd". The display "monitor" stands for any other card, so it is exempt.
set -e

sim=/sys/kernel/debug/hd667xx-sim
rules=/run/udev/rules.d

changed() {
	for board in lcd monitor; do
		cmp -s $sim/$board/chip/glass /tmp/$board || echo $board
	done
}

try() {
	udevadm control --reload
	udevadm trigger --settle --subsystem-match=drm
	if udevadm info /dev/dri/card0 | grep -q 'CURRENT_TAGS=.*master-of-seat'; then
		echo "$1: lcd makes a seat"
	fi
	for board in lcd monitor; do
		cp $sim/$board/chip/glass /tmp/$board
	done
	weston --backend=drm-backend.so --use-pixman --tty=1 --continue-without-input \
		--config=/tmp/weston.ini --log=/out/weston-"$1".log &
	while [ -z "$(changed)" ] && kill -0 $!; do
		sleep 1
	done
	sleep 1
	echo "$1: the desktop is on $(changed | xargs)"
	kill $!
	wait $! || true
	sleep 1
}

printf '%s\n' '[shell]' background-color=0xffffffff panel-position=none startup-animation=none \
	'[input-method]' path= >/tmp/weston.ini
mkdir -p $rules /tmp/none
cp /usr/lib/udev/rules.d/71-seat.rules /72-hd667xx-no-desktop.rules $rules
echo 'KERNEL=="card1", ENV{ID_SEAT}=""' >$rules/99-monitor.rules
# Debian's other rules would only cost time.
mount --bind /tmp/none /usr/lib/udev/rules.d
ln -s /usr/bin/udevadm /tmp/systemd-udevd
/tmp/systemd-udevd --daemon 2>/dev/null

number=0
for board in lcd monitor; do
	echo $board >$sim/plug
	until [ -e /dev/fb$number ]; do
		sleep 1
	done
	number=$((number + 1))
done
sleep 1

try with
rm $rules/72-hd667xx-no-desktop.rules
try without
