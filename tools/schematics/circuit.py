# SPDX-License-Identifier: GPL-2.0-only
"""Read a .circuit file: one chip, and the parts connected to its pins.

    chip NAME               what the box is called
    title TEXT              the heading
    note TEXT               a line below the drawing
    page FILE               the manual's page whose pin table must name the same pins
    left, right             the side that the following pins are on, from the top down
    PIN & PIN = A | B       pins joined to each other and to the branches A and B, if any
    PIN ~ PIN = PART        a part from the first pin to the second

A branch is "PART > PART > END", going away from the chip. Parts and ends are a kind and then a
label. The + side of a `polar` capacitor comes first, and that of a `reversed` one last.
A line that starts with white space continues the previous line, and # starts a comment line.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path

TWO_TERMINAL = ("resistor", "capacitor", "polar", "reversed", "key")
PARTS = (*TWO_TERMINAL, "block")
ENDS = ("ground", "supply", "signal", "open")


class SchematicError(Exception):
    """Something is wrong with a source, a page or a picture."""


@dataclass
class Item:
    kind: str
    label: str


@dataclass
class Net:
    pins: list[str]
    branches: list[list[Item]]


@dataclass
class Bridge:
    pins: list[str]
    part: Item


Side = list[Net | Bridge]


@dataclass
class Circuit:
    chip: str = ""
    title: str = ""
    page: str = ""
    notes: list[str] = field(default_factory=list)
    left: Side = field(default_factory=list)
    right: Side = field(default_factory=list)

    def pins(self) -> list[str]:
        return [pin for group in self.left + self.right for pin in group.pins]


def read_item(text: str, kinds: tuple[str, ...]) -> Item:
    kind, _, label = text.strip().partition(" ")
    if kind not in kinds:
        raise SchematicError(f"'{kind}' is none of {', '.join(kinds)}")
    return Item(kind, label)


def read_branch(text: str) -> list[Item]:
    *parts, end = text.split(" > ")
    return [read_item(part, PARTS) for part in parts] + [read_item(end, ENDS)]


def read_group(line: str) -> Net | Bridge:
    names, _, rest = line.partition(" = ")
    if " ~ " in names:
        pins = names.split(" ~ ")
        if len(pins) != 2:
            raise SchematicError("a part has two ends")
        return Bridge(pins, read_item(rest, TWO_TERMINAL))
    net = Net(names.split(" & "), [read_branch(text) for text in rest.split(" | ") if text])
    if len(net.pins) + len(net.branches) < 2:
        raise SchematicError("it leads nowhere; if that is meant, add '= open'")
    return net


def read(path: Path) -> Circuit:
    circuit = Circuit()
    side = circuit.left
    for line in re.sub(r"\n[ \t]+", " ", path.read_text(encoding="utf-8")).splitlines():
        word, _, rest = line.partition(" ")
        if word in ("chip", "title", "page"):
            setattr(circuit, word, rest)
        elif word == "note":
            circuit.notes.append(rest)
        elif line in ("left", "right"):
            side = getattr(circuit, line)
        elif line and not line.startswith("#"):
            try:
                side.append(read_group(line))
            except SchematicError as error:
                raise SchematicError(f"{line}: {error}") from None
    return circuit
