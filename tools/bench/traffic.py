# SPDX-License-Identifier: GPL-2.0-only
"""Usage: traffic.py DIRECTORY [BOARD ...]

Run traffic/ on every display, or on those named, in one boot, and print its figures as tables.
"""

import sys
from collections.abc import Callable
from pathlib import Path

import machine
import table

_KERNEL = "7.3"
_OURS = {"hd66750s": "HD66750S", "hd66753": "HD66753", "hd66760": "HD66760",
         "hd66760_four": "4 colours", "hd66725": "HD66725"}
_PEERS = {"ssd130x": "ssd130x", "mipi_dbi": "mipi-dbi", "fbtft": "fbtft", "st7571": "st7571"}
_BOARDS = {**_OURS, **{f"{board}_sink": title for board, title in _OURS.items()}, **_PEERS}
_MODULES = ("ssd130x-spi", "panel-mipi-dbi", "fb_st7735r", "st7571-spi")

# These would charge a driver for each lock and allocation. KASAN and UBSAN cannot be switched off.
_NO_CHECKERS = ("lockdep.prove_locking=0", "kmemleak=off")

# The format's magic and version, then the commands to leave sleep and turn the display on.
_MIPI_FIRMWARE = b"MIPI DBI".ljust(15, b"\0") + bytes([1, 0x11, 0, 0x29, 0])

# By figure, then by workload and display.
Figures = dict[str, dict[tuple[str, str], float]]


def _measure(out: Path, boards: list[str]) -> Figures:
    out.mkdir(parents=True, exist_ok=True)
    firmware = out / "panel-mipi-dbi-spi.bin"
    firmware.write_bytes(_MIPI_FIRMWARE)
    output = machine.run(f"traffic {' '.join(boards)}", out / "guest", f"--kernel={_KERNEL}",
                         f"--program={machine.HERE / 'traffic'}", "--timeout=6000",
                         f"--file={firmware}:/lib/firmware/{firmware.name}",
                         *(f"--append={argument}" for argument in _NO_CHECKERS),
                         *(f"--module={name}" for name in _MODULES))
    figures: Figures = {}
    for line in output.strip().splitlines():
        board, figure, workload, value = line.split("|")
        figures.setdefault(figure, {})[workload, _BOARDS[board]] = float(value)
    return figures


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:.2g}"


def _thousands(value: float) -> str:
    return _number(value / 1000)


def _worst(cells: dict[tuple[str, str], float]) -> dict[str, float]:
    worst: dict[str, float] = {}
    for (_, display), value in cells.items():
        worst[display] = max(value, worst.get(display, 0))
    return worst


def _print(title: str, cells: dict[tuple[str, str], float], text: Callable[[float], str]) -> None:
    if cells:
        print(table.render(title, {key: text(value) for key, value in cells.items()}))


def main(out: Path, boards: list[str]) -> None:
    if unknown := set(boards) - set(_BOARDS):
        sys.exit(f"There is no board {min(unknown)}; these would do: {' '.join(_BOARDS)}")
    figures = _measure(out, boards or list(_BOARDS))
    bus = {(row, display): value / unit
           for row, figure, unit in (("longest hold, ms", "hold", 1000),
                                     ("most messages", "messages", 1))
           for display, value in _worst(figures.get(figure, {})).items()}

    _print("Bytes", figures.get("bytes", {}), _number)
    _print("The bus", bus, _number)
    _print("Frames shown", figures.get("frames", {}), _number)
    _print("ms to the last byte", figures.get("latency", {}), _thousands)
    _print("1,000 instructions", figures.get("instructions", {}), _thousands)


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
