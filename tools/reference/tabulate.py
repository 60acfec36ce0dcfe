#!/usr/bin/python3
"""Print reference values as CSV: `tabulate.py SEED POINTS_PER_REGION`.

Numbers are hexadecimal doubles, which R's read.csv reads exactly. B2 is the real part of the
second derivative of J_B, and B2_im its imaginary part at y^2 + i0. B0_sub is J_B - J_B(0). A column
whose name ends in _lo has what rounding took from its namesake, times 2^52 so as not to underflow.
"""
import math
import random
import re
import sys
from multiprocessing import Pool
from typing import Iterable, Iterator

from mpmath import mp, mpf

from oracle import DIGITS, J, mode_sum

COLUMNS = [(stat, d) for stat in "BF" for d in range(4)]


def arguments(rng: random.Random) -> Iterator[tuple[str, float]]:
    """One argument from each region."""

    def spread(low: float, high: float) -> float:
        return 10 ** rng.uniform(math.log10(low), math.log10(high))

    yield "tiny", rng.choice((-1, 1)) * spread(1e-150, 1e-8)
    yield "small", rng.choice((-1, 1)) * spread(1e-8, 1)
    yield "positive", spread(0.1, 1e3)
    yield "heavy", spread(1e3, 4.5e5)
    yield "negative", -rng.uniform(0, 100)
    yield "oscillating", -spread(100, 1e8)
    yield "deep", -spread(1e8, 1e26)
    yield "extreme", -spread(1e26, 1e308)
    with mp.workdps(40):
        threshold = -((int(spread(1, 200)) * mp.pi) ** 2)
        offset = rng.choice((-1, 1)) * mp.mpf(spread(1e-17, 1e-3))
        yield "threshold", float(threshold * (1 + offset))


def two_doubles(values: list[mpf]) -> list[str]:
    """All the rounded values, and then all that they lack, to 13 bits."""
    rounded = [float(value) for value in values]
    rests = [0 if math.isinf(hi) else mp.ldexp(mp.fsub(value, hi, prec=13), 52)
             for value, hi in zip(values, rounded)]
    return [re.sub(r"\.?0*p", "p", float(x).hex()) for x in rounded + rests]


def header(names: list[str]) -> str:
    return ",".join(names + [f"{name}_lo" for name in names])


def subtracted(stat: str, z: float, value: mpf) -> mpf:
    """J - J(0), given J. Near 0 that has too few digits, and the difference is taken again."""
    with mp.workdps(DIGITS + max(0, -int(math.log10(abs(z)))) // 20 * 20):
        if mp.dps > DIGITS:
            value = mode_sum(stat, mpf(z), 0).real
        return value - mp.pi**4 * (-8 if stat == "B" else 7) / 360


def row(point: tuple[str, float]) -> str:
    region, z = point
    values = [J(stat, z, d) for stat, d in COLUMNS]
    parts = [v.real for v in values] + [v.imag for v in values]
    parts += [subtracted("B", z, parts[0]), subtracted("F", z, parts[4])]
    return ",".join([region, z.hex(), *two_doubles(parts)])


def tabulate(points: Iterable[tuple[str, float]]) -> None:
    names = [f"{stat}{d}" for stat, d in COLUMNS]
    print("region", "ysq", header(names + [f"{name}_im" for name in names] + ["B0_sub", "F0_sub"]),
          sep=",")
    with Pool() as pool:
        print(*pool.map(row, sorted(set(points)), chunksize=8), sep="\n")


def main(seed: str, count: int) -> None:
    rng = random.Random(seed)
    tabulate(point for _ in range(count) for point in arguments(rng))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
