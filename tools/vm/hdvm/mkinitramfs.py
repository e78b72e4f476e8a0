# SPDX-License-Identifier: GPL-2.0-only
"""Build an image with Debian's mkinitramfs, in a root of its own.

The programs are this machine's and the modules the guest's, so the modules are what counts.
"""

import os
import shutil
from pathlib import Path

from . import cache
from .archive import archive, host_arch
from .host import note, run
from .kernels import Kernel

_PACKAGES = ("initramfs-tools-core", "bash", "coreutils", "dash", "debianutils", "findutils",
             "grep", "gzip", "libc-bin", "mawk", "sed", "util-linux", "xz-utils")
# Folders of modules that no display needs, on which depmod would spend most of its time.
_BULK = ("net", "sound", "fs", "media", "scsi", "usb", "staging", "infiniband", "iio", "hid",
         "amd", "nouveau", "radeon", "xe", "msm")
HOOKS = "etc/initramfs-tools/hooks"


def _fetch(root: Path) -> None:
    note("Fetching initramfs-tools")
    # mkinitramfs expects a fully merged /usr.
    (root / "usr/lib64").mkdir(parents=True)
    (root / "lib64").symlink_to("usr/lib64")
    packages = archive(host_arch())
    packages.unpack(packages.closure(_PACKAGES), root)


def system(kernel: Kernel, root: Path) -> Path:
    """Fill root with the tool and the kernel. Return the directory of the kernel's modules."""
    tools = cache.entry(f"initramfs-tools-{cache.key(sorted(_PACKAGES))}", _fetch)
    run("cp", "-aT", "--reflink=auto", tools, root)
    modules = root / "lib/modules" / kernel.modules.name
    shutil.copytree(kernel.modules / "kernel", modules / "kernel",
                    ignore=shutil.ignore_patterns(*_BULK))
    for index in ("modules.builtin", "modules.builtin.modinfo", "modules.order"):
        shutil.copy(kernel.modules / index, modules)
    for directory in ("boot", "dev", "var/tmp", HOOKS):
        (root / directory).mkdir(parents=True, exist_ok=True)
    shutil.copy(kernel.headers / ".config", root / f"boot/config-{kernel.modules.name}")
    (root / "usr/bin/awk").symlink_to("mawk")
    (root / "dev/null").touch()
    # With no modules by default, every module in the image comes from a hook.
    (root / "etc/initramfs-tools/conf.d/test").write_text(
        "MODULES=list\nBUSYBOX=n\nRESUME=none\nFSTYPE=none\nCOMPRESS=gzip\nCOMPRESSLEVEL=1\n")
    return modules


def image(kernel: Kernel, root: Path) -> Path:
    """Build an image in a root that system() has filled, and return a tree of its modules."""
    as_root = ("unshare", "--map-root-user") if os.geteuid() else ()
    run(*as_root, "/usr/sbin/chroot", root, "/usr/bin/env", "-i", "PATH=/usr/sbin:/usr/bin",
        "sh", "-ec", 'depmod "$0"; mkinitramfs -o /initrd "$0"; mkdir /unpacked; cd /unpacked; '
        'gzip -dc /initrd | cpio -id "usr/lib/modules/*"', kernel.modules.name)
    return root / "unpacked/usr"
