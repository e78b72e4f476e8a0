# SPDX-License-Identifier: GPL-2.0-only
"""Boot overlay lines on emulated Pis, tune them, and boot the lines that calibrate has printed."""

import re
import shlex
import unittest
from pathlib import Path

import fdt  # type: ignore[import]
import firmware  # type: ignore[import]
import trees  # type: ignore[import]
from boot import EIGHT, I2C, RAIL, SPI, board_source, lines, on_board, vci  # type: ignore[import]
from hdvm import guest, kernels, modules, userland
from hdvm.host import ROOT

KERNEL = "6.12"

# A line, its board's wiring, and what the user then sets. RESET* is on GPIO 22.
CASES = (
    ("hd66750s-spi,vci=2.5,reset-gpio=22", SPI + vci(2.5), "contrast=40 bias=1/9"),
    ("hd66760-spi,vci=2.5,vop=11.2,reset-gpio=22", SPI + vci(2.5), "dither=ordered"),
    ("hd66724-spi,3wire,reset-gpio=22,backlight-pwm,backlight-pwm-chan=1,backlight-pwm-gpio=13,"
     "backlight-pwm-func=4,backlight-def-brightness=9", SPI + vci(3), "contrast=20"),
    ("hd66760-spi,spi3-1,id=1,speed=1000000,read-back,vci=2.55,reset-gpio=22,backlight-gpio=12,"
     "width=64,height=48,x-offset=20,y-offset=8,rotate=90,invert,bpp=16,width-mm=30,height-mm=20,"
     "settle=200,watch=5000",
     SPI + vci(2.55) + lines(backlight=12) + "sim,select = <1>; sim,id-pins = <1>; sim,read-back;"
     "sim,glass = <64 48>; sim,glass-offset = <20 8>; sim,inverted;",
     "booster=4 palette=gamma dither=ordered amplifier_current=high"),
    ("hd66753-i2c,addr=0x3a,unit=2,glass=ipod,vci=2.5,reset-gpio=22,waveform=C,wave-eor=off,"
     "wave-rows=13,repair=60000",
     I2C + vci(2.5) + "sim,id-pins = <1>; sim,glass = <160 128>; sim,segment-reverse;",
     "palette=dark"),
    ("hd66760-gpio,wide,unit=1,pin_en=26,pin_rw=27,pin_cs=2,pin_d0=3,pin_d6=15,pin_d7=18,"
     "pin_d15=14,colors=4,reset-gpio=22",
     lines("3 7 8 9 10 11 15 18 5 6 12 13 16 19 20 14", rs=24, enable=26, rw=27, cs=2) + RAIL,
     "contrast=100 reference_multiplier=6"),
    ("hd66750s-gpio,pin_d8=4,pin_rd=27,pin_wr=17,read-back,vci=2.5,reset-gpio=22,vcc-gpio=26",
     lines(EIGHT.replace("5", "4"), rs=24, wr=17, rd=27) + vci(2.5) + "sim,read-back;",
     "common_reverse=1"),
    ("hd66724-gpio,wide,text,vlcd=5,reset-gpio=22",
     lines("16 19 20 21 5 6 12 13", rs=24, wr=23) + "sim,vlcd = <&vdd_5v0_reg>;", "contrast=9"),
    ("hd66725-spi,vci=2.1,booster=3,irq-gpio=17,key7=30,reset-gpio=22",
     SPI + vci(2.1) + lines(irq=17), "segment_reverse=1"),
    ("hd66705u-gpio,pin_d4=4,osc=80000,booster=2,reset-gpio=22",
     lines("4 6 12 13", rs=24, enable=23) + RAIL, "contrast=3"),
    ("hd66764-spi,vci=2.7,vregl=1.1,hfp=4,vsync=2,reset-gpio=22", SPI + vci(2.7), "contrast=70"),
    ("hd66764-spi,no-reset,vregl=1.1", SPI + "sim,vregl-microvolt = <1100000>;",
     "booster_input=68"),
)

