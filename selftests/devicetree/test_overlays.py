# SPDX-License-Identifier: GPL-2.0-only
"""Every overlay and every parameter gives a valid tree, and does what its README says."""

import itertools
import re
import unittest
from pathlib import Path

import fdt
import firmware
import release
import trees
from hdvm import source
from hdvm.host import ROOT

LONGEST_LINE = 98  # of config.txt

# A parameter's value to try, and the property that must then hold it. Flags have none.
SAMPLES: dict[str, tuple[str, str, int | str | None]] = {
    "vci": ("2.1", "regulator-max-microvolt", 2100000),
    "vlcd": ("5", "regulator-min-microvolt", 5000000),
    "vregl": ("1.1", "hit,vregl-microvolt", 1100000),
    "booster": ("3", "hit,booster", 3),
    "vop": ("5.2", "hit,lcd-microvolt", 5200000),
    "contrast": ("9", "hit,contrast", 9),
    "reset-gpio": ("27", "reset-gpios", 27),
    "vcc-gpio": ("27", "gpio", 27),
    "backlight-gpio": ("27", "gpios", 27),
    "backlight-pwm": ("", "pwms", 200000),
    "backlight-pwm-chan": ("2,backlight-pwm", "pwms", 2),
    "backlight-pwm-gpio": ("12,backlight-pwm", "brcm,pins", 12),
    "backlight-pwm-func": ("5,backlight-pwm", "brcm,function", 5),
    "backlight-def-brightness": ("7,backlight-pwm", "default-brightness-level", 7),
    "settle": ("300", "hit,settle-delay-ms", 300),
    "watch": ("500", "hit,watch-interval-ms", 500),
    "x-offset": ("6", "hit,segment-offset", 6),
    "y-offset": ("8", "hit,common-offset", 8),
    "amp": ("low", "hit,amplifier-current", "low"),
    "boost-clock": ("32", "hit,booster-clock", 32),
    "boost-input": ("76", "hit,booster-input", 76),
    "waveform": ("c", "hit,waveform", "C"),
    "wave-rows": ("13", "hit,waveform-rows", 13),
    "wave-eor": ("", "hit,waveform-eor", None),
    "reference": ("external", "hit,reference", "external"),
    "multiplier": ("6", "hit,reference-multiplier", 6),
    "vlref": ("12.5", "hit,vlref-microvolt", 12500000),
    "glass": ("ipod", "hactive", 160),
    "vreg": ("2.25", "hit,vreg-microvolt", 2250000),
    "clock-frequency": ("1600000", "clock-frequency", 1600000),
    "hfp": ("3", "hfront-porch", 3),
    "hsync": ("3", "hsync-len", 3),
    "hbp": ("3", "hback-porch", 3),
    "vfp": ("3", "vfront-porch", 3),
    "vsync": ("3", "vsync-len", 3),
    "vbp": ("3", "vback-porch", 3),
    "3wire": ("", "spi-3wire", None),
    "read-back": ("", "hit,read-back", None),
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
    "scan-clocks": ("128", "hit,key-scan-clocks", 128),
    "exm": ("", "hit,exm-clocked", None),
    "irq-gpio": ("27", "interrupts", 27),
    "pin_rs": ("27", "rs-gpios", 27),
    "pin_en": ("27", "enable-gpios", 27),
    "pin_rw": ("27,pin_en=26", "rw-gpios", 27),
    "pin_wr": ("27", "wr-gpios", 27),
    "pin_rd": ("27", "rd-gpios", 27),
    "pin_cs": ("27", "cs-gpios", 27),
}
# Where a chip or a bus cannot take the sample above.
OWN_SAMPLES: dict[tuple[str, str], tuple[str, str, int | str | None]] = {
    ("hd66750s", "booster"): ("5", "hit,booster", 5),
    ("hd66705u", "x-offset"): ("5", "hit,segment-offset", 5),
    ("hd66760", "osc"): ("150000", "clock-frequency", 150000),
    ("hd66753", "speed"): ("500000", "spi-max-frequency", 500000),
    ("hd66753", "multiplier"): ("4.5", "hit,reference-multiplier-tenths", 45),
    ("hd66764", "boost-clock"): ("2", "hit,booster-clock", 2),
    ("gpio", "read-back"): ("on,pin_en=26,pin_rw=27", "hit,read-back", None),
}
# Parameters that have a test of their own below.
OTHERS = r"no-reset|wide|unit|spi\d-\d|i2c\d|key\d|pin_d\d+"
OKAY = fdt.Value.of("okay")


