#!/usr/bin/python3
"""Build a character ROM from sheets of glyphs drawn as text.

A sheet is a series of bands. A band is a line of names, then eight lines that hold a row of each
glyph, with # for ink and . for paper. Lines that start with // are comments.
"""

import argparse
import re
import sys
from pathlib import Path

GLYPH_HEIGHT = 8
SET_SIZE = 128
SET_COUNT = 2
ROW = re.compile(r"[.#]{8}")


class FontError(Exception):
    """A mistake in a source file; the message says where."""


def word_lines(path: Path) -> list[tuple[int, list[str]]]:
    """The lines that say something, with their numbers."""
    lines = enumerate(path.read_text("utf-8-sig").splitlines(), 1)
    return [(n, line.split()) for n, line in lines if line.strip() and not line.startswith("//")]


def read_sheet(path: Path) -> dict[str, bytes]:
    glyphs = {}
    lines = word_lines(path)
    for start in range(0, len(lines), 1 + GLYPH_HEIGHT):
        (first, names), *rows = lines[start:start + 1 + GLYPH_HEIGHT]
        if len(rows) != GLYPH_HEIGHT:
            raise FontError(f"{path}:{first}: a band needs {GLYPH_HEIGHT} rows")
        for number, cells in rows:
            if len(cells) != len(names) or not all(map(ROW.fullmatch, cells)):
                raise FontError(f"{path}:{number}: expected {len(names)} groups of eight . or #")
        for column, name in enumerate(names):
            bits = (cells[column].replace(".", "0").replace("#", "1") for _, cells in rows)
            glyphs[name] = bytes(int(row, 2) for row in bits)
    return glyphs


def build(sets: Path, sheets: list[Path]) -> bytes:
    glyphs = {name: glyph for sheet in sheets for name, glyph in read_sheet(sheet).items()}
    names = [name for _, words in word_lines(sets) for name in words]
    if len(names) != SET_COUNT * SET_SIZE:
        raise FontError(f"{sets}: {len(names)} names, not {SET_COUNT * SET_SIZE}")
    if missing := [name for name in names if name not in glyphs]:
        raise FontError(f"{sets}: no sheet has the glyph {missing[0]}")
    rom = b""
    for start in range(0, len(names), SET_SIZE):
        plain = b"".join(glyphs[name] for name in names[start:start + SET_SIZE])
        rom += plain + bytes(row ^ 0xFF for row in plain)
    return rom


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("sets", type=Path, help="the glyphs' names in screen-code order")
    parser.add_argument("sheets", type=Path, nargs="+")
    args = parser.parse_args()
    try:
        args.output.write_bytes(build(args.sets, args.sheets))
    except (FontError, OSError, UnicodeError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
