# SPDX-License-Identifier: GPL-2.0-only
"""Boot QEMU's Raspberry Pi 3 with Debian's tree and the overlays for it, and print TAP.

The kernel's own BCM2835 drivers carry a picture to each display. What they did to the header's
pins is then played to the emulator's chips, in an ordinary guest, and their panels are checked.

Usage: raspi.py KERNEL
"""

import functools
import random
import re
import shutil
import subprocess
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import bcm2835
import trees
from bcm2835 import I2cChip, ParallelChip, SpiChip
from hdvm import cache, guest, initramfs, kernels, mkinitramfs, modules, userland
from hdvm.archive import archive, host_arch
from hdvm.demo.picture import Color, Picture
from hdvm.host import ROOT, need_packages, note, run
from hdvm.report import ENDS, Report

BOARD = "bcm2837-rpi-3-b"
# QEMU does not emulate these, or not completely enough.
ABSENT = ("/soc/usb@7e980000", "/soc/watchdog@7e100000", "/soc/serial@7e215040",
          "/soc/serial@7e201000/bluetooth")
KERNEL_ARGUMENTS = (
    "console=ttyAMA0", "loglevel=1", "printk.devkmsg=on", "panic=-1", "oops=panic", "maxcpus=1",
    "fbcon=map:9", "mitigations=off", "nokaslr", "init_on_alloc=0", "audit=0", "lsm=capability",
    "cryptomgr.notests", "ipv6.disable=1", "vm_end=halt", "vm_timeout=120",
    "initcall_blacklist=jent_mod_init,crypto_kdf108_init,load_system_certificate_list,"
    "trace_eval_init,tracer_init_tracefs,cubictcp_register,bpf_tcp_ca_kfunc_init")
DEADLINE_S = 900

GREYS: list[Color] = [(level, level, level) for level in (0, 85, 170, 255)]
BLACK_AND_WHITE = GREYS[::3]
COLORS: list[Color] = [(r, g, b) for r in (0, 255) for g in (0, 255) for b in (0, 255)]


@dataclass
class Display:
    line: str
    device: str  # a pattern for its name
    size: tuple[int, int]
    shades: list[Color]
    chip: bcm2835.Chip
    board: str  # for the replay, with ID for its name
    vci: float

    def picture(self) -> Picture:
        choose = random.Random(self.line).choice
        return Picture([[choose(self.shades) for _ in range(self.size[0])]
                        for _ in range(self.size[1])])


# The first two share RESET*.
ALL_BUSES = [
    Display("hd66750s-spi,vci=2.5,backlight-pwm", "spi*.0", (128, 128), GREYS,
            SpiChip(reset=25, select=8), "SIM_SPI(ID, hd66750s)", 2.5),
    Display("hd66725-spi,spi0-1,vci=2,irq-gpio=17", "spi*.1", (96, 24), BLACK_AND_WHITE,
            SpiChip(reset=25, select=7), "SIM_SPI(ID, hd66725)", 2),
    Display("hd66760-i2c,vci=3,reset-gpio=27", "*-0038", (104, 80), COLORS,
            I2cChip(reset=27), "SIM_I2C(ID, hd66760)", 3),
    Display("hd66760-gpio,vci=3,reset-gpio=26", "display-hd66760", (104, 80), COLORS,
            ParallelChip(reset=26, data=[5, 6, 12, 13, 16, 19, 20, 21], rs=24, wr=23),
            "SIM_I80(ID, hd66760, 8)", 3),
]
SWITCHED = [
    Display("hd66760-spi,vcc-gpio=22", "spi*.0", (104, 80), COLORS,
            SpiChip(reset=25, select=8, vcc=22), "SIM_SPI(ID, hd66760)", 3.3),
]


def _fetch_qemu(root: Path) -> None:
    note("Fetching a QEMU whose Raspberry Pi has SPI and I2C")
    backports = archive(host_arch(), "bookworm-backports")
    backports.unpack(["qemu-system-arm"], root)
    (root / "depends").write_text(backports.field("qemu-system-arm", "Depends"))


def qemu() -> Path:
    """Debian 12's QEMU is too old, so unpack a newer one into the cache without installing it."""
    root = cache.entry(f"qemu-backports-{host_arch()}", _fetch_qemu)
    need_packages(*re.findall(r"(?:^|, )(lib[^ ,]+)", (root / "depends").read_text()))
    return root / "usr/bin/qemu-system-aarch64"


def device_tree(kernel: str, displays: list[Display]) -> Path:
    tree = trees.on_debian(trees.debian(kernel, BOARD), *(display.line for display in displays))
    for node in ABSENT:
        run("fdtput", "-t", "s", tree, node, "status", "disabled")
    # QEMU's SPI cannot ask for DMA.
    run("fdtput", "-d", tree, "/soc/spi@7e204000", "dmas", "dma-names")
    return tree


@functools.cache
def early_modules(kernel: kernels.Kernel) -> Path:
    """The Pi gets no modules but those that the initramfs hook picks."""
    system = trees.SCRATCH / "system"
    installed = mkinitramfs.system(kernel, system)
    for module in modules.build_directory(ROOT, kernel.name):
        shutil.copy(module, installed)
    shutil.copy(ROOT / "tools/packaging/initramfs-hook", system / mkinitramfs.HOOKS)
    return mkinitramfs.image(kernel, system) / "lib/modules"


def root_file_system(kernel: kernels.Kernel, displays: list[Display], scratch: Path) -> Path:
    root = scratch / "root"
    root.mkdir()
    for number, display in enumerate(displays):
        (root / f"picture{number}").write_bytes(bytes(
            byte for row in display.picture().rows for pixel in row for byte in (*pixel[::-1], 0)))
    names = " ".join(f"'{display.device}'" for display in displays)
    (root / "job").write_text(f"sh /raspi.sh {names}\n")
    initramfs.write(scratch / "initramfs", {
        "/": root, "/lib/modules": early_modules(kernel),
        "/raspi.sh": trees.TESTS / "raspi.sh", **userland.base()})
    return scratch / "initramfs"


