# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`: a guest with every chip, and its glass on the host."""
