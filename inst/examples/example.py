import ctypes

import numpy as np
from numpy.typing import ArrayLike, NDArray

BOSON, FERMION = 0, 1
DOUBLES = np.ctypeslib.ndpointer(np.float64, flags="C_CONTIGUOUS")

library = ctypes.CDLL("libthermalfuncs.so.0")
library.thermalfuncs_j_array.argtypes = [ctypes.c_int] * 2 + [ctypes.c_size_t, DOUBLES, DOUBLES]
library.thermalfuncs_status_message.restype = ctypes.c_char_p


def thermal(statistics: int, ysq: ArrayLike, derivative: int = 0) -> NDArray[np.float64]:
    values = np.array(ysq, dtype=np.float64, order="C")  # a copy, which the results replace
    status = library.thermalfuncs_j_array(statistics, derivative, values.size, values, values)
    if status != 0:
        raise ValueError(library.thermalfuncs_status_message(status).decode())
    return values


print("J_B(-10, 0, 10):", *(f"{j:.13f}" for j in thermal(BOSON, np.linspace(-10, 10, 3))))
