"""Checks and converts what users pass, and hands it to a ufunc.

Whatever has its own `__array_ufunc__` or `__array_wrap__` keeps its class, so that it can keep its
units, labels or mask.
"""

from __future__ import annotations

import sys
from numbers import Complex, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._astropy import teach_astropy

Array = NDArray[Any]


def handles_ufuncs(x: object) -> bool:
    usual = np.ndarray.__array_ufunc__
    return getattr(type(x), "__array_ufunc__", usual) is not usual


def refuse_complex(name: str) -> TypeError:
    hint = ": it is y squared, which is negative for imaginary y" if name == "ysq" else ""
    return TypeError(f"`{name}` must be real, not complex{hint}.")


def as_doubles(name: str, given: Any) -> Any:
    complex_allowed = name in ("a", "z")
    is_foreign = handles_ufuncs(given)
    array = given if is_foreign else np.asanyarray(given)
    kind = getattr(getattr(array, "dtype", None), "kind", "f")
    # Objects can be huge integers and fractions, but also None, which would become NaN.
    if kind == "O" and all(isinstance(item, Complex) for item in np.asarray(array).flat):
        kind = "f" if all(isinstance(item, Real) for item in np.asarray(array).flat) else "c"
    if kind == "c" and not complex_allowed:
        raise refuse_complex(name)
    if kind not in ("b", "i", "u", "f", "c"):
        found = f"an array of {array.dtype}" if array.ndim else type(given).__name__
        raise TypeError(f"`{name}` must be a number or an array of numbers, not {found}.")
    wanted = np.complex128 if kind == "c" else np.float64
    # NumPy makes the safe casts itself.
    if getattr(getattr(array, "dtype", None), "char", "d") in "OgG":
        array = array.astype(wanted)
    if isinstance(array, np.ma.MaskedArray) and array.ndim and array.mask.any():
        array = array.astype(wanted)  # a copy, in which the hidden values cannot warn
        array.data[array.mask] = np.nan
    return array


def check_out(out: Any, inputs: list[Any], is_complex: bool, casting: str) -> None:
    out = out[0] if isinstance(out, tuple) and len(out) == 1 else out
    if handles_ufuncs(out) or any(map(handles_ufuncs, inputs)):
        return
    if not isinstance(out, np.ndarray):
        raise TypeError(f"`out` must be a NumPy array, not {type(out).__name__}.")
    if casting != "unsafe" and out.dtype.kind not in ("c" if is_complex else "fc"):
        results = "complex128" if is_complex else "float64"
        raise TypeError(f"`out` has dtype {out.dtype}, which cannot hold results of {results}.")
    if not out.flags.writeable:
        raise ValueError("`out` is read-only.")
    shape = np.broadcast(*inputs).shape
    sizes = zip(reversed(shape), reversed(out.shape))
    if len(shape) > out.ndim or any(size not in (1, room) for size, room in sizes):
        raise ValueError(f"`out` has shape {out.shape}, but the results have shape {shape}.")


def apply(
    ufunc: np.ufunc, names: tuple[str | None, ...], given: tuple[Any, ...], keywords: dict[str, Any]
) -> object:
    """The first of `given` have `names`, and the rest are options."""
    inputs = [as_doubles(name, x) for name, x in zip(names, given) if name]
    if keywords.get("out") is None:
        keywords.pop("out", None)
    else:
        is_complex = ufunc.types[0].endswith("D") or getattr(inputs[-1], "dtype", 0) == complex
        check_out(keywords["out"], inputs, is_complex, keywords.get("casting", "same_kind"))
    if "astropy.units" in sys.modules:
        teach_astropy(ufunc)
    result = ufunc(*inputs, *given[len(inputs):], **keywords)
    is_pythons = not any(isinstance(x, (np.generic, np.ndarray)) for x in given)
    return result.item() if is_pythons and isinstance(result, np.generic) else result


def pause() -> None:
    """On entering any Python function the interpreter runs signal handlers and other threads."""
