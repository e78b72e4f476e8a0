# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay and every parameter gives a valid tree, and does what its README says."""

import re
import unittest
from pathlib import Path

import fdt
import firmware
import trees
from hdvm import source

# A parameter's value to try, and the property that must then hold it. Flags have no value.
SAMPLES: dict[str, tuple[str, str, int | str | None]] = {
    "vci": ("2.1", "regulator-max-microvolt", 2100000),
    "vlcd": ("5", "regulator-min-microvolt", 5000000),
    "vregl": ("1.1", "hit,vregl-microvolt", 1100000),
    "booster": ("3", "hit,booster", 3),
    "contrast": ("9", "hit,contrast", 9),
    "reset-gpio": ("27", "reset-gpios", 27),
    "backlight-gpio": ("27", "gpios", 27),
    "width": ("30", "hactive", 30),
    "height": ("8", "vactive", 8),
    "repair": ("1000", "hit,repair-interval-ms", 1000),
    "bias": ("1/4", "hit,bias", "1/4"),
    "osc": ("70000", "clock-frequency", 70000),
    "rotate": ("270", "rotation", 270),
    "invert": ("", "hit,inverted", None),
    "flip-x": ("", "hit,segment-reverse", None),
    "flip-y": ("", "hit,common-reverse", None),
    "dither": ("ordered", "hit,dither", "ordered"),
    "bpp": ("16", "hit,fbdev-bpp", 16),
    "width-mm": ("31", "width-mm", 31),
    "height-mm": ("32", "height-mm", 32),
    "palette": ("linear", "hit,palette", "linear"),
    "colors": ("4", "hit,color-mode", 4),
    "text": ("", "hit,text-mode", None),
    "speed": ("100000", "spi-max-frequency", 100000),
    "id": ("1", "hit,device-id", 1),
    "addr": ("0x3a", "reg", 0x3a),
    "keys": ("", "spi-3wire", None),
    "irq-gpio": ("27", "interrupts", 27),
    "pin_rs": ("27", "rs-gpios", 27),
    "pin_en": ("27", "enable-gpios", 27),
    "pin_rw": ("27,pin_en=26", "rw-gpios", 27),
    "pin_wr": ("27", "wr-gpios", 27),
    "pin_rd": ("27", "rd-gpios", 27),
    "pin_cs": ("27", "cs-gpios", 27),
}
# Those that have a test of their own below.
OTHERS = r"no-reset|wide|unit|spi\d-\d|i2c\d|key\d|pin_d\d+"


def displays(tree: fdt.Node) -> list[fdt.Node]:
    return [node for node in tree.walk()
            if node.properties.get("compatible", fdt.Value()).data.startswith(b"hit,")]


def display(line: str) -> fdt.Node:
    return displays(fdt.load(trees.on_pi(line)))[0]


def microvolts(tree: fdt.Node, node: fdt.Node, supply: str) -> int:
    regulator = tree.labelled(fdt.local_label(node.properties[supply].cells()[0]))
    assert regulator, f"{supply} of {node.name} points at nothing"
    return regulator.properties["regulator-max-microvolt"].cells()[0]


def holds(tree: Path, name: str, wanted: int | str | None) -> bool:
    values = [node.properties[name] for node in fdt.load(tree).walk() if name in node.properties]
    if isinstance(wanted, int):
        return any(wanted in value.cells() for value in values)
    return (fdt.Value() if wanted is None else fdt.Value.of(wanted)) in values


def parameters(pattern: str) -> list[tuple[str, str]]:
    return [(overlay, name) for overlay in trees.PI_OVERLAYS
            for name in firmware.Overlay(overlay).parameters if re.fullmatch(pattern, name)]


class Merged(unittest.TestCase):
    maxDiff = None

    def test_defaults_need_no_firmware(self) -> None:
        merged = {name: trees.merge(trees.pi(), firmware.OVERLAYS / f"{name}.dtbo")
                  for name in trees.PI_OVERLAYS}
        self.assertEqual(trees.complaints(merged), {})
        for name, tree in merged.items():
            (node,) = displays(fdt.load(tree))
            self.assertEqual(node.properties["compatible"].strings(), ["hit," + name.split("-")[0]])

    def test_beaglebone(self) -> None:
        board = source.tree() / "arch/arm/boot/dts/ti/omap/am335x-boneblack.dts"
        tree = trees.merge(trees.compile_text(f'#include "{board}"', board.parent),
                           firmware.OVERLAYS / "BB-HD66750S-SPI0.dtbo")
        self.assertEqual(len(displays(fdt.load(tree))), 1)
        self.assertEqual(trees.complaints({"BeagleBone": tree}, only="hit,"), {})

    def test_each_parameter_sets_its_property(self) -> None:
        merged = {}
        for overlay, name in parameters(f"(?!({OTHERS})$).*"):
            value, target, wanted = SAMPLES[name]
            if name == "booster" and overlay.startswith("hd66750s"):
                value, wanted = "5", 5
            line = f"{overlay},{name}={value}"
            merged[line] = trees.on_pi(line)
            self.assertTrue(holds(merged[line], target, wanted), line)
        self.assertEqual(trees.complaints(merged, only="hit,"), {})

    def test_nodes_that_parameters_add(self) -> None:
        line = "hd66725-spi,backlight-gpio=18,vlcd=5,width=90,irq-gpio=24,no-reset,spi3-1"
        self.assertEqual(trees.complaints({line: trees.on_pi(line)}), {})
        self.assertFalse({"vci-supply", "reset-gpios", "poll-interval"}
                         & display(line).properties.keys())


