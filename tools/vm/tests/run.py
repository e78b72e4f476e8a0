# SPDX-License-Identifier: GPL-2.0-only
"""Run Python unit tests and print TAP.

Usage: run.py [FILE | DIRECTORY]. A directory, by default this one, stands for its test_*.py.
"""

import sys
import unittest
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent


def _cases(tests: unittest.TestSuite | unittest.TestCase) -> Iterator[unittest.TestCase]:
    if isinstance(tests, unittest.TestCase):
        yield tests
    else:
        for test in tests:
            yield from _cases(test)


def main(path: Path) -> bool:
    directory, pattern = (path, "test_*.py") if path.is_dir() else (path.parent, path.name)
    sys.path.insert(0, str(HERE.parent))
    cases = list(_cases(unittest.defaultTestLoader.discover(str(directory), pattern)))
    print(f"TAP version 13\n1..{len(cases)}")
    success = bool(cases)
    for number, case in enumerate(cases, 1):
        result = unittest.TestResult()
        case.run(result)
        for _, trace in result.errors + result.failures:
            print("".join(f"# {line}\n" for line in trace.splitlines()), end="")
        verdict = "ok" if result.wasSuccessful() else "not ok"
        directive = "".join(f" # SKIP {reason}" for _, reason in result.skipped[:1])
        print(f"{verdict} {number} {case.id()}{directive}", flush=True)
        success &= result.wasSuccessful()
    return success


if __name__ == "__main__":
    sys.exit(not main(Path(sys.argv[1]).resolve() if sys.argv[1:] else HERE))
