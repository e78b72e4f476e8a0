# SPDX-License-Identifier: GPL-2.0-only
"""Usage: traffic.py DIRECTORY

Run traffic.c on every display in one boot, and print its figures as tables.
"""

import sys
from pathlib import Path

import machine
import table

_KERNEL = "7.3"
_BOARDS = {"hd66750s": "HD66750S", "hd66760": "HD66760", "hd66760_four": "4 colours",
           "hd66725": "HD66725", "ssd130x": "ssd130x", "mipi_dbi": "mipi-dbi", "fbtft": "fbtft",
           "st7571": "st7571"}
_MODULES = ("ssd130x-spi", "panel-mipi-dbi", "fb_st7735r", "st7571-spi")
_FULL_FRAME = "every pixel changed"

# The format's magic and version, then the commands to leave sleep and turn the display on.
_MIPI_FIRMWARE = b"MIPI DBI".ljust(15, b"\0") + bytes([1, 0x11, 0, 0x29, 0])

# A byte takes nine clocks on I2C, with its acknowledgement.
_BYTES_A_SECOND = {"400 kHz I2C": 400_000 / 9, "5 MHz SPI": 5_000_000 / 8}

Figures = dict[tuple[str, str], float]


def _measure(out: Path) -> tuple[Figures, Figures]:
    out.mkdir(parents=True, exist_ok=True)
    firmware = out / "panel-mipi-dbi-spi.bin"
    firmware.write_bytes(_MIPI_FIRMWARE)
    output = machine.run(f"traffic {' '.join(_BOARDS)}", out / "guest", f"--kernel={_KERNEL}",
                         f"--program={machine.HERE / 'traffic.c'}",
                         f"--file={firmware}:/lib/firmware/{firmware.name}",
                         *(f"--module={name}" for name in _MODULES))
    sent, messages = {}, {}
    for board, workload, *figures in (line.split("|") for line in output.strip().splitlines()):
        key = workload, _BOARDS[board]
        sent[key], messages[key] = map(float, figures)
    return sent, messages


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def main(out: Path) -> None:
    sent, messages = _measure(out)
    tables = {
        "Bytes": {key: _number(count) for key, count in sent.items()},
        "% of own full frame": {key: _number(100 * count / sent[_FULL_FRAME, key[1]])
                                for key, count in sent.items()},
        "SPI messages": {key: _number(count) for key, count in messages.items()},
    }
    for bus, speed in _BYTES_A_SECOND.items():
        tables[f"Events/s, {bus}"] = {key: _number(speed / count) if count else "any"
                                      for key, count in sent.items()}
    for title, cells in tables.items():
        print(table.render(title, cells))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
