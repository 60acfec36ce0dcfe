from typing import Any, Literal, Protocol, TypeVar, Union, overload

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

_Number = Union[float, np.floating[Any], np.integer[Any]]
_Method = Literal["auto", "quad", "bessel", "taylor", "zeta", "approx", "lim"]
_Out = TypeVar("_Out", bound=NDArray[Any])
_Casting = Literal["no", "equiv", "safe", "same_kind", "unsafe"]
_Order = Literal["K", "A", "C", "F"]


# A number is also array-like, so the overloads overlap. The first that fits is right.
class _Thermal(Protocol):
    @overload
    def __call__(  # type: ignore
        self, ysq: _Number, method: _Method = ..., derivative: int = ..., *, out: None = ...,
        part: Literal["real", "imaginary"] = ..., expon_scaled: bool = ...,
        subtract_massless: bool = ..., abs_error: float = ..., rel_error: float = ...,
        max_n: int = ..., fast: bool = ..., n: int = ..., step: float = ..., upper: bool = ...,
    ) -> float: ...

    @overload
    def __call__(  # type: ignore
        self, ysq: _Number, method: Literal["auto"] = ..., derivative: int = ..., *,
        out: None = ..., part: Literal["complex"], expon_scaled: bool = ...,
        subtract_massless: bool = ..., abs_error: float = ..., rel_error: float = ...,
    ) -> complex: ...

    @overload
    def __call__(
        self, ysq: ArrayLike, method: _Method = ..., derivative: int = ..., *, out: None = ...,
        part: Literal["real", "imaginary"] = ..., expon_scaled: bool = ...,
        subtract_massless: bool = ..., abs_error: float = ..., rel_error: float = ...,
        max_n: int = ..., fast: bool = ..., n: int = ..., step: float = ..., upper: bool = ...,
        where: ArrayLike = ..., casting: _Casting = ..., order: _Order = ...,
        dtype: DTypeLike = ..., subok: bool = ...,
    ) -> NDArray[np.float64]: ...

    @overload
    def __call__(
        self, ysq: ArrayLike, method: Literal["auto"] = ..., derivative: int = ..., *,
        out: None = ..., part: Literal["complex"], expon_scaled: bool = ...,
        subtract_massless: bool = ..., abs_error: float = ..., rel_error: float = ...,
        where: ArrayLike = ..., casting: _Casting = ..., order: _Order = ...,
        dtype: DTypeLike = ..., subok: bool = ...,
    ) -> NDArray[np.complex128]: ...

    @overload
    def __call__(
        self, ysq: ArrayLike, method: _Method = ..., derivative: int = ..., *,
        out: Union[_Out, tuple[_Out]], part: Literal["real", "imaginary", "complex"] = ...,
        expon_scaled: bool = ..., subtract_massless: bool = ..., abs_error: float = ...,
        rel_error: float = ..., max_n: int = ..., fast: bool = ..., n: int = ...,
        step: float = ..., upper: bool = ...,
        where: ArrayLike = ..., casting: _Casting = ..., order: _Order = ...,
        dtype: DTypeLike = ..., subok: bool = ...,
    ) -> _Out: ...


__version__: str
addresses: tuple[int, int]
J_B: _Thermal
J_F: _Thermal


@overload
def hurwitz_zeta(  # type: ignore
    s: _Number, a: _Number, n: int = ..., *, out: None = ...
) -> float: ...


@overload
def hurwitz_zeta(  # type: ignore
    s: _Number, a: complex, n: int = ..., *, out: None = ...
) -> complex: ...


@overload
def hurwitz_zeta(
    s: ArrayLike, a: ArrayLike, n: int = ..., *,
    out: Union[NDArray[Any], tuple[NDArray[Any]], None] = ...,
    where: ArrayLike = ..., casting: _Casting = ..., order: _Order = ...,
    dtype: DTypeLike = ..., subok: bool = ...,
) -> NDArray[Any]: ...


@overload
def polylog(s: _Number, z: _Number, n: int = ..., *, out: None = ...) -> float: ...  # type: ignore


@overload
def polylog(  # type: ignore
    s: _Number, z: complex, n: int = ..., *, out: None = ...
) -> complex: ...


@overload
def polylog(
    s: ArrayLike, z: ArrayLike, n: int = ..., *,
    out: Union[NDArray[Any], tuple[NDArray[Any]], None] = ...,
    where: ArrayLike = ..., casting: _Casting = ..., order: _Order = ...,
    dtype: DTypeLike = ..., subok: bool = ...,
) -> NDArray[Any]: ...
