# SPDX-License-Identifier: GPL-2.0-only
"""Error diffusion beside ImageMagick's Floyd-Steinberg, on the same pictures and levels.

The error is the root mean square of what is left after a blur, which stands for an eye at a
distance: the means of all 4x4 squares, and a Gaussian of 1.2 pixels. VERBOSE=1 prints it.
"""

import itertools
import math
import os
import tempfile
import unittest
from collections.abc import Sequence

from helpers import Pixel, convert, pixels, ppm, read_animation

WIDTH, HEIGHT = 104, 80
FIT = f"-resize {WIDTH}x{HEIGHT}! -depth 8 rgb:-"
# The first three come with ImageMagick.
PICTURES = ("rose:", "wizard:", "granite:", "-size 80x104 gradient:navy-yellow -rotate 90",
            "-seed 1 -size 104x80 plasma:")

BOX = [1 / 4] * 4
GAUSSIAN = [math.exp(-x * x / 2 / 1.2 ** 2) / 1.2 / math.sqrt(2 * math.pi) for x in range(-3, 4)]


def luma(pixel: Pixel) -> int:
    return round(.299 * pixel[0] + .587 * pixel[1] + .114 * pixel[2])


def blur(rows: Sequence[Sequence[float]], weights: list[float]) -> list[list[float]]:
    """Blur along the rows, and return the columns."""
    return [[sum(w * value for w, value in zip(weights, row[x:x + len(weights)])) for row in rows]
            for x in range(len(rows[0]) - len(weights) + 1)]


def error(seen: list[Pixel], wanted: list[Pixel], weights: list[float], channels: int) -> float:
    left: list[float] = []
    for channel in range(channels):
        difference = [a[channel] - b[channel] for a, b in zip(seen, wanted)]
        rows = [difference[at:at + WIDTH] for at in range(0, len(difference), WIDTH)]
        left += itertools.chain(*blur(blur(rows, weights), weights))
    return math.sqrt(sum(value * value for value in left) / len(left))


def numbers(values: Sequence[int]) -> str:
    return " ".join(map(str, values))


class BesideImageMagick(unittest.TestCase):
    def picture(self, name: str) -> list[Pixel]:
        return pixels(convert(*name.split(), *FIT.split()))

    def compare(self, levels: str, colors: list[Pixel], grey: bool) -> None:
        for name in PICTURES:
            picture = self.picture(name)
            if grey:
                picture = [(luma(pixel),) * 3 for pixel in picture]
            data = ppm(WIDTH, HEIGHT, picture)
            (ours,) = read_animation(data, WIDTH, HEIGHT, levels).frames
            with tempfile.NamedTemporaryFile(suffix=".ppm") as palette:
                palette.write(ppm(len(colors), 1, colors))
                palette.flush()
                theirs = pixels(convert("-", "-dither", "FloydSteinberg", "-remap", palette.name,
                                        "-depth", "8", "rgb:-", data=data))
            self.assertLessEqual(set(ours) | set(theirs), set(colors))
            for weights in (BOX, GAUSSIAN):
                errors = [error(seen, picture, weights, 1 if grey else 3)
                          for seen in (ours, theirs)]
                if os.environ.get("VERBOSE"):
                    print(f"# {levels[:24]}, {name[-12:]}: {errors[0]:.2f} and {errors[1]:.2f}")
                with self.subTest(name, blur=len(weights)):
                    self.assertLessEqual(*errors)

    def compare_greys(self, *greys: int) -> None:
        self.compare(f"grey {numbers(greys)}", [(grey,) * 3 for grey in greys], True)

    def test_two_levels(self) -> None:
        self.compare_greys(0, 255)

    def test_four_greys(self) -> None:
        self.compare_greys(0, 85, 170, 255)

    def test_uneven_greys(self) -> None:
        self.compare_greys(0, 85, 127, 255)

    def test_256_colors(self) -> None:
        eight, four = (0, 32, 80, 112, 143, 175, 223, 255), (0, 80, 175, 255)
        self.compare(f"red {numbers(eight)} green {numbers(eight)} blue {numbers(four)}",
                     list(itertools.product(eight, eight, four)), False)

    def test_four_colors(self) -> None:
        words = "000000 ff00ff 00ffff ffffff"
        self.compare(f"colors {words}", [tuple(bytes.fromhex(word)) for word in words.split()],
                     False)


class Exact(unittest.TestCase):
    def test_exact_levels_are_left_alone(self) -> None:
        picture: list[Pixel] = [((0, 85, 127, 255)[i * i % 7 % 4],) * 3 for i in range(64)]
        self.assertEqual(read_animation(ppm(8, 8, picture), 8, 8, "grey 0 85 127 255").frames,
                         [picture])

    def test_grey_panels_use_luma(self) -> None:
        (frame,) = read_animation(ppm(1, 1, [(255, 0, 0)]), 64, 64, "grey 0 255").frames
        self.assertAlmostEqual(sum(pixel[0] for pixel in frame) / len(frame), 76, delta=2)
