# SPDX-License-Identifier: GPL-2.0-only
"""Apply a config.txt line to its overlay, by the rules that the Raspberry Pi documents.

Debian does not package the Pi's own dtmerge. The result here is a plain overlay for fdtoverlay.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import fdt
from hdvm.host import BUILD

OVERLAYS = BUILD / "overlays"

_TARGET = re.compile(r"(?P<name>[^.;:?={]+)(?:(?P<size>[.;:])(?P<at>\d+)|(?P<flag>\?))?"
                     r"(?:=(?P<literal>.*)|\{(?P<table>\S*)\})?")
_SIZES = {".": 1, ";": 2, ":": 4}
_WORDS = {"on": 1, "yes": 1, "true": 1, "off": 0, "no": 0, "false": 0}


class Refused(Exception):
    """The firmware would log an error and leave the parameter out."""


@dataclass
class Target:
    label: str | None  # None switches fragments
    text: str
    cell: str | None = None  # the label that follows a bare "="


def _number(text: str) -> int:
    try:
        return _WORDS[text] if text in _WORDS else int(text, 0)
    except ValueError:
        raise Refused(f"{text} is not a number") from None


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
    if at % size or at > len(value.data):
        raise ValueError(f"{node.name} has no place at {at} in {name}")
    if at in value.labels:
        raise ValueError(f"{name}:{at} of {node.name} is a phandle")
    value.data[at:at + size] = number.to_bytes(size)
    if name == "reg":
        node.name = f"{node.name.partition('@')[0]}@{number:x}"


class Overlay:
    def __init__(self, name: str) -> None:
        self.root = fdt.load(OVERLAYS / f"{name}.dtbo")
        self.parameters = {name: list(_targets(value)) for name, value
                           in self.root.at("__overrides__").properties.items()}

    def _switch(self, text: str, value: str) -> None:
        for how, number in re.findall(r"([-+=])(\d+)", text):
            active = how == "+" or (how == "=" and _number(value))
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
            if _number(value):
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


def apply(line: str) -> fdt.Node:
    """Take what follows "dtoverlay="."""
    name, *parameters = line.split(",")
    overlay = Overlay(name)
    for parameter in parameters:
        key, _, value = parameter.partition("=")
        overlay.set(key, value or "true")
    return overlay.flatten()


def source(overlay: fdt.Node) -> str:
    return f"/dts-v1/;\n/plugin/;\n{overlay.source()}\n"
