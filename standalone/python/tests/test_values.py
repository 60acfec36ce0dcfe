import math
import warnings

import numpy as np
import pytest
from measures import THERMAL, error_scale, read_reference, worst_in_eps

import thermalfuncs
from thermalfuncs import J_B, J_F, AccuracyWarning

TABLES = {name: read_reference(name) for name in ("values.csv", "edges.csv.xz", "scaled.csv")}
VALUES = TABLES["values.csv"]
each_statistics = pytest.mark.parametrize("statistics", THERMAL)
each_order = pytest.mark.parametrize("order", range(4))
each_table = pytest.mark.parametrize("name", ["values.csv", "edges.csv.xz"])


@each_table
@each_statistics
@each_order
def test_both_parts_are_within_2_eps(name, statistics, order):
    table, function = TABLES[name], THERMAL[statistics]
    real = function(table["ysq"], derivative=order)
    imaginary = function(table["ysq"], derivative=order, part="imaginary")
    assert worst_in_eps(real, table, f"{statistics}{order}", order) <= 2
    assert worst_in_eps(imaginary, table, f"{statistics}{order}_im", order) <= 2
    both = function(table["ysq"], derivative=order, part="complex")
    assert np.array_equal(both.real, real) and np.array_equal(both.imag, imaginary)


@each_table
@each_statistics
def test_subtracted_values_are_within_2_eps(name, statistics):
    table = TABLES[name]
    computed = THERMAL[statistics](table["ysq"], subtract_massless=True)
    relative_to_minus_one = np.where(table["ysq"] < -1, table["ysq"], 1)
    assert worst_in_eps(computed, table, f"{statistics}0_sub", 0, relative_to_minus_one) <= 2


@each_statistics
@each_order
def test_scaled_values_are_within_2_eps(statistics, order):
    table = TABLES["scaled.csv"]
    computed = THERMAL[statistics](table["ysq"], derivative=order, expon_scaled=True)
    assert worst_in_eps(computed, table, f"{statistics}{order}", order) <= 2


@each_statistics
@pytest.mark.parametrize("method, order, lowest, highest", [
    ("quad", 0, -1e5, np.inf), ("taylor", 0, -9, 9), ("bessel", 0, -1e20, np.inf),
    ("bessel", 1, -1e20, -1e-4), ("bessel", 2, 1e-4, np.inf),
])
def test_methods_meet_their_tolerance(statistics, method, order, lowest, highest):
    inside = (VALUES["ysq"] > lowest) & (VALUES["ysq"] < highest)
    exact = VALUES[f"{statistics}{order}"][inside]
    computed = THERMAL[statistics](VALUES["ysq"][inside], method, order)
    assert np.max(abs(computed - exact) / np.maximum(1, abs(exact))) <= 1e-7


@each_statistics
@pytest.mark.parametrize("method", ["zeta", "approx"])
def test_asymptotic_methods_are_the_formulas(statistics, method):
    table = read_reference("formulas.csv")
    rows = table["what"] == f"{method}_{statistics}"
    ysq, exact = table["re"][rows], table["value_re"][rows]
    error = abs(THERMAL[statistics](ysq, method) - exact)
    assert np.max(error / error_scale(exact, ysq, 0)) <= 1e-11


def test_calls_of_the_paper():
    from scipy.special import kn

    terms = np.arange(1, 6)
    signs = (-1.0) ** terms
    value = -100 * np.sum(signs * kn(2, 10 * terms) / terms**2)
    curvature = -np.sum(signs * kn(0, 10 * terms)) / 4
    assert abs(J_F(100., method="quad", rel_error=1E-2, abs_error=1E-6, max_n=1000) - value) < 1e-6
    assert abs(J_F(100., derivative=2) / curvature - 1) < 1e-14
    assert abs(J_F(100., method="approx", step=0.1, derivative=2) / curvature - 1) < 1e-4


def test_limits():
    assert J_B(0, derivative=2) == -math.inf and J_F(math.inf) == 0
    for method in ("auto", "quad", "bessel", "taylor", "zeta", "approx", "lim"):
        assert np.isnan(J_B([math.nan, -math.inf], method)).all()
    assert math.isnan(J_B(1, "lim"))


@pytest.mark.parametrize("name", ["hurwitz_zeta", "polylog"])
@pytest.mark.parametrize("file", ["formulas.csv", "special.csv", "negative_orders.csv"])
def test_special_functions_are_right_or_warn(name, file):
    table, silent = read_reference(file), 0
    rows = np.flatnonzero(table["what"] == name)
    for i in rows:
        s, exact = table["s"][i], complex(table["value_re"][i], table["value_im"][i])
        try:
            value = getattr(thermalfuncs, name)(s, complex(table["re"][i], table["im"][i]))
        except AccuracyWarning:
            assert not -3 <= s <= 8
            continue
        silent += 1
        if np.isinf(exact):
            assert np.isinf(value)
        else:
            assert abs(value - exact) <= 1e-10 * max(abs(exact), 0.01)
    assert silent > 0.8 * len(rows)


def test_real_arguments_give_real_values_or_nan_on_the_cut():
    assert thermalfuncs.polylog(2, -1) == pytest.approx(-math.pi**2 / 12, rel=1e-12)
    assert thermalfuncs.hurwitz_zeta(2, -2) == math.inf
    assert math.isnan(thermalfuncs.polylog(2, 2))
    assert math.isnan(thermalfuncs.hurwitz_zeta(1.5, -.5))
    assert thermalfuncs.polylog(1, 2 + 0j) == pytest.approx(-1j * math.pi, rel=1e-12)


@pytest.mark.parametrize("call, missed, first, text", [
    (lambda: J_F([1, 50, 60], "taylor"), 2, 50.0, "2 of 3 values .* ysq = 50.0. The series"),
    (lambda: J_B(-1e30, "quad"), 1, -1e30, "1 of 1 values"),
    (lambda: thermalfuncs.hurwitz_zeta(2.5, [1 + 2j] * 200, n=1), 200, 1 + 2j, "at a = "),
])
def test_one_warning_a_call(call, missed, first, text):
    with pytest.warns(AccuracyWarning, match=text) as caught:
        warnings.simplefilter("always")
        call()
    assert [(w.message.missed, w.message.first, w.filename) for w in caught] == [
        (missed, first, __file__)
    ]
