#!/usr/bin/python3
"""Print reference values, as tabulate.py does, on both sides of each of the kernel's cut-overs."""
import math
import sys
from typing import Iterator

from mpmath import mp, mpf

from tabulate import tabulate
from worst import worst_arguments


def cut_overs() -> Iterator[tuple[str, mpf]]:
    for exponent in range(-53, 11):
        for cell in range(0, 32, 1 if exponent >= -8 else 11):
            edge = 2.0**exponent * (1 + cell / 32)
            yield from (("cell", z) for z in (edge, -edge) if -512 <= z <= 1536)
    for k in range(1, 10):
        roots = (mpf(cell) / 16 for cell in range(1, 288, 13))
        yield from (("root cell", root**2 - (k * mp.pi) ** 2) for root in roots if root < k * mp.pi)
    # Where the phase starts to need many words, and where it gains one.
    yield "reduction", -((2 * mp.pi * 2**45) ** 2)
    yield from (("reduction", -(4.0 ** (32 * words - 1))) for words in range(1, 17))
    for k in (*range(1, 12), 100, 101, 10**4, 10**4 + 1, 10**8, 10**8 + 1, 10**13, 10**13 + 1):
        yield "threshold", -((k * mp.pi) ** 2)
        yield from (("reduction", -((k * mp.pi * (1 + side * 2.0**-46)) ** 2)) for side in (-1, 1))
    for piece in range(1, 32):
        for k in (8, 9):
            for side in (-1, 1):
                yield "deep piece", -((mp.pi * (k + 2 * side * mpf(piece / 32) ** 2)) ** 2)
    yield from (("underflow", mpf(y * y)) for y in (*range(690, 762, 3), 800))


def points() -> Iterator[tuple[str, float]]:
    mp.dps = 60
    for name, edge in list(cut_overs()):
        z = float(edge)
        yield from ((name, z), (name, math.nextafter(z, 0)))
        if z != edge:
            yield name, math.nextafter(z, 2 * z)
    tiny = (5e-324, 1e-310, sys.float_info.min, 1e-250, 1e-206, 1e-205, 1e-160)
    yield from (("extreme", sign * z) for z in tiny for sign in (-1, 1))
    yield "extreme", -sys.float_info.max
    yield from (("worst", z) for z in worst_arguments())


if __name__ == "__main__":
    tabulate(points())
