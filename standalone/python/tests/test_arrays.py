from fractions import Fraction

import numpy as np
import pytest
from measures import assert_same_bits

from thermalfuncs import J_B, J_F, hurwitz_zeta, polylog

GRID = np.arange(-12.0, 12).reshape(2, 3, 4) * 5
CALLS = {
    "auto": J_B,
    "complex": lambda x, **out: J_F(x, derivative=1, part="complex", **out),
    "bessel": lambda x, **out: J_F(x, "bessel", **out),
    "polylog": lambda x, **out: polylog(2, x, **out),
    "order": lambda x, **out: hurwitz_zeta(x, 0.3, **out),
}
each_call = pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)


def one_by_one(call, x):
    x = np.asarray(x)
    return np.array([call(float(item)) for item in x.flat], type(call(1.5))).reshape(x.shape)


def misaligned(array):
    moved = np.zeros(array.nbytes + 1, np.uint8)[1:].view(array.dtype).reshape(array.shape)
    moved[...] = array
    return moved


LAYOUTS = {
    "plain": GRID, "list": GRID.tolist(), "tuple": (1, 2.5), "range": range(3),
    "fortran": np.asfortranarray(GRID), "reversed": GRID[::-1, :, ::-2],
    "turned": GRID.swapaxes(0, 1), "broadcast": np.broadcast_to(GRID[0, 0], (5, 4)),
    "swapped": GRID.astype(">f8"),
    "misaligned": misaligned(GRID), "one": np.ones((1, 1)), "empty": np.empty((0, 3)), "none": [],
    "nan": [np.nan, 1.5], "buffer": memoryview(GRID), "objects": [Fraction(1, 3), 2],
    **{kind: abs(GRID).astype(kind) for kind in ("?", "i1", ">i4", "i8", "u8", "f2", "f4", "g")},
}


@each_call
@pytest.mark.parametrize("x", LAYOUTS.values(), ids=LAYOUTS)
def test_any_array_gives_an_array_of_its_shape(call, x):
    before = np.array(x)
    result = call(x)
    assert type(result) is np.ndarray
    assert_same_bits(result, one_by_one(call, x))
    np.testing.assert_array_equal(x, before)


@pytest.mark.parametrize("x", [
    1, True, 1.0, np.float64(1), np.float32(1), np.uint8(1), np.True_, np.array(1.0), Fraction(1)
], ids=repr)
def test_a_number_gives_a_number_of_its_own_family(x):
    is_numpy = isinstance(x, (np.generic, np.ndarray))
    real, pair = (np.float64, np.complex128) if is_numpy else (float, complex)
    for call, kind in zip(CALLS.values(), (real, pair, real, real, real)):
        assert type(call(x)) is kind and call(x) == call([1.0])[0]
    assert type(polylog(x, 0.5j)) is pair


def test_integers_beyond_64_bits():
    assert J_B(-10**30) == J_B([-10**30])[0] == J_B(-1e30)
    for huge in (10**400, [10**400]):
        with pytest.raises(OverflowError):
            J_B(huge)


@each_call
@pytest.mark.parametrize("x", [
    "1", b"1", None, [1, None], ["1"], {}, np.timedelta64(1, "s"), np.zeros(2, "M8[s]"),
    np.zeros(2, "d,d"),
], ids=repr)
def test_what_is_not_a_number_is_refused(call, x):
    with pytest.raises(TypeError, match="`(ysq|s|z)` must be a number"):
        call(x)


@pytest.mark.parametrize("x", [1j, 1 + 0j, [1, 1j], np.complex64(1), [10**30, 1j]], ids=repr)
def test_complex_arguments_are_refused(x):
    with pytest.raises(TypeError, match="`ysq` must be real"):
        J_F(x)
    with pytest.raises(TypeError, match="`s` must be real"):
        polylog(x, 0.5)


@each_call
def test_out(call):
    expected = one_by_one(call, GRID)
    for out in (
        np.zeros_like(expected), np.zeros_like(expected, order="F"), misaligned(expected * 0),
        np.zeros((5, 2, 3, 4), expected.dtype), np.zeros(GRID.shape, ">c16"),
        np.zeros(GRID.shape, np.clongdouble),
    ):
        assert call(GRID, out=out) is out
        np.testing.assert_array_equal(out.astype(complex), np.broadcast_to(expected, out.shape))
    out = np.zeros((), expected.dtype)
    assert call(0.5, out=(out,)) is out and out == call(0.5, out=None) == call(0.5)


@pytest.mark.parametrize("name", ["auto", "bessel", "polylog"])
@pytest.mark.parametrize("source, target", [
    (np.s_[:], np.s_[:]), (np.s_[:-1], np.s_[1:]), (np.s_[1:], np.s_[:-1]), (np.s_[:], np.s_[::-1])
])
def test_out_may_overlap_the_argument(name, source, target):
    memory = np.linspace(-50, 0.5, 600)
    argument = memory[source]
    expected = one_by_one(CALLS[name], argument)
    out = argument if source == target else memory[target]
    assert_same_bits(CALLS[name](argument, out=out), expected)


@each_call
def test_where_and_the_other_keywords(call):
    expected, chosen = one_by_one(call, GRID), GRID % 3 == 0
    out = np.full_like(expected, 7)
    assert_same_bits(call(GRID, out=out, where=chosen), np.where(chosen, expected, 7))
    assert call(0.5, out=out, where=False) is out
    assert call(GRID, order="F").flags.f_contiguous and call(GRID.T).flags.f_contiguous
    assert type(call(np.ma.array(GRID), subok=False)) is np.ndarray


@pytest.mark.parametrize("out, error", [
    ([0.0, 0.0], TypeError), (np.zeros(2, int), TypeError), (np.zeros(3), ValueError),
    (np.zeros(1), ValueError), (np.zeros(()), ValueError), (np.broadcast_to(0.0, 2), ValueError),
])
def test_bad_out(out, error):
    with pytest.raises(error, match="`out`"):
        J_B([1, 2], out=out)


def test_a_real_out_cannot_take_complex_results():
    with pytest.raises(TypeError, match="`out` has dtype float64"):
        J_B([-1, 2], part="complex", out=np.zeros(2))


def test_special_functions_broadcast():
    s, z = [2, 3, 4], [0.5j, -1]
    assert_same_bits(polylog(np.c_[s], z), [[polylog(k, complex(x)) for x in z] for k in s])
    with pytest.raises(ValueError, match="broadcast"):
        polylog(s, z)


def test_masks_are_kept_and_masked_values_do_not_warn():
    result = J_F(np.ma.array([1, 1e6], mask=[False, True]), "taylor")
    assert result.tolist() == [J_F(1, "taylor"), None]
    assert polylog(np.ma.masked_equal([[2], [3]], 3), [0, 0]).tolist() == [[0, 0], [None, None]]
    assert J_B(np.ma.masked) is np.ma.masked


@pytest.mark.parametrize("part", ["real", "complex"])
def test_long_arrays_have_no_seams(part):
    few = np.random.default_rng(1).uniform(-1000, 1000, 1001)
    expected = one_by_one(lambda x: J_B(x, part=part), few)
    assert (J_B(np.tile(few, (4200, 1)), part=part) == expected).all()
