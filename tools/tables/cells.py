"""The map from cells to pieces, and the source of both. See src/kernel/tables.h."""
from dataclasses import replace
from itertools import groupby
from typing import Iterator

import gmpy2
from gmpy2 import mpfr

import exact
import source
from chebyshev import EPS
from pieces import Piece, Target, cover

CELLS = 32  # in an octave of z
ROOT_CELLS = 16  # in a unit of the root
OCTAVES = 64
TINY_EXPONENT = -52
HEAVY_FROM = 1536
DEEP_FROM = 512
ROOT_FROM = {"boson": 16, "fermion": 4}  # -z from which the first threshold is felt
BANDS = 5
PIECE_DOUBLES = 16


def direct_cell(negative: bool, edge: int) -> int:
    """The sign bit, the low six bits of the biased exponent, and five bits of the mantissa."""
    return negative * OCTAVES * CELLS + ((TINY_EXPONENT + 1023) * CELLS + edge) % (OCTAVES * CELLS)


def direct_edges(limit: int) -> list[mpfr]:
    edges = (mpfr(2) ** e * (1 + mpfr(k) / CELLS)
             for e in range(TINY_EXPONENT, 11) for k in range(CELLS))
    return [edge for edge in edges if edge <= limit]


def bands(statistics: str) -> Iterator[tuple[mpfr, list[mpfr]]]:
    """Each band's omega^2, and the edges of its cells in sqrt(omega^2 + z)."""
    squares = exact.thresholds(statistics, BANDS)
    assert all(square > float(square) for square in squares[:-1])  # see above_threshold()
    for square, top in zip(squares, [mpfr(ROOT_FROM[statistics]), *squares]):
        if top < DEEP_FROM:
            low, high = gmpy2.sqrt(max(square - DEEP_FROM, mpfr(0))), gmpy2.sqrt(square - top)
            steps = range(int(gmpy2.floor(low * ROOT_CELLS)), int(gmpy2.ceil(high * ROOT_CELLS)))
            yield square, [mpfr(step) / ROOT_CELLS for step in steps] + [high]


def band_rows(statistics: str) -> list[str]:
    rows, first_cell = [], 2 * OCTAVES * CELLS
    for square, edges in bands(statistics):
        origin = 2**20 + first_cell - edges[0] * ROOT_CELLS
        rows.append(source.numbers([*source.doubles(square, 3), origin]) + ",")
        first_cell += len(edges) - 1
    return rows + rows[-1:] * (BANDS - len(rows))


def piece_row(target: Target, piece: Piece) -> str:
    c = piece.coefficients
    fields = [source.numbers(c[1:]), source.number(c[0]), source.number(piece.centre)]
    start, error = float(target.argument(piece.low)), float(piece.misfit() / EPS)
    return f"{source.braces(fields)}, // {start:.4g}, {error:.2f}"


def zero_row(target: Target) -> str:
    """J^(d) has one sign for all z > 0, which is that of its infinite limits."""
    if target.d >= 2:
        limit = "INFINITY" if target.sample(mpfr(1))[0] > 0 else "-INFINITY"
    else:
        series = exact.power_series(target.statistics, target.d, 0, 1)
        limit = source.number(0 if target.subtracted else series[0])
    return f"{{{{0}},{limit},0}}, // 0"


def runs(cells: list[int]) -> list[str]:
    """Rows of X4(a) and its like, which stand for that many copies."""
    items = []
    for offset, run in groupby(cells):
        count = len(list(run))
        for size in (64, 16, 8, 4, 2, 1):
            items += [f"X{size}({offset})," if size > 1 else f"{offset},"] * (count // size)
            count %= size
    return ["".join(items[i:i + 16]) for i in range(0, len(items), 16)]


def table(target: Target, name: str) -> str:
    rows = [zero_row(target)]
    cells = [0] * (2 * OCTAVES * CELLS)

    def add(part: Target, edges: list[mpfr]) -> Iterator[int]:
        for piece, length in cover(part, edges):
            yield from [PIECE_DOUBLES * len(rows)] * length
            rows.append(piece_row(part, piece))

    for sign, limit in ((1, HEAVY_FROM), (-1, ROOT_FROM[target.statistics])):
        for k, offset in enumerate(add(target, [sign * z for z in direct_edges(limit)])):
            cells[direct_cell(sign < 0, k)] = offset
    for square, edges in bands(target.statistics):
        cells += add(replace(target, threshold=square), edges)
    assert max(cells) < 2**16
    return (f"static const piece pieces_{name}[] = {source.block(rows)};\n\n"
            f"static const uint16_t cells_{name}[] = {source.block(runs(cells))};")


def statistics_file(statistics: str) -> str:
    targets = {f"order_{d}": Target(statistics, d, False) for d in exact.ORDERS}
    targets["subtracted"] = Target(statistics, 0, True)
    index = (f"{{cells_{name}, pieces_{name}, bands, {-ROOT_FROM[statistics]}}},"
             for name in targets)
    rows = band_rows(statistics)
    return source.file("tables.h", [
        "\n".join(f"#define X{n}(a) " + ",".join([f"X{n // times}(a)" if n > 2 else "a"] * times)
                  for n, times in ((2, 2), (4, 2), (8, 2), (16, 2), (64, 4))),
        f"static const band bands[BANDS] = {source.block(rows)};",
        "// Each piece is labelled with the ysq where it starts, and its error in eps as rounded.",
        *(table(target, name) for name, target in targets.items()),
        f"const piece_table {statistics}_pieces[PIECE_TABLES] = {source.block(index)};"])
