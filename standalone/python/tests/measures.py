"""The reference values of the R package's tests, and the error measure of ?J_B."""

import csv
import lzma
from pathlib import Path

import numpy as np

from thermalfuncs import J_B, J_F

PROJECT = Path(__file__).resolve().parents[1]
# A source distribution carries what it needs of the checkout in core/.
ROOT = PROJECT / "core" if (PROJECT / "core").is_dir() else PROJECT.parents[1]
EPS = 2.0**-52
THERMAL = {"B": J_B, "F": J_F}


def read_reference(name):
    with (lzma.open if name.endswith(".xz") else open)(
        ROOT / "tests/testthat/reference" / name, "rt"
    ) as file:
        header, *rows = csv.reader(file)
    return {
        title: np.array(column if title in ("region", "what") else list(map(float.fromhex, column)))
        for title, column in zip(header, zip(*rows))
    }


def error_scale(exact, ysq, derivative):
    envelope = 2.0**-derivative * (1 + abs(ysq)) ** (0.75 - derivative / 2)
    return np.maximum(abs(exact), np.where(ysq < 0, envelope, np.finfo(float).tiny))


def worst_in_eps(computed, table, column, derivative, ysq=None):
    exact = table[column]
    finite = np.isfinite(exact)
    assert np.array_equal(computed[~finite], exact[~finite])
    scale = error_scale(exact, table["ysq"] if ysq is None else ysq, derivative)[finite]
    miss = (computed[finite] - exact[finite]) / EPS - table[column + "_lo"][finite]
    return np.max(abs(miss) / scale)


def assert_same_bits(first, second):
    first, second = np.asarray(first), np.asarray(second)
    assert (first.shape, first.dtype) == (second.shape, second.dtype)
    np.testing.assert_array_equal(first, second)
    for part in (np.real, np.imag):
        known = ~np.isnan(part(first))
        assert np.array_equal(np.signbit(part(first))[known], np.signbit(part(second))[known])
