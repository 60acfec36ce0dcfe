import doctest
import importlib.metadata
import inspect
import re
import subprocess
import sys
import types

import numpy as np
import pytest
from measures import ROOT

import thermalfuncs


def test_the_version_is_that_of_the_r_package():
    assert thermalfuncs.__version__ == importlib.metadata.version("thermalfuncs")
    assert f"\nVersion: {thermalfuncs.__version__}\n" in (ROOT / "DESCRIPTION").read_text()


def test_the_installed_package_has_its_licence_and_description():
    package = importlib.metadata.distribution("thermalfuncs")
    (licence,) = (file for file in package.files if file.name == "COPYING")
    assert licence.read_text() == (ROOT / "COPYING").read_text()
    assert package.metadata["Author"] and "J_B" in package.read_text("METADATA")
    assert [need for need in package.requires if "extra" not in need][0].startswith("numpy")


def test_importing_needs_numpy_alone():
    others = {"numba", "astropy", "pandas", "xarray", "scipy"}
    code = f"import sys, thermalfuncs as t; t.J_B([1]); assert not {others} & {{*sys.modules}}"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_examples_in_the_docstrings():
    failed, attempted = doctest.testmod(thermalfuncs)
    assert failed == 0 and attempted >= 7


def test_signatures():
    assert str(inspect.signature(thermalfuncs.J_F)).startswith("(ysq, method='auto', derivative=0")
    polylog = inspect.signature(thermalfuncs.polylog)
    assert str(polylog) == "(s, z, n=25, *, out=None, where=True)"


def test_a_type_checker_sees_the_stubs(tmp_path):
    pytest.importorskip("mypy")
    kinds = {
        "J_B(1)": "float", "J_F(1.5, 'quad', max_n=9)": "float", "J_B([1.5])": "ndarray",
        "J_B(-1, part='complex')": "complex", "polylog(2, 1j)": "complex", "polylog(2, 1)": "float",
    }
    lines = ["from thermalfuncs import *", *(f"reveal_type({call})" for call in kinds)]
    (tmp_path / "use.py").write_text("\n".join([*lines, "J_B(1, maxn=9)"]))
    said = subprocess.run(
        [sys.executable, "-m", "mypy", "use.py"], cwd=tmp_path, capture_output=True, text=True
    ).stdout
    assert re.findall(r'Revealed type is "(?:\w+\.)?(\w+)', said) == list(kinds.values())
    assert re.findall(r"use.py:(\d+): error", said) == [str(len(lines) + 1)]


def test_the_manuals_lines_for_cosmotransitions(monkeypatch):
    """On a stand-in that adds its bosonic and fermionic terms, as that package does."""
    potential = types.SimpleNamespace()
    monkeypatch.setitem(
        sys.modules, "cosmoTransitions", types.SimpleNamespace(generic_potential=potential)
    )
    manual = (ROOT / "vignettes/other-languages.Rmd").read_text()
    exec(re.search(r"from cosmoTransitions[^`]*", manual)[0], {})
    massless = np.zeros(1)
    free_energy = (2 * potential.Jb(massless) + 4 * potential.Jf(massless)) / (2 * np.pi**2)
    assert free_energy[0] == pytest.approx(-np.pi**2 / 90 * (2 + 4 * 7 / 8), rel=1e-14)


def test_the_manuals_lines_for_wallgo(monkeypatch):
    """On stand-ins. Its integrals have the real and the imaginary part on their last axis."""
    classes = types.SimpleNamespace(JbIntegral=type("B", (), {}), JfIntegral=type("F", (), {}))
    monkeypatch.setitem(sys.modules, "WallGo.PotentialTools", classes)
    manual = (ROOT / "vignettes/other-languages.Rmd").read_text()
    exec(re.search(r"from WallGo[^`]*", manual)[0], {"np": np})
    # Above the first threshold the imaginary part is pi |x|^1.5 / 6 -+ pi x^2 / 32.
    boson, fermion = classes.JbIntegral()([0, -1]), classes.JfIntegral()([0, -1])
    assert boson[:, 1] == pytest.approx([0, np.pi / 6 - np.pi / 32], rel=1e-14)
    assert fermion[:, 1] == pytest.approx([0, np.pi / 32], rel=1e-14)
    assert fermion[0, 0] == pytest.approx(-7 * np.pi**4 / 360, rel=1e-14)
