import subprocess
import sys

import numpy as np
import pytest
from measures import assert_same_bits

from thermalfuncs import J_B, J_F

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ImportWarning")
GRID = np.linspace(-600, 2000, 24).reshape(4, 6)


@pytest.fixture(scope="module")
def njit():
    return pytest.importorskip("numba").njit


def test_numbers_and_arrays_have_the_same_bits(njit):
    def potential(ysq, order):
        return J_B(ysq) - 2 * J_F(ysq, derivative=order) + J_B(ysq, "auto", 1)

    compiled = njit(potential)
    for ysq in (1.5, -30, np.float32(2), GRID, GRID.T, GRID[0, ::2].astype(int)):
        for order in range(4):
            assert_same_bits(compiled(ysq, order), potential(ysq, order))


def test_bad_arguments_are_named(njit):
    with pytest.raises(ValueError, match="`derivative`"):
        njit(lambda x: J_B(x, derivative=4))(1.0)
    with pytest.raises(ValueError, match="`method`"):
        njit(lambda x: J_B(x, "quad"))(1.0)
    with pytest.raises(Exception, match="`ysq` must be a real number"):
        njit(lambda x: J_B(x))(1j)


@pytest.mark.parametrize("imports", ["numba, thermalfuncs", "thermalfuncs, numba"])
def test_either_order_of_imports_and_the_cache(njit, imports, tmp_path):
    script = tmp_path / "cached.py"
    script.write_text(
        f"import {imports}\n"
        "f = numba.njit(lambda x: thermalfuncs.J_F(x, derivative=1), cache=True)\n"
        "assert f(2.0) == thermalfuncs.J_F(2.0, derivative=1)\n"
        "print(sum(f.stats.cache_hits.values()))\n"
    )
    runs = [subprocess.run([sys.executable, script], capture_output=True) for _ in range(2)]
    assert [run.stdout.strip() for run in runs] == [b"0", b"1"], runs