def boot_pi(kernel: kernels.Kernel, displays: list[Display], scratch: Path) -> Report:
    """Leaves the trace in scratch."""
    command: list[str | Path] = [
        qemu(), "-nodefaults", "-display", "none", "-no-reboot", "-machine", "raspi3b",
        "-global", "bcm2837.enabled-cpus=1", "-icount", "shift=1,sleep=off", "-serial", "stdio",
        "-kernel", kernel.image, "-dtb", device_tree(kernel.name, displays),
        "-initrd", root_file_system(kernel, displays, scratch),
        "-append", " ".join(KERNEL_ARGUMENTS),
        "-trace", "memory_region_ops_write", "-D", scratch / "trace"]
    for address in (0x38, 0x39):  # something must acknowledge
        command += ["-device", f"at24c-eeprom,bus=i2c-bus.1,rom-size=256,address={address}"]
    report = Report("halt")
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace") as machine:
        deadline = threading.Timer(DEADLINE_S, machine.kill)
        deadline.start()
        try:
            for line in machine.stdout or ():
                report.feed(line.rstrip())
                if ENDS["halt"] in line or "Kernel panic" in line:
                    break
        finally:
            deadline.cancel()
            machine.terminate()
    return report


def replay(kernel: kernels.Kernel, displays: list[Display], scratch: Path) -> Report:
    """Leaves in scratch/out each chip's panel as it was at BELL, and its final state."""
    boards, files = [], {"/replay.sh": trees.TESTS / "replay.sh"}
    for number, display in enumerate(displays):
        boards.append(f"{display.board} SIM_NO_DISPLAY(ID)".replace("ID", f"b{number}"))
        script = [*([] if display.chip.vcc else ["vcc 3300000", f"vci {display.vci * 1e6:.0f}"]),
                  *display.chip.script]
        for part, text in enumerate("\n".join(script).split(bcm2835.LOOK)):
            # A line for each write to the emulator, which takes a limited number of bytes.
            batches = re.findall(r"(?:.+\n){1,16}|.+", text)
            files[f"/wire/b{number}.{part}"] = path = scratch / f"b{number}.{part}"
            path.write_text("".join(batch.replace("\n", ";") + "\n" for batch in batches))
    (scratch / "boards.dtso").write_text(
        '/dts-v1/;\n/plugin/;\n#include "sim-boards.h"\n' + "\n".join(boards))
    report = guest.boot(guest.Job(
        kernel, " ".join(["sh /replay.sh", *(f"b{n}" for n in range(len(displays)))]), files=files,
        overlays=[scratch / "boards.dtso"],
        own_modules=modules.build_directory(ROOT / "tools/sim", kernel.name)))
    report.save(scratch / "out")
    return report


def check_display(display: Display, out: Path, name: str) -> Iterator[tuple[str, list[str]]]:
    panel, state, broken = (out / f"{name}.{kind}" for kind in ("glass", "state", "broken"))
    exact = panel.exists() and Picture.from_netpbm(panel.read_bytes()) == display.picture()
    yield f"{display.line}: the panel is exact", [] if exact else ["it is not"]
    faults = [*sorted(display.chip.faults), *broken.read_text().splitlines()]
    yield f"{display.line}: no rule is broken", faults
    wanted = ["display=0", *["powered=0"] * bool(display.chip.vcc)]
    yield f"{display.line}: halting turns it off", [
        f"not {line}" for line in wanted if line not in state.read_text().split()]


def boot_errors(report: Report) -> list[str]:
    """Return a failed boot's output, evidence and problems, or nothing if it succeeded."""
    problems = report.problems() + [f"exit status {report.status}"] * bool(report.status)
    return problems and report.output + report.evidence() + problems


def results(kernel: kernels.Kernel) -> Iterator[tuple[str, list[str]]]:
    """Yield each test's name and what is wrong."""
    for displays in (ALL_BUSES, SWITCHED):
        scratch = trees.SCRATCH / f"pi{len(displays)}"
        scratch.mkdir()
        report = boot_pi(kernel, displays, scratch)
        yield "the Pi boots and finds its displays", boot_errors(report)
        printed = dict(re.findall(r"(\w+)=(\d+)", "\n".join(report.output)))
        with (scratch / "trace").open() as trace:
            header = bcm2835.play(trace, int(printed.get("core_hz", 0)),
                                  [display.chip for display in displays])
        if displays is ALL_BUSES:
            yield "IRQ* is pulled up", [] if header.pulls.get(17) == bcm2835.PULL_UP else ["no"]
            dimmed = header.function(18) == bcm2835.ALT5 and printed.get("duty_ns") == "14222"
            yield "a PWM dims the backlight", [] if dimmed else report.output

    displays = ALL_BUSES + SWITCHED
    report = replay(kernel, displays, trees.SCRATCH)
    yield "the chips take the replay", report.output * bool(report.status != 0)
    for number, display in enumerate(displays):
        yield from check_display(display, trees.SCRATCH / "out", f"b{number}")


def main(kernel: str) -> bool:
    print("TAP version 13")
    number = failed = 0
    for number, (name, faults) in enumerate(results(kernels.bootable(kernel)), 1):
        print("".join(f"# {fault}\n" for fault in faults), end="")
        print(f"{'not ok' if faults else 'ok'} {number} {name}", flush=True)
        failed += bool(faults)
    print(f"1..{number}")
    return not failed


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))
