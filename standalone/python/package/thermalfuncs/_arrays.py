"""Turns what users pass into the plain arrays that the extension reads and writes, and back.

The extension sees arrays only as buffers, so one build of it serves NumPy 1 and 2.
"""

from __future__ import annotations

from numbers import Complex, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def as_doubles(name: str, given: object, complex_allowed: bool = False) -> Array:
    array = np.asarray(given)
    kind = array.dtype.kind
    # Objects can be huge integers and fractions, but also None, which would become NaN.
    if kind == "O" and all(isinstance(item, Complex) for item in array.flat):
        kind = "f" if all(isinstance(item, Real) for item in array.flat) else "c"
    if kind == "c" and not complex_allowed:
        hint = ": it is y squared, which is negative for imaginary y" if name == "ysq" else ""
        raise TypeError(f"`{name}` must be real, not complex{hint}.")
    if kind not in ("b", "i", "u", "f", "c"):
        found = f"an array of {array.dtype}" if array.ndim else type(given).__name__
        raise TypeError(f"`{name}` must be a number or an array of numbers, not {found}.")
    array = array.astype(np.complex128 if kind == "c" else np.float64, copy=False)
    return np.where(given.mask, np.nan, array) if isinstance(given, np.ma.MaskedArray) else array


def unwrap(out: object) -> Array:
    array = out[0] if isinstance(out, tuple) and len(out) == 1 else out
    if not isinstance(array, np.ndarray):
        raise TypeError(f"`out` must be a NumPy array, not {type(array).__name__}.")
    return array


def check_out(out: Array, shape: tuple[int, ...], dtype: np.dtype[Any]) -> None:
    if out.dtype.kind not in (dtype.kind, "c"):
        raise TypeError(f"`out` has dtype {out.dtype}, which cannot hold results of {dtype}.")
    if not out.flags.writeable:
        raise ValueError("`out` is read-only.")
    sizes = zip(reversed(shape), reversed(out.shape))
    if len(shape) > out.ndim or any(size not in (1, room) for size, room in sizes):
        raise ValueError(f"`out` has shape {out.shape}, but the results have shape {shape}.")


def as_plain(array: Array, shape: tuple[int, ...]) -> Array:
    whole = array if array.shape == shape else np.broadcast_to(array, shape)
    return whole if whole.flags.c_contiguous and whole.flags.aligned else whole.copy()


def can_receive(out: Array, dtype: np.dtype[Any], inputs: list[Array]) -> bool:
    """Results may replace their own arguments, but not others that are yet to be read."""
    plain = type(out) is np.ndarray and out.dtype == dtype and out.flags.carray
    return plain and all(array is out or not np.may_share_memory(array, out) for array in inputs)


def prepare(inputs: list[Array], out: object, dtype: np.dtype[Any]) -> tuple[Array, ...]:
    """The array to write to, and then the inputs in its shape."""
    shape = np.broadcast(*inputs).shape
    target = None if out is None else unwrap(out)
    if target is not None:
        check_out(target, shape, dtype)
        shape = target.shape
    inputs = [as_plain(array, shape) for array in inputs]
    if target is None or not can_receive(target, dtype, inputs):
        target = np.empty(shape, dtype)
    return (target, *inputs)


def prepare_thermal(ysq: object, out: object, is_complex: bool) -> tuple[Array, ...]:
    return prepare([as_doubles("ysq", ysq)], out, np.dtype(complex if is_complex else float))


def prepare_special(s: object, name: str, argument: object, out: object) -> tuple[Array, ...]:
    inputs = [as_doubles("s", s), as_doubles(name, argument, complex_allowed=True)]
    return prepare(inputs, out, inputs[1].dtype)


def deliver(result: Array, out: object, *given: object) -> object:
    if out is not None:
        target = unwrap(out)
        if target is not result:
            target[...] = result
        return target
    masks = [argument.mask for argument in given if isinstance(argument, np.ma.MaskedArray)]
    if masks:
        masked = result.view(np.ma.MaskedArray)
        masked.mask = np.logical_or.reduce([np.broadcast_to(mask, result.shape) for mask in masks])
        return masked[()]
    return result if result.ndim else result.item()


def pause() -> None:
    """On entering any Python function the interpreter runs signal handlers and other threads."""
