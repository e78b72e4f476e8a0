# SPDX-License-Identifier: GPL-2.0-only
"""Build the project's modules outside the source tree, and pick those that the guest gets."""

import functools
import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from . import cache, kernels, symbols
from .host import BUILD, ROOT, Error, make, need_packages, run
from .kernels import Arch, Kernel

# The driver's optional parts, as in drivers/Kconfig.
OPTIONS = tuple(f"CONFIG_DRM_HD667XX_{name}"
                for name in ("HD66724", "TEXT", "HD66764", "FBDEV", "AUTO_PALETTE"))

# In-tree modules that the emulated boards and the tests may ask for, where they exist.
_ALWAYS = ("fixed", "gpio-regulator", "gpio_backlight", "evdev", "i2c-dev", "spidev",
           "ledtrig-timer", "ledtrig-heartbeat", "vgem")


def _mirror(top: Path, shadow: Path) -> None:
    """Link the sources into the build directory: before 6.13, kbuild writes beside them."""
    sources = [path for path in (top / "drivers" if top == ROOT else top).rglob("*")
               if path.suffix in (".c", ".h") or path.name in ("Kbuild", "Makefile")]
    for link in shadow.rglob("*"):
        if link.is_symlink() and not link.exists():
            link.unlink()
    for path in [top / "Kbuild", *sources]:
        link = shadow / path.relative_to(top)
        if not link.is_symlink() and not path.name.endswith(".mod.c"):
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to(os.path.relpath(path, link.parent.resolve()))


def _check_symbols(shadow: Path, headers: Path, arch: Arch) -> None:
    """Find what modpost would: symbols that nothing exports, such as a 64-bit division."""
    objects = [listing.with_suffix(".o") for listing in shadow.rglob("*.mod")]
    if not objects:
        raise Error(f"no module was built in {shadow}")
    known = {"__this_module", *(headers / "Module.symvers").read_text().split()}
    if undefined := symbols.imported(objects, arch) - known:
        raise Error(f"undefined on {arch.debian}: {', '.join(sorted(undefined))}")


def _shadow(top: Path, kernel: str, arch: Arch = kernels.GUEST) -> Path:
    output = BUILD / (kernel if arch == kernels.GUEST else f"{kernel}-{arch.debian}")
    return output / ("driver" if top == ROOT else top.name)


@functools.cache
def build_directory(top: Path, kernel: str, arch: Arch = kernels.GUEST, sparse: bool = False,
                    headers: Path | None = None, only: tuple[str, ...] | None = None) -> list[Path]:
    """Build the modules of a directory's Kbuild file. Any warning of W=1 is an error.

    If only is given, the driver's other options are off.
    """
    shadow = _shadow(top, kernel, arch)
    headers = headers or kernels.headers(kernel, arch)
    arguments = ["-C", str(headers), *arch.make_variables(), "W=1",
                 "KCFLAGS=-Werror -g0", "CONFIG_DEBUG_INFO_BTF_MODULES="]
    if only is not None:
        shadow = shadow.with_name("-".join(["minimal", *only]))
        arguments += [f"{option}=n" for option in OPTIONS if option not in only]
    elif top == ROOT and kernel == kernels.DEBUG:
        arguments.append("CONFIG_DRM_HD667XX_KUNIT_TEST=m")
    if sparse:
        need_packages("sparse")
        arguments.append("C=2")
    # Debian's modpost for a 64-bit host misreads the device tables of 32-bit objects.
    objects_only = arch.bits == 32
    with cache.locked(shadow):
        _mirror(top, shadow)
        try:
            if warnings := make(*arguments, f"M={shadow}",
                                "drivers/" if objects_only else "modules"):
                raise Error(warnings)
        except Error as error:
            raise Error(str(error).replace(f"{shadow}/", f"{top}/")) from None
        if objects_only:
            _check_symbols(shadow, headers, arch)
            return []
        order = (shadow / "modules.order").read_text().split()
    return [(shadow / line).with_suffix(".ko") for line in order]


def build(kernel: str, arch: Arch = kernels.GUEST, sparse: bool = False) -> list[Path]:
    """Build the driver, and for the guest's architecture the emulator too."""
    tops = [ROOT, ROOT / "tools/sim"] if arch == kernels.GUEST else [ROOT]
    return [module for top in tops for module in build_directory(top, kernel, arch, sparse)]


def build_minimal(kernel: str) -> list[Path]:
    """Build the emulator, and the driver with all its options off."""
    driver = build_directory(ROOT, kernel, only=())
    if used := symbols.optional_subsystems(driver):
        raise Error("with all its options off, the driver still uses " + "; ".join(
            f"{subsystem} ({', '.join(names)})" for subsystem, names in used.items()))
    return driver + build_directory(ROOT / "tools/sim", kernel)


def check_cycles(kernel: str, sources: list[Path]) -> None:
    """Fail if one of the sources, by default any of the driver's, is in a dependency cycle."""
    shadow = _shadow(ROOT, kernel)
    objects = [shadow / line for module in build_directory(ROOT, kernel)
               for line in module.with_suffix(".mod").read_text().split()]
    chosen = [path for path in objects
              if not sources or ROOT / path.relative_to(shadow).with_suffix(".c") in sources]
    if found := symbols.cycles(symbols.dependencies(objects), chosen, shadow):
        raise Error("\n".join(found))


def _canonical(name: str) -> str:
    return Path(name).name.split(".")[0].replace("-", "_")


@functools.cache
def _in_tree(kernel: Kernel) -> dict[str, list[str]]:
    """Map each of a kernel's modules to its file and those it needs; built in, to none."""
    files: dict[str, list[str]] = {
        _canonical(line): [] for line in (kernel.modules / "modules.builtin").read_text().split()}
    for line in (kernel.modules / "modules.dep").read_text().splitlines():
        paths = line.replace(":", "").split()
        files[_canonical(paths[0])] = paths
    return files


def _copy_stripped(module: Path, directory: Path) -> None:
    """Unpack and strip a module. The guest is slow at that, and at checking BTF and signatures."""
    copy = directory / module.name
    shutil.copyfile(module, copy)
    if copy.suffix == ".xz":
        run("xz", "-d", copy)
        copy = copy.with_suffix("")
    run(f"{kernels.GUEST.triplet}-objcopy", "--strip-debug", "--remove-section=.BTF", copy)


def install(kernel: Kernel, own: list[Path], wanted: Iterable[str], root: Path) -> None:
    """Fill root/lib/modules with our modules, the wanted in-tree ones and what they need."""
    in_tree = _in_tree(kernel)
    # A name that ends in "?" is one that the test can do without.
    names = {_canonical(name) for name in wanted}
    if unknown := {name for name in names - in_tree.keys() if not name.endswith("?")}:
        raise Error(f"Linux {kernel.name} has no module {', '.join(sorted(unknown))}")
    names = {_canonical(name).removesuffix("?") for name in [*names, *_ALWAYS]}
    if own:
        names |= {_canonical(name) for name in
                  run("/sbin/modinfo", "-F", "depends", *own).replace(",", " ").split()}
    directory = root / "lib/modules" / kernel.modules.name
    directory.mkdir(parents=True)
    needed = {kernel.modules / path for name in names for path in in_tree.get(name, [])}
    for module in [*needed, *own]:
        _copy_stripped(module, directory)
    for index in ("modules.builtin", "modules.builtin.modinfo", "modules.order"):
        (directory / index).touch()
    run("/sbin/depmod", "-b", root, kernel.modules.name)
