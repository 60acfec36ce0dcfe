#!/usr/bin/python3
"""Print hard cases of the Hurwitz zeta function and the polylogarithm: `special.py SEED COUNT`.

The columns are those of formulas.py. One case in five has s outside [-3, 8]. With a third argument,
`negative`, all have s from -150 to -3.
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


def polylog(s: float, z: complex, nudge: float = 1e-30) -> mpc:
    """Jonquiere's formula, a little off integer s and below the cut, with digits to spare."""
    if abs(z) < 0.3:
        return mp.polylog(s, z)
    t = 1 - (mpf(s) + nudge)
    a = mp.log(-mpc(z.real, z.imag or -mpf(10) ** -60)) / (2j * mp.pi)
    zetas = mp.expjpi(t / 2) * mp.zeta(t, 0.5 + a) + mp.expjpi(-t / 2) * mp.zeta(t, 0.5 - a)
    return mp.gamma(t) / (2 * mp.pi) ** t * zetas


def negative_order(rng: random.Random) -> float:
    s = -rng.choice((rng.uniform(3, 150), 3 * 50 ** rng.random()))
    beside = round(s) + rng.choice((-1, 1)) * 10 ** rng.uniform(-12, -1)
    return float(rng.choice((s, s, round(s), round(s), round(s) + 0.5, beside)))


def wide_point(rng: random.Random) -> complex:
    far = cmath.rect(10 ** rng.uniform(-15, 15), rng.choice((0, rng.uniform(-3.1, 3.1))))
    plane = complex(rng.uniform(-30, 30), rng.choice((0, rng.uniform(-30, 30))))
    return rng.choice((point(rng), point(rng), far, plane, complex(rng.randint(-16, 16) / 4)))


def negative_hurwitz(s: float, a: complex) -> mpc:
    """Whole orders are Bernoulli polynomials, which have exact zeros."""
    if s == round(s):
        return -mp.bernpoly(int(1 - s), mpc(a)) / int(1 - s)
    return hurwitz(s, a)


def negative_rows(rng: random.Random) -> None:
    s, a = negative_order(rng), wide_point(rng)
    if abs(a) < 1000:  # mpmath is too slow beyond
        row("hurwitz_zeta", s, a, negative_hurwitz(s, a))
    s, z = negative_order(rng), wide_point(rng)
    if z not in (0, 1):
        row("polylog", s, z, mp.polylog(s, mpc(z)) if s == round(s) else polylog(s, z, 0))


def main(seed: str, count: int, negative: bool) -> None:
    mp.dps = 100
    rng = random.Random(seed)
    print("what,s,re,im,value_re,value_im")
    for _ in range(count):
        if negative:
            with mp.workdps(330):  # the terms reach 1e300
                negative_rows(rng)
            continue
        s, a = order(rng), point(rng)
        if s != 1 and a != -1:
            row("hurwitz_zeta", s, a, hurwitz(s, a))
        s, z = order(rng), point(rng)
        if z != 1:
            row("polylog", s, z, polylog(s, z))


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), sys.argv[3:] == ["negative"])
