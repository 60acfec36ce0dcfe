"""The one warning of a call that missed its tolerance."""

import warnings


class AccuracyWarning(RuntimeWarning):
    """Some values may have missed the tolerance. They are the best estimates found, or NaN.

    Attributes
    ----------
    missed : int
        How many values.
    first : float or complex
        The argument of the first, in the order of the array's memory.
    """

    missed: int
    first: complex


def warn_inaccurate(missed: int, total: int, name: str, first: complex, advice: str) -> None:
    first = first if first.imag else first.real
    warning = AccuracyWarning(
        f"{missed} of {total} values may have missed the tolerance, "
        f"the first at {name} = {first}. {advice}"
    )
    warning.missed, warning.first = missed, first
    warnings.warn(warning, stacklevel=2)
