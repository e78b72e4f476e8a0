# SPDX-License-Identifier: GPL-2.0-only
"""The schemas are well formed, accept their examples and refuse what the driver refuses."""

import re
import unittest

import trees
from hdvm.host import ROOT, run

SERIAL = "reg = <0>;"
VCI = "vci-supply = <&vdd_3v3_reg>;"
VLCD = "vlcd-supply = <&vdd_3v3_reg>;"
VREGL = "hit,vregl-microvolt = <1100000>;"
KEYS = "linux,keymap = <28>; keypad,num-rows = <1>; keypad,num-columns = <1>;"
WR = "wr-gpios = <&gpio 30 1>;"
ENABLE = "enable-gpios = <&gpio 31 0>;"


def lines(count: int) -> str:
    data = ", ".join(f"<&gpio {line} 0>" for line in range(count))
    return f"data-gpios = {data}; rs-gpios = <&gpio 29 0>;"


def size(width: int, height: int) -> str:
    return f"panel-timing {{ hactive = <{width}>; vactive = <{height}>; }};"


def icon(common: int, segment: int) -> str:
    return ("leds { #address-cells = <2>; #size-cells = <0>; "
            f"led@{common},{segment:x} {{ reg = <{common} {segment}>; }}; }};")


# (chip, shared properties, a valid addition, an invalid addition)
FAULTS = [
    ("hd66750s", SERIAL, VCI, ""),
    ("hd66750s", SERIAL + VCI, "", VLCD),
    ("hd66750s", SERIAL + VLCD, "", "hit,booster = <2>;"),
    ("hd66750s", SERIAL + VCI, "hit,booster = <5>;", "hit,booster = <4>;"),
    ("hd66750s", SERIAL + VCI, "hit,contrast = <63>;", "hit,contrast = <64>;"),
    ("hd66750s", SERIAL + VCI, "hit,device-id = <1>;", "hit,device-id = <2>;"),
    ("hd66750s", SERIAL + VCI, "rotation = <270>;", "rotation = <45>;"),
    ("hd66750s", SERIAL + VCI, "", "hit,color-mode = <4>;"),
    ("hd66750s", SERIAL + VCI, "hit,inverted;", "hit,invert;"),
    ("hd66750s", SERIAL + VCI, "hit,repair-interval-ms = <0>;", "hit,repair-interval-ms = <99>;"),
    ("hd66750s", SERIAL + VCI, "hit,watch-interval-ms = <100>;", "hit,watch-interval-ms = <99>;"),
    ("hd66750s", VCI + WR + lines(8) + "hit,read-back;", "rd-gpios = <&gpio 28 1>;", ""),
    ("hd66750s", VCI + WR, lines(16), lines(4)),
    ("hd66750s", VCI + lines(8), WR, WR + ENABLE),
    ("hd66750s", VCI + lines(8), ENABLE, ""),
    ("hd66750s", VCI + lines(8) + ENABLE, "rw-gpios = <&gpio 28 0>;", "rd-gpios = <&gpio 28 1>;"),
    ("hd66753", SERIAL + VCI, "hit,booster = <3>;", "hit,booster = <4>;"),
    ("hd66753", SERIAL + VCI, "hit,reference-multiplier-tenths = <50>;",
     "hit,reference-multiplier = <5>;"),
    ("hd66753", SERIAL + VCI, 'hit,palette = "dark";', 'hit,palette = "gamma";'),
    ("hd66753", SERIAL + VCI + "hit,waveform-no-eor;", "", "hit,waveform-eor;"),
    ("hd66760", SERIAL + VCI, 'hit,bias = "1/10";', 'hit,bias = "1/11";'),
    ("hd66760", SERIAL + VLCD, 'hit,reference = "vreg";', 'hit,reference = "internal";'),
    ("hd66724", VCI + WR, lines(4), lines(16)),
    ("hd66724", SERIAL + VCI + KEYS + "poll-interval = <50>;", "spi-3wire;", ""),
    ("hd66724", SERIAL + VCI + KEYS, "hit,read-back; poll-interval = <50>;", "hit,read-back;"),
    ("hd66725", SERIAL + VCI + KEYS + "spi-3wire;", "poll-interval = <50>;", ""),
    ("hd66725", SERIAL + VCI + "rotation = <90>;", "", "hit,text-mode;"),
    ("hd66724", SERIAL + VCI, "hit,key-scan-clocks = <256>;", "hit,key-scan-clocks = <100>;"),
    ("hd66705u", SERIAL, "hit,exm-clocked;", "hit,key-scan-clocks = <64>;"),
    ("hd66705u", lines(8), ENABLE, WR),
    ("hd66705u", SERIAL, "hit,device-id = <63>;", "hit,device-id = <64>;"),
    ("hd66705u", SERIAL, "hit,settle-delay-ms = <10>;", "hit,settle-delay-ms = <9>;"),
    ("hd66705u", SERIAL, "hit,segment-offset = <5>;", "hit,read-back;"),
    ("hd66705u", SERIAL, "", "rotation = <90>;"),
    ("hd66764", SERIAL + VCI, VREGL, ""),
    ("hd66764", SERIAL + VCI + VREGL, "hit,settle-delay-ms = <300>;", "hit,read-back;"),
    ("hd66764", SERIAL + VREGL, VCI, ""),
    ("hd66764", SERIAL + VCI + VREGL, 'hit,power-state = "on";', 'hit,power-state = "standby";'),
    ("hd66764", SERIAL + VCI + VREGL + VLCD, "", "hit,booster = <6>;"),

    # All chips share the policy schema, which must refuse what a chip has no use for.
    ("hd66705u", SERIAL, 'hit,power-state = "standby";', "hit,watch-interval-ms = <100>;"),
    ("hd66764", SERIAL + VCI + VREGL, 'hit,active-rows = "8";', 'hit,dither = "none";'),
    ("hd66724", SERIAL + VCI, 'hit,dither = "ordered";', 'hit,palette = "linear";'),
    ("hd66725", SERIAL + VCI + "hit,text-mode;", "", "hit,fbdev-bpp = <16>;"),

    # The ends of ranges, which test_nodes.py takes from the schemas unchecked.
    ("hd66750s", SERIAL + VCI, size(128, 128), size(129, 128)),
    ("hd66750s", SERIAL + VCI, "width-mm = <65535>;", "width-mm = <65536>;"),
    ("hd66753", SERIAL + VCI, "spi-max-frequency = <500000>;", "spi-max-frequency = <499999>;"),
    ("hd66753", SERIAL + VCI, "hit,vreg-microvolt = <800000>;", "hit,vreg-microvolt = <2500>;"),
    ("hd66760", SERIAL + VCI, "clock-frequency = <120000>;", "clock-frequency = <119999>;"),
    ("hd66760", SERIAL + VCI, "hit,common-offset = <79>;", "hit,common-offset = <80>;"),
    ("hd66760", SERIAL + VCI, 'hit,palette = "000 f00 0f0 fff";', 'hit,palette = "000 f00";'),
    ("hd66724", SERIAL + VCI, icon(1, 71), icon(1, 72)),
    ("hd66724", SERIAL + VCI + "hit,segment-offset = <5>;", "", "hit,text-mode;"),
    ("hd66724", SERIAL + VCI + "hit,text-mode;", size(6, 8), size(6, 7)),
    ("hd66725", SERIAL + VCI + KEYS + "spi-3wire;", "poll-interval = <1>;", "poll-interval = <0>;"),
    ("hd66705u", SERIAL, icon(2, 9), icon(2, 10)),
    ("hd66705u", SERIAL, size(60, 16), size(60, 17)),
    ("hd66705u", SERIAL, "hit,segment-offset = <10>;", "hit,segment-offset = <6>;"),
    ("hd66764", SERIAL + VCI + VREGL, size(128, 176), size(128, 177)),
]


