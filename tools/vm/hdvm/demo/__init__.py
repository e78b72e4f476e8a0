# SPDX-License-Identifier: GPL-2.0-only
"""`make demo` and `make shell`: a guest with every chip, and their panels on the host."""