class Parameters(unittest.TestCase):
    def test_chip_selects(self) -> None:
        for overlay, name in parameters(r"spi\d-\d"):
            tree = fdt.load(trees.on_pi(f"{overlay},{name}"))
            host = tree.at(f"spi-{name[3]}")
            self.assertEqual(host.properties["status"].strings(), ["okay"])
            self.assertEqual(host.at(f"display@{name[5]}").properties["reg"].cells(),
                             [int(name[5])])
            self.assertEqual([id(node) for node in tree.walk()
                              if node.name.startswith("spidev") and "status" in node.properties],
                             [id(host.at(f"spidev@{name[5]}"))])

    def test_adapters(self) -> None:
        for overlay, name in parameters(r"i2c\d"):
            host = fdt.load(trees.on_pi(f"{overlay},{name}")).at(f"i2c-{name[3]}")
            self.assertEqual(len(displays(host)), 1)

    def test_data_pins(self) -> None:
        for overlay in sorted({overlay for overlay, _ in parameters("wide")}):
            count = sum(found == overlay for found, _ in parameters(r"pin_d\d+"))
            pins = "".join(f",pin_d{bit}={30 + bit}" for bit in range(count))
            for flag, first in (("", count // 2), (",wide", 0)):
                self.assertEqual(display(overlay + flag + pins).properties["data-gpios"]
                                 .cells()[1::3], list(range(30 + first, 30 + count)))

    def test_key_codes(self) -> None:
        for overlay, name in parameters(r"key\d"):
            column = int(name[3])
            keymap = display(f"{overlay},{name}=300").properties["linux,keymap"].cells()
            self.assertEqual(keymap[column], column << 16 | 300)

    def test_two_displays_keep_their_own_supplies(self) -> None:
        for overlay, other in (("hd66750s-spi", "spi0-1"), ("hd66760-i2c", "addr=0x3a"),
                               ("hd66760-i2c", "i2c3,unit=1"), ("hd66724-gpio", "unit=1")):
            tree = fdt.load(trees.on_pi(f"{overlay},vci=3,backlight-gpio=2",
                                        f"{overlay},vci=2,backlight-gpio=3,{other}"))
            self.assertCountEqual([microvolts(tree, node, "vci-supply") for node in displays(tree)],
                                  [2000000, 3000000])
            self.assertEqual(sum("backlight" in node.name for node in tree.children), 2)

    def test_default_vci(self) -> None:
        for overlay in trees.PI_OVERLAYS:
            tree = fdt.load(trees.on_pi(overlay))
            (node,) = displays(tree)
            if overlay.startswith("hd66764"):
                self.assertNotIn("vci-supply", node.properties)
            else:
                self.assertEqual(microvolts(tree, node, "vci-supply"),
                                 3000000 if overlay.startswith("hd6672") else 3300000)

    def test_voltage_tables_are_true(self) -> None:
        for overlay, name in parameters("vci|vlcd|vregl"):
            tables = [target.text for target in firmware.Overlay(overlay).parameters[name]
                      if target.label]
            entries = re.findall(r"([\d.]+)=(\d+)", " ".join(tables))
            self.assertTrue(entries)
            for volts, micro in entries:
                self.assertEqual(round(float(volts) * 1e6), int(micro))

    def test_other_units_are_refused(self) -> None:
        for value in ("3300", "3300000", "3.3V", "0"):
            with self.assertRaises(firmware.Refused):
                firmware.apply(f"hd66750s-spi,vci={value}")


class Readme(unittest.TestCase):
    text = (trees.BINDINGS / "overlays/README").read_text()
    entries = dict(re.findall(r"^(?:Name|Group): +(\S+)\n((?:.+\n)+)", text, re.MULTILINE))

    def documented(self, overlay: str) -> set[str]:
        groups = "".join(map(self.entries.__getitem__,
                             re.findall(r"\[(\S+)\]", self.entries[overlay])))
        return set(re.findall(r"^(?:Params:| {7}) (\S+)", groups, re.MULTILINE))

    def test_lists_exactly_the_parameters(self) -> None:
        self.assertCountEqual(re.findall(r"^Load: +dtoverlay=([^,]+)", self.text, re.MULTILINE),
                              trees.PI_OVERLAYS)
        for overlay in trees.PI_OVERLAYS:
            names = {re.sub(r"^(i2c|key|pin_d)\d+$", r"\1<n>",
                            re.sub(r"^spi\d-\d$", "spi<n>-<m>", name))
                     for name in firmware.Overlay(overlay).parameters}
            self.assertEqual(self.documented(overlay), names, overlay)

    def test_default_pins(self) -> None:
        for overlay, group in (("hd66760-gpio", "16-bit"), ("hd66705u-gpio", "8-bit")):
            upper, lower = re.findall(r"default ([\d ]+)", self.entries[group])
            self.assertEqual(display(f"{overlay},wide").properties["data-gpios"].cells()[1::3],
                             list(map(int, f"{lower} {upper}".split())))
