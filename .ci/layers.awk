# SPDX-License-Identifier: GPL-2.0-only
# Usage: awk -f layers.awk drivers/FOLDER/FILE...
# Check that the driver keeps to the layers of Documentation/architecture.rst.

function complain(text) {
	print FILENAME ":" FNR ": " text
	failed = 1
}

BEGIN {
	count = split("pixel link settings chips core frontend probe bus tests", names)
	for (i = 1; i <= count; i++)
		rank[names[i]] = i

	# Some folders may include only certain headers of a lower layer.
	only["settings", "link"] = "^link/protocol\\.h$"
	only["chips", "link"] = "^link/(link|protocol)\\.h$"
	only["frontend", "link"] = "^$"
	only["frontend", "core"] = "^core/display\\.h$"
	only["bus", "pixel"] = only["bus", "settings"] = only["bus", "chips"] = "^$"
	only["bus", "core"] = "^core/property\\.h$"
	only["bus", "frontend"] = "^$"
}

FNR == 1 {
	split(FILENAME, parts, "/")
	layer = parts[2]
	if (!(layer in rank))
		complain("this file is in no layer")
}

/^#[ \t]*include[ \t]*"/ {
	split($0, quoted, "\"")
	header = quoted[2]
	split(header, parts, "/")
	if (header == "compat.h")
		next
	if (!(parts[1] in rank) || header ~ /\.\./)
		complain("name " header " from the top of drivers/")
	else if (layer in rank && rank[parts[1]] > rank[layer])
		complain(layer "/ lies below " parts[1] "/, and may not include " header)
	else if ((layer, parts[1]) in only && header !~ only[layer, parts[1]])
		complain(header " is not for " layer "/")
}

/LINUX_VERSION|HD667XX_SINCE/ {
	complain("differences between kernels belong in compat.h")
}

/(^|[^_a-z])([fms]sleep|msleep_interruptible|schedule_timeout[a-z_]*)\([^)]/ {
	complain("a wait that counts jiffies can end early; use usleep_range()")
}

/\) \?:$/ {
	complain("write out each step that can fail; ?: is for a plain default")
}

END {
	exit failed
}