def displays(tree: fdt.Node) -> list[fdt.Node]:
    return [node for node in tree.walk()
            if node.properties.get("compatible", fdt.Value()).data.startswith(b"hit,")]


def display(line: str) -> fdt.Node:
    return displays(fdt.load(trees.on_pi(line)))[0]


def pointee(tree: fdt.Node, node: fdt.Node, name: str, cell: int = 0) -> fdt.Node:
    found = tree.labelled(fdt.local_label(node.properties[name].cells()[cell]))
    assert found, f"{name} of {node.name} points at nothing"
    return found


def microvolts(tree: fdt.Node, node: fdt.Node, supply: str) -> int:
    return pointee(tree, node, supply).properties["regulator-max-microvolt"].cells()[0]


def pin_state(tree: fdt.Node, node: fdt.Node, state: str) -> list[fdt.Node]:
    name = f"pinctrl-{node.properties['pinctrl-names'].strings().index(state)}"
    return [pointee(tree, node, name, cell) for cell in range(len(node.properties[name].cells()))]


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
        self.assertEqual(trees.validation_errors(merged), {})
        for name, tree in merged.items():
            (node,) = displays(fdt.load(tree))
            self.assertEqual(node.properties["compatible"].strings(), ["hit," + name.split("-")[0]])

    def test_beaglebone(self) -> None:
        board = source.tree() / "arch/arm/boot/dts/ti/omap/am335x-boneblack.dts"
        tree = trees.merge(trees.compile_text(f'#include "{board}"', board.parent),
                           firmware.OVERLAYS / "BB-HD66750S-SPI0.dtbo")
        self.assertEqual(len(displays(fdt.load(tree))), 1)
        self.assertEqual(trees.validation_errors({"BeagleBone": tree}, only="hit,"), {})

    def test_each_parameter_sets_its_property(self) -> None:
        merged = {}
        for overlay, name in parameters(f"(?!({OTHERS})$).*"):
            chip, bus = overlay.split("-")
            value, target, wanted = (OWN_SAMPLES.get((chip, name)) or OWN_SAMPLES.get((bus, name))
                                     or SAMPLES[name])
            line = f"{overlay},{name}={value}".removesuffix("=")
            merged[line] = trees.on_pi(line)
            self.assertTrue(holds(merged[line], target, wanted), line)
        self.assertEqual(trees.validation_errors(merged, only="hit,"), {})

    def test_nodes_that_parameters_add(self) -> None:
        line = "hd66725-spi,backlight-gpio=18,vlcd=5,width=90,irq-gpio=24,no-reset,spi3-1"
        self.assertEqual(trees.validation_errors({line: trees.on_pi(line)}), {})
        self.assertFalse({"vci-supply", "reset-gpios", "poll-interval"}
                         & display(line).properties.keys())
        line = "hd66725-spi,backlight-pwm,vcc-gpio=22,irq-gpio=24"
        self.assertEqual(trees.validation_errors({line: trees.on_pi(line)}), {})


