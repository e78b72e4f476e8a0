# SPDX-License-Identifier: GPL-2.0-only
"""Boot a guest that runs one job."""

import os
import signal
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from . import devicetree, initramfs, modules, userland
from .host import BUILD, run
from .kernels import DEBUG, Kernel
from .report import ENDS, Report

DEFAULT_TIMEOUT = 600

# No pointer authentication and no mitigations: both are very slow to emulate.
_MACHINE = ("qemu-system-aarch64", "-nodefaults", "-display", "none", "-no-reboot",
            "-machine", "virt,acpi=off", "-cpu", "cortex-a53", "-rtc", "clock=vm")
# These initcalls take most of the boot time, and nothing here needs them.
_SLOW_INITCALLS = ("jent_mod_init", "crypto_kdf108_init", "load_system_certificate_list",
                   "init_blk_tracer", "trace_eval_init", "tracer_init_tracefs",
                   "cubictcp_register", "bpf_tcp_ca_kfunc_init", "bpf_dummy_struct_ops_init",
                   "slab_late_init")
_KERNEL_ARGUMENTS = (
    "console=ttyAMA0", "loglevel=1", "log_buf_len=4M", "printk.devkmsg=on", "panic=-1",
    "oops=panic", "fbcon=font:VGA8x8", "mitigations=off", "nokaslr", "init_on_alloc=0",
    "audit=0", "lsm=capability", "cryptomgr.notests", "ipv6.disable=1",
    "watchdog_thresh=60", "rcupdate.rcu_cpu_stall_timeout=120")
# Without a debug flag the allocator keeps stale pointers, which hide leaks from kmemleak.
_DEBUG_ARGUMENTS = ("slab_debug=Z", "kasan_multi_shot")
_SHARE_MODULES = ("virtio_mmio", "9pnet_virtio", "9p")
_PORT_MODULES = ("virtio_mmio", "virtio_console")
# How many of the host's seconds a second of the guest's may take before it counts as dead.
_SLOWEST_HOST = 2


@dataclass
class Job:
    """A shell command, and the guest that it needs."""

    kernel: Kernel
    command: str
    files: userland.Files = field(default_factory=dict)
    overlays: list[Path] = field(default_factory=list)
    packages: list[str] = field(default_factory=list)
    modules: list[str] = field(default_factory=list)  # in-tree ones, beyond the usual
    own_modules: list[Path] = field(default_factory=list)
    append: list[str] = field(default_factory=list)
    cpus: int = 1
    end: str = "poweroff"  # one of ENDS
    port: int | None = None  # a socket's descriptor, joined to the guest's /dev/vport*p1
    timeout: int | None = DEFAULT_TIMEOUT  # None: the job talks to a person


def _clock(job: Job) -> list[str]:
    """Count time in instructions, so that the load on the host changes nothing in the guest.

    Idle time is skipped, unless the guest may be waiting for the host's files. Processors
    that run side by side, and people, need the real clock.
    """
    if job.cpus > 1 or job.timeout is None:
        return []
    return ["-icount", f"shift=1,sleep={'on' if job.packages else 'off'}"]


def _write_root(job: Job, scratch: Path) -> Path:
    root = scratch / "root"
    wanted = [*job.modules, *(_SHARE_MODULES if job.packages else ()),
              *(_PORT_MODULES if job.port else ())]
    modules.install(job.kernel, job.own_modules, wanted, root)
    (root / "job").write_text(job.command + "\n")
    initramfs.write(scratch / "initramfs", {"/": root, **userland.base(), **job.files})
    return scratch / "initramfs"


@contextmanager
def command_line(job: Job) -> Iterator[list[str | Path]]:
    """Yield the QEMU command for a job, with the serial port on its standard streams."""
    BUILD.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="boot-", dir=BUILD) as scratch:
        qemu: list[str | Path] = [*_MACHINE, "-smp", str(job.cpus),
                                  "-m", "512" if job.packages else "256"]
        tree = Path(scratch, "tree.dtb")
        run(*qemu, "-machine", "dumpdtb=tree.dtb", cwd=tree.parent)
        devicetree.prepare(tree, job.kernel, job.overlays)
        arguments = [*_KERNEL_ARGUMENTS, f"vm_end={job.end}", *job.append]
        if not any(word.startswith("initcall_blacklist=") for word in job.append):
            arguments.append(f"initcall_blacklist={','.join(_SLOW_INITCALLS)}")
        if job.kernel.name == DEBUG:
            arguments += _DEBUG_ARGUMENTS
        if job.timeout:
            arguments.append(f"vm_timeout={job.timeout}")
        if job.packages:
            arguments.append("vm_packages=1")
            share = str(userland.packages(job.packages) / "usr").replace(",", ",,")
            qemu += ["-fsdev", f"local,id=usr,path={share},security_model=none,readonly=on",
                     "-device", "virtio-9p-device,fsdev=usr,mount_tag=usr"]
        if job.port:
            qemu += ["-chardev", f"socket,id=port,fd={job.port}", "-device",
                     "virtio-serial-device", "-device", "virtserialport,chardev=port"]
        yield [*qemu, *_clock(job), "-kernel", job.kernel.image, "-dtb", tree,
               "-initrd", _write_root(job, Path(scratch)), "-append", " ".join(arguments),
               "-chardev", "stdio,id=serial,signal=off", "-serial", "chardev:serial"]


def boot(job: Job, echo: Callable[[str], None] | None = None) -> Report:
    """Run a job to its end, passing each line of its output to echo as it comes."""
    report = Report(job.end)
    with command_line(job) as command, subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT) as qemu:

        def give_up() -> None:
            report.timed_out = True
            qemu.kill()

        deadline = threading.Timer((job.timeout or DEFAULT_TIMEOUT) * _SLOWEST_HOST + 60, give_up)
        deadline.start()
        try:
            for raw in qemu.stdout or ():
                line = raw.decode(errors="replace").rstrip("\r\n")
                if report.feed(line) and echo:
                    echo(line)
                if ENDS["halt"] in line:
                    os.kill(qemu.pid, signal.SIGKILL)  # Popen's own would reap it, usage and all
            usage = os.wait4(qemu.pid, 0)[2]
            report.cpu_seconds = usage.ru_utime + usage.ru_stime
        finally:
            deadline.cancel()
            qemu.kill()
    return report
