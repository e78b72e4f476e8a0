# SPDX-License-Identifier: GPL-2.0-only
"""A node that the schemas allow probes and turns on, or is refused for a voltage or a conflict.

The environment's SEED draws other nodes, and KERNEL picks the guest's kernel.
"""

import functools
import os
import re
import unittest
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path
from random import Random

import binding
import trees
from hdvm import guest, kernels, modules, userland
from hdvm.host import ROOT
from hdvm.report import Report

SEED = int(os.environ.get("SEED", 1))
KERNEL = os.environ.get("KERNEL", "6.12")
NODES_A_PROPERTY = (1, 10, 40)  # in each round
MOST_EXTRAS = 4

# The only refusals that are accepted. No schema can state these, or not in reasonable space.
REFUSALS = {
    "a voltage past a limit": r"error -ERANGE: ",
    "a panel that does not fit at its offset": r"offset would put the \w+ past the chip's",
    "rows that the chip cannot scan on this panel": r"hit,active-rows \S+: ",
    "a waveform that puts DC on this panel": r"would put DC on the ",
    "a reference that this board does not feed": r"hit,reference \w+: .*(needs vci|is external)",
    "a palette of the other colour mode": r"hit,palette .*: (that palette is for|neither a name)",
    "a key outside the matrix": r"linux,keymap does not fit",
}

ON_I2C = ("hd66750s", "hd66753", "hd66760")
# The voltages that most boards get, by the start of the chip's name. The rest draw from SUPPLIES.
USUAL_VOLTS = {"hd66705u": (3, 2.5, 6), "hd6672": (3, 2, 5), "hd66764": (3, 2.7, 20),
               "hd667": (3, 2.5, 15)}
SUPPLIES = {"vcc": (1.8, 2.5, 3.3, 5), "vci": (1.5, 2.2, 3, 3.3), "vlcd": (3.3, 6.5, 9, 15.5, 22)}

# Wiring properties: the source for the display's node and the emulated chip's. $ is the board.
WIRING = {
    "backlight": ("backlight = <&$_backlight>;", "sim,backlight = <&$_backlight>;"),
    "interrupts": ("interrupt-parent = <&$_gpio>; interrupts = <5 8>;", "sim,irq-line = <5>;"),
    "interrupts-extended": ("interrupts-extended = <&$_gpio 5 8>;", "sim,irq-line = <5>;"),
    "pinctrl-names": ("SIM_PIN_STATES($)", ""),
    "port": ("port { };", ""),
    **{f"{name}-gpios": (f"{name}-gpios = <&$_gpio {line} {low}>;", f"sim,{name}-line = <{line}>;")
       for name, line, low in (("reset", 0, 1), ("rs", 1, 0), ("cs", 2, 1), ("wr", 3, 1),
                               ("enable", 3, 0), ("rd", 4, 1), ("rw", 4, 0))},
    **{f"{name}-supply": (f"{name}-supply = <&$_{name}>;", f"sim,{name} = <&$_{name}>;")
       for name in SUPPLIES},
}
# Properties that state a fact of the board, and the emulator's names for the same.
FACTS = {"hit,device-id": "sim,id-pins", "clock-frequency": "sim,oscillator-hz",
         "hit,read-back": "sim,read-back", "hit,settle-delay-ms": "sim,settle-ms",
         "hit,vreg-microvolt": "sim,vreg-microvolt", "hit,vregl-microvolt": "sim,vregl-microvolt",
         "hit,vlref-microvolt": "sim,vlref-microvolt", "hit,exm-clocked": "sim,exm-clocked"}


