# SPDX-License-Identifier: GPL-2.0-only
"""Run the parts of the tool that are built under ASan and UBSan."""

import subprocess
from dataclasses import dataclass

from hdvm.host import BUILD

BACKGROUND = (0x20, 0x90, 0xf0)
SANITIZER_STATUS = 99

Pixel = tuple[int, ...]


@dataclass
class Animation:
    plays: int | None
    delays: list[int]
    frames: list[list[Pixel]]
    message: str


def run_part(name: str, data: bytes, *arguments: object) -> tuple[str, str]:
    """Return the output, and the error message if the input was refused."""
    done = subprocess.run([BUILD / "hd667xxctl/tests" / name, *map(str, arguments)],
                          input=data, capture_output=True,
                          env={f"{checker}_OPTIONS": f"exitcode={SANITIZER_STATUS}"
                               for checker in ("ASAN", "UBSAN")})
    message = done.stderr.decode(errors="replace")
    assert done.returncode == bool(message), message
    return done.stdout.decode(), message


def read_animation(data: bytes, width: int, height: int, *levels: str,
                   path: str = "-") -> Animation:
    output, message = run_part("dump", data, path, width, height, bytes(BACKGROUND).hex(),
                               *levels)
    lines = [line.split() for line in output.splitlines()]
    return Animation(int(lines[0][0]) if lines else None, [int(line[0]) for line in lines[1:]],
                     [[tuple(bytes.fromhex(word)) for word in line[1:]] for line in lines[1:]],
                     message)


def show(data: bytes, width: int, height: int, path: str = "-") -> tuple[list[Pixel], str]:
    """Return a still image's pixels, and the error message."""
    animation = read_animation(data, width, height, path=path)
    return sum(animation.frames, []), animation.message


def convert(*arguments: object, data: bytes = b"") -> bytes:
    """Run ImageMagick."""
    return subprocess.run(["convert", "-quiet", *map(str, arguments)], input=data, check=True,
                          stdout=subprocess.PIPE).stdout


def pixels(raw: bytes) -> list[Pixel]:
    return [tuple(raw[at:at + 3]) for at in range(0, len(raw), 3)]


def ppm(width: int, height: int, colors: list[Pixel]) -> bytes:
    return b"P6 %d %d 255\n" % (width, height) + b"".join(map(bytes, colors))
