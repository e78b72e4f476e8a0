# SPDX-License-Identifier: GPL-2.0-only
"""Debian's packages for any architecture, through an apt that leaves the host's alone."""

import functools
import os
import re
import tempfile
from collections.abc import Iterable
from pathlib import Path

from . import cache
from .host import Error, run

_CONFIG = """\
APT::Architecture "{arch}";
#clear APT::Architectures;
#clear APT::Update::Post-Invoke;
#clear APT::Update::Post-Invoke-Success;
APT::Sandbox::User "root";
APT::Install-Recommends "false";
Acquire::Languages "none";
Acquire::Retries "3";
Dir::State "{home}";
Dir::State::status "/dev/null";
Dir::Cache "{home}";
Dir::Cache::pkgcache "pkgcache.bin";
"""
_OWN_SOURCES = """\
Dir::Etc::SourceList "{home}/sources.list";
Dir::Etc::SourceParts "-";
"""


class Archive:
    """The machine's own package sources, or another suite on its Debian mirror."""

    def __init__(self, arch: str, suite: str | None) -> None:
        self._home = cache.CACHE / "apt" / f"{suite or 'host'}-{arch}"
        with cache.locked(self._home):
            for directory in ("lists/partial", "archives/partial"):
                (self._home / directory).mkdir(parents=True, exist_ok=True)
            config = _CONFIG
            if suite:
                config += _OWN_SOURCES
                (self._home / "sources.list").write_text(f"deb {mirror()} {suite} main\n")
            (self._home / "apt.conf").write_text(config.format(arch=arch, home=self._home))
        try:
            self._apt("apt-get", "update")
        except Error:
            # A source that has nothing for this architecture is no reason to stop.
            if not self._apt("apt-get", "indextargets"):
                raise

    def _apt(self, program: str, *arguments: str, cwd: Path | None = None) -> str:
        with cache.locked(self._home):
            return run(program, "-c", self._home / "apt.conf", *arguments, cwd=cwd)

    def field(self, package: str, name: str) -> str:
        """Return a field of a package's record, or "" if the archive lacks the package."""
        try:
            record = self._apt("apt-cache", "show", "--no-all-versions", package)
        except Error:
            return ""
        found = re.search(rf"^{name}: (.*)", record, re.MULTILINE)
        return found[1] if found else ""

    def dependency(self, package: str, pattern: str) -> str:
        """Return the first dependency of a package whose name matches the pattern."""
        for name in re.split(r"[ ,|]+", self.field(package, "Depends")):
            if re.fullmatch(pattern, name):
                return name
        raise Error(f"{package} depends on no package like {pattern}")

    def closure(self, packages: Iterable[str]) -> list[str]:
        """Return the packages with all that they depend on."""
        plan = self._apt("apt-get", "--simulate", "install", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.MULTILINE)

    def unpack(self, packages: Iterable[str], root: Path) -> None:
        """Unpack packages into a tree with a merged /usr. Their scripts are not run."""
        for name in ("bin", "lib", "sbin"):
            (root / "usr" / name).mkdir(parents=True, exist_ok=True)
            if not (root / name).is_symlink():
                (root / name).symlink_to(f"usr/{name}")
        with tempfile.TemporaryDirectory(dir=root) as downloads:
            self._apt("apt-get", "download", *packages, cwd=Path(downloads))
            for deb in Path(downloads).glob("*.deb"):
                run("bash", "-o", "pipefail", "-c", 'dpkg-deb --fsys-tarfile "$0" | '
                    'tar -x --keep-directory-symlink --no-same-owner -C "$1"', deb, root)


@functools.cache
def archive(arch: str, suite: str | None = None) -> Archive:
    return Archive(arch, suite)


def host_arch() -> str:
    return run("dpkg", "--print-architecture").strip()


def mirror() -> str:
    """Return the address from which this machine takes Debian's main archive."""
    uris = archive(host_arch())._apt("apt-get", "indextargets", "--format", "$(REPO_URI)",
                                     "Created-By: Packages", "Label: Debian").split()
    if not uris:
        raise Error("apt's sources name no Debian mirror")
    return uris[0]


def confine_links(directory: Path, root: Path) -> None:
    """Point the absolute symbolic links in a directory at the tree that they came with."""
    for link in directory.iterdir():
        if link.is_symlink() and (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(os.path.relpath(root / target.relative_to("/"), directory))
