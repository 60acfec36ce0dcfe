"""The polynomial pieces for -512 < z < 1536. src/kernel/tables.h describes the layout.

A piece is the longest run of cells that one polynomial fits within the error budget.
"""
from dataclasses import dataclass
from typing import Iterator, Optional

import gmpy2
from gmpy2 import mpfr

import chebyshev
import exact
from chebyshev import EPS

DEGREE = 12
TRUNCATION = EPS / 16
ROUNDED_COEFFICIENTS = EPS / 16


@dataclass
class Target:
    """J^(d) or J - J(0), as a function of x: z itself, or sqrt(threshold + z)."""
    statistics: str
    d: int
    subtracted: bool
    threshold: Optional[mpfr] = None

    def argument(self, x: mpfr) -> mpfr:
        return x if self.threshold is None else x * x - self.threshold

    def sample(self, x: mpfr) -> tuple[mpfr, mpfr]:
        """The value to fit, and its scale. At orders 2 and 3 the threshold's pole is taken out."""
        z = self.argument(x)
        value = exact.thermal(self.statistics, self.d, z)
        if self.subtracted:
            value -= exact.massless(self.statistics)
        pole = x ** (2 * self.d - 3) if self.threshold is not None and self.d >= 2 else 1
        scale = abs(value) if self.subtracted and z >= -1 else exact.scale(self.d, z, value)
        return value * pole, scale * pole


@dataclass
class Piece:
    low: mpfr
    high: mpfr
    centre: mpfr
    coefficients: list[mpfr]
    samples: list[tuple[mpfr, mpfr, mpfr]]  # x, value, scale

    def rounding(self, u_is_exact: bool) -> mpfr:
        """What the kernel's roundings can cost: eps/2 each, of the terms that they touch."""
        weights = [abs(c) * (k + (0 if u_is_exact else k / 2))
                   for k, c in enumerate(self.coefficients)]
        return max((abs(value) / 2 + exact.horner(weights, abs(x - self.centre))) / scale
                   for x, value, scale in self.samples) * EPS

    def misfit(self) -> mpfr:
        return max(abs(exact.horner(self.coefficients, x - self.centre) - value) / scale
                   for x, value, scale in self.samples)


def fit(target: Target, low: mpfr, high: mpfr) -> Optional[Piece]:
    """None if the degree is too low for the range."""
    centre, radius = (low + high) / 2, abs(high - low) / 2
    samples = [(x, *target.sample(x)) for x in chebyshev.nodes(centre, radius)]
    series = chebyshev.series([value for _, value, _ in samples])
    if sum(map(abs, series[DEGREE + 1:])) > TRUNCATION * min(scale for _, _, scale in samples):
        return None
    return Piece(low, high, centre, chebyshev.powers(series[:DEGREE + 1], radius), samples)


def in_doubles(piece: Piece) -> Piece:
    """Gal's trick: nudge the centre until the first two coefficients are all but doubles."""
    radius = abs(piece.high - piece.low) / 2
    scale = min(scale for _, _, scale in piece.samples)
    slopes = [k * c for k, c in enumerate(piece.coefficients)][1:]
    step = mpfr(2) ** (int(gmpy2.floor(gmpy2.log2(radius))) - 18)
    first = gmpy2.rint(piece.centre / step)

    def cost(centre: mpfr) -> mpfr:
        shift = centre - piece.centre
        value, slope = (exact.horner(c, shift) for c in (piece.coefficients, slopes))
        return (abs(value - float(value)) + radius * abs(slope - float(slope))) / scale

    # A piece that is flat to within an ulp has no better centre, and hardly any other error.
    centres = [(first + k * k) * step for k in range(128)]
    centre = next((x for x in centres if cost(x) < ROUNDED_COEFFICIENTS * 0.75), None)
    centre = min(centres, key=cost) if centre is None else centre
    moved = chebyshev.shifted(piece.coefficients, centre - piece.centre)
    return Piece(piece.low, piece.high, centre, chebyshev.rounded(moved, radius, scale),
                 piece.samples)


def cover(target: Target, edges: list[mpfr]) -> Iterator[tuple[Piece, int]]:
    """Pieces over the cells between these edges, each with its number of cells."""
    budget = (1.75 if target.subtracted else 1) * EPS

    def attempt(cells: int) -> Optional[Piece]:
        piece = fit(target, edges[0], edges[cells])
        if not piece:
            return None
        # z - centre is exact while z is at least half the centre.
        u_is_exact = target.threshold is None and edges[cells] / edges[0] < 2.9
        rounding = piece.rounding(u_is_exact)
        if rounding + TRUNCATION > budget and cells > 1:
            return None
        piece = in_doubles(piece)
        return piece if rounding + piece.misfit() <= budget or cells == 1 else None

    length = 1
    while len(edges) > 1:
        # Neighbours have much the same length, so the search gallops from the last one.
        piece, longest, too_long, stride = None, 0, len(edges), 1
        while too_long - longest > 1:
            length = min(max(length, longest + 1), too_long - 1)
            if candidate := attempt(length):
                piece, longest, length = candidate, length, length + stride
            else:
                too_long, length = length, length - stride
            stride *= 2
            if not longest < length < too_long:
                length = (longest + too_long) // 2
        assert piece, f"one cell at {edges[0]} needs a higher degree"
        yield piece, longest
        edges, length = edges[longest:], longest