@dataclass
class Node:
    name: str  # of its board
    chip: str
    bus: str
    volts: dict[str, float]
    properties: dict[str, str] = field(default_factory=dict)  # the source of each
    wiring: list[str] = field(default_factory=list)  # the emulated chip's properties
    facts: dict[str, int] = field(default_factory=dict)  # from the guest
    log: str = ""

    def board(self) -> str:
        node = f'compatible = "hit,{self.chip}"; ' + " ".join(
            sorted(self.properties.values(), key=lambda text: "{" in text))
        parts = ["$_gpio: gpio { SIM_GPIO_BANK(24) }; SIM_PINS($)",
                 '$_backlight: backlight { compatible = "sim,backlight"; };']
        switched = self.bus == "gpio" or "pinctrl-names" in self.properties
        for name, volts in self.volts.items():
            kind = "SIM_SUPPLY" if switched or name != "vcc" else "SIM_RAIL"
            parts.append(f"$_{name}: {name} {{ {kind}({volts * 1e6:.0f}) }};")
        wiring = " ".join(self.wiring)
        if self.bus == "gpio":
            parts.append(f"display-$ {{ {node} }};")
        else:
            host = f"SIM_HOST({self.bus}) display-$@0 {{ {node} }};"
            parts.append(f"$_host: {self.bus} {{ {host} }};")
            wiring += " sim,host = <&$_host>;" + " sim,pins = <&$_pins>;" * switched
        parts.append(f"chip {{ SIM_CHIP({self.chip}) sim,bank = <&$_gpio>; {wiring} }};")
        return f"$: $ {{ {' '.join(parts)} }};".replace("$", self.name)

    def refusal(self) -> str | None:
        return next((why for why, text in REFUSALS.items() if re.search(text, self.log)), None)

    def fault(self) -> str | None:
        if not self.facts:
            return "the emulator cannot build this board"
        if self.facts["broken"]:
            return "a rule of the chip was broken"
        if not self.facts["bound"]:
            if self.facts["bytes"]:
                return "refused, but only after writing to the chip"
            return None if self.refusal() else "refused without a good reason"
        # An HD66764 waits for its pipeline, or until hit,power-state says that it may drive.
        state = self.properties.get("hit,power-state", "" if self.chip == "hd66764" else '"on"')
        on = '"on"' in state and "port" not in self.properties
        return None if self.facts["on"] == on else f"the display is {'off' if on else 'on'}"

    def __str__(self) -> str:
        return (f"{self.name}: {self.chip} on {self.bus}, {self.volts}\n"
                f"{' '.join(self.properties.values())}\n{self.log}")


def draw_property(random: Random, node: Node, name: str, rule: binding.Schema) -> tuple[str, str]:
    if name in WIRING:
        return WIRING[name]
    if name == "data-gpios":
        bits = random.choice(rule["oneOf"])["minItems"]
        return f"data-gpios = <SIM_GPIOS_{bits}($_gpio)>;", f"sim,data-lines = <SIM_LINES_{bits}>;"
    if name == "linux,keymap":
        # A schema cannot bound the fields of a cell.
        row, column, code = (binding.number(random, {"maximum": most}) for most in (3, 7, 0x2ff))
        return f"linux,keymap = <{row << 24 | column << 16 | code}>;", ""
    if name == "hit,active-rows" and random.random() < 0.5:
        # Few of the strings that fit its pattern are rows that a chip can scan.
        return f'hit,active-rows = "{random.choice(["8", "16", "0-15"])}";', ""
    assert not name.endswith(("-gpios", "-supply")), f"{name} needs an entry in WIRING"
    text = binding.source(random, name, rule)
    facts = FACTS | ({"hit,booster": "sim,booster"} if node.chip == "hd66705u" else {})
    return text, text.replace(name, facts[name]) if name in facts else ""


def reference_wiring(node: Node) -> str:
    """Return the wiring of VREG and VLREF that the bindings assume if the node does not say."""
    given = node.properties
    regulated = node.chip == "hd66753" and "hit,vreg-microvolt" in given
    default = "external" if "vlcd-supply" in given and not regulated else ""
    reference = given.get("hit,reference", default)
    if "external" in reference and "hit,vlref-microvolt" not in given:
        return "sim,vlref-tied;"
    if "vreg" in reference and "hit,vreg-microvolt" not in given:
        return "sim,vreg-microvolt = <2500000>;"
    return ""


def draw_node(random: Random, name: str, compatible: str, focus: str) -> Node:
    """Return a node that has the property focus, some others, and whatever those require."""
    chip = compatible.removeprefix("hit,")
    for _ in range(1000):
        usual = {name for name in ("vcc-supply", "reset-gpios", "reg") if random.random() < 0.7}
        extras = random.sample(optional(compatible), random.randint(0, MOST_EXTRAS))
        if names := binding.complete(random, compatible, {focus, *usual, *extras}):
            break
    assert names, f"no {chip} can have {focus}"

    bus = "gpio" if "reg" not in names else random.choice(["spi", *["i2c"] * (chip in ON_I2C)])
    usual_volts = next(volts for start, volts in USUAL_VOLTS.items() if chip.startswith(start))
    node = Node(name, chip, bus, {
        supply: volts if random.random() < 0.8 else random.choice(others)
        for (supply, others), volts in zip(SUPPLIES.items(), usual_volts)
        if f"{supply}-supply" in names})
    rules = binding.rules(compatible, names)
    for key in sorted(names - {"compatible", "reg"}):
        node.properties[key], wiring = draw_property(random, node, key, rules.get(key, {}))
        node.wiring.append(wiring)
    node.wiring.append(reference_wiring(node))
    if "vcc" not in node.volts:
        node.wiring.append(f"sim,vcc-microvolt = <{max(3, node.volts.get('vci', 0)) * 1e6:.0f}>;")
    if bus == "i2c":
        high = "<1>" in node.properties.get("hit,device-id", "")
        node.properties["reg"] = f"reg = <{0x3a if high else 0x38}>;"
    elif bus == "spi":
        node.properties["reg"] = "reg = <0>;"
    return node


