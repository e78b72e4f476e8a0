# SPDX-License-Identifier: GPL-2.0-only
"""Boot each Raspberry Pi overlay on an emulated Pi of its own, all in one guest, and print TAP.

Usage: boot.py KERNEL [released]
"""

import sys
from pathlib import Path

import fdt
import firmware
import release
import trees
from hdvm import guest, kernels, modules, tap, userland
from hdvm.host import ROOT

# Each chip's shortest reset pulse in microseconds.
RESET_US = {"hd66705u": 10000}
USUAL_RESET_US = 1000

SPI = "sim,host = <&spi0>;"
I2C = "sim,host = <&i2c1>;"
RAIL = "sim,vci = <&vdd_3v3_reg>;"
EIGHT = "5 6 12 13 16 19 20 21"


def vci(volts: float) -> str:
    return f"sim,vci-microvolt = <{round(volts * 1e6)}>;"


def lines(data: str = "", **named: int) -> str:
    return "".join([f"sim,data-lines = <{data}>;" * bool(data),
                    *(f"sim,{name}-line = <{line}>;" for name, line in named.items())])


# A config.txt line, and the wiring that the README promises for it. RESET* is on GPIO 25.
# These are the lines that the released overlays know.
RELEASED_WIRING = {
    "hd66750s-spi": SPI + RAIL,
    "hd66750s-i2c": I2C + RAIL,
    "hd66750s-gpio": lines(EIGHT, rs=24, wr=23) + RAIL,
    "hd66760-spi": SPI + RAIL,
    "hd66760-i2c": I2C + RAIL,
    "hd66760-gpio": lines(EIGHT, rs=24, wr=23) + RAIL,
    "hd66724-spi": SPI + vci(3),
    "hd66724-gpio": lines("5 6 12 13", rs=24, wr=23) + vci(3),
    "hd66725-spi": SPI + vci(3),
    "hd66725-gpio": lines("5 6 12 13", rs=24, wr=23) + vci(3),
    "hd66705u-spi": SPI + RAIL,
    "hd66705u-gpio": lines("5 6 12 13", rs=24, enable=23) + RAIL,
    "hd66764-spi": SPI + "sim,vregl-microvolt = <2750000>;",

    # These defaults must also be safe on the highest supply that the chips can take.
    # The HD66753's is not: it has no margin.
    "hd66750s-spi,spi0-1,id=1": SPI + vci(3.6) + "sim,select = <1>; sim,id-pins = <1>;",
    "hd66760-i2c,addr=0x3a": I2C + vci(3.6) + "sim,id-pins = <1>;",

    "hd66750s-spi,vci=2.5,booster=6,flip-x,invert,rotate=90,width=96,height=64,backlight-gpio=18":
        SPI + vci(2.5) + lines(backlight=18)
        + "sim,segment-reverse; sim,inverted; sim,glass = <96 64>;",
    "hd66760-gpio,wide,pin_en=26,pin_rw=27,pin_cs=2,pin_d0=3,pin_d15=14":
        lines("3 7 8 9 10 11 17 22 5 6 12 13 16 19 20 14", rs=24, enable=26, rw=27, cs=2) + RAIL,
    "hd66724-gpio,wide,pin_rd=27,text,vlcd=5":
        lines("16 19 20 21 5 6 12 13", rs=24, wr=23, rd=27) + "sim,vlcd = <&vdd_5v0_reg>;",
    "hd66725-spi,vci=2.1,booster=3,irq-gpio=17": SPI + vci(2.1) + lines(irq=17),
    "hd66764-spi,vci=2.7,vregl=1.1": SPI + vci(2.7),
}
WIRING = RELEASED_WIRING | {
    "hd66760-i2c,addr=0x3A,vci=2.50,no-reset,reset-gpio=25": I2C + vci(2.5) + "sim,id-pins = <1>;",
    "hd66750s-spi,vci=2.5,height=112,waveform=C,wave-rows=13,amp=low,boost-clock=8,settle=300":
        SPI + vci(2.5) + "sim,glass = <128 112>;",
    "hd66725-spi,vci=2.9,keys,read-back,irq-gpio=24":
        SPI + vci(2.9) + lines(irq=24) + "sim,read-back;",
    "hd66753-spi": SPI + RAIL,
    "hd66753-i2c": I2C + RAIL,
    "hd66753-gpio": lines(EIGHT, rs=24, wr=23) + RAIL,
    "hd66753-spi,glass=msp-exp430,id=1,vci=2.5,bias=1/7,waveform=C,wave-rows=13,wave-eor=off":
        SPI + vci(2.5) + "sim,glass = <138 110>; sim,id-pins = <1>;",
    "hd66753-gpio,glass=ipod,vci=2.5":
        lines(EIGHT, rs=24, wr=23) + vci(2.5) + "sim,glass = <160 128>; sim,segment-reverse;",
    "hd66753-gpio,glass=ipod-mini,vci=2.5":
        lines(EIGHT, rs=24, wr=23) + vci(2.5) + "sim,glass = <138 110>;",
    "hd66753-spi,glass=ipod,vci=2.7":
        SPI + vci(2.7) + "sim,glass = <160 128>; sim,segment-reverse;",
    "hd66753-i2c,vreg=2.2,glass=ipod-mini":
        I2C + RAIL + "sim,glass = <138 110>; sim,vreg-microvolt = <2200000>;",
    "hd66750s-spi,vci=2.5,height=120,bias=1/11,vop=13.5": SPI + vci(2.5) + "sim,glass = <128 120>;",
    "hd66764-spi,vci=2.7,vregl=1.1,vop=15.5": SPI + vci(2.7),
}

