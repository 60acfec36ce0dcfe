"""The polynomial pieces for -512 < z < 1536, and the map from z's leading bits to its piece.

Each octave of |z| has 32 cells, and a piece is the longest run of cells that one polynomial fits.
src/kernel/tables.h describes the layout.
"""
from dataclasses import dataclass
from typing import Iterator, Optional

import gmpy2
from gmpy2 import mpfr

import chebyshev
import exact
import source
from chebyshev import EPS

DEGREE = 12
CELLS = 32
EXPONENTS = range(-16, 11)
HEAVY_FROM = 1536
DEEP_FROM = 512
ROOT_FROM = {"boson": 16, "fermion": 4}  # -z from which the first threshold is felt
TRUNCATION = EPS / 16
# Rounding errors grow with the variable terms of a piece, so they are kept below this share of it.
SWING = 0.4

DIRECT, ROOT, HEAVY, DEEP, RARE = (region << 12 for region in range(5))
EDGES = [mpfr(2) ** e * (1 + mpfr(k) / CELLS) for e in EXPONENTS for k in range(CELLS)]


@dataclass
class Piece:
    low: mpfr  # the range of |z|
    high: mpfr
    steady: bool
    text: str


def fit(statistics: str, d: int, sign: int, low: mpfr, high: mpfr,
        threshold: Optional[mpfr]) -> Optional[Piece]:
    """A piece in z, or in sqrt(threshold + z); None if the degree is too low for the range."""
    ends = [sign * x if threshold is None else gmpy2.sqrt(threshold - x) for x in (low, high)]
    centre = mpfr(float(sum(ends) / 2))
    radius = abs(ends[1] - ends[0]) / 2
    points = chebyshev.nodes(centre, radius)
    values, scales = [], []
    for x in points:
        z = x if threshold is None else x * x - threshold
        pole = x ** (2 * d - 3) if threshold is not None and d >= 2 else 1
        value = exact.thermal(statistics, d, z)
        values.append(value * pole)
        scales.append(exact.scale(d, z, value) * pole)
    series = chebyshev.series(values)
    if sum(map(abs, series[DEGREE + 1:])) > TRUNCATION * min(scales):
        return None
    c = chebyshev.rounded(chebyshev.powers(series[:DEGREE + 1], radius), radius, min(scales))
    swing = exact.horner([mpfr(0)] + [abs(term) for term in c[1:]], radius)
    error = max(abs(exact.horner(c, x - centre) - value) / scale
                for x, value, scale in zip(points, values, scales))
    square = source.numbers(source.two_doubles(threshold or mpfr(0)))
    fields = [source.numbers(c[1:]), source.number(c[0]), source.number(centre), square]
    label = f"{float(sign * low):.5g} to {float(sign * high):.5g}, {float(error / EPS):.2f} eps"
    return Piece(low, high, swing <= SWING * min(scales), f"{source.braces(fields)}, // {label}")


def cover(statistics: str, d: int, sign: int, low: mpfr, high: mpfr,
          threshold: Optional[mpfr] = None) -> Iterator[Piece]:
    """Pieces for low <= |z| <= high that break at cell edges only."""
    stops = [edge for edge in EDGES if low < edge < high] + [high]
    length = 1

    def attempt(cells: int) -> Optional[Piece]:
        piece = fit(statistics, d, sign, low, stops[cells - 1], threshold)
        return piece if piece and (piece.steady or cells == 1) else None

    while stops:
        # Neighbours have much the same length, so the search starts from the last one.
        length = min(length, len(stops))
        while not (piece := attempt(length)):
            length -= 1
            assert length, f"one cell at {sign * low} needs a higher degree"
        while length < len(stops) and (longer := attempt(length + 1)):
            piece, length = longer, length + 1
        yield piece
        low, stops = piece.high, stops[length:]


def table(statistics: str, d: int) -> str:
    pieces: list[Piece] = []
    cells = [RARE] * CELLS + [HEAVY] * CELLS + [DEEP] * CELLS

    def add(region: int, new: Iterator[Piece]) -> None:
        for piece in new:
            cells.extend(region + len(pieces) for edge in EDGES if piece.low <= edge < piece.high)
            pieces.append(piece)

    add(DIRECT, cover(statistics, d, 1, EDGES[0], mpfr(HEAVY_FROM)))
    cells.extend(HEAVY for edge in EDGES if edge >= HEAVY_FROM)
    low = mpfr(ROOT_FROM[statistics])
    add(DIRECT, cover(statistics, d, -1, EDGES[0], low))
    for square in exact.thresholds(statistics, 5):
        if low < DEEP_FROM:
            add(ROOT, cover(statistics, d, -1, low, min(square, mpfr(DEEP_FROM)), square))
        low = square
    cells.extend(DEEP for edge in EDGES if edge >= DEEP_FROM)
    rows = (",".join(map(str, cells[i:i + CELLS])) + "," for i in range(0, len(cells), CELLS))
    name = f"{statistics}_{d}"
    return (f"static const piece pieces_{name}[] = {source.block(p.text for p in pieces)};\n\n"
            f"static const uint16_t cells_{name}[] = {source.block(rows)};")


def statistics_file(statistics: str) -> str:
    index = (f"{{cells_{statistics}_{d}, pieces_{statistics}_{d}}}," for d in exact.ORDERS)
    return source.file("tables.h", [
        "// Each piece is labelled with its range of ysq and its error after rounding.",
        *(table(statistics, d) for d in exact.ORDERS),
        f"const piece_table {statistics}_pieces[ORDERS] = {source.block(index)};"])


def first_cell(negative: bool, exponent: int) -> int:
    """Where the octave starts in a table's cells; the first three octaves stand for all others."""
    if exponent in EXPONENTS:
        return CELLS * (3 + EXPONENTS.index(exponent) + negative * len(EXPONENTS))
    return 0 if exponent < EXPONENTS[0] or exponent == 1024 else CELLS * (1 + negative)


def octaves_file() -> str:
    starts = [first_cell(negative, e) for negative in (False, True) for e in range(-1023, 1025)]
    rows = (",".join(map(str, starts[i:i + 32])) + "," for i in range(0, len(starts), 32))
    return source.file("tables.h", [f"const uint16_t octave_start[4096] = {source.block(rows)};"])
