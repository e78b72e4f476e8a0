# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`: a shell on the guest's serial port, with the panels in view.

A second port carries each change of a panel to the host, and a copy of the shell's output
back to the guest, which puts it on the display's console.
"""

import os
import select
import signal
import socket
import subprocess
import sys
from pathlib import PurePosixPath

from .. import guest, userland
from ..host import BUILD, ROOT, Error, note
from ..report import MARK, Report
from . import board, screen
from .picture import Picture

_OUTPUT = BUILD / "shell"
_ZOOM = 4
_QUIT_KEY = b"\x1d"  # Ctrl-]
_PAUSE_SECONDS = 0.03
_CHUNK_BYTES = 1 << 16
# The guest's script prints the first once it has its terminal; init prints the second.
_START = b"@@shell\r\n"
_END = f"{MARK}status\r\n".encode()


class Session:
    def __init__(self, chips: list[str], port: socket.socket, view: screen.SplitScreen) -> None:
        self._chips = chips
        self._port = port
        self._view = view
        self._panels: dict[str, Picture] = {}
        self._frames = b""
        self._unshown = b""
        self._stale = False
        self.serial = b""

    def _take_frames(self, data: bytes) -> None:
        """Read what panel-watch sends: the file's name and length, then its content."""
        self._frames += data
        while b"\n" in self._frames:
            header, rest = self._frames.split(b"\n", 1)
            path, length = header.decode().split()
            if len(rest) < int(length):
                return
            chip = PurePosixPath(path).parts[-3]
            self._panels[chip] = Picture.from_netpbm(rest[:int(length)])
            self._panels[chip].enlarged(_ZOOM).save(_OUTPUT / f"{chip}.png")
            self._frames = rest[int(length):]
            self._stale = True

    def _take_serial(self, data: bytes) -> None:
        self.serial += data
        self._unshown += data
        if _START in self._unshown:
            self._unshown = self._unshown.partition(_START)[2]

    def _update(self) -> None:
        """Show what has arrived. Panels wait, or they could split an escape sequence."""
        if _START not in self.serial or not all(chip in self._panels for chip in self._chips):
            return
        if self._stale:
            self._view.draw({chip: self._panels[chip] for chip in self._chips})
            self._stale = False
        text = self._unshown.partition(_END)[0]
        self._unshown = self._unshown[len(text):]
        if text:
            screen.write(text)
            self._port.sendall(text)
        if b"\x1b[2J" in text or b"\x1b[H\x1b[J" in text:
            self._view.forget()
            self._stale = True

    def resize(self, *_: object) -> None:
        self._stale = True

    def serve(self, keyboard: int, serial: int) -> None:
        """Carry keys, text and frames until the guest ends or the user quits."""
        sources = [sys.stdin.fileno(), serial, self._port.fileno()]
        while True:
            ready = select.select(sources, [], [], _PAUSE_SECONDS)[0]
            for source in ready:
                data = os.read(source, _CHUNK_BYTES)
                if not data or (source == sys.stdin.fileno() and _QUIT_KEY in data):
                    return
                if source == serial:
                    self._take_serial(data)
                elif source == self._port.fileno():
                    self._take_frames(data)
                else:
                    os.write(keyboard, data)
            if not ready or self._unshown.endswith(b"\n"):
                self._update()


def _conclude(serial: bytes) -> None:
    report = Report()
    for line in serial.decode(errors="replace").splitlines():
        report.feed(line)
    report.save(_OUTPUT)
    if report.section != "output" and (report.problems() or _START not in serial):
        raise Error("\n".join([*report.output[-10:], *report.evidence(), *report.problems()]))
    note(f"The panels' last pictures and the guest's /out are in {_OUTPUT.relative_to(ROOT)}/")


def run(kernel: str, chips: list[str], packages: list[str]) -> None:
    if unknown := set(chips) - set(board.CHIPS):
        raise Error(f"cannot show {', '.join(unknown)}; choose from {', '.join(board.CHIPS)}")
    if not sys.stdin.isatty() or not sys.stdout.isatty():
        raise Error("the shell needs a terminal; `tools/vm/vm run` runs a command without one")
    _OUTPUT.mkdir(parents=True, exist_ok=True)
    ours, theirs = socket.socketpair()
    columns, lines = os.get_terminal_size()
    job = board.job(kernel, f"shell.sh {chips[0]} {columns} {lines}")
    job.files |= userland.commands([board.SOURCES / "panel-watch"])
    job.packages, job.port, job.timeout = packages, theirs.fileno(), None
    note("Booting; Ctrl-] quits at any time")
    with guest.command_line(job) as command, screen.split() as view, subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            pass_fds=[theirs.fileno()]) as qemu:
        assert qemu.stdin and qemu.stdout
        session = Session(chips, ours, view)
        signal.signal(signal.SIGWINCH, session.resize)
        try:
            session.serve(qemu.stdin.fileno(), qemu.stdout.fileno())
        finally:
            qemu.kill()
    _conclude(session.serial)
