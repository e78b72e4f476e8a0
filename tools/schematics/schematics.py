# SPDX-License-Identifier: GPL-2.0-only
"""Draw each .circuit file as an .svg file beside it. circuit.py describes the language."""

import argparse
import sys
from pathlib import Path

import circuit
import drawing
import pins


def process(source: Path, check: bool) -> None:
    wiring = circuit.read(source)
    if not wiring.pins():
        raise circuit.SchematicError("it has no pins")
    picture, wanted = source.with_suffix(".svg"), drawing.draw(wiring).encode()
    if not check:
        picture.write_bytes(wanted)
    elif not picture.exists() or picture.read_bytes() != wanted:
        raise circuit.SchematicError(f"{picture.name} is out of date: run make -C tools/schematics")
    if wiring.page:
        pins.compare(wiring.pins(), source.parent / wiring.page)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="compare, and write nothing")
    parser.add_argument("sources", nargs="+", type=Path)
    arguments = parser.parse_args()
    failed = 0
    for source in arguments.sources:
        try:
            process(source, arguments.check)
        except (circuit.SchematicError, OSError) as error:
            print(f"{source}: {error}", file=sys.stderr)
            failed += 1
    print(f"{len(arguments.sources) - failed} passed, {failed} failed, 0 skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
