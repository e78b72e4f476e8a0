# SPDX-License-Identifier: GPL-2.0-only
"""Compile the driver as a built-in part of a kernel tree, chosen through its Kconfig."""

import shutil
import tempfile
from pathlib import Path

from . import kernels, source
from .host import BUILD, ROOT, Error, make, run

_PLACE = "drivers/gpu/drm/hd667xx"
# No more than the driver depends on: no modules, fbdev, debugfs, LEDs or power management.
_OPTIONS = ("DRM", "GPIOLIB", "REGULATOR", "INPUT", "BACKLIGHT_CLASS_DEVICE", "SPI", "I2C",
            "DRM_HD667XX", "DRM_HD667XX_SPI", "DRM_HD667XX_I2C", "DRM_HD667XX_GPIO")


def _link_tree(origin: Path, copy: Path, path: tuple[str, ...]) -> None:
    """Copy a tree as links, with real directories only along the path."""
    copy.mkdir()
    for entry in origin.iterdir():
        if path and entry.name == path[0]:
            _link_tree(entry, copy / entry.name, path[1:])
        else:
            (copy / entry.name).symlink_to(entry)


def _append(link: Path, line: str) -> None:
    text = link.read_text()
    link.unlink()
    link.write_text(f"{text}{line}\n")


def compile_driver() -> None:
    """Compile drivers/ in a tree of links to the newest source. The kernel is not linked."""
    BUILD.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="built-in-", dir=BUILD) as scratch:
        tree, output = Path(scratch, "linux"), Path(scratch, "output")
        output.mkdir()
        _link_tree(source.tree(), tree, Path(_PLACE).parent.parts)
        shutil.copytree(ROOT / "drivers", tree / _PLACE, ignore=shutil.ignore_patterns("*.o"))
        parent = (tree / _PLACE).parent
        _append(parent / "Kconfig", f'source "{_PLACE}/Kconfig"')
        _append(parent / "Makefile", "obj-y += hd667xx/")
        arguments = kernels.configure(tree, output, [f"CONFIG_{name}=y" for name in _OPTIONS])
        make(*arguments, "prepare")
        if warnings := make(*arguments, "W=1", "KCFLAGS=-Werror", f"{_PLACE}/"):
            raise Error(warnings)
        if "hd667xx" not in run(f"{kernels.GUEST.triplet}-nm", output / _PLACE / "built-in.a"):
            raise Error("the driver's Kconfig options selected nothing to compile")
