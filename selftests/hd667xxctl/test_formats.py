# SPDX-License-Identifier: GPL-2.0-only
"""JPEG, GIF, BMP and PNM, as ImageMagick and Pillow write them and as ImageMagick reads them."""

import io
import random
import struct
import unittest
from typing import Any

from helpers import BACKGROUND, Pixel, convert, pixels, ppm, read_animation, show
from PIL import Image  # type: ignore[import]

WIDTH, HEIGHT = 21, 14
ORIENTATION = 0x112
FLATTEN = ("-background", "#" + bytes(BACKGROUND).hex(), "-alpha", "remove")
TO_RGB = ("-colorspace", "sRGB", "-depth", "8", "rgb:-")

SEEDED = random.Random(1)
SOURCE = ppm(WIDTH, HEIGHT, [(x * 12, y * 18, SEEDED.randrange(256))
                             for y in range(HEIGHT) for x in range(WIDTH)])


def made(options: str) -> bytes:
    return convert("-", *options.split(), data=SOURCE)


def saved(image: Any, kind: str, **options: Any) -> bytes:
    out = io.BytesIO()
    image.save(out, kind, **options)
    return out.getvalue()


def source() -> Any:
    return Image.open(io.BytesIO(SOURCE))


class Case(unittest.TestCase):
    def assert_near(self, seen: list[Pixel], wanted: list[Pixel], slack: int = 1) -> None:
        self.assertEqual(len(seen), len(wanted))
        self.assertLessEqual(max(abs(a - b) for p, q in zip(seen, wanted) for a, b in zip(p, q)),
                             slack)

    def check_kinds(self, *kinds: str, slack: int = 1) -> None:
        for options in kinds:
            with self.subTest(options):
                data = made(options)
                frame, message = show(data, WIDTH, HEIGHT)
                self.assertEqual(message, "")
                self.assert_near(frame, pixels(convert("-", *FLATTEN, *TO_RGB, data=data)), slack)

    def refused(self, data: bytes, cause: str) -> None:
        frame, message = show(data, WIDTH, HEIGHT)
        self.assertIn(cause, message)
        self.assertEqual(frame, [])

    def check_corruption(self, data: bytes, kind: str, spare: int = 1) -> None:
        """A truncated file is refused. A corrupted one may show, but must not trip a sanitizer."""
        for length in range(12, len(data) - spare, len(data) // 8):
            self.refused(data[:length], f"is a broken {kind}")
        seeded = random.Random(2)
        for _ in range(12):
            damaged = bytearray(data)
            damaged[seeded.randrange(8, len(data))] ^= 1 << seeded.randrange(8)
            show(bytes(damaged), WIDTH, HEIGHT)


class Jpeg(Case):
    def test_kinds(self) -> None:
        self.check_kinds("jpg:-", "-interlace Plane jpg:-", "-sampling-factor 4:2:0 jpg:-",
                         "-colorspace Gray jpg:-", "-colorspace CMYK jpg:-")

    def test_orientation(self) -> None:
        for orientation in range(10):
            exif = Image.Exif()
            exif[ORIENTATION] = orientation
            exif.endian = "<>"[orientation % 2]
            data = saved(source(), "JPEG", exif=exif)
            xmp = b"http://ns.adobe.com/xap/1.0/\0"
            data = data[:2] + struct.pack(">HH", 0xffe1, len(xmp) + 2) + xmp + data[2:]
            size = (HEIGHT, WIDTH) if 5 <= orientation <= 8 else (WIDTH, HEIGHT)
            with self.subTest(orientation):
                self.assert_near(show(data, *size)[0],
                                 pixels(convert("-", "-auto-orient", *TO_RGB, data=data)))

    def test_a_large_one_is_shrunk_to_the_same_picture(self) -> None:
        data = made("-scale 4000% -quality 100 jpg:-")
        self.assert_near(show(data, WIDTH, HEIGHT)[0], show(SOURCE, WIDTH, HEIGHT)[0], 4)

    def test_bad_files(self) -> None:
        data = made("jpg:-")
        at = data.index(b"\xff\xc0") + 5
        for size in ((8001, 8000), (32769, 1)):
            self.refused(data[:at] + struct.pack(">HH", *size[::-1]) + data[at + 4:],
                         "too large: %dx%d" % size)
        self.check_corruption(data, "JPEG", 2)

        data = made("-interlace Plane jpg:-")
        scan = data[data.index(b"\xff\xda"):data.index(b"\xff\xc4", data.index(b"\xff\xda"))]
        self.refused(data.replace(scan, scan * 200), "too many scans")


class Gif(Case):
    @staticmethod
    def animation(options: str) -> bytes:
        return convert(*"-size 21x14 -delay 7 xc:red -size 6x5".split(), *options.split(),
                       *"-delay 30 -page +2+3 xc:lime -delay 1 -page +5+4 ( xc:none -fill blue "
                       "-draw".split(), "line 0,0 5,4", ")", *"-page +9+9 xc:white gif:-".split())

    def test_stills(self) -> None:
        self.check_kinds("gif:-", "gif87:-", "-interlace GIF gif:-",
                         "-colors 4 -fuzz 40% -transparent black gif:-")

    def test_frames_are_composited(self) -> None:
        for disposal in ("None", "Background", "Previous"):
            with self.subTest(disposal):
                data = self.animation(f"-dispose {disposal}")
                animation = read_animation(data, WIDTH, HEIGHT)
                self.assertEqual(animation.delays, [70, 300, 100, 100])
                self.assertEqual(sum(animation.frames, []),
                                 pixels(convert("-", "-coalesce", *FLATTEN, *TO_RGB, data=data)))

    def test_plays(self) -> None:
        frames = [Image.new("L", (2, 2), grey) for grey in (0, 255)]
        for loop, plays in ((None, 1), (0, 0), (300, 301)):
            options = {} if loop is None else {"loop": loop}
            data = saved(frames[0], "GIF", save_all=True, append_images=frames[1:], **options)
            self.assertEqual(read_animation(data, 2, 2).plays, plays)

    def test_a_frame_past_the_edge_is_clipped(self) -> None:
        data = made("gif:-")
        animation = read_animation(data[:6] + struct.pack("<HH", 4, 3) + data[10:], 4, 3)
        self.assertEqual(animation.frames,
                         [pixels(convert("-", "-crop", "4x3+0+0", *TO_RGB, data=data))])

    def test_bad_files(self) -> None:
        data = made("-colors 4 gif:-")
        self.refused(data[:6] + struct.pack("<HH", 8001, 8000) + data[10:], "too large")
        self.refused(data[:6] + bytes(4) + data[10:], "no pixels")
        self.check_corruption(data, "GIF")

        head, frame = b"GIF89a\1\0\1\0\x80\0\0" + bytes(6), b",\0\0\0\0\1\0\1\0\0\2\2D\1\0"
        self.assertEqual(len(read_animation(head + frame * 2000 + b";", 1, 1).frames), 2000)
        self.assertIn("too long", read_animation(head + frame * 2001 + b";", 1, 1).message)
        self.refused(head + b";", "broken GIF")


class Bmp(Case):
    def test_kinds(self) -> None:
        self.check_kinds("bmp:-", "bmp3:-", "bmp2:-", "-monochrome bmp3:-", "-colors 16 bmp3:-",
                         "-colors 200 -compress None bmp3:-", "-colors 200 -compress RLE bmp:-",
                         "-alpha set -channel A -evaluate set 40% +channel bmp:-")
        self.check_kinds("-define bmp:subtype=RGB565 bmp:-", slack=2)

    def test_top_row_first(self) -> None:
        data = made("-flip bmp3:-")
        self.assertEqual(show(data[:22] + struct.pack("<i", -HEIGHT) + data[26:], WIDTH, HEIGHT),
                         show(SOURCE, WIDTH, HEIGHT))

    def test_bad_files(self) -> None:
        data = made("bmp3:-")
        for size in ((8001, 8000), (1, -2 ** 31), (-1, 1)):
            self.refused(data[:18] + struct.pack("<ii", *size) + data[26:], "too large")
        self.refused(data[:28] + b"\7" + data[29:], "is a broken BMP")
        self.check_corruption(data, "BMP")
        self.check_corruption(made("-colors 200 -compress RLE bmp3:-"), "BMP")


class Pnm(Case):
    def test_kinds(self) -> None:
        self.check_kinds(*(f"{options} {kind}:-" for kind in ("pbm", "pgm", "ppm")
                           for options in ("", "-compress None")),
                         "-depth 16 ppm:-", "-depth 4 pgm:-", "pam:-",
                         "-alpha set -channel A -evaluate set 40% +channel pam:-")

    def test_plain_text_with_a_comment(self) -> None:
        self.assertEqual(show(b"P2\r\n# by hand\r\n2 1\r\n3\r\n0  3\r\n", 2, 1),
                         ([(0, 0, 0), (255, 255, 255)], ""))

    def test_bad_files(self) -> None:
        self.refused(b"P5 8001 8000 255\n", "too large: 8001x8000")
        self.refused(b"P2 1 1 3\n9\n", "is a broken PNM")
        self.refused(made("-colorspace CMYK pam:-"), "neither grey nor RGB")
        self.check_corruption(SOURCE, "PNM")
