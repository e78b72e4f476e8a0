# SPDX-License-Identifier: GPL-2.0-only
"""Build device trees, and validate them with dt-schema."""

import atexit
import functools
import itertools
import re
import shutil
import tempfile
from pathlib import Path

import fdt
import firmware
from hdvm import kernels, source
from hdvm.host import BUILD, ROOT, Error, run

BINDINGS = ROOT / "dt-bindings"
TESTS = Path(__file__).resolve().parent
SCHEMAS = sorted(BINDINGS.glob("display/*.yaml"))
PI_OVERLAYS = sorted(path.name.removesuffix("-overlay.dts")
                     for path in BINDINGS.glob("overlays/*-overlay.dts"))

# The kernel's schemas for the other nodes that the overlays add.
_NEIGHBOURS = ("regulator/fixed-regulator.yaml", "leds/backlight/gpio-backlight.yaml",
               "leds/backlight/pwm-backlight.yaml", "pinctrl/pinmux-node.yaml")

BUILD.mkdir(exist_ok=True)
SCRATCH = Path(tempfile.mkdtemp(prefix="trees-", dir=BUILD))
atexit.register(shutil.rmtree, SCRATCH)
_numbers = itertools.count()


def kernel_bindings() -> Path:
    return source.tree() / "Documentation/devicetree/bindings"


def _copy_with_references(schema: Path, top: Path, target: Path) -> None:
    copy = target / schema.relative_to(top)
    if copy.exists() or not schema.exists():  # dt-schema brings the rest
        return
    copy.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(schema, copy)
    for name in re.findall(r"\$ref: ([^#\s]+)", schema.read_text()):
        if name.startswith("/schemas/"):
            _copy_with_references(kernel_bindings() / name.removeprefix("/schemas/"),
                                  kernel_bindings(), target)
        else:
            _copy_with_references(schema.parent / name, top, target)


@functools.cache
def schema_directory() -> Path:
    """Return our schemas among the few of the kernel's that they need; all would take minutes."""
    target = SCRATCH / "schemas"
    for schema in SCHEMAS:
        _copy_with_references(schema, BINDINGS, target)
    for name in _NEIGHBOURS:
        _copy_with_references(kernel_bindings() / name, kernel_bindings(), target)
    return target


@functools.cache
def _processed() -> Path:
    # dt-mk-schema skips an invalid schema with only a warning, and nothing would then fail it.
    if warnings := run("dt-mk-schema", "-j", "-o", SCRATCH / "schemas.json", schema_directory(),
                       merge=True):
        raise Error(warnings)
    return SCRATCH / "schemas.json"


def compile_text(text: str, *include: Path, symbols: bool = True) -> Path:
    path = SCRATCH / f"{next(_numbers)}.dts"
    path.write_text(text)
    run("cc", "-E", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        *(f"-I{directory}" for directory in (source.tree() / "include", *include)),
        "-o", path.with_suffix(".i"), path)
    run("dtc", "-q", *["-@"] * symbols, *(f"-i{directory}" for directory in include),
        "-I", "dts", "-o", path.with_suffix(".dtb"), path.with_suffix(".i"))
    return path.with_suffix(".dtb")


def compile_overlay(overlay: fdt.Node) -> Path:
    path = SCRATCH / f"{next(_numbers)}.dts"
    path.write_text(firmware.source(overlay))
    run("dtc", "-q", "-@", "-O", "dtb", "-o", path.with_suffix(".dtbo"), path)
    return path.with_suffix(".dtbo")


def merge(base: Path, *overlays: Path) -> Path:
    merged = SCRATCH / f"{next(_numbers)}.dtb"
    run("fdtoverlay", "-i", base, "-o", merged, *overlays)
    return merged


@functools.cache
def pi() -> Path:
    return compile_text((TESTS / "pi.dts").read_text())


def on_pi(*lines: str) -> Path:
    """Return the tree that a Pi boots with these dtoverlay lines."""
    return merge(pi(), *(compile_overlay(firmware.apply(line)) for line in lines))


def debian(kernel: str, board: str) -> Path:
    """Return a Raspberry Pi's tree from Debian's kernel package."""
    root = kernels.bootable(kernel).image.parents[1]
    (tree,) = root.glob(f"usr/lib/linux-image-*/broadcom/{board}.dtb")
    return tree


def on_debian(tree: Path, *lines: str) -> Path:
    """Return what these lines make of such a tree, after adding labels if it has none."""
    if not fdt.load(tree).child("__symbols__"):
        tree = merge(tree, firmware.UPSTREAM / "hd667xx-labels.dtbo")
        # dtmerge gives a node the phandle that it lacks, and fdtoverlay does not.
        run("fdtput", "-t", "x", tree, "/soc/pwm@7e20c000", "phandle", "1000")
    return merge(tree, *(compile_overlay(firmware.apply(line, firmware.UPSTREAM))
                         for line in lines))


def validation_errors(trees: dict[str, Path], only: str = "") -> dict[str, str]:
    """Return dt-validate's errors for each invalid tree, from all schemas or those in only."""
    report = run("dt-validate", "-s", _processed(), *(["-l", only] if only else []),
                 *trees.values(), merge=True)
    names = {str(path): name for name, path in trees.items()}
    found: dict[str, str] = {}
    for entry in filter(None, re.split(r"\n(?=\S)", report)):
        path, _, text = entry.partition(":")
        name = names.get(path, path)
        found[name] = found.get(name, "") + text + "\n"
    return found
