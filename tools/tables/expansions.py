"""The tables for ysq beyond the pieces: tiny, heavy and deep. See src/kernel/tables.h."""
import gmpy2
from gmpy2 import mpfr

import chebyshev
import exact
import source
from cells import DEEP_FROM, HEAVY_FROM
from chebyshev import EPS
from pieces import TRUNCATION

HEAVY_TERMS = 10
HEAVY_CONSTANT = 29 / 128  # near log(pi/2)/2, and short enough to add to Y exactly
DEEP_PIECES = 32
DEEP_DEPTHS = (11, 7, 2)  # powers of 1/Y that go with u^0..3, u^4..7 and u^8..11


def pair(value: mpfr) -> str:
    return source.numbers(source.doubles(value, 2))


def tiny_series(statistics: str, d: int, imaginary: bool) -> str:
    root, log, constant = exact.singular_terms(statistics, d)
    analytic = exact.power_series(statistics, d, 0, 4)
    if imaginary:  # just above the negative axis, z^(-1/2) = -i |z|^(-1/2) and Im log z = pi
        root, log, constant, analytic = -root, mpfr(0), exact.PI * log, [mpfr(0)] * 4
    # By the powers of z in J itself, from z^0 to z^3.
    c = [mpfr(0)] * d + analytic
    fields = [pair(c[0]), pair(c[1]), pair(root), *map(source.number, (log, constant + c[2], c[3]))]
    return source.braces(fields) + ","


def heavy_series(d: int) -> str:
    radius = 0.5 / gmpy2.sqrt(mpfr(HEAVY_FROM))
    points = chebyshev.nodes(radius, radius)
    values = [exact.log_heavy_amplitude(d, w) - HEAVY_CONSTANT for w in points]
    series = chebyshev.series(values)[:HEAVY_TERMS]
    c = chebyshev.rounded(chebyshev.powers(series, radius, -1), 2 * radius, mpfr(1))
    error = max(abs(exact.horner(c, w) - value) for w, value in zip(points, values))
    assert error < EPS / 32
    return f"{source.numbers(c)}, // {float(error / EPS):.2f} eps"


def series_file() -> str:
    tiny = (source.block(source.block(tiny_series(s, d, imaginary) for d in exact.ORDERS) + ","
                         for s in exact.STATISTICS) + "," for imaginary in (False, True))
    heavy = map(heavy_series, exact.ORDERS)
    squares = (pair((k * exact.PI) ** 2) + "," for k in range(8))
    factors = (pair(exact.PI / divisor) + "," for divisor in (3, -2, 4, 8))
    return source.file("tables.h", [
        f"const tiny_series tiny_table[2][2][ORDERS] = {source.block(tiny)};",
        f"const double heavy_table[ORDERS][HEAVY_TERMS] = {source.block(heavy)};",
        f"const double threshold_table[THRESHOLDS][2] = {source.block(squares)};",
        f"const double closed_sum_factor[ORDERS][2] = {source.block(factors)};"])


def deep_piece(d: int, imaginary: bool, index: int) -> str:
    """A polynomial in u = sqrt(a) - centre and w = 1/Y."""
    u_radius = mpfr(0.5) / DEEP_PIECES
    w_radius = 0.5 / gmpy2.sqrt(mpfr(DEEP_FROM))
    centre = (2 * index + 1) * u_radius
    roots, inverses = chebyshev.nodes(centre, u_radius), chebyshev.nodes(w_radius, w_radius)
    values, scales = [], []
    for root in roots:
        pole = root ** (2 * d - 3) if d >= 2 else 1
        expansion = exact.deep_series(d, imaginary, root * root)
        values.append([exact.horner(expansion, w) * pole for w in inverses])
        scales.append(max(min(abs(value) for value in values[-1]), pole / 2**d))
    scale = min(scales)

    by_w = [chebyshev.series(list(column)) for column in zip(*map(chebyshev.series, values))]
    widths = [4 * sum(depth > j for depth in DEEP_DEPTHS) for j in range(len(by_w))]
    dropped = sum(abs(c) for row, width in zip(by_w, widths) for c in row[width:])
    assert dropped < 2 * TRUNCATION * scale, (d, index, float(dropped / scale / EPS))
    in_u = [chebyshev.powers(row[:width], u_radius) for row, width in zip(by_w, widths)]
    c = [chebyshev.rounded(
        chebyshev.powers([row[i] for row in in_u[:DEEP_DEPTHS[i // 4]]], w_radius, -1),
        2 * w_radius, scale / u_radius**i) for i in range(4 * len(DEEP_DEPTHS))]
    c[0][0] = chebyshev.powers([row[0] for row in in_u[:DEEP_DEPTHS[0]]], w_radius, -1)[0]
    error = max(abs(exact.horner([exact.horner(row, w) for row in c], root - centre) - value) / size
                for root, line, size in zip(roots, values, scales)
                for w, value in zip(inverses, line))

    constant, c[0][0] = c[0][0], mpfr(0)
    quads = (source.numbers(c[4 * group + i][j] for i in range(4))
             for group, depth in enumerate(DEEP_DEPTHS) for j in range(depth))
    fields = [source.braces(quads), *map(source.number, source.doubles(constant, 2))]
    return f"{source.braces(fields)}, // {float(error / EPS):.2f} eps"


def deep_file(part: str) -> str:
    orders = (source.block(deep_piece(d, part == "imaginary", i) for i in range(DEEP_PIECES)) + ","
              for d in exact.ORDERS)
    return source.file("tables.h", [
        "// Each piece is labelled with its error after rounding.",
        f"const deep_piece deep_{part}_table[ORDERS][DEEP_PIECES] = {source.block(orders)};"])
