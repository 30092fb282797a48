"""Finds an address for each piece of the firmware. See include/layout.inc."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, field

JUMP_SIZE = 3
PAGE_SIZE = 256
ATTEMPTS = 400


class LayoutError(Exception):
    """The pieces cannot be placed as they ask."""


@dataclass(eq=False)
class Piece:
    """Bytes that move together. `pins` and `entries` map an address to an offset in the piece."""

    name: str
    size: int
    room: list[range]
    in_one_page: bool = False
    pins: dict[int, int] = field(default_factory=dict)
    entries: dict[int, int] = field(default_factory=dict)

    def may_lie_in(self, span: range) -> bool:
        return any(area.start <= span.start and span.stop <= area.stop for area in self.room)

    def may_start_at(self, start: int) -> bool:
        crosses = start // PAGE_SIZE != (start + self.size - 1) // PAGE_SIZE
        return self.may_lie_in(range(start, start + self.size)) and not (
            self.in_one_page and crosses)

    def missed_entries(self, start: int) -> dict[int, int]:
        """The entries that need a jump if the piece is at `start`, each with its target."""
        return {address: start + offset for address, offset in self.entries.items()
                if address != start + offset}


class Layout:
    """The ROM areas, and who has each byte so far."""

    def __init__(self, areas: list[range]) -> None:
        self.areas = areas
        self.owners: dict[int, str] = {}
        self.starts: dict[Piece, int] = {}

    def copy(self) -> "Layout":
        other = Layout(self.areas)
        other.owners = dict(self.owners)
        other.starts = dict(self.starts)
        return other

    def claim(self, start: int, size: int, owner: str) -> None:
        for address in range(start, start + size):
            if address in self.owners:
                raise LayoutError(f"{owner} (${start:04X}-${start + size - 1:04X}) and "
                                  f"{self.owners[address]} overlap at ${address:04X}")
            self.owners[address] = owner

    def put(self, piece: Piece, start: int) -> None:
        self.claim(start, piece.size, piece.name)
        self.starts[piece] = start

    def gaps(self) -> Iterator[range]:
        for area in self.areas:
            start = area.start
            for address in range(area.start, area.stop + 1):
                if address in self.owners or address == area.stop:
                    if address > start:
                        yield range(start, address)
                    start = address + 1

    def jumps(self) -> dict[int, int]:
        return {address: target for piece, start in self.starts.items()
                for address, target in piece.missed_entries(start).items()}


def put_pinned(layout: Layout, pieces: list[Piece]) -> None:
    """Places what has no choice, and reserves a jump at every other entry."""
    for piece in pieces:
        needs_jump = piece.entries
        if piece.pins:
            starts = {address - offset for address, offset in piece.pins.items()}
            if len(starts) > 1:
                places = ", ".join(f"${address:04X} at offset {offset}"
                                   for address, offset in sorted(piece.pins.items()))
                raise LayoutError(f"the pins of {piece.name} disagree: {places}")
            start = starts.pop()
            if not piece.may_start_at(start):
                raise LayoutError(f"{piece.name} may not start at ${start:04X}")
            layout.put(piece, start)
            needs_jump = piece.missed_entries(start)
        for address in needs_jump:
            layout.claim(address, JUMP_SIZE, f"the jump to {piece.name}")


def put_at_entry(layout: Layout, piece: Piece) -> None:
    """Places `piece` over the jump reserved for one of its entries, if there is room."""
    for address, offset in piece.entries.items():
        start = address - offset
        freed = {met + byte for met in piece.entries.keys() - piece.missed_entries(start).keys()
                 for byte in range(JUMP_SIZE)}
        if piece.may_start_at(start) and all(
                byte in freed or byte not in layout.owners
                for byte in range(start, start + piece.size)):
            for byte in freed:
                del layout.owners[byte]
            layout.put(piece, start)
            return


def put_in_one_page(layout: Layout, piece: Piece) -> None:
    for gap in sorted(layout.gaps(), key=len):
        last = gap.stop - piece.size
        for start in (gap.start, last, *range(gap.start, last)):
            if gap.start <= start <= last and piece.may_start_at(start):
                layout.put(piece, start)
                return


def best_filling(size: int, pieces: list[Piece]) -> list[Piece]:
    """The pieces that leave least of `size` bytes empty; earlier ones are preferred."""
    # Bit n of totals[i] says that some of pieces[i:] add up to n bytes.
    totals = [1]
    for piece in reversed(pieces):
        totals.append((totals[-1] | totals[-1] << piece.size) & ((2 << size) - 1))
    totals.reverse()

    wanted = totals[0].bit_length() - 1
    chosen = []
    for piece, rest in zip(pieces, totals[1:]):
        if piece.size <= wanted and rest >> (wanted - piece.size) & 1:
            chosen.append(piece)
            wanted -= piece.size
    return chosen


def fill_gaps(layout: Layout, pieces: list[Piece], area: range) -> None:
    """Packs `pieces` into `area`, small gaps first, since they have the least choice."""
    for gap in sorted((gap for gap in layout.gaps() if gap.start in area), key=len):
        start = gap.start
        waiting = [piece for piece in pieces if piece not in layout.starts
                   and piece.size <= len(gap) and not piece.in_one_page and piece.may_lie_in(gap)]
        for piece in best_filling(len(gap), waiting):
            layout.put(piece, start)
            start += piece.size


def try_packing(layout: Layout, pieces: list[Piece]) -> list[Piece]:
    """Places what it can, favouring earlier pieces, and returns those left over."""
    for piece in pieces:
        if piece not in layout.starts:
            put_at_entry(layout, piece)
    for piece in pieces:
        if piece not in layout.starts and piece.in_one_page:
            put_in_one_page(layout, piece)
    # Each piece tries its own part of the ROMs before it takes what the other part left.
    for choice in range(len(layout.areas)):
        for area in layout.areas:
            fill_gaps(layout, [piece for piece in pieces if area in piece.room[choice:choice + 1]],
                      area)
    return [piece for piece in pieces if piece not in layout.starts]


def lay_out(pieces: list[Piece], areas: list[range]) -> Layout:
    """Places every piece. The same pieces always give the same layout."""
    pinned = Layout(areas)
    put_pinned(pinned, pieces)

    chance = random.Random(0)
    urgency = {piece: float(piece.size) for piece in pieces}
    failures = []
    for _ in range(ATTEMPTS):
        layout = pinned.copy()
        left_over = try_packing(layout, sorted(pieces, key=lambda piece: -urgency[piece]))
        if not left_over:
            return layout
        missing = sum(piece.size for piece in left_over)
        gaps = sorted(map(len, layout.gaps()), reverse=True)
        names = ", ".join(f"{piece.name} ({piece.size})" for piece in left_over)
        failures.append((missing, f"no room for {names}: {missing} bytes in all; "
                                  f"{sum(gaps)} are free, in gaps of {gaps[:12]}"))
        if missing > sum(gaps):
            break
        for piece in pieces:
            urgency[piece] = piece.size * chance.uniform(1, 1.3) * (1 + (piece in left_over))
    raise LayoutError(min(failures)[1])