class Debian(unittest.TestCase):
    """The real trees of the kernel's packages. Those of 6.1 have no labels."""

    maxDiff = None
    BOARDS = ("bcm2837-rpi-3-b", "bcm2837-rpi-3-b-plus", "bcm2711-rpi-4-b")
    HOSTS = {"spi": "soc/spi@7e204000", "i2c": "soc/i2c@7e804000", "gpio": ""}

    def test_every_overlay_merges(self) -> None:
        merged = {}
        for kernel, board, overlay in itertools.product(("6.1", "6.12"), self.BOARDS,
                                                        trees.PI_OVERLAYS):
            name = f"{overlay} on {board} of {kernel}"
            path = trees.on_debian(trees.debian(kernel, board), overlay)
            if (kernel, board) == ("6.12", self.BOARDS[0]):
                merged[name] = path
            tree = fdt.load(path)
            host = tree.at(self.HOSTS[overlay.split("-")[1]])
            (node,) = displays(host)
            self.assertIn(node, host.children, name)
            self.assertEqual(host.properties.get("status", OKAY), OKAY, name)
            self.assertEqual(microvolts(tree, node, "vcc-supply"), 3300000, name)
            self.assertIs(pointee(tree, node, "reset-gpios"), tree.at("soc/gpio@7e200000"), name)
        self.assertEqual(trees.validation_errors(merged, only="hit,"), {})

    def test_defaults_need_no_firmware(self) -> None:
        for board, overlay in itertools.product(self.BOARDS, trees.PI_OVERLAYS):
            trees.merge(trees.debian("6.12", board), firmware.UPSTREAM / f"{overlay}.dtbo")

    def test_same_parameters_except_for_missing_buses(self) -> None:
        for overlay in trees.PI_OVERLAYS:
            self.assertEqual(firmware.Overlay(overlay, firmware.UPSTREAM).parameters.keys(),
                             {name for name in firmware.Overlay(overlay).parameters
                              if not re.fullmatch(r"spi[1-9]-\d|i2c[^1]", name)})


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

    def test_two_displays_share_nothing_but_reset(self) -> None:
        extras = "vcc-gpio=4,backlight-pwm"
        for first, second in (("hd66725-spi,irq-gpio=5", "hd66725-spi,irq-gpio=6,spi0-1"),
                              ("hd66760-spi", "hd66760-gpio"),
                              ("hd66760-gpio", "hd66760-gpio,unit=2")):
            tree = fdt.load(trees.on_pi(f"{first},{extras}", f"{second},{extras}"))
            names = [node.properties["regulator-name"].strings()[0] for node in tree.walk()
                     if "regulator-name" in node.properties]
            self.assertEqual(len(set(names)), 5, names)
            for name in ("vcc-supply", "vci-supply", "backlight"):
                self.assertIsNot(*(pointee(tree, node, name) for node in displays(tree)))
            self.assertIsNot(*(pin_state(tree, pointee(tree, node, "backlight"), "default")[0]
                               for node in displays(tree)))
            self.assertEqual(*(node.properties["reset-gpios"] for node in displays(tree)))
            self.assertFalse([node.name for node in tree.walk()
                              if 25 in node.properties.get("brcm,pins", fdt.Value()).cells()])

    def test_reset_line(self) -> None:
        for given, pin in (("no-reset", None), ("no-reset=off", 25), ("no-reset=0", 25),
                           ("no-reset,reset-gpio=22", 22), ("reset-gpio=22,no-reset", None),
                           ("reset-gpio=22,no-reset=off", 22)):
            tree = fdt.load(trees.on_pi(f"hd66760-i2c,{given}"))
            (node,) = displays(tree)
            if pin:
                self.assertIs(pointee(tree, node, "reset-gpios"), tree.at("gpio"), given)
                self.assertEqual(node.properties["reset-gpios"].cells()[1:], [pin, 1], given)
            else:
                self.assertNotIn("reset-gpios", node.properties, given)

    def test_no_two_parameters_leave_a_phandle_of_zero(self) -> None:
        for overlay in ("hd66724-gpio", "hd66724-spi"):
            names = [name for name in firmware.Overlay(overlay).parameters
                     if re.search(r"pin_(?!d)|gpio|reset|pwm$|wide|keys|back|spi[03]-1", name)]
            for pair in itertools.permutations(names, 2):
                line = ",".join([overlay, *(f"{name}=1" for name in pair)])
                for node in firmware.apply(line).walk():
                    for name, value in node.properties.items():
                        cells = 3 if re.search("gpios?$", name) else 1
                        if cells == 3 or re.fullmatch(r"pinctrl-\d", name):
                            self.assertEqual(sorted(value.labels), list(
                                range(0, len(value.data), cells * fdt.CELL)), f"{line}: {name}")

    def test_keys_prefer_read_back(self) -> None:
        for given, way in (("keys", "spi-3wire"), ("irq-gpio=24", "spi-3wire"),
                           ("keys,read-back=off", "spi-3wire"), ("keys,read-back", "hit,read-back"),
                           ("read-back,irq-gpio=24", "hit,read-back")):
            self.assertEqual(display(f"hd66724-spi,{given}").properties.keys()
                             & {"spi-3wire", "hit,read-back", "linux,keymap"},
                             {way, "linux,keymap"}, given)

    def test_read_back_slows_the_clock_unless_speed_is_given(self) -> None:
        clocks = {"read-back": 1000000, "read-back=off": 5000000, "3wire": 5000000,
                  "read-back,read-back=off": 5000000, "read-back,spi0-1": 1000000,
                  "read-back,speed=2000000": 2000000, "speed=2000000,read-back": 2000000,
                  "speed=5000000,read-back": 5000000, "speed=500000,read-back=off": 500000}
        for (overlay, _), directory in itertools.product(parameters("3wire"),
                                                         (firmware.OVERLAYS, firmware.UPSTREAM)):
            for given, hz in clocks.items():
                (node,) = displays(firmware.apply(f"{overlay},{given}", directory))
                self.assertEqual(node.properties["spi-max-frequency"].cells(), [hz], given)

    def test_irq_is_pulled_up(self) -> None:
        for given in ("irq-gpio=17", "irq-gpio=17,vcc-gpio=4", "vcc-gpio=4,irq-gpio=17"):
            tree = fdt.load(trees.on_pi(f"hd66725-spi,{given}"))
            pulls = [group.properties["brcm,pins"].cells() + group.properties["brcm,pull"].cells()
                     for group in pin_state(tree, displays(tree)[0], "default")
                     if "brcm,pull" in group.properties]
            self.assertEqual(pulls, [[17, 2]], given)

    def test_only_the_display_s_own_lines_are_parked(self) -> None:
        for given, select in (("vcc-gpio=4", "gpio8"), ("vcc-gpio=4,spi0-1", "gpio7")):
            tree = fdt.load(trees.on_pi(f"hd66760-spi,{given}"))
            self.assertCountEqual([pin for group in pin_state(tree, displays(tree)[0], "sleep")
                                   for pin in group.properties["pins"].strings()],
                                  [select, "gpio10", "gpio11"])
        for given in ("vcc-gpio=4,spi3-0", "spi3-0,vcc-gpio=4"):
            tree = fdt.load(trees.on_pi(f"hd66760-spi,{given}"))
            self.assertFalse([node.name for node in tree.walk() if "pinctrl-0" in node.properties])

    def test_eor_can_be_forced_either_way(self) -> None:
        for given, wanted in (("", []), (",wave-eor", ["hit,waveform-eor"]),
                              (",wave-eor=off", ["hit,waveform-no-eor"])):
            self.assertEqual([name for name in display(f"hd66753-spi{given}").properties
                              if name.endswith("eor")], wanted)

    def test_values_as_people_type_them(self) -> None:
        for given, supply, wanted in (
                ("vlcd=5.0", "vlcd-supply", 5000000), ("vlcd=4.5", "vlcd-supply", 4500000),
                ("vlcd=13.20", "vlcd-supply", 13200000), ("vci=3", "vci-supply", 3000000),
                ("vci=2.50", "vci-supply", 2500000), ("vci=2.85", "vci-supply", 2850000)):
            tree = fdt.load(trees.on_pi(f"hd66760-spi,{given}"))
            self.assertEqual(microvolts(tree, displays(tree)[0], supply), wanted)
        self.assertEqual(display("hd66764-spi,vregl=2.75"), display("hd66764-spi"))
        for address in ("0x3A", "0X3a", "3a", "58"):
            self.assertEqual(display(f"hd66760-i2c,addr={address}"),
                             display("hd66760-i2c,addr=0x3a"))

    def test_default_vci(self) -> None:
        for overlay in trees.PI_OVERLAYS:
            tree = fdt.load(trees.on_pi(overlay))
            (node,) = displays(tree)
            if overlay.startswith("hd66764"):
                self.assertNotIn("vci-supply", node.properties)
            else:
                self.assertEqual(microvolts(tree, node, "vci-supply"),
                                 3000000 if overlay.startswith("hd6672") else 3300000)

    def test_voltage_tables_convert_correctly(self) -> None:
        for overlay, name in parameters("vci|vlcd|vregl?|vlref"):
            tables = [target.text for target in firmware.Overlay(overlay).parameters[name]
                      if target.label]
            entries = re.findall(r"([\d.]+)=(\d+)", " ".join(tables))
            self.assertTrue(entries)
            for volts, micro in entries:
                self.assertEqual(round(float(volts) * 1e6), int(micro))

    def test_other_units_are_refused(self) -> None:
        for value in ("3300", "3300000", "3.3V", "0", "2.51", ""):
            with self.assertRaises(firmware.Refused):
                firmware.apply(f"hd66750s-spi,vci={value}")


