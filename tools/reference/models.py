#!/usr/bin/python3
"""Print models with their potential, gradient and Hessian: `models.py SEED COUNT`.

First come the hard places, and then COUNT random models. Derivatives are central differences at
110 digits, so they share no algebra with the package. A formula reads the same in R and Python,
and its numbers are exact in binary. A species is `kind|dof|constant|msq|thermal_msq`, where a
matrix is its lower triangle by columns.
"""
import math
import random
import sys
from dataclasses import dataclass
from itertools import combinations_with_replacement
from multiprocessing import Pool
from typing import Iterator

from mpmath import mp, mpf

import oracle

mp.dps = oracle.DIGITS = 110
STEP = mpf(10) ** -25
SCHEMES = ("none", "parwani", "arnold-espinosa")
SCALE = 2


@dataclass
class Case:
    label: str
    resummation: str
    tree: str
    species: list[str]
    point: list[float]  # the fields a, b, ... and then T


def matrix(triangle: str, names: dict[str, mpf]) -> mp.matrix:
    entries = [eval(text, {}, names) for text in triangle.split(";")]
    size = math.isqrt(2 * len(entries))
    result = mp.zeros(size)
    for (i, j), entry in zip(combinations_with_replacement(range(size), 2), entries):
        result[i, j] = result[j, i] = entry
    return result


def one_mode(stat: str, msq: mpf, t: mpf, constant: mpf) -> mpf:
    if abs(msq) < mpf(10) ** -90:
        return t**4 * mp.pi**2 * (-8 if stat == "B" else 7) / 720
    thermal = t**4 * oracle.J(stat, msq / t**2).real / 2 if t > 2 * STEP else 0
    return (thermal + msq**2 * (mp.log(abs(msq) / SCALE**2) - constant) / 64) / mp.pi**2


def potential(case: Case, point: list[mpf]) -> mpf:
    t = point[-1]
    names = dict(zip("abcd", point[:-1]), T=t)
    total = eval(case.tree, {}, names)
    for one in case.species:
        kind, dof, constant, msq, thermal_msq = one.split("|")
        bare = matrix(msq, names)
        dressed = bare + matrix(thermal_msq, names) if thermal_msq else bare
        weight = int(dof) * (1 if kind == "boson" else -1)
        for x in mp.eigsy(dressed if case.resummation == "parwani" else bare, eigvals_only=True):
            total += weight * one_mode("F" if kind == "fermion" else "B", x, t, mpf(constant))
        if case.resummation == "arnold-espinosa" and kind != "fermion":
            for sign, masses in ((1, dressed), (-1, bare)):
                cubes = sum(max(x, 0) ** 1.5 for x in mp.eigsy(masses, eigvals_only=True))
                total -= sign * weight * t / (12 * mp.pi) * cubes
    return total


def row(case: Case) -> str:
    def at(*moves: tuple[int, int]) -> mpf:
        return potential(case, [x + STEP * sum(by for axis, by in moves if axis == k)
                                for k, x in enumerate(map(mpf, case.point))])

    axes = range(len(case.point))
    value, up, down = at(), [at((k, 1)) for k in axes], [at((k, -1)) for k in axes]
    results = [value] + [(up[k] - down[k]) / (2 * STEP) for k in axes]
    bends = [up[k] + down[k] - 2 * value for k in axes]
    for i, j in combinations_with_replacement(axes, 2):
        both = at((i, 1), (j, 1)) + at((i, -1), (j, -1)) - 2 * value if i != j else 4 * bends[i]
        results.append((both - bends[i] - bends[j]) / (2 * STEP**2))
    numbers = (" ".join(float(x).hex() for x in some) for some in (case.point, results))
    return ",".join([case.label, case.resummation, case.tree, " ".join(case.species), *numbers])


