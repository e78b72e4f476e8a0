# SPDX-License-Identifier: GPL-2.0-only
# The manual's schematics. The pictures are committed, so that the manual reads without a build.

SOURCES := $(wildcard ../../Documentation/schematics/*.circuit)
SCHEMATICS := /usr/bin/python3 -B schematics.py

.PHONY: draw check python

draw: python ## draw each source's picture beside it
	@$(SCHEMATICS) $(SOURCES)

check: python ## fail if a picture is stale, or its pins are not those of its page's table
	@$(SCHEMATICS) --check $(SOURCES)

python:
	@../vm/need-packages python3
