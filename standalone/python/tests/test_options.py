import numpy as np
import pytest

from thermalfuncs import J_B, J_F, polylog


@pytest.mark.parametrize("options, error, text", [
    ({"method": "Quad"}, ValueError, "`method` must be 'auto', 'quad', .* or 'lim', not 'Quad'"),
    ({"method": "quad\0"}, ValueError, "`method`"),
    ({"method": 1}, TypeError, "`method`"),
    ({"derivative": 4}, ValueError, "`derivative` must be a whole number from 0 to 3, not 4"),
    ({"derivative": 1.5}, ValueError, "`derivative`"),
    ({"derivative": 10**400}, ValueError, "`derivative`"),
    ({"derivative": True}, TypeError, "`derivative`"),
    ({"method": "quad", "derivative": 1}, ValueError, "'quad' has no `derivative=1`"),
    ({"method": "bessel", "derivative": 3}, ValueError, "takes 0, 1 or 2"),
    ({"expon.scaled": True}, TypeError, "`expon.scaled` is not an option .* `expon_scaled`"),
    ({"größe": 1}, TypeError, "`größe` is not an option"),
    ({"max_n": 10}, TypeError, "`max_n` is not an option of method 'auto'"),
    ({"method": "approx", "step": 0.1}, TypeError, "`step` .* no options at `derivative=0`"),
    ({"method": "quad", "part": "real"}, TypeError, "`part` .* `rel_error` or `max_n`"),
    ({"part": "imag"}, ValueError, "`part` must be 'real', 'imaginary' or 'complex'"),
    ({"expon_scaled": "no"}, TypeError, "`expon_scaled` must be True or False"),
    ({"expon_scaled": True, "subtract_massless": True}, ValueError, "cannot both be True"),
    ({"method": "quad", "abs_error": -1}, ValueError, "`abs_error` must be a finite number"),
    ({"method": "quad", "rel_error": np.nan}, ValueError, "`rel_error`"),
    ({"method": "quad", "rel_error": "1e-7"}, TypeError, "`rel_error`"),
    ({"method": "quad", "rel_error": 0, "abs_error": 0}, ValueError, "both 0"),
    ({"method": "quad", "max_n": 10**6 + 1}, ValueError, "`max_n`"),
    ({"method": "zeta", "n": 0}, ValueError, "`n` must be a whole number from 1 to 50"),
    ({"method": "approx", "derivative": 1, "step": 0}, ValueError, "`step`"),
    ({"method": "bessel", "derivative": 1, "fast": True}, ValueError, "`fast=True` needs"),
    ({"method": "lim", "upper": None}, TypeError, "`upper`"),
])
def test_a_bad_option_is_named(options, error, text):
    for ysq in (1.0, []):
        with pytest.raises(error, match=text):
            J_B(ysq, **options)


@pytest.mark.parametrize("call, text", [
    (J_F, "`ysq` is missing"),
    (lambda: J_F(1, ysq=1), "`ysq` is given more than once"),
    (lambda: J_F(1, "quad", 0, 1e-7), "by position"),
    (lambda: polylog(2, a=1), "'z'"),
    (lambda: polylog(2, 0.5, "many"), "`n`"),
])
def test_bad_calls(call, text):
    with pytest.raises(TypeError, match=text):
        call()


def test_options_may_be_any_kind_of_number():
    usual = J_F(3, "bessel", 0, max_n=100, abs_error=0.5, fast=True)
    assert usual == J_F(
        derivative=np.int8(0), method=np.str_("bessel"), ysq=3, max_n=1e2,
        abs_error=np.float32(0.5), fast=np.True_,
    )
