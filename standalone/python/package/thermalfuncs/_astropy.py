"""astropy refuses a ufunc until it is told what that does to units."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np


def dimensionless_only(ufunc: np.ufunc, *units: Any) -> tuple[list[Any], Any]:
    """A converter for each input, and the unit of the result."""
    from astropy.units import UnitTypeError, dimensionless_unscaled

    for unit in units:
        if unit is not None and not unit.is_equivalent(dimensionless_unscaled):
            raise UnitTypeError(
                f"Can only apply '{ufunc.__name__}' to dimensionless quantities, not to {unit}."
            )
    converters = [None if unit is None else partial(unit.to, "") for unit in units]
    return converters, dimensionless_unscaled


def teach_astropy(ufunc: np.ufunc) -> None:
    from astropy.units.quantity_helper import UFUNC_HELPERS

    if ufunc not in UFUNC_HELPERS:
        UFUNC_HELPERS[ufunc] = dimensionless_only
