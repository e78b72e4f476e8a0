# SPDX-License-Identifier: GPL-2.0-only
"""Find the guest's test programs, and read what each asks for in its header."""

import functools
import re
import shlex
from dataclasses import dataclass, replace
from pathlib import Path

from . import cache, devicetree, kernels, modules, userland
from .guest import DEFAULT_TIMEOUT, Job
from .host import BUILD, ROOT, Error
from .kernels import Kernel
from .report import ENDS

TESTS = ROOT / "selftests/guest"

_SUPPORT = ("boards", "data", "lib", "overlays", "tools")
_HEADER_LINE = re.compile(r"^[ \t]*(?:#|//|/?\*)[ \t]*vm-([\w-]+):(.*?)(?:\*/)?$", re.MULTILINE)
_KEYS = ("append", "cpus", "ends", "expect", "kernel", "modules", "overlays", "packages",
         "sample", "timeout")


@dataclass(frozen=True)
class Target:
    """A kernel, and the project's modules for it."""

    kernel: Kernel
    modules: list[Path]

    @classmethod
    def named(cls, name: str, minimal: bool = False) -> "Target":
        return cls(kernels.bootable(name),
                   modules.build_minimal(name) if minimal else modules.build(name))


@dataclass
class Program:
    path: Path
    header: dict[str, list[str]]

    @classmethod
    def read(cls, path: Path) -> "Program":
        header: dict[str, list[str]] = {}
        for key, value in _HEADER_LINE.findall(path.read_text()):
            if key not in _KEYS:
                raise Error(f"{path}: vm-{key} is none of vm-{', vm-'.join(_KEYS)}")
            header.setdefault(key, []).extend([value.strip()] if key == "expect" else value.split())
        if header.get("kernel", ["debug"]) != ["debug"]:
            raise Error(f"{path}: vm-kernel can only be debug")
        if header.get("sample", ["all"]) not in (["all"], ["leaks"], ["none"]):
            raise Error(f"{path}: vm-sample can only be all, leaks or none")
        if not set(header.get("ends", [])) <= ENDS.keys():
            raise Error(f"{path}: vm-ends can only have {', '.join(ENDS)}")
        return cls(path, header)

    @property
    def name(self) -> str:
        return str(self.path.relative_to(TESTS).with_suffix(""))

    def words(self, key: str) -> list[str]:
        return self.header.get(key, [])

    def number(self, key: str, default: int) -> int:
        text = " ".join(self.header.get(key, [str(default)]))
        if not text.isdecimal() or not int(text):
            raise Error(f"{self.path}: vm-{key} must be a positive number")
        return int(text)

    def runs_on(self, kernel: Kernel) -> bool:
        return "kernel" not in self.header or kernel.name == kernels.DEBUG

    def can_be_sampled(self) -> bool:
        return self.words("sample") != ["all"] and "TEST_HARNESS_MAIN" in self.path.read_text()

    def jobs(self, target: Target, arguments: list[str], sample: bool) -> list[Job]:
        """Return a job for each way in which the program wants its guest to end."""
        place = f"/tests/{self.name}"
        if self.path.suffix == ".c":
            program, command = userland.compile_programs([self.path])[0], [place]
        else:
            program, command = self.path, ["sh", place]
        if sample and self.can_be_sampled():
            command.insert(0, "sample")
        append = self.words("append")
        if sample and "sample" not in self.header:
            # The scans for leaks take as long as the rest of a short program's boot.
            append = [*append, "kmemleak=off"]
        overlays = [ROOT / name for name in self.words("overlays")]
        job = Job(target.kernel, shlex.join(command + arguments),
                  files={**support_files(target.kernel), place: program},
                  overlays=overlays if "overlays" in self.header else boards(),
                  packages=self.words("packages"), modules=self.words("modules"),
                  own_modules=target.modules, append=append,
                  cpus=self.number("cpus", 1), timeout=self.number("timeout", DEFAULT_TIMEOUT))
        return [replace(job, end=end) for end in self.words("ends")] or [job]


def paths() -> dict[str, Path]:
    """Return every test program's source by the program's name."""
    return {str(path.relative_to(TESTS).with_suffix("")): path
            for path in sorted(TESTS.rglob("*"))
            if path.suffix in (".c", ".sh") and path.relative_to(TESTS).parts[0] not in _SUPPORT}


def boards() -> list[Path]:
    return sorted(devicetree.BOARDS.rglob("*.dtso"))


@functools.cache
def support_files(kernel: Kernel) -> userland.Files:
    """Return what the tests share: helper programs, shell libraries, data and overlays."""
    files = userland.commands(sorted(TESTS.glob("tools/*.c")))
    for path in [*TESTS.glob("lib/*.sh"), *TESTS.glob("data")]:
        files[f"/tests/{path.relative_to(TESTS)}"] = path
    output = BUILD / kernel.name / "overlays"
    with cache.locked(output):
        output.mkdir(exist_ok=True)
        for path in TESTS.glob("overlays/*.dtso"):
            compiled = devicetree.compile_overlay(kernel, path, output / f"{path.stem}.dtbo")
            files[f"/tests/overlays/{compiled.name}"] = compiled
    return files
