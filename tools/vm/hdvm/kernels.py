# SPDX-License-Identifier: GPL-2.0-only
"""The kernels to build for and boot: Debian's stock ones, and the newest with its checkers on."""

import functools
import re
from dataclasses import dataclass
from pathlib import Path

from . import cache, source
from .archive import archive, host_arch
from .host import HARNESS, Error, attempt, make, need_packages, note, run

DEBUG = source.NEWEST
NAMES = ("6.1", "6.12", DEBUG)
DEFAULT = "6.12"


@dataclass(frozen=True)
class Arch:
    debian: str
    flavour: str
    linux: str
    triplet: str
    bits: int = 64

    def make_variables(self) -> list[str]:
        # Kbuild warns if pahole or the compiler has changed since a cached kernel was built.
        # Nothing here needs pahole, so hide it; and Debian's kernels can skip the other check.
        return [f"ARCH={self.linux}", f"CROSS_COMPILE={self.triplet}-", "PAHOLE=no-pahole",
                "DEBIAN_KERNEL_NO_CC_VERSION_CHECK=1"]


ARCHES = {
    "arm64": Arch("arm64", "arm64", "arm64", "aarch64-linux-gnu"),
    "armhf": Arch("armhf", "armmp", "arm", "arm-linux-gnueabihf", bits=32),
    "amd64": Arch("amd64", "amd64", "x86", "x86_64-linux-gnu"),
}
GUEST = ARCHES["arm64"]


@dataclass(frozen=True)
class Kernel:
    """A kernel that the guest can boot."""

    name: str
    image: Path
    modules: Path  # lib/modules/RELEASE
    headers: Path  # what `make -C` takes
    include: Path  # holds dt-bindings/


def _stock_package(kind: str, name: str, arch: Arch) -> str:
    """Follow a meta package to today's image or headers of a kernel series."""
    packages = archive(arch.debian)
    for meta in (f"linux-{kind}-{name}-{arch.flavour}", f"linux-{kind}-{arch.flavour}"):
        if packages.field(meta, "Version").startswith(f"{name}."):
            return packages.dependency(meta, rf"linux-{kind}-\d.*")
    raise Error(f"this Debian release has no Linux {name} for {arch.debian}; choose another kernel")


def _fetch_stock(name: str, arch: Arch, root: Path) -> None:
    packages = archive(arch.debian)
    headers = _stock_package("headers", name, arch)
    note(f"Fetching {headers}")
    common = packages.dependency(headers, r"linux-headers-.*-common")
    packages.unpack([headers, common], root)
    archive(host_arch()).unpack([packages.dependency(headers, r"linux-kbuild-.*")], root)
    (root / "build").symlink_to(f"usr/src/{headers}")
    (root / "common").symlink_to(f"usr/src/{common}")
    makefile = root / "build/Makefile"
    makefile.write_text(makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
    # With vmlinux there, every module would be given BTF, which needs pahole.
    (root / "build/vmlinux").unlink(missing_ok=True)
    if arch == GUEST:
        packages.unpack([headers.replace("headers", "image")], root)
        run("/sbin/depmod", "-b", root, _only(root / "lib/modules", "*").name)


def _only(directory: Path, pattern: str) -> Path:
    (found,) = directory.glob(pattern)
    return found


def _stock_root(name: str, arch: Arch) -> Path:
    return cache.entry(f"linux-{name}-{arch.debian}", functools.partial(_fetch_stock, name, arch))


def debug_options() -> list[str]:
    return re.findall(r"^CONFIG_.*", (HARNESS / "debug.config").read_text(), re.MULTILINE)


def _exists(option: str, tree: Path) -> bool:
    name = option.removeprefix("CONFIG_").partition("=")[0]
    return not attempt("grep", "-RqE", "--include=Kconfig*", f"^(menu)?config {name}$",
                       tree).returncode


def configure(tree: Path, output: Path, options: list[str]) -> list[str]:
    """Turn on the options and no others. Return make's arguments for building with them."""
    need_packages("gcc", "libc6-dev", "bc", "bison", "flex")
    arguments = ["-C", str(tree), f"O={output}", *GUEST.make_variables()]
    (output / "wanted.config").write_text("\n".join(options) + "\n")
    make(*arguments, f"KCONFIG_ALLCONFIG={output}/wanted.config", "allnoconfig")
    config = (output / ".config").read_text().splitlines()
    # The fallback source lacks some of the benchmark's peers altogether.
    if lost := [option for option in options if option not in config and _exists(option, tree)]:
        raise Error(f"the kernel's configuration did not take {', '.join(lost)}")
    return arguments


def build(tree: Path, output: Path, options: list[str]) -> None:
    # Stable 6.12 does not link with networking but no TCP/IP, which newer kernels can do without.
    if make("-C", tree, "kernelversion").startswith("6."):
        options = [*options, "CONFIG_INET=y"]
    arguments = configure(tree, output, options)
    make(*arguments, "Image", "modules")
    make(*arguments, f"INSTALL_MOD_PATH={output}/root", "modules_install")


def built(name: str, tree: Path, output: Path) -> Kernel:
    """Return the kernel that build() has left in output."""
    return Kernel(name, output / "arch/arm64/boot/Image", _only(output / "root/lib/modules", "*"),
                  output, tree / "include")


def _build_debug(output: Path) -> None:
    note("Building the debug kernel; this takes a quarter of an hour on two cores, once")
    build(source.tree(), output, debug_options())


@functools.cache
def bootable(name: str) -> Kernel:
    """Return a kernel for the guest, fetched or built if the cache lacks it."""
    if name == DEBUG:
        key = cache.key([source.version(), *sorted(debug_options())])
        return built(name, source.tree(), cache.entry(f"debug-{key}", _build_debug))
    root = _stock_root(name, GUEST)
    return Kernel(name, _only(root / "boot", "vmlinuz-*"), _only(root / "lib/modules", "*"),
                  (root / "build").resolve(), root / "common/include")


def headers(name: str, arch: Arch) -> Path:
    """Return the tree to build modules against, and install the compiler for it."""
    if arch == GUEST:
        return bootable(name).headers
    if name == DEBUG:
        raise Error(f"Linux {DEBUG} is built for {GUEST.debian} only")
    need_packages(f"gcc-{arch.triplet.replace('_', '-')}", "libelf1")
    return (_stock_root(name, arch) / "build").resolve()
