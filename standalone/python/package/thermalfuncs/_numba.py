"""J_B and J_F inside numba.njit. Only numba, or a program that has imported it, imports this."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np
from llvmlite import binding
from numba import types
from numba.core.errors import TypingError
from numba.extending import overload, register_jitable

from ._core import J_B, J_F, addresses

# By name and not by address, so that numba can cache what calls them.
of_value = types.ExternalFunction(
    "thermalfuncs_numba_value", types.float64(types.intc, types.intc, types.float64)
)
of_array = types.ExternalFunction(
    "thermalfuncs_numba_array",
    types.void(types.intc, types.intc, types.intp, types.CPointer(types.float64)),
)
REAL = (types.Float, types.Integer, types.Boolean)


@register_jitable  # type: ignore[misc]  # numba has no types
def check_options(method: str, derivative: int) -> None:
    if method != "auto":
        raise ValueError("Inside numba.njit, `method` must be 'auto'.")
    if derivative < 0 or derivative > 3 or derivative != int(derivative):
        raise ValueError("`derivative` must be a whole number from 0 to 3.")


def add_overload(function: Any, is_fermion: int) -> None:
    # numba compares these signatures, so they must all have the same annotations.
    def on_value(ysq: Any, method: Any = "auto", derivative: Any = 0) -> Any:
        check_options(method, derivative)
        return of_value(is_fermion, int(derivative), np.float64(ysq))

    def on_array(ysq: Any, method: Any = "auto", derivative: Any = 0) -> Any:
        check_options(method, derivative)
        values = np.empty(ysq.shape)
        values[...] = ysq
        of_array(is_fermion, int(derivative), values.size, values.ctypes)
        return values

    def choose(ysq: Any, method: Any = "auto", derivative: Any = 0) -> Any:
        if isinstance(ysq, REAL):
            return on_value
        if isinstance(ysq, types.Array) and isinstance(ysq.dtype, REAL):
            return on_array
        raise TypingError(f"`ysq` must be a real number or an array of them, not {ysq}.")

    overload(function)(choose)


@lru_cache(maxsize=None)
def register() -> None:
    for function, address in zip((of_value, of_array), addresses):
        binding.add_symbol(function.symbol, address)
    add_overload(J_B, 0)
    add_overload(J_F, 1)
