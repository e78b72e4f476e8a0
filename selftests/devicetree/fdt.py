# SPDX-License-Identifier: GPL-2.0-only
"""A compiled device tree or overlay as objects, with its phandles turned back into labels."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

import libfdt  # type: ignore[import]

CELL = 4


@dataclass
class Value:
    data: bytearray = field(default_factory=bytearray)
    labels: dict[int, str] = field(default_factory=dict)  # by the offset of the cell

    @classmethod
    def of(cls, text: str) -> "Value":
        return cls(bytearray(text.encode() + b"\0"))

    def cells(self) -> list[int]:
        return [int.from_bytes(self.data[at:at + CELL]) for at in range(0, len(self.data), CELL)]

    def strings(self) -> list[str]:
        return self.data.decode().split("\0")[:-1]

    def source(self) -> str:
        if not self.labels:
            return f"[{self.data.hex()}]"
        return "<%s>" % " ".join(f"&{self.labels[at]}" if (at := index * CELL) in self.labels
                                 else str(cell) for index, cell in enumerate(self.cells()))


@dataclass
class Node:
    name: str
    label: str = ""
    properties: dict[str, Value] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def child(self, name: str) -> "Node | None":
        return next((node for node in self.children if node.name == name), None)

    def at(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            if not (found := node.child(name)):
                raise KeyError(path)
            node = found
        return node

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.children:
            yield from node.walk()

    def labelled(self, label: str) -> "Node | None":
        return next((node for node in self.walk() if node.label == label), None)

    def source(self) -> str:
        body = [f"{name} = {value.source()};" for name, value in self.properties.items()]
        body += [node.source() for node in self.children]
        label = f"{self.label}: " if self.label else ""
        return "\n".join([f"{label}{self.name or '/'} {{", *body, "};"])


def local_label(phandle: int) -> str:
    return f"node{phandle}"


def _read(blob: libfdt.Fdt, offset: int) -> Node:
    node = Node(blob.get_name(offset))
    at = blob.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        found = blob.get_property_by_offset(at)
        node.properties[found.name] = Value(bytearray(found))
        at = blob.next_property_offset(at, libfdt.QUIET_NOTFOUND)
    if phandle := node.properties.pop("phandle", None):
        node.label = local_label(phandle.cells()[0])
    at = blob.first_subnode(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        node.children.append(_read(blob, at))
        at = blob.next_subnode(at, libfdt.QUIET_NOTFOUND)
    return node


def _label_local(node: Node, fixups: Node) -> None:
    for name, offsets in fixups.properties.items():
        value = node.properties[name]
        for at in offsets.cells():
            value.labels[at] = local_label(int.from_bytes(value.data[at:at + CELL]))
    for child in fixups.children:
        _label_local(node.at(child.name), child)


def load(file: Path) -> Node:
    root = _read(libfdt.Fdt(file.read_bytes()), 0)
    if fixups := root.child("__local_fixups__"):
        _label_local(root, fixups)
    if fixups := root.child("__fixups__"):
        for label, places in fixups.properties.items():
            for path, name, at in (place.split(":") for place in places.strings()):
                root.at(path).properties[name].labels[int(at)] = label
    return root
