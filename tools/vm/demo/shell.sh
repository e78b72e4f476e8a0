#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Usage: shell.sh CHIP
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
stty -echo </dev/tty0
cat <&3 >/dev/tty0 &
# shellcheck disable=SC2046 # one word for each chip
glass-watch $(for name in $graphic_chips hd66705u; do glass_of "$name"; done) >&3 &
exec 3>&-

cat <<END
@@shell
Try: hd667xxctl list
     hd667xxctl -d hd66760 pattern
     cat /dev/urandom >/dev/fb1
exit or Ctrl-] quits.
END
PS1='# ' exec sh -i
