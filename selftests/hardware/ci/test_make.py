# SPDX-License-Identifier: GPL-2.0-only
"""make check-hardware and make kselftest-install on the host, which has no display."""

import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]


class MakeTest(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.target = self.scratch / "installed"

    def make(self, *arguments: str) -> str:
        return subprocess.run(["make", "-s", "-C", ROOT, "CFLAGS=-O0", *arguments], text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout

    def test_a_display_that_does_not_exist_is_named(self) -> None:
        self.assertIn("spi99.9 is no hd667xx display", self.make("check-hardware", "ARGS=spi99.9"))

    def test_a_bad_soak_is_refused(self) -> None:
        self.assertIn('seconds, not "1h"', self.make("check-hardware", "SOAK=1h"))

    def test_sigterm_to_make_reaches_the_program_and_leaves_no_files(self) -> None:
        program, compiler, temporary = (self.scratch / name for name in ("program", "cc", "tmp"))
        program.write_text("#!/bin/sh\ntrap 'echo stopped; exit' TERM\necho started\n"
                           "for i in $(seq 100); do sleep 0.1; done\n")
        compiler.write_text(f'for last; do :; done; install {program} "$last"\n')
        temporary.mkdir()
        with subprocess.Popen(["make", "-s", "-C", ROOT, "check-hardware", f"CC=sh {compiler}",
                               f"TMPDIR={temporary}"], text=True, stdout=subprocess.PIPE) as make:
            assert make.stdout
            self.assertEqual("started\n", make.stdout.readline())
            make.terminate()
            self.assertEqual("stopped\n", make.stdout.read())
        self.assertEqual([], list(temporary.iterdir()))

    def test_a_bad_install_changes_nothing(self) -> None:
        for argument, cause in (("INSTALL_PATH=", "set INSTALL_PATH"),
                                ("ARCH=m68k", "set CROSS_COMPILE"),
                                ("CROSS_COMPILE=none-", "cannot run the compiler none-gcc"),
                                (f"KERNEL_SRC={self.scratch}", "KERNEL_SRC has no")):
            self.assertIn(cause,
                          self.make("kselftest-install", f"INSTALL_PATH={self.target}", argument))
            self.assertFalse(self.target.exists())

    def test_the_runner_comes_from_kdir_and_other_tests_stay_listed(self) -> None:
        selftests = self.scratch / "tools/testing/selftests"
        (selftests / "kselftest").mkdir(parents=True)
        for name in "run_kselftest.sh", "kselftest/runner.sh", "kselftest/prefix.pl":
            (selftests / name).write_text(name)
        self.target.mkdir()
        (self.target / "kselftest-list.txt").write_text("rtc:rtctest\n")
        for _ in range(2):
            self.make("kselftest-install", f"INSTALL_PATH={self.target}", f"KDIR={self.scratch}")

        self.assertEqual("run_kselftest.sh", (self.target / "run_kselftest.sh").read_text())
        self.assertEqual("rtc:rtctest\ndrivers/hd667xx:hd667xx-test\n",
                         (self.target / "kselftest-list.txt").read_text())
        self.assertEqual({"config", "hd667xx-test", "settings"},
                         {path.name for path in (self.target / "drivers/hd667xx").iterdir()})
