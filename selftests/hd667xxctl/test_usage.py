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
                            ("show", "show FILE"), ("set", "set NAME=VALUE"),
                            ("pattern card rows", "pattern [NAME]"), ("get -j", "no --json"),
                            ("list -d fb0", "no --display"), ("show -b red x", "not a colour"),
                            ("show -b 1234567 x", "not a colour"), ("show -n -1 x", "whole number"),
                            ("text -t 1.5", "whole number"), ("text -f x y", "not both"),
                            ("text -5C", "put -- before"), ("console tty0", "tty1 to tty63"),
                            ("console ttyS0", "not a terminal"), ("console -u -p", "neither")):
            done = attempt(TOOL, *line.split())
            self.assertEqual((done.returncode, done.stdout), (2, ""), line)
            self.assertIn(cause, done.stderr)

    def test_version_is_the_drivers(self) -> None:
        name, version = run(TOOL, "--version").split()
        self.assertEqual(name, "hd667xxctl")
        self.assertIn(f'PACKAGE_VERSION="{version}"', (ROOT / "dkms.conf").read_text())

    def test_page_covers_the_help(self) -> None:
        words = re.findall(r"^  (?:-\w, )?(\S+)", run(TOOL, "--help"), re.MULTILINE)
        headings = " ".join(re.findall(r"^\.TP\n(.*)", PAGE.read_text().replace("\\-", "-"),
                                       re.MULTILINE)).split()
        self.assertIn("calibrate", words)
        self.assertEqual(set(words) - set(headings), set())

    def test_page_is_well_formed(self) -> None:
        self.assertEqual(run("mandoc", "-T", "lint", "-W", "warning", PAGE), "")
