# SPDX-License-Identifier: GPL-2.0-only
"""Tables that read well in a terminal and are reStructuredText."""

from collections.abc import Mapping

Cells = Mapping[tuple[str, str], str]


def render(title: str, cells: Cells) -> str:
    """Lay out cells, keyed by row and column, in the order in which those first appear."""
    columns = list(dict.fromkeys(column for _, column in cells))
    lines = [[title, *columns]]
    for row in dict.fromkeys(row for row, _ in cells):
        lines.append([row, *(cells.get((row, column), "n/a") for column in columns)])

    widths = [max(map(len, column)) for column in zip(*lines)]
    rule = "  ".join("=" * width for width in widths)
    head, *body = ("  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])])
                   for line in lines)
    return "\n".join([rule, head, rule, *body, rule, ""])
