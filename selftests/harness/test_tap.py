# SPDX-License-Identifier: GPL-2.0-only
"""No way for a program to go wrong may count as a pass."""

import unittest

from hdvm import tap


class Count(unittest.TestCase):
    def check(self, text: str, status: int | None, expected: tuple[int, int, int]) -> None:
        tally = tap.count(text.split("|"), status)
        self.assertEqual((tally.passed, tally.failed, tally.skipped), expected, text)

    def test_results(self) -> None:
        self.check("1..3|ok 1 a|not ok 2 b|ok 3 c # SKIP why", 1, (1, 1, 1))
        self.check("ok 1 a|# not ok 2|okay|1..1", 0, (1, 0, 0))

    def test_cases_left_out_of_a_sample_are_skips(self) -> None:
        self.check("# left out of the sample: 4|1..1|ok 1", 0, (1, 0, 4))

    def test_streams_in_a_row(self) -> None:
        self.check("1..1|ok 1|1..2|ok 1|ok 2", 0, (3, 0, 0))

    def test_only_leaves_count(self) -> None:
        self.check("1..2|  1..2|  ok 1|  ok 2|ok 1 group|ok 2", 0, (3, 0, 0))
        self.check("1..1|  1..2|  ok 1|  not ok 2|not ok 1 group", 1, (1, 1, 0))

    def test_failed_summary_of_passes(self) -> None:
        self.check("1..1|  1..1|  ok 1|not ok 1 group", 0, (1, 1, 0))

    def test_broken_plans(self) -> None:
        self.check("", 0, (0, 1, 0))
        self.check("ok 1", 0, (1, 1, 0))
        self.check("1..2|ok 1", 0, (1, 1, 0))
        self.check("1..1|ok 1|ok 2", 0, (2, 1, 0))
        self.check("1..1|  1..2|  ok 1|ok 1 group", 0, (1, 1, 0))
        self.check("1..0", 0, (0, 1, 0))
        self.check("1..1|ok 1|Bail out!", 0, (1, 1, 0))

    def test_whole_program_skipped(self) -> None:
        self.check("1..0 # SKIP why", tap.KSFT_SKIP, (0, 0, 1))

    def test_exit_status(self) -> None:
        self.check("1..1|ok 1", 139, (1, 1, 0))
        self.check("1..1|ok 1", tap.KSFT_SKIP, (1, 1, 0))
