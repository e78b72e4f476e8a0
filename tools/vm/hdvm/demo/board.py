# SPDX-License-Identifier: GPL-2.0-only
"""The guest with every chip on its board."""

from .. import kernels, modules
from ..guest import Job
from ..host import BUILD, HARNESS
from . import landscape

SOURCES = HARNESS / "demo"

# The chips that have a panel, in the order in which demo/boards.sh plugs them.
CHIPS = ("hd66750s", "hd66760", "hd66753", "hd66724", "hd66725", "hd66705u")

# Twice the size of the panel, so that hd667xxctl's scaling smooths the edges.
_PHOTOS = {"square": (256, 256), "wide": (336, 264), "landscape": (208, 160)}


def job(kernel: str, script: str) -> Job:
    """Return a job that runs a script of demo/, with sample pictures in /demo."""
    pictures = BUILD / "pictures"
    pictures.mkdir(parents=True, exist_ok=True)
    files = {f"/demo/{path.name}": path for path in SOURCES.glob("*.sh")}
    for name, size in _PHOTOS.items():
        files[f"/demo/{name}.png"] = pictures / f"{name}.png"
        landscape.render(*size).save(pictures / f"{name}.png")
    return Job(kernels.bootable(kernel), f"cd /demo && sh {script}", files=files,
               overlays=[SOURCES / "demo.dtso"], own_modules=modules.build(kernel),
               append=["fbcon=map:01234"])
