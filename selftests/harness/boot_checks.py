# SPDX-License-Identifier: GPL-2.0-only
"""Each kind of trouble in a guest is noticed. These boot the debug kernel, so only CI runs them."""

import unittest

from hdvm import guest, kernels, modules
from hdvm.host import ROOT
from hdvm.report import Report


def boot(command: str, timeout: int = guest.DEFAULT_TIMEOUT) -> Report:
    faulty = modules.build_directory(ROOT / "selftests/harness/faulty", kernels.DEBUG)
    return guest.boot(guest.Job(kernels.bootable(kernels.DEBUG), command, own_modules=faulty,
                                timeout=timeout))


class Trouble(unittest.TestCase):
    def check_fault(self, fault: str, expected: str) -> None:
        report = boot(f"modprobe faulty fault={fault} && dmesg -c >/dev/null")
        self.assertEqual(report.status, 0)
        self.assertRegex("\n".join(report.problems()), expected)

    def test_none(self) -> None:
        report = boot("sleep 100 & printf hello; exit 3")
        self.assertEqual((report.output, report.status, report.problems()), (["hello"], 3, []))

    def test_hang(self) -> None:
        self.assertEqual(boot("sleep 100", timeout=5).problems(), ["the guest hung"])

    def test_panic(self) -> None:
        self.assertIn("the guest stopped without shutting down",
                      boot("echo c >/proc/sysrq-trigger").problems())

    def test_warning(self) -> None:
        self.check_fault("warn", "WARNING:")

    def test_kasan(self) -> None:
        self.check_fault("overrun", "KASAN: slab-out-of-bounds")

    def test_ubsan(self) -> None:
        self.check_fault("overshift", "UBSAN: shift-out-of-bounds")

    def test_lockdep(self) -> None:
        self.check_fault("invert-locks", "circular locking")

    def test_sleep_in_atomic(self) -> None:
        self.check_fault("sleep-in-atomic", "sleeping function called")

    def test_kmemleak(self) -> None:
        self.check_fault("leak", "unreferenced object")
