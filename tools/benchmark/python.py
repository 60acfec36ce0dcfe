"""The speed of the installed Python module: `python3 tools/benchmark/python.py`."""

import timeit
from typing import Any

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.interpolate import splev, splrep

from thermalfuncs import J_B

Array = NDArray[np.float64]
COUNT = 10**5


def seconds(statements: list[str], repeats: int, **names: Any) -> Array:
    """The first decile of each statement's times. They take turns, as in timing.R."""
    timers = [timeit.Timer(text, globals={**globals(), **names}) for text in statements]
    times = [[timer.timeit(repeats) / repeats for timer in timers] for _ in range(101)]
    return np.array(np.quantile(times, 0.1, axis=0))


def compare(name: str, ysq: Any, span: Array, repeats: int) -> None:
    # The spline is given exact knots, evenly spaced in y over just this workload.
    roots = np.sign(span) * np.sqrt(abs(span))
    y = np.linspace(roots.min(), roots.max(), 1000)
    spline = splrep(y * abs(y), J_B(y * abs(y)))
    exponents = 1.5 if np.ndim(ysq) == 0 else np.linspace(-20, 0, len(ysq))
    exp, ours, splined = seconds(
        ["exp(x)", "J_B(ysq)", "splev(ysq, spline)"], repeats,
        exp=np.exp, x=exponents, ysq=ysq, spline=spline,
    )
    exact = J_B(span)
    scale = np.maximum(abs(exact), (span < 0) * (1 + abs(span)) ** 0.75)
    error = np.max(abs(splev(span, spline) - exact) / scale)
    print(
        f"{name:12}{exp / np.size(ysq) * 1e9:12.2f}{ours / exp:10.2f}{splined / exp:10.1f}"
        f"{error:16.0e}"
    )


def main() -> None:
    uniform = np.random.default_rng(1).uniform
    workloads = {
        "physical": 10 ** uniform(-3, 3, COUNT), "tachyonic": -uniform(0, 100, COUNT),
        "heavy": 10 ** uniform(3, 5.6, COUNT), "deep": -(10 ** uniform(2, 8, COUNT)),
    }
    print(f"NumPy {np.__version__}, SciPy {scipy.__version__}. Times over that of numpy.exp.")
    print(f"{'':12}{'exp, in ns':>12}{'J_B':>10}{'spline':>10}{'its error':>16}")
    physical = workloads["physical"]
    compare("one value", 1.5, physical, 1000)
    compare("ten values", physical[:10], physical, 1000)
    for name, ysq in workloads.items():
        compare(name, ysq, ysq, 1)


if __name__ == "__main__":
    main()
