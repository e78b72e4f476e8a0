# SPDX-License-Identifier: GPL-2.0-only
"""A cached kernel outlasts changes to the host's tools. Only CI runs these: they need 7.3."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from hdvm import kernels, modules, source
from hdvm.host import ROOT

COMPILER = f"{kernels.GUEST.triplet}-gcc"


class Toolchain(unittest.TestCase):
    def setUp(self) -> None:
        kernels.bootable(kernels.DEBUG)
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def install(self, name: str, version: str) -> None:
        """Put a program on the PATH that reports this version, and is otherwise the host's."""
        program = self.scratch / name
        program.write_text(f'#!/bin/sh\n[ "$1" = --version ] && exec echo "{version}"\n'
                           f'exec {shutil.which(name) or "false"} "$@"\n')
        program.chmod(0o755)
        self.enterContext(mock.patch.dict(os.environ, PATH=f"{self.scratch}:{os.environ['PATH']}"))

    def check_module_builds(self) -> None:
        modules.build_directory.cache_clear()
        built = modules.build_directory(ROOT / "selftests/harness/faulty", kernels.DEBUG)
        self.assertEqual([module.name for module in built if module.exists()], ["faulty.ko"])

    def test_pahole_is_installed(self) -> None:
        self.install("pahole", "v9.99")
        self.check_module_builds()

    def test_compiler_is_updated(self) -> None:
        self.install(COMPILER, f"{COMPILER} (Debian 99.1.0-1) 99.1.0")
        self.check_module_builds()

    def test_a_new_kernel_does_not_record_pahole(self) -> None:
        self.install("pahole", "v9.99")
        output = self.scratch / "output"
        output.mkdir()
        kernels.configure(source.tree(), output, [])
        self.assertIn("CONFIG_PAHOLE_VERSION=0", (output / ".config").read_text().splitlines())