def tree_with(chip: str, properties: str) -> str:
    parent, name = ("&spi0", "display@0") if SERIAL in properties else ("/", "display")
    return (f'#include "{trees.TESTS}/pi.dts"\n&spi0 {{ status = "okay"; }};\n'
            f'{parent} {{ {name} {{ compatible = "hit,{chip}"; {properties} }}; }};')


class Schemas(unittest.TestCase):
    maxDiff = None

    def test_well_formed(self) -> None:
        directory = trees.schema_directory()
        self.assertEqual(run("dt-doc-validate", "-u", directory, directory / "display",
                             merge=True), "")
        run("yamllint", "--strict", "-c", trees.kernel_bindings() / ".yamllint", *trees.SCHEMAS)

    def test_examples(self) -> None:
        examples = {schema.name: trees.compile_text(run("dt-extract-example", schema))
                    for schema in trees.SCHEMAS}
        self.assertEqual(trees.validation_errors(examples), {})

    def test_faults(self) -> None:
        good, bad = {}, {}
        for chip, common, right, wrong in FAULTS:
            name = f"{chip}: {wrong or 'without ' + right}"
            good[f"not {name}"] = trees.compile_text(tree_with(chip, common + right))
            bad[name] = trees.compile_text(tree_with(chip, common + wrong))
        self.assertEqual(trees.validation_errors(good), {})
        self.assertEqual(trees.validation_errors(bad).keys(), bad.keys())

    def test_same_names_as_the_driver(self) -> None:
        schemas = "".join(path.read_text() for path in trees.SCHEMAS)
        driver = "".join(path.read_text() for path in ROOT.glob("drivers/**/*.[ch]"))
        self.assertEqual(set(re.findall(r"\bhit,(?!hd667xx)[\w-]+", schemas)),
                         set(re.findall(r'"(hit,[\w-]+)"', driver)))
