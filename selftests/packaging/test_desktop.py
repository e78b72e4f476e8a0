# SPDX-License-Identifier: GPL-2.0-only
"""With Debian's udev and seat rules, the optional rule keeps a compositor off a display."""

import unittest
from pathlib import Path

from hdvm import guest, kernels, modules
from hdvm.host import ROOT

HERE = Path(__file__).resolve().parent
RULE = "72-hd667xx-no-desktop.rules"
RULE_FILE = ROOT / "tools/packaging" / RULE


class Desktop(unittest.TestCase):
    def test_the_rule_moves_it_to_the_other_card(self) -> None:
        report = guest.boot(guest.Job(
            kernels.bootable(kernels.DEFAULT), "sh /desktop.sh", append=["fbcon=map:9"],
            files={"/desktop.sh": HERE / "desktop.sh", f"/{RULE}": RULE_FILE},
            overlays=[HERE / "desktop.dtso"], packages=["systemd", "udev", "weston"],
            own_modules=modules.build(kernels.DEFAULT)))
        self.assertEqual((report.status, report.problems()), (0, []),
                         "\n".join(report.output + report.evidence()))
        self.assertEqual([line for line in report.output if line.startswith("with")],
                         ["with: the desktop is on monitor", "without: lcd makes a seat",
                          "without: the desktop is on lcd"])
