"""Near-best polynomials by truncating Chebyshev series, and their rounding to doubles."""
from functools import lru_cache

import gmpy2
from gmpy2 import mpfr

from exact import PI

NODE_COUNT = 18
EPS = mpfr(2) ** -52
COSINES = [[gmpy2.cos(PI * k * (j + 0.5) / NODE_COUNT) for j in range(NODE_COUNT)]
           for k in range(NODE_COUNT)]


def nodes(centre: mpfr, radius: mpfr) -> list[mpfr]:
    return [centre + radius * x for x in COSINES[1]]


def series(values: list[mpfr]) -> list[mpfr]:
    """The Chebyshev coefficients of a function with these values at the nodes."""
    return [sum(c * v for c, v in zip(row, values)) * (2 if k else 1) / NODE_COUNT
            for k, row in enumerate(COSINES)]


@lru_cache(maxsize=None)
def basis(k: int, origin: int) -> list[int]:
    """The powers of x in T_k(x + origin)."""
    if k < 2:
        return [origin, 1] if k else [1]
    last, before = basis(k - 1, origin), basis(k - 2, origin)
    return [2 * raised + 2 * origin * kept - old
            for raised, kept, old in zip([0] + last, last + [0], before + [0, 0])]


def powers(coefficients: list[mpfr], radius: mpfr, origin: int = 0) -> list[mpfr]:
    """A Chebyshev series as powers of the distance from its centre, or lower end (origin -1)."""
    count = len(coefficients)
    return [sum(coefficients[k] * basis(k, origin)[j] for k in range(j, count)) / radius**j
            for j in range(count)]


def shifted(coefficients: list[mpfr], step: mpfr) -> list[mpfr]:
    """The same polynomial, in powers of x - step."""
    c = list(coefficients)
    for done in range(len(c)):
        for k in reversed(range(done, len(c) - 1)):
            c[k] += step * c[k + 1]
    return c


def shorten(value: mpfr, slack: mpfr) -> mpfr:
    """The double with the fewest bits within `slack` of value, which keeps the source small."""
    step = mpfr(2) ** int(gmpy2.floor(gmpy2.log2(slack)))
    return mpfr(float(gmpy2.rint(value / step) * step))


def rounded(coefficients: list[mpfr], reach: mpfr, scale: mpfr) -> list[mpfr]:
    """Doubles whose shortening moves each term by under eps/256 of scale, for |x| <= reach."""
    return [shorten(c, scale * EPS / 128 / reach**k) for k, c in enumerate(coefficients)]