# The chip state that affects the panel. The other keys depend on the chip's history.
DRIVE = {f"chip.{key}" for key in (
    "amplifier", "backlight", "bias", "booster", "booster_clock", "contrast", "display", "drive",
    "eor", "lcd_supply", "multiplier", "reference", "rows", "waveform_c", "waveform_rows")}

Facts = dict[str, str]


def replace_pwm_backlight(node: fdt.Node) -> None:
    """The emulator has no PWM, so its own backlight takes over the node and its properties."""
    if "pwms" in node.properties:
        node.properties["compatible"] = fdt.Value.of("sim,backlight")
    for child in node.children:
        replace_pwm_backlight(child)


def overlays(name: str, line: str, wiring: str) -> list[Path]:
    """The emulated Pi has one SPI host, which gets the alias that the line asks for."""
    board = board_source(name, line.split("-")[0], wiring)
    board = board.replace(lines(reset=25), "" if "no-reset" in line else lines(reset=22))
    board += f"&{name} {{ chosen {{ }}; }};"
    if "spi3-" in line:
        board += f'&{{/}} {{ aliases {{ spi3 = "/hd667xx-sim/{name}/spi"; }}; }};'
    overlay = on_board(name, firmware.apply(line.replace("spi3-", "spi0-")))
    replace_pwm_backlight(overlay)
    paths = [trees.compile_text(board, ROOT / "selftests/guest/boards"),
             trees.compile_overlay(overlay)]
    return [path.rename(path.with_suffix(".dtbo")) for path in paths]


def boot(cases: list[tuple[str, str, str]]) -> list[Facts]:
    found: dict[str, Facts] = {f"pi{number}": {} for number in range(len(cases))}
    command = ["tune_boards"]
    for name, (_, _, settings) in zip(found, cases):
        command += [settings, name]
    report = guest.boot(guest.Job(
        kernels.bootable(KERNEL), shlex.join(command),
        files=userland.commands([Path(__file__).with_name("tune_boards.c")]),
        overlays=[path for name, (line, wiring, _) in zip(found, cases)
                  for path in overlays(name, line, wiring)],
        own_modules=modules.build(KERNEL), append=["fbcon=map:9"]))
    assert not report.status and not report.problems(), "\n".join(
        report.output[-20:] + report.problems() + report.evidence())

    for output in report.output:
        if match := re.fullmatch(r"(pi\d+) ([\w.]+)[= ](.*)", output):
            if match[2] in DRIVE or not match[2].startswith("chip."):
                found[match[1]][match[2]] = match[3]
    for facts, case in zip(found.values(), cases):
        assert "line" in facts, "\n".join([case[0], facts["failure"], *report.evidence()])
    return list(found.values())


def properties(node: fdt.Node, path: str = "") -> dict[str, bytes]:
    found = {f"{path}/{name}": bytes(value.data) for name, value in node.properties.items()}
    for child in node.children:
        found |= properties(child, f"{path}/{child.name}")
    return found


class PrintedLine(unittest.TestCase):
    maxDiff = None

    def test_gives_the_same_display(self) -> None:
        before = boot(list(CASES))
        after = boot([(facts["line"], case[1], "") for facts, case in zip(before, CASES)])
        for (line, _, _), old, new in zip(CASES, before, after):
            with self.subTest(line):
                if "vop=" in old["line"]:
                    # The voltage is printed to 0.1 V, and the contrast follows from it.
                    self.assertAlmostEqual(int(old.pop("chip.drive")), int(new.pop("chip.drive")),
                                           delta=80000)
                    for key in ("chip.contrast", "contrast", "lcd_microvolts"):
                        del old[key], new[key]
                self.assertEqual(old, new)
                # Properties that the emulator cannot observe, such as key codes, must survive too.
                given, printed = (properties(fdt.load(trees.on_pi(text)))
                                  for text in (line, new["line"]))
                # A known panel is printed as its size and its voltages.
                given = {name: value for name, value in given.items() if "hit,panel" not in name}
                self.assertEqual(given.items() - printed.items(), set())
