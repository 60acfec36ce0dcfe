"""The thermal functions of finite-temperature field theory, to double precision.

>>> from thermalfuncs import J_B
>>> J_B([-10, 0, 10])  # the argument is y squared
array([-1.03301551, -2.16464647, -0.50041956])

The functions take numbers and arrays as those of `scipy.special` do, and give the same bits as the
R package of this name, which also has potentials and phase transitions.
"""

import sys

from ._accuracy import AccuracyWarning
from ._core import J_B, J_F, __version__, hurwitz_zeta, polylog

__all__ = ["AccuracyWarning", "J_B", "J_F", "__version__", "hurwitz_zeta", "polylog"]

# A pickle records this name, and must outlive the private ones.
for _public in (AccuracyWarning, J_B, J_F, hurwitz_zeta, polylog):
    _public.__module__ = __name__

# Otherwise numba finds this by its entry point, when it first compiles.
if "numba" in sys.modules:
    from ._numba import register

    register()
