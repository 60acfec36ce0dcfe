#!/usr/bin/python3
"""Print reference values as CSV: `tabulate.py SEED POINTS_PER_REGION`.

Numbers are hexadecimal doubles, which R's read.csv reads exactly. B2 is the real part of the
second derivative of J_B, and B2_im its imaginary part at y^2 + i0.
"""
import math
import random
import sys
from multiprocessing import Pool
from typing import Iterable, Iterator

from mpmath import mp

from oracle import J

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


def row(point: tuple[str, float]) -> str:
    region, z = point
    values = [J(stat, z, d) for stat, d in COLUMNS]
    parts = [v.real for v in values] + [v.imag for v in values]
    return ",".join([region, z.hex(), *(float(p).hex() for p in parts)])


def tabulate(points: Iterable[tuple[str, float]]) -> None:
    names = [f"{stat}{d}" for stat, d in COLUMNS]
    print("region", "ysq", *names, *(f"{name}_im" for name in names), sep=",")
    with Pool() as pool:
        print(*pool.map(row, sorted(set(points)), chunksize=8), sep="\n")


def main(seed: str, count: int) -> None:
    rng = random.Random(seed)
    tabulate(point for _ in range(count) for point in arguments(rng))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
