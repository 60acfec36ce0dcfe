#!/usr/bin/python3
"""Print J exp(sqrt(ysq)) and its like for the derivatives: `scaled.py SEED COUNT`."""
import math
import random
import sys

from mpmath import mp

from oracle import DIGITS, J
from tabulate import COLUMNS, header, two_doubles
from worst import worst_arguments


def main(seed: str, count: int) -> None:
    mp.dps = DIGITS
    rng = random.Random(seed)
    ranges = ((-40, -3), (-3, 3), (2, 7), (7, 308))
    points = [10 ** rng.uniform(*bounds) for bounds in ranges for _ in range(count)]
    for edge in (2.0**-120, 2.0**-52, 1536.0, 800.0**2, sys.float_info.max):
        points += [edge, math.nextafter(edge, 0)]
    points += [z for z in worst_arguments() if z > 0]
    print("ysq", header([f"{stat}{d}" for stat, d in COLUMNS]), sep=",")
    for z in sorted(points):
        values = [J(stat, z, d).real * mp.exp(mp.sqrt(z)) for stat, d in COLUMNS]
        print(z.hex(), *two_doubles(values), sep=",")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
