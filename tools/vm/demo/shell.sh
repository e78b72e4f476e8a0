#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Usage: shell.sh CHIP COLUMNS LINES
# `make shell`, in the guest: a shell whose session is also on the console of CHIP.
set -eu
. ./boards.sh

plug_all
console_to "$1"
[ "$1" = hd66760 ] || show_photo hd66760 landscape.png
printf '\f/dev/lcd0' >/dev/lcd0

modprobe -q -a virtio_mmio virtio_console || true
until port=$(ls /dev/vport*p1 2>/dev/null); do
	sleep 0.1
done
exec 3<>"$port"
# The console must not print its own answers to the shell's queries.
(stty -echo <&1 && exec cat <&3) 1<>/dev/tty0 &
# shellcheck disable=SC2046 # one word for each chip
panel-watch $(for name in $graphic_chips hd66705u; do panel_of "$name"; done) >&3 &
exec 3>&-

stty cols "$2" rows "$3"
cat <<END
@@shell
Each panel is also saved in build/shell/CHIP.png. exit or Ctrl-] quits. Try:
  hd667xxctl -d hd66760 set palette=auto color_mode=4
END
PS1='# ' exec sh -i
