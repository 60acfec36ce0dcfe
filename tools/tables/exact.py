"""The functions that the tables approximate, in multiple precision.

z is y^2, Y = sqrt(|z|), d is the order of d/dz and p = 3/2 - d.
"""
from functools import lru_cache
from math import comb, factorial, prod

import gmpy2
from gmpy2 import mpfr, mpq

# The Euler-Maclaurin sums at s = -48 cancel 290 bits.
gmpy2.get_context().precision = 448

PI = gmpy2.const_pi()
STATISTICS = ("boson", "fermion")
ORDERS = range(4)


def falling(x: mpfr, k: int) -> mpfr:
    return prod((x - j for j in range(k)), start=mpfr(1))


@lru_cache(maxsize=None)
def binomial(x: float, k: int) -> mpfr:
    return falling(mpfr(x), k) / factorial(k)


@lru_cache(maxsize=None)
def bernoulli(n: int) -> mpq:
    return -sum(comb(n + 1, k) * bernoulli(k) for k in range(n)) / (n + 1) if n else mpq(1)


@lru_cache(maxsize=None)
def bernoulli_weight(k: int) -> mpfr:
    """B_2k / (2k)!"""
    return mpfr(bernoulli(2 * k)) / factorial(2 * k)


@lru_cache(maxsize=None)
def hurwitz(s: float, a: mpfr) -> mpfr:
    """zeta(s, a) for 2s an integer, by Euler-Maclaurin summation."""
    terms = 60
    total = sum(gmpy2.sqrt(a + n) ** int(-2 * s) for n in range(terms))
    edge = a + terms
    power = gmpy2.sqrt(edge) ** int(-2 * s)
    total += power * (edge / (s - 1) + 0.5)
    slope = power * s / edge
    for k in range(1, terms):
        total += bernoulli_weight(k) * slope
        slope *= (s + 2 * k - 1) * (s + 2 * k) / edge**2
    return total


def first_mode(statistics: str) -> mpfr:
    """The lowest positive Matsubara frequency, over 2 pi."""
    return mpfr(1 if statistics == "boson" else 0.5)


def thresholds(statistics: str, count: int) -> list[mpfr]:
    """The squares of the lowest positive Matsubara frequencies."""
    return [(2 * PI * (n + first_mode(statistics))) ** 2 for n in range(count)]


@lru_cache(maxsize=None)
def power_series(statistics: str, d: int, modes: int, terms: int) -> list[mpfr]:
    """The analytic part of J^(d) about 0, without the full powers of the lowest `modes` modes."""
    boson = statistics == "boson"
    log_a = 1.5 - 2 * gmpy2.const_euler() + 2 * gmpy2.log(4 * PI if boson else PI)
    series = [-PI**4 / 45, PI**2 / 12] if boson else [7 * PI**4 / 360, -PI**2 / 24]
    series.append(log_a / 32)
    for k in range(3):
        series[k] += PI / 3 * binomial(1.5, k) * sum(
            square ** (1.5 - k) for square in thresholds(statistics, modes))
    for k in range(3, terms + d):
        higher = (2 * PI) ** (3 - 2 * k) * hurwitz(2 * k - 3, modes + first_mode(statistics))
        series.append(-PI / 3 * binomial(1.5, k) * higher)
    return [falling(mpfr(k), d) * c for k, c in enumerate(series)][d:]


def massless(statistics: str) -> mpfr:
    return power_series(statistics, 0, 0, 1)[0]


def singular_terms(statistics: str, d: int) -> tuple[mpfr, mpfr, mpfr]:
    """(r, l, c): at 0, J^(d) is analytic but for z^(2-d) (r Re z^(-1/2) + l log|z| + c)."""
    root = -PI / 6 * falling(mpfr(1.5), d) if statistics == "boson" else mpfr(0)
    return root, mpfr((-1, -2, -2, 0)[d]) / 32, mpfr((0, -1, -3, -2)[d]) / 32


def horner(coefficients: list[mpfr], x: mpfr) -> mpfr:
    total = mpfr(0)
    for c in reversed(coefficients):
        total = total * x + c
    return total


MODES = 25  # the rest then form a series in z / 25000, of which 40 terms serve up to z = 1536
SQUARES = {statistics: thresholds(statistics, MODES) for statistics in STATISTICS}


def thermal(statistics: str, d: int, z: mpfr) -> mpfr:
    """J^(d)(z) for 0 < |z| <= 1536, as the sum over Matsubara modes."""
    root, log, constant = singular_terms(statistics, d)
    singular = (root / gmpy2.sqrt(z) if z > 0 else 0) + log * gmpy2.log(abs(z)) + constant
    modes = sum(gmpy2.sqrt(w + z) ** (3 - 2 * d) for w in SQUARES[statistics] if w + z > 0)
    return (horner(power_series(statistics, d, MODES, 40), z) + singular * z ** (2 - d)
            - PI / 3 * falling(mpfr(1.5), d) * modes)


def scale(d: int, z: mpfr, value: mpfr) -> mpfr:
    """What the error of J^(d)(z) = value is measured against."""
    return abs(value) if z > 0 else max(abs(value), (1 - z) ** (0.75 - d / 2) / 2**d)


def log_heavy_amplitude(d: int, inverse_y: mpfr) -> mpfr:
    """log(2^d |J^(d)| e^Y / Y^p) for z >= 1536, from Hankel's expansion of K_(2-d)."""
    total = term = mpfr(1)
    for k in range(1, 60):
        term *= (4 * (2 - d) ** 2 - (2 * k - 1) ** 2) * inverse_y / (8 * k)
        total += term
    return gmpy2.log(gmpy2.sqrt(PI / 2) * total)


def deep_series(d: int, imaginary: bool, a: mpfr) -> list[mpfr]:
    """J^(d) / Y^p as a series in 1/Y, a turns from a threshold; good to 2^-64 for z <= -512."""
    p = 1.5 - d
    front = -PI / 3 * falling(mpfr(1.5), d) * (4 * PI) ** p
    return [front * binomial(p, k) * PI**k * hurwitz(-p - k, a)
            * ((-1) ** (k + d + 1) if imaginary else 1) for k in range(45)]
