# SPDX-License-Identifier: GPL-2.0-only
"""Apply a config.txt line to its overlay, as the Raspberry Pi's dtmerge does.

Debian does not package that tool. The result here is a plain overlay for fdtoverlay.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import fdt
from hdvm.host import BUILD

OVERLAYS = BUILD / "overlays"
UPSTREAM = OVERLAYS / "upstream"

_TARGET = re.compile(r"(?P<name>[^.;:?!={]+)(?:(?P<size>[.;:])(?P<at>\d+)|(?P<flag>[?!]))?"
                     r"(?:=(?P<literal>.*)|\{(?P<table>\S*)\})?")
_SIZES = {".": 1, ";": 2, ":": 4}
_WORDS = {"on": 1, "yes": 1, "y": 1, "true": 1, "down": 1, "up": 2,
          "off": 0, "no": 0, "n": 0, "false": 0, "": 0}
# As strtoull() reads them, so 010 is eight.
_NUMBERS = {r"[-+]?0[xX][0-9a-fA-F]+": 16, r"[-+]?0[0-7]*": 8, r"[-+]?[1-9][0-9]*": 10}


class Refused(Exception):
    """dtmerge would print an error and write no tree."""


@dataclass
class Target:
    label: str | None  # None switches fragments
    text: str
    cell: str | None = None  # the label that follows a bare "="


def _number(text: str) -> int:
    for pattern, base in _NUMBERS.items():
        if re.fullmatch(pattern, text):
            return int(text, base)
    if text not in _WORDS:
        raise Refused(f"{text} is not a number")
    return _WORDS[text]


def _is_on(text: str) -> bool:
    """For switching fragments, any unknown word counts as "on"."""
    try:
        return bool(_number(text))
    except Refused:
        return True


def _targets(value: fdt.Value) -> Iterator[Target]:
    at = 0
    while at < len(value.data):
        end = value.data.index(0, at + fdt.CELL)
        target = Target(value.labels.get(at), value.data[at + fdt.CELL:end].decode())
        at = end + 1
        if re.search(r":\d+=$", target.text):
            target.cell = value.labels[at]
            at += fdt.CELL
        yield target


def _set_integer(node: fdt.Node, name: str, at: int, size: int, number: int) -> None:
    value = node.properties.setdefault(name, fdt.Value())
    value.labels.pop(at, None)
    value.data = value.data.ljust(at, b"\0")
    value.data[at:at + size] = (number % 256 ** size).to_bytes(size)
    if name == "reg":
        node.name = f"{node.name.partition('@')[0]}@{number:x}"


class Overlay:
    def __init__(self, name: str, directory: Path = OVERLAYS) -> None:
        self.root = fdt.load(directory / f"{name}.dtbo")
        self.parameters = {name: list(_targets(value)) for name, value
                           in self.root.at("__overrides__").properties.items()}

    def _switch(self, text: str, value: str) -> None:
        for how, number in re.findall(r"([-+=!])(\d+)", text):
            active = {"+": True, "-": False, "=": _is_on(value), "!": not _is_on(value)}[how]
            (body,) = self.root.at(f"fragment@{number}").children
            body.name = "__overlay__" if active else "__dormant__"

    def _assign(self, node: fdt.Node, target: Target, value: str) -> None:
        if not (parts := _TARGET.fullmatch(target.text)):
            raise ValueError(f"{target.text} is no target")
        name = parts["name"]
        if parts["table"]:
            table = dict(entry.split("=") for entry in parts["table"].split(","))
            if value not in table:
                raise Refused(f"{value} is not in the table")
            value = table[value]
        value = parts["literal"] or value
        if parts["flag"]:
            node.properties.pop(name, None)
            if bool(_number(value)) == (parts["flag"] == "?"):
                node.properties[name] = fdt.Value()
        elif target.cell:
            _set_integer(node, name, int(parts["at"]), fdt.CELL, 0)
            node.properties[name].labels[int(parts["at"])] = target.cell
        elif parts["size"]:
            _set_integer(node, name, int(parts["at"]), _SIZES[parts["size"]], _number(value))
        elif name == "name":
            node.name = value
        else:
            node.properties[name] = fdt.Value.of(value)

    def set(self, name: str, value: str) -> None:
        if name not in self.parameters:
            raise Refused(f"there is no parameter {name}")
        for target in self.parameters[name]:
            if not target.label:
                self._switch(target.text, value)
            elif node := self.root.labelled(target.label):
                self._assign(node, target, value)
            else:
                raise ValueError(f"{name} points outside the overlay, at {target.label}")

    def flatten(self) -> fdt.Node:
        """Return the active fragments, after folding in those that target the overlay itself."""
        result = fdt.Node("")
        for fragment in self.root.children:
            if not (body := fragment.child("__overlay__")) or fragment.name.startswith("__"):
                continue
            target = fragment.properties.get("target")
            if target and (node := self.root.labelled(target.labels[0])):
                node.properties.update(body.properties)
                node.children += body.children
            else:
                result.children.append(fdt.Node(fragment.name, "", fragment.properties, [body]))
        return result


def apply(line: str, directory: Path = OVERLAYS) -> fdt.Node:
    """Apply a line, given as the text after "dtoverlay="."""
    name, *parameters = line.split(",")
    overlay = Overlay(name, directory)
    for parameter in parameters:
        key, assigned, value = parameter.partition("=")
        overlay.set(key, value if assigned else "true")
    return overlay.flatten()


def source(overlay: fdt.Node) -> str:
    return f"/dts-v1/;\n/plugin/;\n{overlay.source()}\n"
