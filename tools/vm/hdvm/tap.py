# SPDX-License-Identifier: GPL-2.0-only
"""Count the results in TAP or KTAP output."""

import re
from collections import Counter
from dataclasses import dataclass, field

KSFT_SKIP = 4

_PLAN = re.compile(r"( *)1\.\.(\d+)\b")
_RESULT = re.compile(r"( *)(ok|not ok)\b")
_LEFT_OUT = re.compile(r"# left out of the sample: (\d+)")
_SKIP = re.compile(r"#\s*skip", re.IGNORECASE)


@dataclass
class Tally:
    passed: int = 0
    failed: int = 0
    skipped: int = 0
    problems: list[str] = field(default_factory=list)

    def fail(self, problem: str) -> None:
        """Count a failure that no result line shows."""
        self.problems.append(problem)
        self.failed += 1

    def add(self, other: "Tally") -> None:
        self.passed += other.passed
        self.failed += other.failed
        self.skipped += other.skipped
        self.problems += other.problems

    def __str__(self) -> str:
        return f"{self.passed} passed, {self.failed} failed, {self.skipped} skipped"


def _count_leaves(lines: list[str]) -> Tally:
    """Count results, but not those that only sum up the subtests above them."""
    tally = Tally()
    depth = 0
    for line in lines:
        if not (result := _RESULT.match(line)):
            continue
        is_summary = len(result[1]) < depth
        depth = len(result[1])
        if result[2] == "not ok":
            tally.failed += not (is_summary and tally.failed)
        elif not is_summary:
            tally.skipped += bool(_SKIP.search(line))
            tally.passed += not _SKIP.search(line)
    return tally


def count(lines: list[str], status: int | None) -> Tally:
    """Count a program's results from its output and its exit status, which may be None."""
    tally = _count_leaves(lines)
    tally.skipped += sum(int(left[1]) for left in map(_LEFT_OUT.match, lines) if left)
    planned: Counter[str] = Counter()
    for plan in filter(None, map(_PLAN.match, lines)):
        planned[plan[1]] += int(plan[2])
    seen = Counter(result[1] for result in map(_RESULT.match, lines) if result)
    if "" not in planned:
        tally.fail("no TAP plan")
    elif +planned != seen:
        tally.fail(f"{planned.total()} results planned, {seen.total()} seen")
    elif any(line.lstrip().startswith("Bail out!") for line in lines):
        tally.fail("bailed out")
    elif not seen and any(_PLAN.match(line) and _SKIP.search(line) for line in lines):
        tally.skipped += 1
    elif not seen:
        tally.fail("no test ran")
    if status and not tally.failed and not (status == KSFT_SKIP and tally.skipped):
        tally.fail(f"exit status {status}")
    return tally
