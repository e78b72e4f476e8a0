# SPDX-License-Identifier: GPL-2.0-only
"""Running a command in a guest that has the benchmark's boards."""

import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[1]


def run(command: str, out: Path, *options: str) -> str:
    """Return the command's output, and leave the guest's logs and files in out."""
    done = subprocess.run([TOP / "tools/vm/vm", "run", f"--overlay={HERE / 'boards.dtso'}",
                           "--append=fbcon=map:9", f"--out={out}", *options, command],
                          stdout=subprocess.PIPE, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stdout}The guest failed; its logs are in {out}")
    return done.stdout
