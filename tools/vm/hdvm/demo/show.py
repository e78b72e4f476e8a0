# SPDX-License-Identifier: GPL-2.0-only
"""`make demo`: run the scenes in the guest, then draw and save what the panels showed."""

import shutil

from .. import guest
from ..host import BUILD, ROOT, Error
from . import board, terminal
from .picture import Picture

_OUTPUT = BUILD / "demo"
_SCENES = ("console", "test-card", "photo", "text")
_ZOOM = 4
_SHEET_ZOOM = 2
_SHEET_GAP = 6
_SHEET_PAPER = (96, 104, 116)

Gallery = dict[str, dict[str, Picture]]  # by chip, then by scene


def _collect() -> Gallery:
    """Turn the panel files that came back from the guest into PNG files."""
    gallery: Gallery = {chip: {} for chip in board.CHIPS}
    for chip, pictures in gallery.items():
        for scene in _SCENES:
            if (path := _OUTPUT / f"{chip}-{scene}.pnm").exists():
                pictures[scene] = Picture.from_netpbm(path.read_bytes())
                pictures[scene].enlarged(_ZOOM).save(path.with_suffix(".png"))
                path.unlink()
        if not pictures:
            raise Error(f"the guest returned no picture of the {chip}")
    return gallery


def _sheet(gallery: Gallery) -> Picture:
    """Put all on one sheet: a row for each chip, a column for each scene."""
    rows = [list(pictures.values()) for pictures in gallery.values()]
    pitch = max(row[0].width for row in rows) + _SHEET_GAP
    sheet = Picture.filled(_SHEET_GAP + pitch * max(map(len, rows)),
                           _SHEET_GAP + sum(row[0].height + _SHEET_GAP for row in rows),
                           _SHEET_PAPER)
    top = _SHEET_GAP
    for row in rows:
        for column, picture in enumerate(row):
            sheet.paste(picture, column * pitch + (pitch + _SHEET_GAP - picture.width) // 2, top)
        top += row[0].height + _SHEET_GAP
    return sheet.enlarged(_SHEET_ZOOM)


def _draw(chip: str, pictures: dict[str, Picture]) -> None:
    columns = shutil.get_terminal_size().columns
    drawings = []
    for scene, picture in pictures.items():
        exact = terminal.has_color() and picture.width <= columns
        drawing = terminal.half_blocks(picture) if exact else terminal.braille(picture)
        drawings.append(terminal.titled(f"{chip.upper()}: {scene}", drawing))
    print("", *terminal.arrange(drawings, columns), sep="\n")


def run(kernel: str) -> None:
    report = guest.boot(board.job(kernel, "scenes.sh"), lambda line: print(line, flush=True))
    shutil.rmtree(_OUTPUT, ignore_errors=True)
    report.save(_OUTPUT)
    if report.status or report.problems():
        raise Error("\n".join([*report.evidence(), *report.problems(), "The demo failed."]))
    gallery = _collect()
    for chip, pictures in gallery.items():
        _draw(chip, pictures)
    _sheet(gallery).save(_OUTPUT / "demo.png")
    print(f"\nThe pictures are in {_OUTPUT.relative_to(ROOT)}/; demo.png has them all."
          "\nTo try the displays yourself, run: make shell")
