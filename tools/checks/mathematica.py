#!/usr/bin/python3
"""Holds the Mathematica package against the header and the library, without Mathematica.

Usage: mathematica.py LIBRARY, from the top of the sources.
"""

import ctypes
import re
import sys
from pathlib import Path
from typing import Any

HEADER = Path("inst/include/thermalfuncs.h").read_text()
PACKAGE = Path("standalone/mathematica/ThermalFuncs.wl").read_text()
SELF_TEST = Path("standalone/mathematica/SelfTest.wl").read_text()

DOUBLES = 'TypeSpecifier["RawPointer"]["CDouble"]'
BYTES = 'TypeSpecifier["RawPointer"]["UnsignedInteger8"]'
WOLFRAM_TYPES = {
    "int": '"CInt"', "thermalfuncs_statistics": '"CInt"', "thermalfuncs_status": '"CInt"',
    "size_t": '"CSizeT"', "double": '"CDouble"', "double *": DOUBLES, "char *": BYTES,
}
CTYPES: dict[str, Any] = {
    '"CInt"': ctypes.c_int, '"CSizeT"': ctypes.c_size_t, '"CDouble"': ctypes.c_double,
    DOUBLES: ctypes.POINTER(ctypes.c_double), BYTES: ctypes.c_char_p,
}

Signature = list[str]  # the types of the arguments, and then that of the result


def declared_signatures() -> dict[str, Signature]:
    names = dict(re.findall(r"^(\w+) = (TypeSpecifier.*);$", PACKAGE, re.M))
    found = re.findall(r'^signature\["(\w+)"\] =\s*\{(.*)\} -> (.*);$', PACKAGE, re.M)
    return {
        name: [names.get(part, part) for part in [*arguments.split(", "), result]]
        for name, arguments, result in found
    }


def header_signature(name: str) -> Signature:
    (result, parameters), = re.findall(rf"FUNCTION\(([^,]*), {name},\s*\(([^)]*)\)", HEADER)
    types = [re.sub(r"\w+$", "", parameter) for parameter in parameters.split(",")] + [result]
    return [WOLFRAM_TYPES[part.replace("const", "").strip()] for part in types]


def declared_constants() -> dict[str, int]:
    found = re.findall(r'^constant\["(\w+)"\] = (\d+);$', PACKAGE, re.M)
    return {name: int(value) for name, value in found}


def check_declarations() -> None:
    signatures, constants = declared_signatures(), declared_constants()
    assert set(signatures) == set(re.findall(r'"(thermalfuncs_\w+)"', PACKAGE))
    assert set(constants) == set(re.findall(r'"(THERMALFUNCS_\w+)"', PACKAGE))
    for name, signature in signatures.items():
        assert signature == header_signature(name), name
    for name, value in constants.items():
        assert re.search(rf"{name}( =)? {value}\b", HEADER), name


def check_brackets(source: str) -> None:
    code = re.sub(r'"(\\.|[^"\\])*"|\(\*.*?\*\)', "", source, flags=re.S)
    still_open = []
    for bracket in re.findall(r"[][(){}]", code):
        if bracket in "([{":
            still_open.append(bracket)
        else:
            assert still_open.pop() + bracket in ("()", "[]", "{}")
    assert not still_open


def check_calls(library: ctypes.CDLL) -> None:
    """Makes the package's calls, on the self-test's reference values."""
    for name, signature in declared_signatures().items():
        function = getattr(library, name)
        function.argtypes = [CTYPES[part] for part in signature[:-1]]
        function.restype = CTYPES[signature[-1]]
    constant = {name[len("THERMALFUNCS_"):]: value for name, value in declared_constants().items()}
    rows = re.findall(r"\{(J[BF]), (\d), (\S+), (\S+)\}", SELF_TEST)
    assert len(rows) == 10
    for name, order_text, ysq_text, value_text in rows:
        statistics = constant["BOSON" if name == "JB" else "FERMION"]
        order, ysq, value = int(order_text), float(ysq_text), float(value_text)
        buffer = (ctypes.c_double * 2)(ysq, ysq)
        assert library.thermalfuncs_j_array(statistics, order, 2, buffer, buffer) == constant["OK"]
        assert all(abs(found / value - 1) < 1e-14 for found in buffer), (name, order, ysq)
        if order < 3:
            status = library.thermalfuncs_bessel(statistics, order, ysq, 0, 1e-7, 10000, 0, buffer)
            assert status == constant["OK"] and abs(buffer[0] / value - 1) < 1e-7, (name, ysq)

    status = library.thermalfuncs_bessel(constant["BOSON"], 0, 1, 1e-7, 1e-7, 1, 0, buffer)
    assert status == constant["INACCURATE"]
    assert b"tolerance" in library.thermalfuncs_status_message(status)

    # The package answers for the infinite values at 0 itself, and takes all others to be finite.
    largest, smallest = sys.float_info.max, sys.float_info.min
    for statistics, sign in ((constant["BOSON"], -1), (constant["FERMION"], 1)):
        for order in range(4):
            tiny = 1e-200 if order == 3 else smallest
            buffer = (ctypes.c_double * 5)(0, tiny, -tiny, largest, -largest)
            library.thermalfuncs_j_array(statistics, order, 5, buffer, buffer)
            assert all(abs(found) <= largest for found in buffer[order >= 2:])
            assert order < 2 or buffer[0] == sign * (-1) ** order * float("inf")


check_declarations()
check_brackets(PACKAGE)
check_brackets(SELF_TEST)
check_calls(ctypes.CDLL(sys.argv[1]))
