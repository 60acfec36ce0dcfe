#!/usr/bin/python3
"""Write the coefficient tables under src/, or with --check fail if they differ from the source.

Needs gmpy2 (Debian: python3-gmpy2). MPFR rounds correctly, so the output is the same everywhere.
"""
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Callable

import gmpy2

import cells
import exact
import expansions
import source

SOURCE_ROOT = Path(__file__).resolve().parents[2] / "src"


def constants_file() -> str:
    top, bottom = gmpy2.const_pi(precision=1024).as_integer_ratio()
    limbs = (f"{int((bottom << 32 * k) // (2 * top)) % 2**32:#010x}," for k in range(24))
    weights = (source.number(exact.bernoulli_weight(k)) + "," for k in range(51))
    return source.file("constants.h", [
        f"const uint32_t inverse_two_pi[TURN_LIMBS] = {source.block(limbs)};",
        f"const double bernoulli_weight[BERNOULLI_TERMS + 1] = {source.block(weights)};"])


def analytic_file() -> str:
    rows = (source.numbers(exact.power_series(s, 0, 0, 21)) + "," for s in exact.STATISTICS)
    return source.file("thermal_functions.h", [
        f"const double analytic_series[2][ANALYTIC_TERMS] = {source.block(rows)};"])


FILES: dict[str, Callable[[], str]] = {
    "kernel/tables/boson.c": partial(cells.statistics_file, "boson"),
    "kernel/tables/fermion.c": partial(cells.statistics_file, "fermion"),
    "kernel/tables/deep_real.c": partial(expansions.deep_file, "real"),
    "kernel/tables/deep_imaginary.c": partial(expansions.deep_file, "imaginary"),
    "kernel/tables/series.c": expansions.series_file,
    "formulas/tables/analytic.c": analytic_file,
    "special/tables/constants.c": constants_file,
}


def main(check: bool) -> None:
    with ProcessPoolExecutor() as pool:
        jobs = {name: pool.submit(build) for name, build in FILES.items()}
    for name, job in jobs.items():
        path = SOURCE_ROOT / name
        if not check:
            path.write_text(job.result())
        elif path.read_text() != job.result():
            sys.exit(f"src/{name} is not what its generator writes")
    size = sum((SOURCE_ROOT / name).stat().st_size for name in FILES)
    print(f"{size} bytes of tables")
    if size >= 1.5e6:
        sys.exit("the tables must stay under 1.5 MB")


if __name__ == "__main__":
    main("--check" in sys.argv[1:])
