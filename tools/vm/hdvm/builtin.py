# SPDX-License-Identifier: GPL-2.0-only
"""Make the driver a built-in part of a kernel tree, chosen through its Kconfig."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import kernels, modules
from .host import BUILD, ROOT, Error, make, note, run
from .suite import Target

_NAME = "built-in"
_PLACE = "drivers/gpu/drm/hd667xx"
# No more than the driver depends on: no modules, fbdev, debugfs, LEDs or power management.
_OPTIONS = [f"CONFIG_{name}=y" for name in (
    "DRM", "GPIOLIB", "REGULATOR", "INPUT", "BACKLIGHT_CLASS_DEVICE", "SPI", "I2C",
    "DRM_HD667XX", "DRM_HD667XX_SPI", "DRM_HD667XX_I2C", "DRM_HD667XX_GPIO")]
_CHECKERS = re.compile("KASAN|UBSAN|PROVE_LOCKING|KMEMLEAK")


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


@contextmanager
def scratch() -> Iterator[Path]:
    BUILD.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=f"{_NAME}-", dir=BUILD) as directory:
        yield Path(directory)


def _drop_in(origin: Path, tree: Path) -> None:
    """Add drivers/ to a tree of links to a kernel's source, as the manual says."""
    _link_tree(origin, tree, Path(_PLACE).parent.parts)
    shutil.copytree(ROOT / "drivers", tree / _PLACE, ignore=shutil.ignore_patterns("*.o"))
    parent = (tree / _PLACE).parent
    _append(parent / "Kconfig", f'source "{_PLACE}/Kconfig"')
    _append(parent / "Makefile", "obj-y += hd667xx/")


def compile_driver(origin: Path) -> None:
    """Compile the driver alone, with the least configuration."""
    with scratch() as directory:
        tree, output = directory / "linux", directory / "output"
        output.mkdir()
        _drop_in(origin, tree)
        arguments = kernels.configure(tree, output, _OPTIONS)
        make(*arguments, "prepare")
        if warnings := make(*arguments, "W=1", "KCFLAGS=-Werror", f"{_PLACE}/"):
            raise Error(warnings)
        if "hd667xx" not in run(f"{kernels.GUEST.triplet}-nm", output / _PLACE / "built-in.a"):
            raise Error("the driver's Kconfig options selected nothing to compile")


def link_kernel(origin: Path, directory: Path) -> Target:
    """Build the debug kernel without its checkers, and with the driver in it."""
    note("Building a kernel with the driver in it")
    tree, output = directory / "linux", directory / "output"
    output.mkdir()
    _drop_in(origin, tree)
    kernels.build(tree, output, _OPTIONS + [
        option for option in kernels.debug_options() if not _CHECKERS.search(option)])
    # The emulator's objects of an earlier run may be for another source.
    shutil.rmtree(BUILD / _NAME, ignore_errors=True)
    return Target(kernels.built(_NAME, tree, output),
                  modules.build_directory(ROOT / "tools/sim", _NAME, headers=output))
