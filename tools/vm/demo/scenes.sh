#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# `make demo`, in the guest: draw on every display and leave what its panel shows in /out.
set -eu
. ./boards.sh

# Usage: capture CHIP SCENE
capture() {
	sleep 1
	cat "$(panel_of "$1")" >"/out/$1-$2.pnm"
}

type_command() {
	printf '\033[1;32m#\033[m %s\n' "$*"
	sh -c "$*"
}

print_session() {
	printf '\033[H\033[J\033[?25l\033[1;44m%s\033[K\033[m\n' \
		"$(echo "$1" | tr '[:lower:]' '[:upper:]')"
	case $1 in
	hd66750s)
		type_command uname -sm
		type_command 'ls -1 /dev/fb*'
		type_command 'ls /dev/lcd*'
		type_command tty
		type_command stty size
		;;
	hd66753)
		type_command cal 2 2028
		type_command head -2 /proc/meminfo
		type_command stty size
		;;
	hd66760)
		type_command uname -sm
		type_command stty size
		printf '\033[1;3%dm%s\033[m ' 1 red 2 green
		printf '\n\033[1;33myellow \033[35mpink \033[36mcyan\n'
		printf '\033[4%dm   ' 1 2 3 5 6 7
		printf '\033[m\n'
		;;
	*)
		uname -sm
		;;
	esac
	printf '\033[1;32m#\033[m \033[7m \033[m'
}

echo "Linux $(uname -r) is up. Plugging the boards in"
plug_all
echo "Loaded by their modaliases: $(grep -o '^hd667xx[^ ]*' /proc/modules | grep -v sim | sort | xargs)"
hd667xxctl list

for name in $graphic_chips; do
	console_to "$name"
	print_session "$name" <>/dev/tty0 >&0
	capture "$name" console
done
echo 0 >/sys/class/vtconsole/vtcon1/bind

for name in $graphic_chips; do
	hd667xxctl -d "$name" pattern
	capture "$name" test-card
done

hd667xxctl -d hd66760 set palette=auto
show_photo hd66750s square.png
show_photo hd66753 wide.png
show_photo hd66760 landscape.png
for name in hd66750s hd66753 hd66760; do
	capture $name photo
done

for name in hd66724 hd66725; do
	printf 'Zürich 21°C\n½ cloudy\n' | hd667xxctl -d $name text
	capture $name text
done

printf '\fHD66705U\n/dev/lcd0' >/dev/lcd0
capture hd66705u text

hd667xxctl -d hd66764 set power_state=on
sleep 1
echo "The HD66764 has no panel of its own. Switched on, its emulated booster gives" \
	"$(sed -n 's/^lcd_supply=//p' $sim/hd66764/chip/state) microvolts"
