# SPDX-License-Identifier: GPL-2.0-only
"""Downloads and kernel builds, kept outside the checkout and shared between clones."""

import fcntl
import hashlib
import os
import shutil
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

_DEFAULT = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "hd667xx"
CACHE = Path(os.environ.get("HD667XX_CACHE") or _DEFAULT).absolute()


@contextmanager
def locked(directory: Path) -> Iterator[None]:
    """Keep other threads and processes out of a directory."""
    directory.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{directory}.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def key(lines: Iterable[str]) -> str:
    return hashlib.sha256("".join(f"{line}\n" for line in lines).encode()).hexdigest()[:12]


def entry(name: str, fill: Callable[[Path], None]) -> Path:
    """Return a directory of the cache, which fill() makes unless it has succeeded before."""
    directory = CACHE / name
    stamp = directory / ".complete"
    with locked(directory):
        if not stamp.exists():
            shutil.rmtree(directory, ignore_errors=True)
            directory.mkdir()
            fill(directory)
            stamp.touch()
    return directory
