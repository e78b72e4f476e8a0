# SPDX-License-Identifier: GPL-2.0-only
"""Install the tests for a real board, and have judge.c run them on emulated boards.

Usage: boot.py KERNEL [OPTION...]. The options go to judge.c, which prints TAP. What the guest
leaves, reports and pictures among it, is kept in build/KERNEL/kselftest.
"""

import shlex
import shutil
import sys
from pathlib import Path

from hdvm import guest, kernels, suite, userland
from hdvm.host import BUILD, ROOT, Error, make

HERE = Path(__file__).resolve().parent


def main(kernel: str, options: list[str]) -> bool:
    target = suite.Target.named(kernel)
    files = userland.commands([HERE / "judge.c"])
    installed, results = BUILD / "kselftest", BUILD / kernel / "kselftest"
    for directory in installed, results:
        shutil.rmtree(directory, ignore_errors=True)
    make("-C", ROOT, "kselftest-install", f"INSTALL_PATH={installed}", "ARCH=arm64",
         f"CROSS_COMPILE={kernels.GUEST.triplet}-", "CFLAGS=-Werror")
    files["/kselftest"] = installed
    for picture in ROOT.glob("Documentation/images/hardware-*.png"):
        files[f"/manual/{picture.name}"] = picture

    report = guest.boot(guest.Job(
        target.kernel, shlex.join(["judge", *options]), files=files,
        overlays=[HERE / "boards.dtso"], own_modules=target.modules, append=["fbcon=map:9"],
        timeout=2000), lambda line: print(line, flush=True))
    report.save(results)
    print(f"# QEMU: {report.cpu_seconds:.0f} s of CPU")
    if report.problems():
        raise Error("\n".join([*report.problems(), *report.evidence()]))
    return report.status == 0


if __name__ == "__main__":
    try:
        sys.exit(not main(sys.argv[1], sys.argv[2:]))
    except Error as error:
        sys.exit(str(error))
