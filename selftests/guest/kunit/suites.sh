#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Loads the driver's KUnit module, and reports each of its suites as a subtest.
# vm-kernel: debug
# vm-sample: all
# vm-overlays:
# vm-append: kunit.enable=1 kunit.autorun=1

module=hd667xx-kunit
kunit=/sys/kernel/debug/kunit

echo "KTAP version 1"
if [ ! -d $kunit ]; then
	printf '1..1\nnot ok 1 the kernel has no KUnit\n'
	exit 1
fi

# The kernel may have suites of its own. The module's are those that appear when it loads.
ls $kunit >/tmp/before
modprobe $module
suites=$(find $kunit -mindepth 1 -maxdepth 1 | sed 's,.*/,,' | sort |
	awk 'BEGIN { while (getline name <"/tmp/before") old[name] } !($0 in old)')
if [ -z "$suites" ]; then
	printf '1..1\nnot ok 1 %s has no suites, or did not load\n' $module
	exit 1
fi

echo "1..$(echo "$suites" | wc -l)"
number=0
status=0
for suite in $suites; do
	number=$((number + 1))
	results=$kunit/$suite/results

	# KUnit prints no plan for a case's parameters, so list them flat, beside the cases.
	awk '/^ +(not )?ok / { sub(/^ +/, ""); sub(/ok [0-9]+/, "ok " ++count); print "  " $0; next }
		/^ / && !/^ +(KTAP|1\.\.)/ { sub(/^ +(# )?/, ""); print "  # " $0 }
		END { print "  1.." count + 0 }' "$results"

	# KUnit calls a suite "ok" even if none of its cases ran.
	if grep -q '^ *not ok' "$results" || ! grep '^  *ok' "$results" | grep -qv '# SKIP'; then
		printf 'not '
		status=1
	fi
	echo "ok $number $suite"
done
exit $status
