# SPDX-License-Identifier: GPL-2.0-only
"""The sources of the released versions, from git's history."""

import shutil
from pathlib import Path

from . import cache
from .host import BUILD, ROOT, attempt, run

COMMITS = {"1.0.0": "21bb331", "1.1.0": "65e3674"}
NO_HISTORY = "this source tree has no git history with the released commit"


def source(version: str) -> Path | None:
    """Return a tree with its driver and its overlays, or None for a tarball or a shallow clone."""
    git, commit = ("git", "-C", ROOT), COMMITS[version]
    if not shutil.which("git") or attempt(*git, "cat-file", "-e", f"{commit}:./Kbuild").returncode:
        return None
    top = BUILD / f"release-{commit}"
    with cache.locked(top):
        top.mkdir(exist_ok=True)
        run(*git, "archive", "-o", top / "source.tar", commit, "Kbuild", "drivers", "dt-bindings")
        # The files get the commit's date, so what was built from them stays up to date.
        run("tar", "-xf", "source.tar", cwd=top)
    return top
