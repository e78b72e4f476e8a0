# SPDX-License-Identifier: GPL-2.0-only
"""Run the host's and the guest's test programs side by side, and print KTAP."""

import fnmatch
import re
import shutil
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass

from . import guest, kernels, suite, tap, userland
from .host import BUILD, ROOT, Error, attempt

# Suites that run on the host, by the command that prints their TAP.
_ON_HOST = {
    # Our caller's TESTS names suites, which the host's own Makefile must not inherit.
    "host": ("env", "-u", "MAKEFLAGS", "-u", "TESTS", "make", "-s", "-C", "selftests/host"),
    "harness": ("tools/vm/unit-tests", "selftests/harness"),
}
_HOST_TIMEOUT = "1200"
# Lines that say no more than the result that follows them.
_CHATTER = re.compile(r"#\s+(RUN|OK) |$")


@dataclass
class Outcome:
    name: str
    tally: tap.Tally
    lines: list[str]  # still to be printed
    seconds: float = 0
    cpu_seconds: float = 0
    skip_reason: str = ""


def _print_nested(line: str) -> None:
    if not _CHATTER.match(line):
        print(f"  {line}", flush=True)


def _run_on_host(name: str) -> Outcome:
    done = attempt("timeout", _HOST_TIMEOUT, *_ON_HOST[name], cwd=ROOT, merge=True)
    lines = done.stdout.splitlines()
    return Outcome(name, tap.count(lines, done.returncode), lines)


@dataclass
class Runner:
    target: suite.Target | None  # None if only the host's suites are run
    arguments: list[str]
    sample: bool
    live: bool  # print output as it comes

    def _boot(self, program: suite.Program, job: guest.Job, outcome: Outcome) -> None:
        report = guest.boot(job, _print_nested if self.live else None)
        results = BUILD / job.kernel.name / "results" / program.name
        if program.words("ends"):
            results /= job.end
        shutil.rmtree(results, ignore_errors=True)
        report.save(results)
        tally = tap.count(report.output, report.status)
        for problem in report.problems():
            tally.fail(problem)
        for pattern in program.words("expect"):
            if not re.search(pattern, "\n".join(report.log)):
                tally.fail(f"the kernel's log lacks: {pattern}")
        outcome.tally.add(tally)
        outcome.cpu_seconds += report.cpu_seconds
        outcome.lines += [] if self.live else report.output
        if tally.failed:
            evidence = report.evidence(80 if report.problems() else 15)
            outcome.lines += [f"# {line}" for line in evidence]
            outcome.lines.append(f"# The whole log is {results.relative_to(ROOT)}/kernel.log")

    def _run_in_guest(self, name: str) -> Outcome:
        assert self.target
        program = suite.Program.read(suite.paths()[name])
        if not program.runs_on(self.target.kernel):
            return Outcome(name, tap.Tally(skipped=1), [], skip_reason=f"needs {kernels.DEBUG}")
        if self.sample and program.words("sample") == ["none"]:
            return Outcome(name, tap.Tally(skipped=1), [], skip_reason="not in a sample")
        outcome = Outcome(name, tap.Tally(), [])
        for job in program.jobs(self.target, self.arguments, self.sample):
            self._boot(program, job, outcome)
        return outcome

    def run(self, name: str) -> Outcome:
        start = time.monotonic()
        try:
            outcome = _run_on_host(name) if name in _ON_HOST else self._run_in_guest(name)
        except Error as error:
            outcome = Outcome(name, tap.Tally(), [f"# {line}" for line in str(error).splitlines()])
            outcome.tally.fail("could not be run")
        outcome.seconds = time.monotonic() - start
        return outcome


def select(patterns: list[str], minimal: bool = False) -> list[str]:
    """Return the programs that names, directories or wildcards stand for; for none, all.

    The programs in minimal/ are only for a driver with its options off, and are its default.
    """
    guests = [name for name in suite.paths() if minimal or not name.startswith("minimal/")]
    known = [*_ON_HOST, *guests]
    chosen = []
    for pattern in patterns or ["minimal" if minimal else "*"]:
        matches = guests if pattern == "guest" else [
            name for name in known
            if fnmatch.fnmatch(name, pattern) or name.startswith(f"{pattern.rstrip('/')}/")]
        if not matches:
            raise Error(f"there is no test {pattern}; there are: {' '.join(known)}")
        chosen += matches
    return list(dict.fromkeys(chosen))


def _start_order(name: str) -> int:
    """Order the programs so that one that asks for more time starts early."""
    if name in _ON_HOST:
        return -guest.DEFAULT_TIMEOUT
    return -suite.Program.read(suite.paths()[name]).number("timeout", guest.DEFAULT_TIMEOUT)


def _print_outcome(number: int, outcome: Outcome) -> None:
    for line in outcome.lines:
        _print_nested(line)
    for problem in outcome.tally.problems:
        print(f"# {outcome.name}: {problem}")
    cost = f" (QEMU: {outcome.cpu_seconds:.0f} s of CPU)" if outcome.cpu_seconds else ""
    print(f"# {outcome.name}: {outcome.tally} in {outcome.seconds:.0f} s{cost}")
    directive = f" # SKIP {outcome.skip_reason}" if outcome.skip_reason else ""
    verdict = "not ok" if outcome.tally.failed else "ok"
    print(f"{verdict} {number} {outcome.name}{directive}", flush=True)


def run_tests(prepare: Callable[[], suite.Target], names: list[str], arguments: list[str],
              jobs: int, sample: bool) -> bool:
    """Run each program, the guest's in a boot of its own, and tell whether none failed."""
    target = prepare() if set(names) - _ON_HOST.keys() else None
    if target:
        userland.base()
        suite.support_files(target.kernel)
    runner = Runner(target, arguments, sample, live=len(names) == 1)
    total = tap.Tally()
    failures = []
    print(f"KTAP version 1\n1..{len(names)}", flush=True)
    pool = ThreadPoolExecutor(jobs)
    try:
        futures = [pool.submit(runner.run, name) for name in sorted(names, key=_start_order)]
        for number, future in enumerate(as_completed(futures), 1):
            outcome = future.result()
            _print_outcome(number, outcome)
            total.add(outcome.tally)
            failures += [outcome.name] if outcome.tally.failed else []
    finally:
        pool.shutdown(cancel_futures=True)
    if failures:
        print(f"# Failed: {' '.join(failures)}")
    print(total)
    return not total.failed
