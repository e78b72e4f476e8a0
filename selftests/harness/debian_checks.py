# SPDX-License-Identifier: GPL-2.0-only
"""The README's first command works on a Debian 13 that has only apt and make.

Nothing is cached, since packages left from an earlier run would hide a missing one.
"""

import tempfile
import unittest
from pathlib import Path

from hdvm import archive
from hdvm.host import ROOT, attempt, need_packages, run

SUITE = "trixie"
# How this machine reaches its mirror, such as through a proxy.
APT_SETTINGS = ("Acquire::http", "Acquire::https", "Acquire::Check-Date",
                "Acquire::Check-Valid-Until")


class MinimalDebian(unittest.TestCase):
    def test_make_demo(self) -> None:
        if attempt("unshare", "--mount", "chroot", "/", "true").returncode:
            self.skipTest("a chroot needs root and a mount namespace")
        need_packages("mmdebstrap")
        scratch = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="hd667xx-")))
        (scratch / "apt.conf").write_text(run("apt-config", "dump", "--no-empty", *APT_SETTINGS))
        run("tar", "-c", "-f", "checkout.tar", "-C", ROOT, "--anchored", "--exclude=./build",
            "--exclude=./.git", ".", cwd=scratch)

        # The target /dev/null makes mmdebstrap delete the system when the hooks have run.
        hooks = ('mkdir "$1/src"', "tar-in checkout.tar /src",
                 'chroot "$1" env -i HOME=/root PATH=/usr/sbin:/usr/bin make -C /src demo',
                 "copy-out /src/build/demo/demo.png .")
        run("unshare", "--mount", "mmdebstrap", "--variant=apt", "--include=make",
            "--aptopt=apt.conf", *(f"--customize-hook={hook}" for hook in hooks),
            SUITE, "/dev/null", archive.mirror(), cwd=scratch, merge=True)
        self.assertEqual((scratch / "demo.png").read_bytes()[:4], b"\x89PNG")
