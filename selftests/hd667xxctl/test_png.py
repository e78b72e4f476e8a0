# SPDX-License-Identifier: GPL-2.0-only
"""The PNG reader under ASan and UBSan, on files from another encoder."""

import io
import random
import struct
import unittest
import zlib
from typing import Any

import png  # type: ignore[import]
from helpers import BACKGROUND, Pixel, show
from hdvm.host import BUILD


def encode(rows: list[list[Pixel]], **options: Any) -> bytes:
    out = io.BytesIO()
    png.Writer(len(rows[0]), len(rows), **options).write(
        out, [[sample for pixel in row for sample in pixel] for row in rows])
    return out.getvalue()


def noise(width: int, height: int, samples: int = 3, depth: int = 8) -> list[list[Pixel]]:
    seeded = random.Random(width * height + samples + depth)
    return [[tuple(seeded.getrandbits(depth) for _ in range(samples)) for _ in range(width)]
            for _ in range(height)]


def chunks(data: bytes) -> list[tuple[bytes, bytes]]:
    return list(png.Reader(bytes=data).chunks())


def assemble(*parts: tuple[bytes, bytes]) -> bytes:
    out = io.BytesIO()
    png.write_chunks(out, parts)
    return out.getvalue()


def header(width: int, height: int) -> tuple[bytes, bytes]:
    return b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0)


def over_background(rgb: Pixel, alpha: int) -> Pixel:
    return tuple(round((top * alpha + under * (255 - alpha)) / 255)
                 for top, under in zip(rgb, BACKGROUND))


def scaled(rows: list[list[Pixel]], width: int, height: int) -> list[list[Pixel]]:
    """Blow the picture up to a common multiple, and average blocks of that."""
    across, down = len(rows[0]), len(rows)

    def mean(x: int, y: int) -> Pixel:
        block = [rows[j // height][i // width] for j in range(y * down, (y + 1) * down)
                 for i in range(x * across, (x + 1) * across)]
        return tuple((sum(channel) + len(block) // 2) // len(block) for channel in zip(*block))

    return [[mean(x, y) for x in range(width)] for y in range(height)]


class Kinds(unittest.TestCase):
    def check(self, rows: list[list[Pixel]], wanted: list[Pixel], **options: Any) -> None:
        for interlace in (False, True):
            with self.subTest(interlace=interlace, **options):
                data = encode(rows, interlace=interlace, **options)
                self.assertEqual(show(data, len(rows[0]), len(rows)), (wanted, ""))

    def check_direct(self, grey: bool, alpha: bool, depths: tuple[int, ...]) -> None:
        colors = 1 if grey else 3
        for depth in depths:
            rows = noise(19, 11, colors + alpha, depth)
            eight = [tuple(round(sample * 255 / (2 ** depth - 1)) for sample in pixel)
                     for row in rows for pixel in row]
            wanted = [over_background(pixel[:colors] * (3 // colors), pixel[-1] if alpha else 255)
                      for pixel in eight]
            self.check(rows, wanted, greyscale=grey, alpha=alpha, bitdepth=depth)

    def test_grey(self) -> None:
        self.check_direct(True, False, (1, 2, 4, 8, 16))

    def test_color(self) -> None:
        self.check_direct(False, False, (8, 16))

    def test_alpha(self) -> None:
        self.check_direct(True, True, (8, 16))
        self.check_direct(False, True, (8, 16))

    def test_palette(self) -> None:
        for depth in (1, 2, 4, 8):
            rows = noise(19, 11, 1, depth)
            for samples in (3, 4):
                (palette,) = noise(2 ** depth, 1, samples)
                colors = [over_background(entry, (*entry, 255)[3]) for entry in palette]
                self.check(rows, [colors[index] for row in rows for index, in row],
                           palette=palette, bitdepth=depth)

    def test_color_key(self) -> None:
        self.check([[(1, 2, 3), (1, 2, 4)]], [BACKGROUND, (1, 2, 4)],
                   greyscale=False, transparent=(1, 2, 3))

    def test_too_small_for_some_passes(self) -> None:
        for width, height in ((1, 1), (1, 9), (9, 1), (2, 3), (4, 4), (5, 5)):
            rows = noise(width, height)
            self.check(rows, sum(rows, []), greyscale=False)


class Scaling(unittest.TestCase):
    def test_fits_and_centres(self) -> None:
        for size, fitted in (((24, 16), (12, 8)), ((31, 7), (12, 3)), ((13, 29), (4, 8)),
                             ((5, 3), (12, 7)), ((1, 1), (8, 8)), ((200, 1), (12, 1))):
            rows = noise(*size)
            wanted: list[Pixel] = [BACKGROUND] * (12 * 8)
            for y, row in enumerate(scaled(rows, *fitted), (8 - fitted[1]) // 2):
                start = y * 12 + (12 - fitted[0]) // 2
                wanted[start:start + len(row)] = row
            for interlace in (False, True):
                with self.subTest(size=size, interlace=interlace):
                    data = encode(rows, greyscale=False, interlace=interlace)
                    self.assertEqual(show(data, 12, 8), (wanted, ""))

    def test_widest(self) -> None:
        pixels = zlib.compress((b"\0" + b"\xff" * 4096) * 16)
        frame, _ = show(assemble(header(32768, 16), (b"IDAT", pixels), (b"IEND", b"")), 128, 1)
        self.assertEqual(frame, [(255, 255, 255)] * 128)


class BadFiles(unittest.TestCase):
    good = encode(noise(6, 5), greyscale=False)

    def refused(self, data: bytes, cause: str, path: str = "-") -> None:
        frame, message = show(data, 6, 5, path)
        self.assertIn(cause, message)
        self.assertEqual(frame, [])

    def test_oversized_by_its_header_alone(self) -> None:
        for size in ((32769, 1), (1, 32769), (8001, 8000), (65536, 65536), (2 ** 31 - 1,) * 2):
            self.refused(assemble(header(*size), (b"IDAT", b"")), "too large: %dx%d" % size)

    def test_not_png(self) -> None:
        self.refused(b"", "empty")
        self.refused(b"RIFF\0\0\0\0WEBP", "not a PNG, JPEG, GIF, BMP or PNM")
        self.refused(self.good.replace(b"\r\n", b"\n", 1), "not a PNG")
        self.refused(b"", "No such file", str(BUILD / "absent.png"))
        self.refused(b"", "Is a directory", str(BUILD))

    def test_cut_short(self) -> None:
        for length in range(8, len(self.good), 7):
            self.refused(self.good[:length], "ends early")

    def test_damaged(self) -> None:
        for at in range(8, len(self.good), 5):
            damaged = bytearray(self.good)
            damaged[at] ^= 0x41
            self.refused(bytes(damaged), "broken PNG")

    def test_too_few_rows(self) -> None:
        self.refused(assemble(header(8, 8), (b"IDAT", zlib.compress(bytes(4))), (b"IEND", b"")),
                     "Not enough image data")

    def test_extras_are_skipped(self) -> None:
        first, *rest = chunks(self.good)
        extras = [(b"zTXt", b"a\0\0 not deflate"), (b"iCCP", b"b\0\0"), (b"prVt", bytes(99))]
        self.assertEqual(show(assemble(first, *extras, *rest) + b"trailer", 6, 5),
                         (sum(noise(6, 5), []), ""))
