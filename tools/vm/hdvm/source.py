# SPDX-License-Identifier: GPL-2.0-only
"""Debian's newest kernel source: the debug kernel, checkpatch.pl and the kselftest headers."""

import shutil
from pathlib import Path

from . import cache
from .archive import Archive, archive, host_arch
from .host import Error, note, run

NEWEST = "7.3"
_NEWEST_SUITE = "trixie-backports"
_FALLBACK = "6.12"


def _offer() -> tuple[Archive, str]:
    try:
        backports = archive(host_arch(), _NEWEST_SUITE)
        if backports.field(f"linux-source-{NEWEST}", "Version"):
            return backports, f"linux-source-{NEWEST}"
    except Error as error:
        note(str(error))
    return archive(host_arch()), f"linux-source-{_FALLBACK}"


def _fetch(directory: Path) -> None:
    packages, name = _offer()
    note(f"Fetching {name}")
    unpacked = directory / "package"
    packages.unpack([name], unpacked)
    (directory / "linux").mkdir()
    run("tar", "-x", "-I", "xz -T0", "--strip-components=1", "--no-same-owner",
        "-f", unpacked / f"usr/src/{name}.tar.xz", "-C", directory / "linux")
    shutil.rmtree(unpacked)
    (directory / "version").write_text(packages.field(name, "Version"))


def tree() -> Path:
    return cache.entry("source", _fetch) / "linux"


def version() -> str:
    """Return the version of the source package, and say so if it is not the one asked for."""
    found = (tree().parent / "version").read_text()
    if not found.startswith(f"{NEWEST}."):
        note(f"The archive lacks linux-source-{NEWEST}: using {found} in its place")
    return found