def hard_places(scheme: str) -> Iterator[Case]:
    def case(label: str, species: list[str], *point: float) -> Case:
        return Case(label, scheme, "0", species, list(point))

    # Its null vector turns with the fields, and the three-state one is left to LAPACK.
    photon = ["boson|2|0.75|0.375*a*a;-0.375*a*b;0.375*b*b|0.5*T*T;0;0.25*T*T"]
    three = ["boson|3|0.75|a*a+b*b;-b*b;-a*a;b*b+1;-1;a*a+1|0.5*T*T;0;0;0.25*T*T;0;0"]
    gauge = ["boson|4|0.75|0.25*(a*a+b*b)|", "ghost|1|1.5|0.125*a*a|", "fermion|12|1.5|0.5*a*a|"]
    scalars = ["boson|1|1.5|3*a*a+b*b-1;2*a*b;a*a+3*b*b-0.5|0.375*T*T;0;0.5*T*T"]
    for t in (0, 1.25):
        yield case("origin", gauge + photon + scalars, 0, 0, t)
        yield from (case("photon", masses, 1.1, 0.7, t) for masses in (photon, three))
    for t in (0, 2.0**-20, 2.0**-6, 2.0**12, 2.0**40):
        label = "T = 0" if t == 0 else "low T" if t < 1 else "large T"
        yield case(label, gauge + photon + scalars, 1.1, 0.7, t)
    yield case("T = 0", scalars, 0.3, 0.2, 0)
    hierarchy = "boson|1|1.5|1+a*a;a;b*a;2**60+b*b;b;3+a*b|T*T;0;0;0;0;T*T"
    yield case("hierarchy", [hierarchy], 0.3, 0.2, 1)
    for kind, threshold in (("boson", -4 * math.pi**2), ("fermion", -math.pi**2)):
        beside = round(threshold + 0.3, 1), round(threshold - 0.3, 1)
        for centre in (0.001, 1, 30, -0.5, -5, *beside, -700):
            mean = f"{round(centre * 1024)}/1024"
            pair = [f"{kind}|1|1.5|{mean}+a;b+a*a;{mean}-a+b*b|0.25*T*T;0;0.25*T*T"]
            for gap in (0, 1e-15, 1e-7, 0.003, 0.04):
                yield case("equal" if gap == 0 else "nearly equal", pair, gap, gap / 3, 1)
    yield case("equal", ["boson|1|1.5|2+a;b;a*b;2-a;a;2+b|T*T;0;0;T*T;0;T*T"], 0, 0, 1.5)
    yield from (case("negative", scalars, 0.3, 0.2, t) for t in (0.02, 0.1, 0.5, 3))
    if scheme != "none":
        yield case("massless with a slope", ["boson|3|1.5|a*a-1|0.25*T*T"], 1, 0, 1.25)
    yield case("massless with a slope", ["fermion|3|1.5|a*a-1|0.25*T*T"], 1, 0, 1.25)


def random_case(rng: random.Random) -> Case:
    fields = "abcd"[:rng.randint(1, 3)]

    def polynomial(names: str, degree: int, terms: int) -> str:
        return "+".join("*".join([f"({rng.randint(-32, 32) / 32})", *rng.choices(names, k=power)])
                        for power in rng.choices(range(degree + 1), k=terms))

    def one_species() -> str:
        count = math.comb(rng.choice((1, 1, 2, 3, 5)) + 1, 2)
        msq = ";".join(polynomial(fields + rng.choice(("", "T")), 2, 3) for _ in range(count))
        thermal = ";".join(f"T*T*({polynomial(fields, 1, 2)})" for _ in range(count))
        kind = rng.choice(("boson", "boson", "fermion", "ghost"))
        dof, constant = rng.randint(1, 12), rng.randint(0, 12) / 8
        return f"{kind}|{dof}|{constant}|{msq}|{rng.choice(('', thermal))}"

    point = [rng.uniform(-2, 2) for _ in fields] + [10 ** rng.uniform(-0.7, 1)]
    return Case("random", rng.choice(SCHEMES), polynomial(fields + "T", 4, 5),
                [one_species() for _ in range(rng.randint(1, 3))], point)


def main(seed: str, count: int) -> None:
    rng = random.Random(seed)
    cases = [case for scheme in SCHEMES for case in hard_places(scheme)]
    print("label,resummation,tree,species,point,jet")
    with Pool() as pool:
        print(*pool.map(row, cases + [random_case(rng) for _ in range(count)], 1), sep="\n")


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
