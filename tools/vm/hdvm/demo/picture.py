# SPDX-License-Identifier: GPL-2.0-only
"""Pictures: read from the emulator's panel, arranged, and written as PNG."""

import re
import struct
import zlib
from dataclasses import dataclass
from pathlib import Path

from ..host import Error

Color = tuple[int, int, int]

_NETPBM_HEADER = re.compile(rb"P([56])\s+(\d+)\s+(\d+)\s+255\s")
_PNG_RGB = 2


def mean(colors: list[Color]) -> Color:
    red, green, blue = (sum(channel) // len(colors) for channel in zip(*colors))
    return red, green, blue


def luma(color: Color) -> int:
    return (299 * color[0] + 587 * color[1] + 114 * color[2]) // 1000


@dataclass
class Picture:
    rows: list[list[Color]]

    @classmethod
    def filled(cls, width: int, height: int, color: Color) -> "Picture":
        return cls([[color] * width for _ in range(height)])

    @classmethod
    def from_netpbm(cls, data: bytes) -> "Picture":
        if not (header := _NETPBM_HEADER.match(data)):
            raise Error("the panel's picture is neither a PGM nor a PPM file")
        width, body = int(header[2]), data[header.end():]
        planes = (body,) * 3 if header[1] == b"5" else (body[0::3], body[1::3], body[2::3])
        pixels = list(zip(planes[0], planes[1], planes[2]))
        return cls([pixels[start:start + width] for start in range(0, len(pixels), width)])

    @property
    def width(self) -> int:
        return len(self.rows[0])

    @property
    def height(self) -> int:
        return len(self.rows)

    def enlarged(self, factor: int) -> "Picture":
        wide = [[pixel for pixel in row for _ in range(factor)] for row in self.rows]
        return Picture([row for row in wide for _ in range(factor)])

    def reduced(self, factor: int) -> "Picture":
        if factor == 1:
            return self
        return Picture([[mean(self.block(x, y, factor, factor))
                         for x in range(0, self.width, factor)]
                        for y in range(0, self.height, factor)])

    def block(self, left: int, top: int, width: int, height: int) -> list[Color]:
        """Return a rectangle's pixels row by row. Past an edge, the edge repeats."""
        return [self.rows[min(y, self.height - 1)][min(x, self.width - 1)]
                for y in range(top, top + height) for x in range(left, left + width)]

    def paste(self, other: "Picture", left: int, top: int) -> None:
        for y, row in enumerate(other.rows, top):
            self.rows[y][left:left + other.width] = row

    def save(self, path: Path) -> None:
        """Write a PNG file, atomically, since a viewer may reload it at any time."""
        lines = b"".join(b"\0" + b"".join(map(bytes, row)) for row in self.rows)
        header = struct.pack(">IIBBBBB", self.width, self.height, 8, _PNG_RGB, 0, 0, 0)
        data = b"\x89PNG\r\n\x1a\n"
        for chunk in (b"IHDR" + header, b"IDAT" + zlib.compress(lines), b"IEND"):
            data += struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        path.with_suffix(".new").write_bytes(data)
        path.with_suffix(".new").replace(path)
