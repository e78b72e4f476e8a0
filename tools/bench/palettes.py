# SPDX-License-Identifier: GPL-2.0-only
"""Usage: palettes.py DIRECTORY

Show one picture with each palette, plain and dithered. Save the emulated panels in
Documentation/images, and print how far each is from the picture.
"""

import math
import sys
from dataclasses import dataclass
from pathlib import Path

from hdvm.demo import landscape
from hdvm.demo.picture import Picture

import machine
import table

_IMAGES = machine.TOP / "Documentation/images"
_DITHERS = ("none", "ordered")
_BLUR = 4
_ZOOM = 2
_GAP = 3
_PAPER = (96, 104, 116)

# A write to sysfs returns when the chip has the result; one to fbdev does not wait.
_FUNCTIONS = """set -e
sim=/sys/kernel/debug/hd667xx-sim
start() {
    board=$1
    echo $board > $sim/plug
    until fb=$(ls -d /sys/devices/platform/$board/*/spi_master/*/spi*.*/graphics/fb* 2>/dev/null) &&
        [ -e ${fb%/graphics/*}/dither ]; do sleep 0.1; done
    dd if=/$board.raw of=/dev/${fb##*/} bs=64k 2>/dev/null
    sleep 1
}
put() { echo $2 > ${fb%/graphics/*}/$1; }
save() { cat $sim/$board/chip/glass > /out/$1; }
"""


@dataclass
class Sheet:
    """The palettes of one board, side by side."""

    board: str
    title: str
    size: tuple[int, int]
    palettes: tuple[str, ...]
    grey: bool = False

    def name(self, palette: str, dither: str) -> str:
        return f"{self.board}-{palette}-{dither}"


_SHEETS = (
    Sheet("hd66750s", "HD66750S", (128, 128), ("linear", "half"), grey=True),
    Sheet("hd66753", "HD66753", (168, 132), ("linear", "wide", "light", "dark"), grey=True),
    Sheet("hd66760", "256 colours", (104, 80), ("linear", "reset", "gamma", "auto")),
    Sheet("hd66760_four", "4 colours", (104, 80), ("linear", "rgb", "cga", "auto")),
    Sheet("hd66725", "HD66725", (96, 24), ("fixed",), grey=True),
)


def _commands(sheet: Sheet) -> list[str]:
    lines = [f"start {sheet.board}"]
    for palette in sheet.palettes:
        if len(sheet.palettes) > 1:
            lines.append(f"put palette linear; put palette {palette}")
        lines += [f"put dither {dither}; save {sheet.name(palette, dither)}" for dither in _DITHERS]
    return lines


def _take_screenshots(out: Path) -> None:
    """Leave a screenshot of the panel for each setting in out/guest."""
    out.mkdir(parents=True, exist_ok=True)
    script, files = [_FUNCTIONS], []
    for sheet in _SHEETS:
        raw = out / f"{sheet.board}.raw"
        raw.write_bytes(b"".join(bytes((*reversed(pixel), 0))
                                 for row in landscape.render(*sheet.size).rows for pixel in row))
        files.append(f"--file={raw}:/{raw.name}")
        script += _commands(sheet)
    machine.run("\n".join(script), out / "guest", "--timeout=60", *files)


def _original(sheet: Sheet) -> Picture:
    picture = landscape.render(*sheet.size)
    if not sheet.grey:
        return picture
    lumas = [[(299 * red + 587 * green + 114 * blue + 500) // 1000 for red, green, blue in row]
             for row in picture.rows]
    return Picture([[(luma, luma, luma) for luma in row] for row in lumas])


def _error(want: Picture, seen: Picture, side: int) -> float:
    """Return the RMS difference of a channel's mean, over every square of side x side pixels."""
    squares = [(sum(wanted) - sum(shown)) ** 2
               for y in range(want.height - side + 1) for x in range(want.width - side + 1)
               for wanted, shown in zip(zip(*want.block(x, y, side, side)),
                                        zip(*seen.block(x, y, side, side)))]
    return math.sqrt(sum(squares) / len(squares)) / side ** 2


def _publish(sheet: Sheet, shots: Path) -> None:
    original = _original(sheet)
    across, down = original.width + _GAP, original.height + _GAP
    page = Picture.filled(_GAP + across * (1 + len(sheet.palettes)), _GAP + down * len(_DITHERS),
                          _PAPER)
    errors = {}
    for row, dither in enumerate(_DITHERS):
        page.paste(original, _GAP, _GAP + row * down)
        for column, palette in enumerate(sheet.palettes, 1):
            seen = Picture.from_netpbm((shots / sheet.name(palette, dither)).read_bytes())
            page.paste(seen, _GAP + column * across, _GAP + row * down)
            errors[dither, palette] = " / ".join(f"{_error(original, seen, side):.1f}"
                                                 for side in (1, _BLUR))
    page.enlarged(_ZOOM).save(_IMAGES / f"palettes-{sheet.board.replace('_', '-')}.png")
    print(table.render(sheet.title, errors))


def main(out: Path) -> None:
    _take_screenshots(out)
    _IMAGES.mkdir(exist_ok=True)
    for sheet in _SHEETS:
        _publish(sheet, out / "guest")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
