# SPDX-License-Identifier: GPL-2.0-only
"""The overlays of the released commit, built by its own recipe."""

import functools
import shutil
from pathlib import Path

import trees
from hdvm.host import ROOT, attempt, make, run

COMMIT = "21bb331"
NO_HISTORY = f"this source tree has no git history with the released commit {COMMIT}"


@functools.cache
def overlays() -> Path | None:
    """Return their directory, or None for a tarball or a shallow clone."""
    git = ("git", "-C", ROOT)
    if not shutil.which("git") or attempt(*git, "cat-file", "-e", f"{COMMIT}:./Kbuild").returncode:
        return None
    top = trees.SCRATCH / "released"
    top.mkdir()
    run(*git, "archive", "-o", top / "source.tar", COMMIT, "dt-bindings")
    run("tar", "-xf", "source.tar", cwd=top)
    make("-C", top, "-f", "dt-bindings/overlays.mk", "overlays")
    return top / "build/overlays"
