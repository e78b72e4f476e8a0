# SPDX-License-Identifier: GPL-2.0-only
"""What runs in the guest: Debian's packages, and the project's programs built against them."""

import functools
import shutil
from collections.abc import Iterable
from pathlib import Path

from . import cache, source
from .archive import archive, confine_links
from .host import BUILD, HARNESS, ROOT, Error, make, note
from .kernels import GUEST

Files = dict[str, Path]  # the guest's path, and the host's file or directory

_BASE = ("busybox-static", "libbz2-dev", "libdrm-dev", "libexif-dev", "libfreetype-dev",
         "libgif-dev", "libjpeg62-turbo-dev", "libnetpbm-dev", "libpng-dev", "libunistring-dev",
         "xfonts-base")
_FONTS = tuple(f"usr/share/fonts/X11/misc/{size}.pcf.gz" for size in ("4x6", "5x8", "6x10"))
_LIBRARY_DIRECTORY = f"lib/{GUEST.triplet}"
_LIBRARIES = ("libc.so.6", "libm.so.6", "libgcc_s.so.1", "libz.so.1", "libpng16.so.16",
              "libdrm.so.2")
_LOADER = "lib/ld-linux-aarch64.so.1"


def _fetch(names: list[str], root: Path) -> None:
    note(f"Fetching {', '.join(names)} for the guest")
    packages = archive(GUEST.debian)
    packages.unpack(packages.closure(names), root)
    confine_links(root / _LIBRARY_DIRECTORY, root)
    if (root / "etc").exists():
        shutil.move(root / "etc", root / "usr")


def packages(names: Iterable[str]) -> Path:
    """Return a tree with the packages and all they need. Its /etc is moved to /usr/etc."""
    ordered = sorted(set(names))
    return cache.entry(f"packages-{cache.key(ordered)}", functools.partial(_fetch, ordered))


def compile_programs(sources: list[Path]) -> list[Path]:
    """Build C files, each with the tests' library, and directories, each from all its files."""
    output = BUILD / "guest"
    goals = []
    for path in sources:
        if not path.is_relative_to(ROOT) or not path.exists():
            raise Error(f"{path} is not a C file or a directory of this checkout")
        goals.append(output / path.relative_to(ROOT).with_suffix(
            ".all.elf" if path.is_dir() else ".elf"))
    if not goals:
        return []
    variables = [f"OUT={output}", f"SYSROOT={packages(_BASE)}", f"CROSS_COMPILE={GUEST.triplet}-"]
    if any(path.is_file() for path in sources):
        variables.append(f"KSELFTEST={source.tree()}/tools/testing/selftests")
    with cache.locked(output):
        make("-C", ROOT, "-f", HARNESS / "guest.mk", *variables, *goals)
    return goals


def commands(sources: list[Path]) -> Files:
    """Build programs and put them on the guest's PATH."""
    return {f"/bin/{path.stem}": built for path, built in zip(sources, compile_programs(sources))}


@functools.cache
def base() -> Files:
    """Return what every guest has: a shell, the C library, the start-up scripts, hd667xxctl."""
    root = packages(_BASE)
    paths = ["bin/busybox", _LOADER, *_FONTS,
             *(f"{_LIBRARY_DIRECTORY}/{name}" for name in _LIBRARIES)]
    control = ROOT / "tools/hd667xxctl"
    return {
        **{f"/{path}": root / path for path in paths},
        "/init": HARNESS / "guest/init",
        "/bin/sample": HARNESS / "guest/sample",
        **commands([HARNESS / "guest/hotplug"]),
        **commands([control] if any(control.glob("*.c")) else []),
    }
