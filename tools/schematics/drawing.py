# SPDX-License-Identifier: GPL-2.0-only
"""Draw a circuit as SVG.

Each pin and branch has its own row, and each part is as wide as its label, so no
wire or label can cross another. No font is measured: the same source gives the same bytes anywhere.
"""

from html import escape

from circuit import Bridge, Circuit, Item, Net, Side

ROW = 42
LETTER = 8  # a generous mean width, at the font's size of 13
MARGIN = 20
TOP = 80  # of the first row
JOIN = 26  # from the chip to where a net's rows are joined
LEAD = 16  # from a part's middle to either end

# Each lies along the x axis, from -LEAD to LEAD.
PLATES = "M-16 0H-3M-3 -8V8M3 -8V8M3 0H16"
PART_SHAPES = {
    "resistor": "M-16 0H-13M-13 -5H13V5H-13ZM13 0H16",
    "capacitor": PLATES,
    "polar": PLATES + "M-13 6H-7M-10 3V9",
    "reversed": PLATES + "M13 6H7M10 3V9",
    "key": "M-16 0H-8L8 -8M8 0H16",
}
# Each starts at the origin, and is at most LEAD long.
END_SHAPES = {
    "ground": "M0 0H8V5M0 5H16M3 9H13M6 13H10",
    "supply": "M0 0H8V-10M3 -4L8 -11L13 -4",
    "signal": "M0 0H7a4 4 0 0 1 8 0a4 4 0 0 1 -8 0",
    "open": "M0 0H11M7 -4L15 4M7 4L15 -4",
}


def text_width(text: str) -> int:
    return LETTER * len(text)


class Half:
    """One side of the chip. x counts outwards from its edge, whichever side that is."""

    def __init__(self, side: Side, outwards: int) -> None:
        self.outwards = outwards
        self.shapes: list[str] = []
        self.labels: list[str] = []
        self.width = 0
        self.y = TOP
        for group in side:
            for row, pin in enumerate(group.pins):
                self.label(pin, -8, self.y + row * ROW, -1)
                self.path(f"M0 {self.y + row * ROW}H{JOIN}")
            if isinstance(group, Bridge):
                self.bridge(group)
            else:
                self.net(group)

    def path(self, outline: str, transform: str = "") -> None:
        where = f' transform="{transform}"' if transform else ""
        self.shapes.append(f'<path d="{outline}"{where}/>')

    def label(self, text: str, x: int, y: int, grows: int) -> None:
        """The text grows outwards from x for 1, inwards for -1, and both ways for 0."""
        if not text:
            return
        anchor = ("end", "middle", "start")[grows * self.outwards + 1]
        self.labels.append(f'<text x="{x * self.outwards}" y="{y + 4}" text-anchor="{anchor}">'
                           f'{escape(text)}</text>')
        self.width = max(self.width, x + text_width(text) * (grows + 1) // 2)

    def bridge(self, bridge: Bridge) -> None:
        x, middle = JOIN + LEAD, self.y + ROW // 2
        self.path(f"M{JOIN} {self.y}H{x}V{middle - LEAD}M{x} {middle + LEAD}V{self.y + ROW}H{JOIN}")
        self.path(PART_SHAPES[bridge.part.kind], f"translate({x} {middle}) rotate(90)")
        self.label(bridge.part.label, x + LEAD, middle, 1)
        self.y += 2 * ROW

    def net(self, net: Net) -> None:
        pins, branches = len(net.pins), len(net.branches)
        rows = max(pins, branches)
        if rows > 1:
            self.path(f"M{JOIN} {self.y}v{(rows - 1) * ROW}")
        for row in range(rows):
            if (row < pins) + (row < branches) + (row > 0) + (row < rows - 1) > 2:
                self.shapes.append(f'<circle cx="{JOIN}" cy="{self.y}" r="2.5" fill="black"/>')
            if row < branches:
                self.branch(net.branches[row])
            self.y += ROW

    def branch(self, items: list[Item]) -> None:
        *parts, end = items
        x = JOIN
        for part in parts:
            x = self.part(part, x)
        self.path(f"M{x} {self.y}h{LEAD}")
        self.path(END_SHAPES[end.kind], f"translate({x + LEAD} {self.y})")
        self.label(end.label, x + 2 * LEAD + 6, self.y, 1)
        self.width = max(self.width, x + 2 * LEAD)

    def part(self, part: Item, x: int) -> int:
        """Draw a part starting at x, and return the x where it ends."""
        half = max(text_width(part.label) // 2, LEAD)
        middle = x + LEAD + half
        if part.kind == "block":
            self.path(f"M{x} {self.y}h{LEAD}m0 -12h{2 * half}v24h{-2 * half}Z")
            self.label(part.label, middle, self.y, 0)
        else:
            self.path(f"M{x} {self.y}H{middle - LEAD}M{middle + LEAD} {self.y}H{middle + half}")
            self.path(PART_SHAPES[part.kind], f"translate({middle} {self.y})")
            self.label(part.label, middle, self.y - 16, 0)
        return middle + half

    def at(self, edge: int) -> list[str]:
        return [f'<g transform="translate({edge} 0)">',
                f'<g transform="scale({self.outwards} 1)" fill="none" stroke="black"'
                ' stroke-width="1.4">', *self.shapes, "</g>", *self.labels, "</g>"]


def draw(circuit: Circuit) -> str:
    left, right = Half(circuit.left, -1), Half(circuit.right, 1)
    body = 2 * max(map(text_width, circuit.pins() + [circuit.chip])) + 2 * MARGIN
    edge, top, bottom = MARGIN + left.width, TOP - ROW // 2, max(left.y, right.y) + 8
    widest = max(left.width + body + right.width, *map(text_width, [circuit.title, *circuit.notes]))
    width, height = widest + 2 * MARGIN, bottom + (len(circuit.notes) + 1) * MARGIN + 8
    return "\n".join([
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        "<!-- Drawn from the .circuit file of this name by: make -C tools/schematics -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
        f' viewBox="0 0 {width} {height}" font-family="DejaVu Sans, sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<text x="{MARGIN}" y="28" font-weight="bold">{escape(circuit.title)}</text>',
        f'<rect x="{edge}" y="{top}" width="{body}" height="{bottom - top}" fill="#f3f1e7"'
        ' stroke="black" stroke-width="2"/>',
        f'<text x="{edge + body // 2}" y="{bottom - 12}" text-anchor="middle" font-weight="bold">'
        f'{escape(circuit.chip)}</text>',
        *left.at(edge), *right.at(edge + body),
        *(f'<text x="{MARGIN}" y="{bottom + 8 + row * MARGIN}">{escape(note)}</text>'
          for row, note in enumerate(circuit.notes, 1)),
        "</svg>\n"])
