"""Builds the extension from the C sources of the R package, in src/."""

from __future__ import annotations

import os
import re
import shlex
import subprocess
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist
from setuptools.errors import CompileError, LinkError, PlatformError

HERE = Path(__file__).resolve().parent
# A source distribution carries what it needs of the checkout in core/.
ROOT = HERE / "core" if (HERE / "core").is_dir() else HERE.parents[1]
FOLDERS = ("api", "kernel", "methods", "special")
REFERENCE_FILES = (
    "values.csv", "edges.csv.xz", "scaled.csv", "formulas.csv", "special.csv",
    "negative_orders.csv",
)

NO_GSL = """thermalfuncs needs a C compiler and the GNU Scientific Library (GSL), and could not link
a program with them. Install them, then try again:
  Debian, Ubuntu   apt-get install libgsl-dev build-essential python3-dev
  Fedora, RHEL     dnf install gsl-devel gcc python3-devel
  macOS            brew install gsl
  conda            conda install gsl
If GSL is in an unusual place, put its gsl-config on the PATH, or set GSL_CFLAGS and GSL_LIBS."""

GSL_PROBE = """#include <gsl/gsl_sf_bessel.h>
double probe(double x) { return gsl_sf_bessel_K0(x); }
"""


def read_version() -> str:
    return str(re.findall(r"^Version: (\S+)", (ROOT / "DESCRIPTION").read_text("utf-8"), re.M)[0])


def core_sources() -> list[str]:
    objects = re.findall(r"([\w/]+)\.o\b", (ROOT / "src/Makevars.in").read_text("utf-8"))
    return [str(ROOT / f"src/{name}.c") for name in objects if name.split("/")[0] in FOLDERS]


def gsl_flags(kind: str, otherwise: str) -> list[str]:
    """The `cflags` or the `libs`, looked for where the R package's configure looks."""
    if chosen := os.environ.get(f"GSL_{kind.upper()}"):
        return shlex.split(chosen)
    for tool in (["gsl-config"], ["pkg-config", "gsl"]):
        try:
            found = subprocess.run([*tool, f"--{kind}"], capture_output=True, text=True, check=True)
            return shlex.split(found.stdout)
        except (OSError, subprocess.CalledProcessError):
            continue
    return shlex.split(otherwise)


class BuildWithCore(build_ext):  # type: ignore[misc]  # setuptools has no types
    def build_extension(self, ext: Extension) -> None:
        cflags, libs = gsl_flags("cflags", ""), gsl_flags("libs", "-lgsl -lgslcblas -lm")
        self.check_tools(cflags, libs)
        # These come last, since setuptools refuses to list files outside this folder.
        ext.sources = sorted({*ext.sources, *core_sources()})
        ext.include_dirs = [str(ROOT / "inst/include"), str(ROOT / "src")]
        # CFLAGS may replace Python's own flags, and its -O with them.
        optimised = any(flag.startswith("-O") for flag in self.compiler.compiler_so)
        ext.extra_compile_args = [*cflags, "-fvisibility=hidden", *([] if optimised else ["-O2"])]
        ext.extra_link_args = [*libs, "-lm"]
        self.force = True  # setuptools notices neither headers nor flags
        super().build_extension(ext)

    def check_tools(self, cflags: list[str], libs: list[str]) -> None:
        # Linking with these makes the whole process flush tiny numbers to 0.
        for flag in ("-ffast-math", "-Ofast", "-funsafe-math-optimizations"):
            if flag in self.compiler.linker_so:
                raise PlatformError(
                    f"thermalfuncs needs IEEE arithmetic: remove {flag} from CFLAGS and LDFLAGS."
                )
        probe = Path(self.build_temp, "probe.c").resolve()
        probe.parent.mkdir(parents=True, exist_ok=True)
        probe.write_text(GSL_PROBE)
        try:
            objects = self.compiler.compile([str(probe)], self.build_temp, extra_postargs=cflags)
            self.compiler.link_shared_object(objects, f"{probe}.so", extra_postargs=libs)
        except (CompileError, LinkError):
            raise PlatformError(NO_GSL) from None


class PackWithCore(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        named = ["COPYING", "DESCRIPTION", "src/Makevars.in", "inst/include/thermalfuncs.h"]
        named += ["vignettes/other-languages.Rmd"]  # which the tests read, as they do these
        named += [f"tests/testthat/reference/{name}" for name in REFERENCE_FILES]
        sources = [path for folder in FOLDERS for path in ROOT.glob(f"src/{folder}/**/*.[ch]")]
        for path in [ROOT / name for name in named] + sources:
            copy = Path(base_dir, "core", path.relative_to(ROOT))
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(path.read_bytes())


setup(
    name="thermalfuncs",
    version=read_version(),
    description="The thermal functions of finite-temperature field theory, to double precision",
    long_description=(HERE / "README.md").read_text("utf-8"),
    long_description_content_type="text/markdown",
    author="thermalfuncs authors",
    license="GPL-3.0-or-later",
    license_files=["COPYING"],
    keywords=["thermal functions", "effective potential", "phase transition", "ufunc"],
    classifiers=[
        "Intended Audience :: Science/Research",
        "Operating System :: POSIX",
        "Programming Language :: C",
        "Programming Language :: Python :: 3",
        "Programming Language :: Python :: Free Threading :: 3 - Stable",
        "Topic :: Scientific/Engineering :: Physics",
        "Typing :: Typed",
    ],
    python_requires=">=3.9",
    install_requires=["numpy>=1.21"],
    extras_require={"test": ["pytest", "scipy", "astropy", "pandas", "xarray", "numba", "mypy"]},
    entry_points={"numba_extensions": ["init = thermalfuncs._numba:register"]},
    package_dir={"": "package"},
    packages=["thermalfuncs"],
    package_data={"thermalfuncs": ["py.typed", "*.pyi"]},
    ext_modules=[
        Extension(
            "thermalfuncs._core",
            sorted(f"extension/{path.name}" for path in HERE.glob("extension/*.c")),
            define_macros=[("PACKAGE_VERSION", f'"{read_version()}"')],
        )
    ],
    cmdclass={"build_ext": BuildWithCore, "sdist": PackWithCore},
)
