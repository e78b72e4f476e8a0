# SPDX-License-Identifier: GPL-2.0-only
"""Usage: instructions.py PROGRAM

Count the instructions of each update that instructions.c makes. Fail if one is over its limit.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import table

# Counting toggles on entry and exit. The last two are the rig's sink, which is thus left out.
_TOGGLES = ("hd667xx_frame_draw", "hd667xx_frame_plan", "hd667xx_frame_send", "hd667xx_palette_fit",
            "take_run", "take_scroll")
_DUMP = re.compile(r"Client Request: (.*)\|(.*)\|(\d+)$(?s:.*?)^totals: (\d+)", re.MULTILINE)


def _callgrind(program: str) -> str:
    with tempfile.TemporaryDirectory() as directory:
        dumps = Path(directory, "dumps")
        subprocess.run(["valgrind", "-q", "--tool=callgrind", "--combine-dumps=yes",
                        f"--callgrind-out-file={dumps}",
                        *(f"--toggle-collect={name}" for name in _TOGGLES), program], check=True)
        return dumps.read_text()


def main(program: str) -> int:
    worst: dict[tuple[str, str], int] = {}
    problems = []
    for layout, workload, limit, text in _DUMP.findall(_callgrind(program)):
        count = int(text)
        worst[workload, layout] = max(count, worst.get((workload, layout), 0))
        if not count or 0 < int(limit) < count:
            problems.append(f"{layout}, {workload}: {count} instructions, of {limit} allowed")
    if not worst:
        sys.exit("callgrind counted nothing")

    print(table.render("Instructions", {key: f"{count:,}" for key, count in worst.items()}))
    for problem in problems:
        print(problem, file=sys.stderr)
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else __doc__)
