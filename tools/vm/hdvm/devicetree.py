# SPDX-License-Identifier: GPL-2.0-only
"""Compile overlays and merge them into the guest's tree, as a boot loader does."""

import re
from pathlib import Path

from .host import ROOT, run
from .kernels import GUEST, Kernel

BOARDS = ROOT / "selftests/guest/boards"

# Devices of QEMU's machine that would only cost time to probe. The two virtio devices
# that a guest may have take the last transports.
_UNUSED = re.compile(r"virtio_mmio@(?!a003[ce]00)"
                     r"|pcie@|flash@|fw-cfg@|platform-bus@|pmu|gpio-keys")


def compile_overlay(kernel: Kernel, overlay: Path, output: Path) -> Path:
    """Return the compiled form of a .dtso file. One that is compiled already is passed on."""
    if overlay.suffix == ".dtbo":
        return overlay
    text = output.with_suffix(".dts")
    run(f"{GUEST.triplet}-cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        "-I", kernel.include, "-I", BOARDS, "-o", text, overlay)
    run("dtc", "-q", "-@", "-i", overlay.parent, "-O", "dtb", "-o", output, text)
    text.unlink()
    return output


def prepare(tree: Path, kernel: Kernel, overlays: list[Path]) -> None:
    """Turn the tree that QEMU dumped into the one to boot."""
    unused = [f"/{node}" for node in run("fdtget", "-l", tree, "/").split() if _UNUSED.match(node)]
    run("fdtput", "-r", tree, *unused)
    compiled = [compile_overlay(kernel, overlay, tree.with_name(f"{index}-{overlay.stem}.dtbo"))
                for index, overlay in enumerate(overlays)]
    if compiled:
        run("fdtoverlay", "-i", tree, "-o", tree, *compiled)
