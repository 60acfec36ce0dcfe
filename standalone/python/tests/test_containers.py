"""Units, labels and masks, against what scipy.special does with them."""

import pickle

import numpy as np
import pytest
import scipy.special
from measures import assert_same_bits

import thermalfuncs
from thermalfuncs import J_B, J_F, AccuracyWarning, hurwitz_zeta, polylog

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
CALLS = {
    "auto": J_B,
    "options": lambda x, **more: J_F(x, derivative=2, expon_scaled=True, **more),
    **{name: lambda x, name=name, **more: J_F(x, name, **more)
       for name in ("quad", "bessel", "taylor", "zeta", "approx")},
    "complex": lambda x, **more: J_B(x, part="complex", **more),
    "polylog": lambda x, **more: polylog(-2, x, n=30, **more),
    "hurwitz_zeta": lambda x, **more: hurwitz_zeta(x, 0.3, **more),
}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
VALUES = np.array([4.0, 0.5, 2.5])


@each_call
def test_a_dimensionless_quantity_is_converted(call):
    u = pytest.importorskip("astropy.units")
    for values in (VALUES, 4.0):
        result = call(values / 1024 * u.Unit(1024 * u.GeV) / u.GeV)
        assert result.unit == u.dimensionless_unscaled
        assert_same_bits(result.value, call(values))
    with pytest.raises(u.UnitTypeError, match="dimensionless"):
        call(VALUES * u.GeV)


def test_a_ratio_of_energies():
    u = pytest.importorskip("astropy.units")
    assert J_B((1 * u.TeV / (500 * u.GeV))**2).value == pytest.approx(-1.03324, abs=1e-5)
    out = np.zeros(1) * u.m
    assert J_B([400] * u.percent, out=out) is out and out.unit == u.dimensionless_unscaled


@each_call
def test_pandas_keeps_its_labels(call):
    pd = pytest.importorskip("pandas")
    series = pd.Series(VALUES, index=list("xyz"), name="ysq")
    pd.testing.assert_series_equal(call(series), pd.Series(call(VALUES), list("xyz"), name="ysq"))
    pd.testing.assert_series_equal(call(series.astype(object)), call(series))
    frame = pd.DataFrame({"a": series, "b": series + 1})
    expected = pd.DataFrame(call(frame.to_numpy()), frame.index, frame.columns)
    pd.testing.assert_frame_equal(call(frame), expected)


def test_two_series_are_aligned():
    pd = pytest.importorskip("pandas")
    s, a = pd.Series({"x": 2.0, "y": 3.0}), pd.Series({"y": 1.5, "z": 1.0, "x": 4.0})
    pd.testing.assert_series_equal(hurwitz_zeta(s, a), scipy.special.zeta(s, a), rtol=1e-12)


@each_call
def test_xarray_keeps_its_coordinates(call):
    xr = pytest.importorskip("xarray")
    array = xr.DataArray(VALUES, coords={"mass": [1, 2, 3]}, dims="mass")
    xr.testing.assert_identical(call(array), array.copy(data=call(VALUES)))


@each_call
def test_masks_are_those_of_scipy(call):
    masked = np.ma.array(VALUES, mask=[False, True, False])
    for x in (masked, VALUES):
        kind = call(VALUES).dtype
        ours, theirs = (np.ma.array(np.zeros(3, kind), mask=[True, False, False]) for _ in "12")
        assert call(x, out=ours) is ours
        hidden = np.ma.getmaskarray(scipy.special.k0(x, out=theirs))
        assert np.ma.getmaskarray(ours).tolist() == hidden.tolist()
        assert_same_bits(ours.compressed(), call(VALUES)[~hidden])
    assert call(masked).mask.tolist() == [False, True, False]
    assert masked.data.tolist() == VALUES.tolist()


def test_a_container_gets_a_real_ufunc_that_it_can_send_away():
    class Lazy:
        def __array_ufunc__(self, ufunc, method, *inputs):
            assert isinstance(ufunc, np.ufunc) and method == "__call__"
            return pickle.dumps((ufunc, inputs[1:]))

    ufunc, options = pickle.loads(J_F(Lazy(), "taylor", max_n=500))
    assert_same_bits(ufunc(VALUES, *options), J_F(VALUES, "taylor", max_n=500))
    with pytest.raises(AccuracyWarning):
        ufunc(50, *options)


def test_floating_point_flags_give_no_warning():
    ysq = np.array([0, np.inf, -np.inf, np.nan, 1e300, -1e300, 5e-324, 5.5e5])
    with np.errstate(all="raise"):
        for order in range(4):
            assert thermalfuncs.J_B(ysq, derivative=order).shape == ysq.shape
