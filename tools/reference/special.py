#!/usr/bin/python3
"""Print hard cases of the Hurwitz zeta function and the polylogarithm: `special.py SEED COUNT`.

The columns are those of formulas.py. One case in five has s outside [-3, 8].
"""
import cmath
import math
import random
import sys

from mpmath import mp, mpc, mpf

from formulas import row


def order(rng: random.Random) -> float:
    whole = rng.randint(-3, 8)
    beside = whole + rng.choice((-1, 1)) * 10 ** rng.uniform(-15, -1)
    inside = (whole, max(-3, min(8, beside)), rng.uniform(-3, 8), rng.uniform(-3, 8))
    return rng.choice((*inside, rng.uniform(-25, 40)))


def point(rng: random.Random) -> complex:
    near_one = 1 + rng.choice((-1, 1)) * 10 ** rng.uniform(-12, -1)
    size = rng.choice((1, near_one, rng.choice((0.5, 2)) * near_one, rng.uniform(0, 8),
                       10 ** rng.uniform(-3, 3)))
    if rng.random() < 0.25:
        return complex(rng.choice((-1, 1)) * size)
    angle = rng.choice((rng.uniform(0, math.pi), rng.uniform(0, math.pi), 10 ** rng.uniform(-9, 0)))
    return cmath.rect(size, rng.choice((-1, 1)) * angle)


def hurwitz(s: float, a: complex) -> mpc:
    """The terms left of the imaginary axis are summed as they stand, with principal powers."""
    left = max(0, math.ceil(1 - a.real))
    return sum((mpc(a) + k) ** -mpf(s) for k in range(left)) + mp.zeta(s, mpc(a) + left)


def polylog(s: float, z: complex) -> mpc:
    """Jonquiere's formula, a little off integer s and below the cut, with digits to spare."""
    if abs(z) < 0.3:
        return mp.polylog(s, z)
    t = 1 - (mpf(s) + mpf(10) ** -30)
    a = mp.log(-mpc(z.real, z.imag or -mpf(10) ** -60)) / (2j * mp.pi)
    zetas = mp.expjpi(t / 2) * mp.zeta(t, 0.5 + a) + mp.expjpi(-t / 2) * mp.zeta(t, 0.5 - a)
    return mp.gamma(t) / (2 * mp.pi) ** t * zetas


def main(seed: str, count: int) -> None:
    mp.dps = 100
    rng = random.Random(seed)
    print("what,s,re,im,value_re,value_im")
    for _ in range(count):
        s, a = order(rng), point(rng)
        if s != 1 and a != -1:
            row("hurwitz_zeta", s, a, hurwitz(s, a))
        s, z = order(rng), point(rng)
        if z != 1:
            row("polylog", s, z, polylog(s, z))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
