"""Each call is made in both languages, on the same machine."""

import shutil
import subprocess

import numpy as np
import pytest
from measures import assert_same_bits, read_reference

import thermalfuncs

YSQ = np.r_[read_reference("values.csv")["ysq"][::3], 0, -0.0, np.inf, -np.inf, np.nan]
OPTIONS = [
    *({"derivative": order, **more} for order in range(4) for more in (
        {}, {"part": "imaginary"}, {"part": "complex"}, {"expon_scaled": True},
        {"subtract_massless": True}, {"part": "complex", "subtract_massless": True},
    )),
    *({"method": name} for name in ("quad", "bessel", "taylor", "zeta", "approx", "lim")),
    *({"method": name, "derivative": order} for name in ("bessel", "approx") for order in (1, 2)),
    *({"method": name, "abs_error": 0, "rel_error": 1e-3, "max_n": 40}
      for name in ("quad", "bessel", "taylor")),
    {"method": "bessel", "fast": True}, {"method": "zeta", "n": 3},
    {"method": "lim", "upper": False},
    {"method": "approx", "derivative": 2, "step": 0.5, "abs_error": 1e-3, "max_n": 50},
]
CALLS = [
    *((name, {"ysq": YSQ, **options}) for name in ("J_B", "J_F") for options in OPTIONS),
    *((name, {"s": s, argument: YSQ * factor if factor == 1 else YSQ[:-5] * factor, **more})
      for name, argument in (("hurwitz_zeta", "a"), ("polylog", "z"))
      for s in (-20.5, -2, 2.5) for factor in (1, 0.5 - 0.25j) for more in ({}, {"n": 4})),
]


def in_r(value):
    if isinstance(value, np.ndarray):
        return "turned" if value.dtype == complex else "ysq"
    return str(value).upper() if isinstance(value, bool) else repr(value)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    has_it = f'stopifnot(packageVersion("thermalfuncs") == "{thermalfuncs.__version__}")'
    if not shutil.which("Rscript") or subprocess.run(["Rscript", "-e", has_it]).returncode != 0:
        pytest.skip("needs R, with this version of thermalfuncs")
    folder = tmp_path_factory.mktemp("r")
    YSQ.tofile(folder / "ysq")
    (YSQ[:-5] * (0.5 - 0.25j)).tofile(folder / "turned")
    lines = ['ysq <- readBin("ysq", 0, 1e4)', 'turned <- readBin("turned", 0i, 1e4)']
    for i, (name, arguments) in enumerate(CALLS):
        listed = ", ".join(f"{key} = {in_r(value)}" for key, value in arguments.items())
        call = f"thermalfuncs::{name}({listed.replace('expon_', 'expon.')})"
        lines.append(f'writeBin(suppressWarnings({call}), "{i}")')
    (folder / "calls.R").write_text("\n".join(lines) + "\n")
    subprocess.run(["Rscript", "calls.R"], cwd=folder, check=True)
    return folder


@pytest.mark.filterwarnings("ignore::thermalfuncs.AccuracyWarning")
@pytest.mark.parametrize("i", range(len(CALLS)))
def test_same_bits(folder, i):
    name, arguments = CALLS[i]
    function = getattr(thermalfuncs, name)
    computed = function(**arguments)
    assert_same_bits(computed, np.fromfile(folder / str(i), computed.dtype))
    if "ysq" in arguments:
        assert_same_bits([function(**{**arguments, "ysq": ysq}) for ysq in YSQ], computed)
