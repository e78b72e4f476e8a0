# SPDX-License-Identifier: GPL-2.0-only
"""The overlays of the first release, built by its own recipe."""

from pathlib import Path

from hdvm import releases
from hdvm.host import make

VERSION = "1.0.0"
NO_HISTORY = f"{releases.NO_HISTORY} {releases.COMMITS[VERSION]}"


def overlays() -> Path | None:
    """Return their directory, or None for a tarball or a shallow clone."""
    if not (top := releases.source(VERSION)):
        return None
    make("-C", top, "-f", "dt-bindings/overlays.mk", "overlays")
    return top / "build/overlays"
