# SPDX-License-Identifier: GPL-2.0-only
"""Compare a schematic's pins with the pin table of its page in the manual."""

import re
from collections import Counter
from pathlib import Path

from circuit import SchematicError


def expand(names: list[str]) -> Counter[str]:
    """Count the single pins in names such as "DB6, DB7" and "V1OUT-V5OUT"."""
    pins: Counter[str] = Counter()
    for name in ", ".join(names).split(", "):
        if run := re.fullmatch(r"(\D+)(\d+)(\D*)-\1(\d+)\3", name):
            pins.update(f"{run[1]}{n}{run[3]}" for n in range(int(run[2]), int(run[4]) + 1))
        else:
            pins[name] += 1
    return pins


def table_pins(page: Path) -> list[str]:
    """The first column of the table whose heading starts with "Pin"."""
    table = re.search(r"^(=+) [= ]+\nPin .*\n=[= ]+\n((?:.*\n)+?)=",
                      page.read_text(encoding="utf-8"), re.MULTILINE)
    if not table:
        raise SchematicError(f"{page.name} has no table of pins")
    cells = (line[:len(table[1])].strip() for line in table[2].splitlines())
    return [cell for cell in cells if cell]


def compare(drawn_names: list[str], page: Path) -> None:
    drawn, listed = expand(drawn_names), expand(table_pins(page))
    errors = [f"{what}: {', '.join(sorted(pins))}" for what, pins in (
        (f"not in {page.name}", drawn.keys() - listed.keys()),
        (f"only in {page.name}", listed.keys() - drawn.keys()),
        ("named twice", {pin for pin, count in (drawn | listed).items() if count > 1})) if pins]
    if errors:
        raise SchematicError("; ".join(errors))
