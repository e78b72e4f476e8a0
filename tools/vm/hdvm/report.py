# SPDX-License-Identifier: GPL-2.0-only
"""Read what the guest sends on its serial port, and find kernel warnings in it."""

import base64
import re
import subprocess
from collections import defaultdict
from pathlib import Path

from .host import Error

MARK = "@@vm "
# The commands that can end a guest, and the kernel's last message for each.
ENDS = {"poweroff": "reboot: Power down", "reboot": "reboot: Restarting system",
        "halt": "reboot: System halted"}

_COMPLAINT = re.compile(
    r"WARNING:|\bBUG\b|\bOops\b|Internal error:|Kernel panic|KASAN:|UBSAN:|Call trace:"
    r"|INFO: (task|rcu|trying)|rcu: INFO|^unreferenced object|suspected memory leaks")
_NO_KMEMLEAK = re.compile(r"[Kk]memleak.* disabled|Kernel memory leak detector disabled")


class Report:
    """The sections of one boot: boot, output, status, files, broken, log and shutdown."""

    def __init__(self, end: str = "poweroff") -> None:
        self._last_words = ENDS[end]
        self.section = "boot"
        self.timed_out = False
        self.cpu_seconds = 0.0  # used by QEMU
        self._lines: dict[str, list[str]] = defaultdict(list)

    def feed(self, line: str) -> bool:
        """Take a line, and tell whether it is the job's own output."""
        if line.startswith(MARK):
            self.section = line.removeprefix(MARK)
            return False
        self._lines[self.section].append(line)
        return self.section == "output"

    @property
    def output(self) -> list[str]:
        return self._lines["output"]

    @property
    def log(self) -> list[str]:
        return self._lines["boot"] + self._lines["log"] + self._lines["shutdown"]

    @property
    def status(self) -> int | None:
        """The job's exit status, or None if it did not end."""
        return next((int(line) for line in self._lines["status"] if line.isdigit()), None)

    def _complains(self, line: str) -> bool:
        if _NO_KMEMLEAK.search(line):
            return not any(" kmemleak=off" in other for other in self.log)
        return bool(_COMPLAINT.search(line))

    def problems(self) -> list[str]:
        """Return what went wrong with the guest, whatever the job itself says."""
        found = [f"the kernel reported: {line}" for line in self.log if self._complains(line)][:1]
        if broken := self._lines["broken"]:
            found.append(f"rules of the chips were broken: {'; '.join(broken)}")
        if self.timed_out or "hang" in self._lines["status"]:
            found.append("the guest hung")
        elif not any(self._last_words in line for line in self.log + self.output):
            found.append("the guest stopped without shutting down")
        elif self.status is None:
            found.append("the job did not end")
        return found

    def evidence(self, lines: int = 80) -> list[str]:
        """Return the part of the kernel's log that tells most about a problem."""
        for index, line in enumerate(self.log):
            if self._complains(line):
                return self.log[max(index - 5, 0):][:lines]
        return self.log[-lines:]

    def save(self, directory: Path) -> None:
        """Write the output, the kernel's log and the files of the guest's /out."""
        directory.mkdir(parents=True, exist_ok=True)
        for name, lines in (("output.log", self.output), ("kernel.log", self.log)):
            (directory / name).write_text("".join(f"{line}\n" for line in lines))
        if self._lines["log"]:
            archive = base64.b64decode("".join(self._lines["files"]))
            if subprocess.run(["tar", "-xzm", "--no-same-owner", "-C", directory],
                              input=archive).returncode:
                raise Error("the guest's files arrived damaged")
