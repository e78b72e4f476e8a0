# SPDX-License-Identifier: GPL-2.0-only
"""Find the answers of a release that today's driver no longer gives."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase

Answers = dict[str, str]

MISSING = "(missing)"
_ERROR = re.compile(r"E[A-Z0-9]+\b")
# These say that there is no such thing. Programs may rely on others, such as EBUSY or ERANGE.
_UNSUPPORTED = re.compile(r"(EINVAL|ENOTTY|EOPNOTSUPP|ENODEV|ENOENT|ENOSYS)\b")


@dataclass(frozen=True)
class Difference:
    question: str
    old: str
    new: str


@dataclass(frozen=True)
class Correction:
    release: str
    question: str  # may have wildcards
    old: str
    new: str  # may have wildcards
    reason: str
    kernel: str | None = None  # if the answers differ only on that one

    def covers(self, difference: Difference) -> bool:
        return (fnmatchcase(difference.question, self.question)
                and difference.old == self.old and fnmatchcase(difference.new, self.new))


def parse(lines: Iterable[str]) -> Answers:
    """Read "question: answer" lines, between which there may be comments."""
    answers: Answers = {}
    for line in lines:
        if line and not line.startswith("#"):
            question, colon, answer = line.partition(": ")
            if not colon or question in answers:
                raise ValueError(f"malformed or repeated: {line}")
            answers[question] = answer
    return answers


def parse_corrections(text: str) -> list[Correction]:
    """Read paragraphs of "field: value" lines. One may name several releases."""
    found = []
    for fields in filter(None, (parse(part.splitlines()) for part in text.split("\n\n"))):
        found += [Correction(**fields | {"release": name}) for name in fields["release"].split()]
    return found


def differences(release: Answers, today: Answers, newest: Answers) -> list[Difference]:
    """Leave out questions that only today answers, and refusals that a release has ended."""
    pairs = (Difference(question, old, today.get(question, MISSING))
             for question, old in release.items())
    return [pair for pair in pairs if pair.old != pair.new and not (
        _UNSUPPORTED.match(pair.old) and not _ERROR.match(pair.new)
        and pair.new == newest.get(pair.question))]


def _topic(question: str) -> str:
    return " ".join(question.split()[:2])


def judge(release: Answers, today: Answers, newest: Answers,
          corrections: list[Correction]) -> dict[str, list[str]]:
    """Return a test for each topic and for each correction, with the reasons why it fails."""
    found = differences(release, today, newest)
    tests: dict[str, list[str]] = {_topic(question): [] for question in release}
    for item in found:
        if not any(correction.covers(item) for correction in corrections):
            tests[_topic(item.question)] += [
                f"question: {item.question}", f"old: {item.old}", f"new: {item.new}"]
    for correction in corrections:
        complaints = tests.setdefault(f"correction of {correction.question}", [])
        if not any(map(correction.covers, found)):
            complaints.append(f"nothing changed from {correction.old} to {correction.new}")
    return tests
