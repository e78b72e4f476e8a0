# SPDX-License-Identifier: GPL-2.0-only
"""The checks on symbols, against small objects that have the faults that they look for."""

import tempfile
import unittest
from pathlib import Path

from hdvm import kernels, symbols
from hdvm.host import run


class Symbols(unittest.TestCase):
    def setUp(self) -> None:
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def compile(self, **calls: str) -> list[Path]:
        """Make NAME.o for each argument, whose function NAME calls the functions named."""
        for name, callees in calls.items():
            body = "".join(f"void {callee}(void); {callee}();" for callee in callees.split())
            (self.top / f"{name}.c").write_text(f"void {name}(void) {{ {body} }}\n")
        run(f"{kernels.GUEST.triplet}-gcc", "-c", *(f"{name}.c" for name in calls), cwd=self.top)
        return [self.top / f"{name}.o" for name in calls]

    def cycles(self, **calls: str) -> list[list[str]]:
        objects = self.compile(**calls)
        return [sorted(line.strip() for line in text.splitlines()[1:])
                for text in symbols.cycles(symbols.dependencies(objects), objects, self.top)]

    def test_a_diamond_is_no_cycle(self) -> None:
        self.assertEqual(self.cycles(a="b c", b="d", c="d", d="d kfree"), [])

    def test_a_cycle_is_named_once_and_without_bystanders(self) -> None:
        self.assertEqual(self.cycles(a="b", b="c", c="d", d="b e", e=""),
                         [["b.c uses c of c.c", "c.c uses d of d.c", "d.c uses b of b.c"]])

    def test_each_cycle_is_named(self) -> None:
        self.assertEqual(len(self.cycles(a="b", b="a c", c="d", d="c")), 2)

    def test_optional_subsystems(self) -> None:
        objects = self.compile(a="devm_input_allocate_device drm_panel_add gpiod_direction_input",
                               b="devm_led_classdev_register_ext regulator_is_enabled_regmap")
        self.assertEqual(symbols.optional_subsystems(objects), {
            "INPUT": ["devm_input_allocate_device"], "DRM_PANEL": ["drm_panel_add"],
            "LEDS": ["devm_led_classdev_register_ext"]})