class Released(unittest.TestCase):
    maxDiff = None

    def meaning(self, line: str, directory: Path) -> dict[str, object]:
        """Return a display's place, its properties, and the nodes that those point at."""
        tree = fdt.load(trees.merge(trees.pi(),
                                    trees.compile_overlay(firmware.apply(line, directory))))
        (node,) = displays(tree)
        found: dict[str, object] = {
            "name": node.name,
            "children": [(child.name, child.properties) for child in node.children],
            "host": next(host.name for host in tree.walk() if node in host.children),
            "disabled": [other.name for other in tree.walk()
                         if other.properties.get("status", OKAY) != OKAY]}
        for name, value in node.properties.items():
            if name.endswith("-supply") or name == "backlight":
                other = pointee(tree, node, name)
                other.properties.pop("regulator-name", None)
                found[name] = (other.name, other.properties)
            elif not name.startswith("pinctrl"):
                found[name] = value
        return found

    def test_every_parameter_keeps_its_meaning(self) -> None:
        if not (directory := release.overlays()):
            self.skipTest(release.NO_HISTORY)
        tried: set[tuple[str, str]] = set()
        for overlay in sorted(path.stem for path in directory.glob("hd*.dtbo")):
            self.assertEqual(self.meaning(overlay, firmware.OVERLAYS),
                             self.meaning(overlay, directory), overlay)
            names = firmware.Overlay(overlay, directory).parameters.keys()
            self.assertLessEqual(names, firmware.Overlay(overlay).parameters.keys(), overlay)
            for name, bus in {(name, overlay.split("-")[1]) for name in names} - tried:
                tried.add((name, bus))
                line = f"{overlay},{name}={SAMPLES.get(name, ('1',))[0] or 'on'}"
                self.assertEqual(self.meaning(line, firmware.OVERLAYS),
                                 self.meaning(line, directory), line)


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

    def test_the_manual_s_lines_apply_and_fit(self) -> None:
        pages = [ROOT / "README.md", *ROOT.glob("Documentation/**/*.rst")]
        text = "".join(page.read_text() for page in pages)
        found = re.findall(r"^ *(dtoverlay=hd667\d\S*)\n((?: *dtparam=\S+\n)*)", text, re.MULTILINE)
        self.assertTrue(found)
        for first, rest in found:
            lines = [first, *rest.split()]
            self.assertLessEqual(max(map(len, lines)), LONGEST_LINE, first)
            trees.on_pi(",".join(line.partition("=")[2] for line in lines))

    def test_default_pins(self) -> None:
        for overlay, group in (("hd66760-gpio", "16-bit"), ("hd66705u-gpio", "8-bit")):
            upper, lower = re.findall(r"default ([\d ]+)", self.entries[group])
            self.assertEqual(display(f"{overlay},wide").properties["data-gpios"].cells()[1::3],
                             list(map(int, f"{lower} {upper}".split())))