@functools.cache
def optional(compatible: str) -> list[str]:
    """Return the properties that some valid node of this chip has."""
    random = Random(0)
    return [name for name in sorted(binding.rules(compatible, set()).keys() - {"compatible", "reg"})
            if any(binding.complete(random, compatible, {name}) for _ in range(50))]


def all_properties() -> list[tuple[str, str]]:
    return [(compatible, name) for compatible in binding.chips() for name in optional(compatible)]


def draw_nodes(random: Random, wanted: list[tuple[str, str]]) -> list[Node]:
    return [draw_node(random, f"n{index}", *pair) for index, pair in enumerate(wanted)]


def compile_boards(nodes: list[Node], overlay: bool) -> Path:
    boards = "\n".join(node.board() for node in nodes)
    root = "/plugin/;\n&{/}" if overlay else "/"
    path = trees.compile_text(
        f'#include "sim-boards.h"\n/dts-v1/;\n{root} {{ hd667xx-sim {{\n{boards}\n}}; }};',
        ROOT / "selftests/guest/boards", symbols=False)
    return path.rename(path.with_suffix(".dtbo")) if overlay else path


def probe(nodes: list[Node]) -> Report:
    """Probe each node in a guest, and fill in its facts and log."""
    report = guest.boot(guest.Job(
        kernels.bootable(KERNEL),
        f"modprobe -a hd667xx-spi hd667xx-i2c hd667xx-gpio && probe_boards {len(nodes)}",
        files=userland.commands([trees.TESTS / "probe_boards.c"]),
        overlays=[compile_boards(nodes, overlay=True)], own_modules=modules.build(KERNEL),
        append=["fbcon=map:9"], timeout=3000))
    for line in report.output:
        if found := re.fullmatch(r"(?:# broken: )?n(\d+)(?: log |/)(.*)", line):
            nodes[int(found[1])].log += found[2] + "\n"
        elif found := re.fullmatch(r"n(\d+) (.*)", line):
            nodes[int(found[1])].facts |= {
                key: int(value) for key, value in re.findall(r"(\w+)=(\d+)", found[2])}
    return report


class Nodes(unittest.TestCase):
    def confirm_valid(self, nodes: list[Node]) -> None:
        # dt-validate silently skips some nodes, so include a bad one that it must report.
        wrong = replace(nodes[0], name="wrong", properties=nodes[0].properties | {"": "hit,wrong;"})
        tree = compile_boards([*nodes, wrong], overlay=False)
        errors = trees.validation_errors({"all": tree}, only="hit,").get("all", "")
        self.assertEqual(set(re.findall(r"\bdisplay-(\w+)", errors)), {"wrong"}, errors)

    def check(self, nodes: list[Node]) -> None:
        report = probe(nodes)
        self.assertEqual(report.status, 0, "\n".join(report.output[-5:] + report.evidence()))
        if faults := [f"{node.fault()}: {node}" for node in nodes if node.fault()]:
            self.fail("\n".join([f"SEED={SEED}", *faults]))
        self.assertEqual(report.problems(), [], "\n".join(report.evidence()))

    def test_each_probes_or_is_refused_for_a_good_reason(self) -> None:
        random, outcomes = Random(SEED), Counter[str | None]()
        # The accepted refusals must not hide a property that can never be used, so each gets
        # further nodes until one has probed.
        unproven = all_properties()
        for count in NODES_A_PROPERTY:
            nodes = draw_nodes(random, unproven * count)
            self.confirm_valid(nodes)
            self.check(nodes)
            outcomes.update("probed" if node.facts["bound"] else node.refusal() for node in nodes)
            proven = {(f"hit,{node.chip}", name) for node in nodes if node.facts["bound"]
                      for name in node.properties}
            if not (unproven := [pair for pair in unproven if pair not in proven]):
                break
        self.assertEqual(unproven, [], "no node with these has probed")
        for outcome, count in outcomes.most_common():
            print(f"# {count} nodes: {outcome}")
