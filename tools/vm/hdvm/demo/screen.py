# SPDX-License-Identifier: GPL-2.0-only
"""A terminal split in two: the panels above, and a region that scrolls below."""

import os
import sys
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager

from . import terminal
from .picture import Picture

_LEAST_SHELL_LINES = 7
# From the best to the smallest: how to draw, and by how much to reduce the picture first.
_STYLES = ((terminal.half_blocks, 1), *((terminal.braille, factor) for factor in range(1, 9)))

_SAVE, _RESTORE = "\x1b7", "\x1b8"
_REGION_RELATIVE, _SCREEN_RELATIVE = "\x1b[?6h", "\x1b[?6l"
_WHOLE_SCREEN = "\x1b[r"
_CLEAR, _CLEAR_LINE = "\x1b[2J", "\x1b[2K"


def write(data: bytes) -> None:
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


class SplitScreen:
    def __init__(self) -> None:
        self._layout = (0, 0, 0)  # columns, lines, and lines of the panels
        self._drawn: list[str] = []

    def forget(self) -> None:
        """Note that the screen was cleared."""
        self._drawn = []

    def draw(self, panels: dict[str, Picture]) -> None:
        """Bring the upper part up to date, as large as the terminal allows."""
        columns, lines = os.get_terminal_size()
        rows: list[str] = []
        for style, factor in _STYLES[0 if terminal.has_color() else 1:]:
            drawings = [terminal.titled(name.upper(), style(picture.reduced(factor)))
                        for name, picture in panels.items()]
            arranged = terminal.arrange(drawings, columns)
            if (len(arranged) < lines - _LEAST_SHELL_LINES
                    and all(drawing.width <= columns for drawing in drawings)):
                rows = [*arranged, "\u2500" * columns]
                break
        text = ""
        if self._layout != (columns, lines, len(rows)):
            self._layout = columns, lines, len(rows)
            self.forget()
            text += f"{_CLEAR}\x1b[{len(rows) + 1};{lines}r{_REGION_RELATIVE}"
        text += _SAVE + _SCREEN_RELATIVE
        for y, row in enumerate(rows):
            if self._drawn[y:y + 1] != [row]:
                text += f"\x1b[{y + 1}H\x1b[m{_CLEAR_LINE}{row}"
        self._drawn = rows
        write((text + _REGION_RELATIVE + _RESTORE).encode())


@contextmanager
def split() -> Iterator[SplitScreen]:
    """Pass every key on as it is typed, and give the terminal back afterwards."""
    saved = termios.tcgetattr(sys.stdin)
    tty.setraw(sys.stdin)
    try:
        yield SplitScreen()
    finally:
        write(f"{_SCREEN_RELATIVE}{_WHOLE_SCREEN}\x1b[{os.get_terminal_size().lines}H\r\n".encode())
        termios.tcsetattr(sys.stdin, termios.TCSADRAIN, saved)
