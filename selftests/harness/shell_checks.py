# SPDX-License-Identifier: GPL-2.0-only
"""`make shell`, used through a terminal as a person would. It boots a guest, so only CI runs it."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
import unittest
from collections.abc import Callable

from hdvm.host import BUILD, HARNESS

PATIENCE_SECONDS = 300
LINES, COLUMNS = 50, 160


class Shell(unittest.TestCase):
    def setUp(self) -> None:
        self.terminal, self.theirs = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(os.close, self.theirs)
        fcntl.ioctl(self.theirs, termios.TIOCSWINSZ, struct.pack("4H", LINES, COLUMNS, 0, 0))
        self.modes = termios.tcgetattr(self.theirs)
        self.screen = b""
        self.shell = subprocess.Popen([HARNESS / "vm", "shell"], stdin=self.theirs,
                                      stdout=self.theirs, stderr=self.theirs)
        self.addCleanup(self.shell.wait)
        self.addCleanup(self.shell.terminate)

    def wait_for(self, condition: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.screen[-2000:])
            if select.select([self.terminal], [], [], 0.1)[0]:
                self.screen += os.read(self.terminal, 1 << 16)
            elif self.shell.poll() is not None:
                self.assertTrue(condition(), self.screen[-2000:])

    def test_session(self) -> None:
        self.wait_for(lambda: b"\n# " in self.screen)
        self.assertIn(b"HD66750S", self.screen)
        self.assertIn(b"HD66760", self.screen)

        os.write(self.terminal, b"echo $((6 * 7))!\r")
        self.wait_for(lambda: b"42!" in self.screen)

        panel = BUILD / "shell/hd66760.png"
        before = panel.read_bytes()
        os.write(self.terminal, b"hd667xxctl -d hd66760 pattern\r")
        self.wait_for(lambda: panel.read_bytes() != before)

        os.write(self.terminal, b"exit\r")
        self.wait_for(lambda: self.shell.poll() is not None)
        self.assertEqual(self.shell.returncode, 0, self.screen[-2000:])
        self.assertEqual(termios.tcgetattr(self.theirs), self.modes)
        self.assertNotIn(b"@@", self.screen)
