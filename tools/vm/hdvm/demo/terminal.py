# SPDX-License-Identifier: GPL-2.0-only
"""Draw pictures with a terminal's characters."""

import os
import sys
from dataclasses import dataclass

from .picture import Color, Picture, luma, mean

_UPPER_HALF = "\u2580"
_BRAILLE = 0x2800
_BRAILLE_BITS = (0x01, 0x08, 0x02, 0x10, 0x04, 0x20, 0x40, 0x80)  # row by row
_CUBE_LEVELS = (0, 95, 135, 175, 215, 255)
_GAP = 2

Cell = tuple[str, Color, Color]  # character, ink, paper


@dataclass
class Drawing:
    width: int
    lines: list[str]


def has_color() -> bool:
    return (sys.stdout.isatty() and os.environ.get("TERM", "dumb") != "dumb"
            and not os.environ.get("NO_COLOR"))


def _color_code(color: Color) -> str:
    if os.environ.get("COLORTERM") in ("truecolor", "24bit"):
        return "2;{};{};{}".format(*color)
    red, green, blue = (min(range(6), key=lambda step: abs(_CUBE_LEVELS[step] - level))
                        for level in color)
    return f"5;{16 + 36 * red + 6 * green + blue}"


def _line(cells: list[Cell]) -> str:
    text, colors = "", None
    for character, ink, paper in cells:
        if colors != (ink, paper):
            colors = ink, paper
            text += f"\x1b[38;{_color_code(ink)};48;{_color_code(paper)}m"
        text += character
    return text + "\x1b[m"


def _braille(raised: list[bool]) -> str:
    return chr(_BRAILLE + sum(bit for bit, on in zip(_BRAILLE_BITS, raised) if on))


def _two_color_cell(pixels: list[Color]) -> Cell:
    """Split eight pixels by brightness. The larger group becomes the background."""
    middle = luma(mean(pixels))
    raised = [luma(pixel) > middle for pixel in pixels]
    if sum(raised) > len(pixels) // 2:
        raised = [not on for on in raised]
    paper = mean([pixel for pixel, on in zip(pixels, raised) if not on])
    ink = mean([pixel for pixel, on in zip(pixels, raised) if on] or [paper])
    return _braille(raised), ink, paper


def half_blocks(picture: Picture) -> Drawing:
    """Two pixels to a character: every colour is exact."""
    lines = [_line([(_UPPER_HALF, upper, lower)
                    for upper, lower in (picture.block(x, y, 1, 2) for x in range(picture.width))])
             for y in range(0, picture.height, 2)]
    return Drawing(picture.width, lines)


def braille(picture: Picture) -> Drawing:
    """Eight pixels to a character, in two colours; without colour, dots mark the bright ones."""
    cells = [[picture.block(x, y, 2, 4) for x in range(0, picture.width, 2)]
             for y in range(0, picture.height, 4)]
    if has_color():
        lines = [_line([_two_color_cell(pixels) for pixels in row]) for row in cells]
    else:
        lines = ["".join(_braille([luma(pixel) > 127 for pixel in pixels]) for pixels in row)
                 for row in cells]
    return Drawing(len(cells[0]), lines)


def titled(title: str, drawing: Drawing) -> Drawing:
    return Drawing(drawing.width, [title[:drawing.width].ljust(drawing.width), *drawing.lines])


def arrange(drawings: list[Drawing], columns: int) -> list[str]:
    """Set drawings side by side, starting a new row where the width runs out."""
    rows: list[list[Drawing]] = []
    for drawing in drawings:
        if not rows or sum(other.width + _GAP for other in rows[-1]) + drawing.width > columns:
            rows.append([])
        rows[-1].append(drawing)
    return [(" " * _GAP).join(drawing.lines[y] if y < len(drawing.lines) else " " * drawing.width
                              for drawing in row).rstrip(" ")
            for row in rows for y in range(max(len(drawing.lines) for drawing in row))]
