"""The arguments at which a long sweep found the kernel's worst errors."""
from pathlib import Path


def worst_arguments() -> set[float]:
    rows = (Path(__file__).parents[1] / "sweep" / "worst.txt").read_text().splitlines()[1:]
    return {float.fromhex(row.split()[-1]) for row in rows}
