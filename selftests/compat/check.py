# SPDX-License-Identifier: GPL-2.0-only
"""Ask today's modules and each release's the same questions, compare, and print TAP.

Usage: check.py KERNEL. The answers are kept in build/KERNEL/compat.
"""

import sys
from pathlib import Path

import compare
from hdvm import guest, kernels, modules, releases, userland
from hdvm.host import BUILD, ROOT, Error

HERE = Path(__file__).resolve().parent
# Each boot's command and kernel arguments.
BOOTS: dict[str, list[str]] = {
    "record": [],
    "record no-emulation": ["drm_kms_helper.fbdev_emulation=0"],
    "record overalloc": ["drm_kms_helper.drm_fbdev_overalloc=200", "hd667xx.fbdev_bpp=16"],
}
GUEST_SECONDS = 3000  # nearly all idle, which takes no real time


def record(kernel: str, name: str, top: Path) -> compare.Answers:
    """Boot the driver of a source tree with today's emulator."""
    own = [*modules.build_directory(top, kernel),
           *modules.build_directory(ROOT / "tools/sim", kernel)]
    lines = []
    for command, arguments in BOOTS.items():
        report = guest.boot(guest.Job(
            kernels.bootable(kernel), command, files=userland.commands([HERE / "record"]),
            overlays=[HERE / "boards.dtso"], own_modules=own, append=["fbcon=map:9", *arguments],
            timeout=GUEST_SECONDS))
        # A release's warnings cannot be fixed any more, so it only has to answer.
        if report.status != 0 or (top == ROOT and report.problems()):
            raise Error("\n".join([f"{name}: {command} failed", *report.problems(),
                                   *report.output[-5:], *report.evidence(30)]))
        lines += report.output
    directory = BUILD / kernel / "compat"
    directory.mkdir(exist_ok=True)
    (directory / f"{name}.txt").write_text("".join(f"{line}\n" for line in lines))
    if top == ROOT and (unbound := [line for line in lines if line.endswith("probe: no driver")]):
        raise Error("\n".join(unbound))
    return compare.parse(lines)


def main(kernel: str) -> bool:
    corrections = compare.parse_corrections((HERE / "corrections.txt").read_text())
    if unknown := {item.release for item in corrections} - releases.COMMITS.keys():
        raise Error(f"corrections.txt names no release: {', '.join(sorted(unknown))}")
    corrections = [item for item in corrections if item.kernel in (None, kernel)]
    tests: dict[str, list[str]] = {}
    today: compare.Answers = {}
    newest: compare.Answers = {}
    for version, commit in reversed(releases.COMMITS.items()):
        if not (top := releases.source(version)):
            tests[f"{version} # SKIP {releases.NO_HISTORY} {commit}"] = []
            continue
        today = today or record(kernel, "today", ROOT)
        answers = record(kernel, version, top)
        newest = newest or answers
        judged = compare.judge(answers, today, newest,
                               [item for item in corrections if item.release == version])
        tests |= {f"{version} {name}": complaints for name, complaints in judged.items()}

    print(f"TAP version 13\n1..{len(tests)}")
    for number, (name, complaints) in enumerate(tests.items(), 1):
        print(*(f"# {line}\n" for line in complaints), sep="", end="")
        print("not ok" if complaints else "ok", number, name)
    return not any(tests.values())


if __name__ == "__main__":
    try:
        sys.exit(not main(sys.argv[1]))
    except Error as error:
        sys.exit(str(error))
