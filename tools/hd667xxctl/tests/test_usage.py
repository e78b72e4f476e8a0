# SPDX-License-Identifier: GPL-2.0-only
"""What needs no display: the command line and the manual page."""

import re
import unittest

from hdvm.host import BUILD, ROOT, attempt, run

TOOL = BUILD / "hd667xxctl/hd667xxctl"
PAGE = ROOT / "tools/hd667xxctl/hd667xxctl.1"


class Usage(unittest.TestCase):
    def test_bad_command_lines(self) -> None:
        for line, cause in (("", "Usage:"), ("draw", "no command 'draw'"), ("--all", "--help"),
                            ("show", "show FILE.png"), ("set", "set NAME=VALUE"),
                            ("pattern card rows", "pattern [NAME]"), ("get -j", "no --json"),
                            ("list -d fb0", "no --display"), ("show -b red x", "not a colour"),
                            ("show -b 1234567 x", "not a colour")):
            done = attempt(TOOL, *line.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), line)
            self.assertIn(cause, done.stderr)

    def test_page_covers_the_help(self) -> None:
        words = re.findall(r"^  (?:-\w, )?(\S+)", run(TOOL, "--help"), re.MULTILINE)
        headings = " ".join(re.findall(r"^\.TP\n(.*)", PAGE.read_text().replace("\\-", "-"),
                                       re.MULTILINE)).split()
        self.assertIn("calibrate", words)
        self.assertEqual(set(words) - set(headings), set())

    def test_page_is_well_formed(self) -> None:
        self.assertEqual(run("mandoc", "-T", "lint", "-W", "warning", PAGE), "")
