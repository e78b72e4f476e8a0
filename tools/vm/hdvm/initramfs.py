# SPDX-License-Identifier: GPL-2.0-only
"""Write the guest's root file system as an uncompressed cpio archive."""

import stat
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from .userland import Files


def _record(out: BinaryIO, name: str, mode: int, data: bytes = b"") -> None:
    path = name.encode() + b"\0"
    # inode, mode, uid, gid, links, mtime, size, four device numbers, name size, checksum
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
    header = b"070701" + b"".join(b"%08x" % field for field in fields) + path
    for part in (header, data):
        out.write(part + bytes(-len(part) % 4))


def _flatten(files: Files) -> dict[PurePosixPath, Path]:
    flat = {}
    for name, origin in files.items():
        for path in origin.rglob("*") if origin.is_dir() else [origin]:
            if not path.is_dir():
                flat[PurePosixPath(name) / path.relative_to(origin)] = path
    return flat


def write(archive: Path, files: Files) -> None:
    flat = _flatten(files)
    with archive.open("wb") as out:
        for directory in sorted({parent for name in flat for parent in name.parents}):
            _record(out, str(directory), stat.S_IFDIR | 0o755)
        for name, path in flat.items():
            _record(out, str(name), path.stat().st_mode, path.read_bytes())
        _record(out, "TRAILER!!!", 0)
