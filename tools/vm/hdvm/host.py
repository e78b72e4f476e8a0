# SPDX-License-Identifier: GPL-2.0-only
"""Where things are on the host, and how its programs are run."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

HARNESS = Path(__file__).resolve().parents[1]
ROOT = HARNESS.parents[1]
BUILD = ROOT / "build"
CPUS = len(os.sched_getaffinity(0))

# What an outer make exports must not reach the kernel's build system.
_OUTER_MAKE = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "MAKEOVERRIDES")


class Error(Exception):
    """A failure whose message is all that the user needs."""


def note(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def attempt(*command: str | Path, cwd: Path | None = None,
            merge: bool = False) -> subprocess.CompletedProcess[str]:
    """Run a command and keep what it prints, its stderr within stdout if merge is set."""
    env = {name: value for name, value in os.environ.items() if name not in _OUTER_MAKE}
    return subprocess.run(command, cwd=cwd, env=env | {"LC_ALL": "C"}, text=True,
                          errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT if merge else subprocess.PIPE)


def run(*command: str | Path, cwd: Path | None = None, merge: bool = False) -> str:
    """Return what a command prints. Its failure is an Error."""
    done = attempt(*command, cwd=cwd, merge=merge)
    if done.returncode:
        raise Error(f"{shlex.join(map(str, command))} failed:\n{done.stdout}{done.stderr or ''}")
    return done.stdout


def make(*arguments: str | Path) -> str:
    """Run make quietly on all processors and return its warnings."""
    return run("make", "-s", f"-j{CPUS}", *arguments, merge=True)


def need_packages(*packages: str) -> None:
    if subprocess.run([HARNESS / "need-packages", *packages]).returncode:
        raise Error(f"cannot install {' '.join(packages)}")