# RMS millivolts on a lit pixel. With a VREG of 2.5 V, Rockbox gives the iPod 1740 and the mini
# 1840, and TI gives its panel 1800. The last line is the HD66750S's datasheet's example.
LIT_MV = {
    "hd66753-spi,glass=msp-exp430,id=1,vci=2.5,bias=1/7,waveform=C,wave-rows=13,wave-eor=off": 1800,
    "hd66753-gpio,glass=ipod,vci=2.5": 1740,
    "hd66753-gpio,glass=ipod-mini,vci=2.5": 1840,
    "hd66753-spi,glass=ipod,vci=2.7": 1740 * 27 // 25,
    "hd66753-i2c,vreg=2.2,glass=ipod-mini": 1840 * 22 // 25,
    "hd66750s-spi,vci=2.5,height=120,bias=1/11,vop=13.5": 1740,
}


def board_source(name: str, chip: str, wiring: str) -> str:
    return (f'/dts-v1/;\n/plugin/;\n#include "sim-boards.h"\n#define pi {name}\n'
            f"SIM_RASPBERRY_PI(chip {{ SIM_CHIP({chip}) sim,bank = <&gpio>;"
            f" sim,vcc = <&vdd_3v3_reg>; {lines(reset=25)} {wiring} }};)")


def on_board(name: str, overlay: fdt.Node) -> fdt.Node:
    """Make paths relative to the board, so that its devices appear only when it is plugged."""
    for fragment in overlay.children:
        if path := fragment.properties.get("target-path"):
            below = path.strings()[0].replace("spi0", "spi")
            fragment.properties["target-path"] = fdt.Value.of(
                f"/hd667xx-sim/{name}/{below}".rstrip("/"))
    return overlay


def boot(kernel: str, wirings: dict[str, str], directory: Path) -> bool:
    overlays, arguments = [], []
    for number, (line, wiring) in enumerate(wirings.items()):
        name, chip = f"pi{number}", line.split("-")[0]
        # Every board has the same labels, and an overlay finds those that were merged last.
        overlays += [trees.compile_text(board_source(name, chip, wiring),
                                        ROOT / "selftests/guest/boards"),
                     trees.compile_overlay(on_board(name, firmware.apply(line, directory)))]
        arguments += [name, str(RESET_US.get(chip, USUAL_RESET_US)), str(LIT_MV.get(line, 0)), line]

    report = guest.boot(guest.Job(
        kernels.bootable(kernel), " ".join(["plug_boards", *arguments]),
        files=userland.commands([trees.TESTS / "plug_boards.c"]),
        overlays=[path.rename(path.with_suffix(".dtbo")) for path in overlays],
        own_modules=modules.build(kernel), append=["fbcon=map:9"]), print)
    failed = tap.count(report.output, report.status).failed or report.problems()
    if failed:
        print("\n".join(f"# {line}" for line in report.evidence() + report.problems()))
    return not failed


def main(kernel: str, which: str = "") -> bool:
    if which != "released":
        assert WIRING.keys() >= set(trees.PI_OVERLAYS), "an overlay has no wiring here"
        assert WIRING.keys() >= LIT_MV.keys(), "a line with a voltage is not booted"
        return boot(kernel, WIRING, firmware.OVERLAYS)
    if directory := release.overlays():
        return boot(kernel, RELEASED_WIRING, directory)
    print(f"TAP version 13\n1..1\nok 1 the released overlays # SKIP {release.NO_HISTORY}")
    return True


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))
