# SPDX-License-Identifier: GPL-2.0-only
"""Checks on the symbols of built objects."""

import re
from collections import deque
from collections.abc import Iterable
from pathlib import Path

from .host import run
from .kernels import GUEST, Arch

# The kernel subsystems that only the driver's optional parts may use.
_OPTIONAL = {"INPUT": r"(^|_)(input|matrix_keypad)_", "LEDS": r"(^|_)led_",
             "DRM_PANEL": r"(^|_)drm_panel_"}

# For each object, the objects that it uses, and through which symbols.
Graph = dict[Path, dict[Path, list[str]]]


def _names(objects: Iterable[Path], kind: str, arch: Arch) -> set[str]:
    return set(run(f"{arch.triplet}-nm", "--just-symbols", "--extern-only", f"--{kind}-only",
                   *objects).split())


def imported(objects: list[Path], arch: Arch = GUEST) -> set[str]:
    """Return the symbols that the objects use and that none of them defines."""
    return _names(objects, "undefined", arch) - _names(objects, "defined", arch)


def optional_subsystems(modules: list[Path]) -> dict[str, list[str]]:
    """Return the optional subsystems that the modules use, each with the symbols used."""
    names = sorted(imported(modules))
    return {subsystem: found for subsystem, pattern in _OPTIONAL.items()
            if (found := [name for name in names if re.search(pattern, name)])}


def dependencies(objects: list[Path]) -> Graph:
    owners = {name: path for path in objects for name in _names([path], "defined", GUEST)}
    graph: Graph = {path: {} for path in objects}
    for path in objects:
        for name in sorted(_names([path], "undefined", GUEST) & owners.keys()):
            graph[path].setdefault(owners[name], []).append(name)
    return graph


def _shortest_cycle(graph: Graph, start: Path) -> list[Path]:
    routes, seen = deque([[start]]), {start}
    while routes:
        route = routes.popleft()
        if start in graph[route[-1]]:
            return route
        for used in sorted(graph[route[-1]].keys() - seen):
            seen.add(used)
            routes.append([*route, used])
    return []


def cycles(graph: Graph, objects: Iterable[Path], top: Path) -> list[str]:
    """Describe the shortest cycle through each of the objects, naming sources from top."""
    def source(path: Path) -> Path:
        return path.relative_to(top).with_suffix(".c")

    found = {frozenset(cycle): cycle for path in objects if (cycle := _shortest_cycle(graph, path))}
    return ["These files depend on each other in a cycle:" + "".join(
        f"\n  {source(user)} uses {', '.join(graph[user][used])} of {source(used)}"
        for user, used in zip(cycle, [*cycle[1:], cycle[0]])) for cycle in found.values()]
