# SPDX-License-Identifier: GPL-2.0-only
"""Build the hd667xx modules and run them in a QEMU guest made from Debian's packages."""
