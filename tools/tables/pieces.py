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

BANDS = 5
PIECE_BYTES = 128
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
    fields = [source.numbers(c[1:]), source.number(c[0]), source.number(centre)]
    label = f"{float(sign * low):.5g} to {float(sign * high):.5g}, {float(error / EPS):.2f} eps"
    return Piece(low, high, swing <= SWING * min(scales), f"{source.braces(fields)}, // {label}")


def first_edge(low: mpfr) -> mpfr:
    return min(edge for edge in EDGES if edge >= low)


def cover(statistics: str, d: int, sign: int, low: mpfr, high: mpfr,
          threshold: Optional[mpfr] = None) -> Iterator[Piece]:
    """Pieces for low <= |z| <= high that break at cell edges, and start with a whole cell."""
    stops = [edge for edge in EDGES if first_edge(low) < edge < high] + [high]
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


def cell_index(sign: int, edge: int) -> int:
    """The sign bit, the low five bits of the biased exponent, and five bits of the mantissa."""
    return (sign < 0) * 1024 + ((EXPONENTS[0] + 1023) * CELLS + edge) % 1024


def bands(statistics: str) -> list[tuple[mpfr, mpfr]]:
    """The ranges of -z between thresholds."""
    squares = exact.thresholds(statistics, BANDS)
    assert all(square > float(square) for square in squares[:-1])  # see above_threshold()
    return list(zip([mpfr(ROOT_FROM[statistics]), *squares], squares))


def table(statistics: str, d: int) -> str:
    pieces: list[Piece] = []
    cells = [0] * 2048

    def add(sign: int, low: mpfr, high: mpfr, threshold: Optional[mpfr] = None) -> None:
        for piece in cover(statistics, d, sign, low, high, threshold):
            for k, edge in enumerate(EDGES):
                if piece.low <= edge < piece.high:
                    cells[cell_index(sign, k)] = PIECE_BYTES * len(pieces)
            pieces.append(piece)

    add(1, EDGES[0], mpfr(HEAVY_FROM))
    add(-1, EDGES[0], mpfr(ROOT_FROM[statistics]))
    for low, square in bands(statistics):
        if low < DEEP_FROM:
            add(-1, low, min(square, mpfr(DEEP_FROM)), square)
    assert max(cells) < 2**16
    rows = (",".join(map(str, cells[i:i + CELLS])) + "," for i in range(0, len(cells), CELLS))
    name = f"{statistics}_{d}"
    return (f"static const piece pieces_{name}[] = {source.block(p.text for p in pieces)};\n\n"
            f"static const uint16_t cells_{name}[] = {source.block(rows)};")


def statistics_file(statistics: str) -> str:
    index = (f"{{cells_{name}, pieces_{name}, bands, {-ROOT_FROM[statistics]}}},"
             for name in (f"{statistics}_{d}" for d in exact.ORDERS))
    rows = (source.numbers([*source.two_doubles(square), -first_edge(low)]) + ","
            for low, square in bands(statistics))
    return source.file("tables.h", [
        f"static const band bands[BANDS] = {source.block(rows)};",
        "// Each piece is labelled with its range of ysq and its error after rounding.",
        *(table(statistics, d) for d in exact.ORDERS),
        f"const piece_table {statistics}_pieces[ORDERS] = {source.block(index)};"])
