# SPDX-License-Identifier: GPL-2.0-only
"""Make the driver a built-in part of a kernel tree, chosen through its Kconfig."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from . import cache, kernels, modules
from .host import BUILD, ROOT, Error, make, note, run
from .suite import Target

_NAME = "built-in"
_PLACE = "drivers/gpu/drm/hd667xx"
# No more than the driver depends on: no modules, input, fbdev, debugfs, LEDs or power management.
_REQUIRED = [f"CONFIG_{name}=y" for name in (
    "DRM", "GPIOLIB", "REGULATOR", "BACKLIGHT_CLASS_DEVICE", "SPI", "I2C",
    "DRM_HD667XX", "DRM_HD667XX_SPI", "DRM_HD667XX_I2C", "DRM_HD667XX_GPIO")]
_FBDEV = "CONFIG_DRM_HD667XX_FBDEV"
_OPTIONAL = [f"{option}=y" for option in ("CONFIG_INPUT", *modules.OPTIONS) if option != _FBDEV]
# Only for an expert does allnoconfig switch off all that it can, such as VT, which selects INPUT.
_LEAST = [*_REQUIRED, "CONFIG_EXPERT=y", "CONFIG_CC_OPTIMIZE_FOR_SIZE=y"]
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


def _link(tree: Path, output: Path, options: list[str], symbol: str) -> None:
    make(*kernels.configure(tree, output, options), "vmlinux")
    if symbol not in run(f"{kernels.GUEST.triplet}-nm", output / "vmlinux").split():
        raise Error(f"the driver's Kconfig options did not put {symbol} into the kernel")


def link_least(origin: Path) -> None:
    """Link a kernel of the least configuration: with the driver's options off, and then on.

    Little but the driver is compiled anew each time.
    """
    version = make("-C", origin, "kernelversion")
    directory = cache.CACHE / f"{_NAME}-{cache.key([str(origin), version])}"
    tree, output = directory / "linux", directory / "output"
    with cache.locked(directory):
        if not (output / "vmlinux").exists():
            note("Building the least kernel; this takes a few minutes, once")
        # The driver's objects may be another clone's, and newer than these sources.
        for stale in (tree, output / _PLACE):
            shutil.rmtree(stale, ignore_errors=True)
        output.mkdir(parents=True, exist_ok=True)
        _drop_in(origin, tree)
        # W=1 would apply to the whole kernel, and DRM's Makefile asks for the same warnings.
        _append(tree / _PLACE / "Makefile", "ccflags-y += -Werror")
        _link(tree, output, _LEAST, "hd667xx_hd66760")
        if unwanted := re.findall(r"^CONFIG_(INPUT|NEW_LEDS)=", (output / ".config").read_text(),
                                  re.MULTILINE):
            raise Error(f"with its options off, the driver brings in {', '.join(unwanted)}")
        _link(tree, output, _LEAST + _OPTIONAL, "hd667xx_hd66724")


def link_kernel(origin: Path, directory: Path) -> Target:
    """Build the debug kernel without its checkers, and with the driver in it."""
    note("Building a kernel with the driver in it")
    tree, output = directory / "linux", directory / "output"
    output.mkdir()
    _drop_in(origin, tree)
    kernels.build(tree, output, _REQUIRED + _OPTIONAL + [f"{_FBDEV}=y"] + [
        option for option in kernels.debug_options() if not _CHECKERS.search(option)])
    # The emulator's objects of an earlier run may be for another source.
    shutil.rmtree(BUILD / _NAME, ignore_errors=True)
    return Target(kernels.built(_NAME, tree, output),
                  modules.build_directory(ROOT / "tools/sim", _NAME, headers=output))
