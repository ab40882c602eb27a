"""Uses an installed package: its text, NTL in its child program, and its types."""

import importlib.metadata
import sys
from pathlib import Path

import truncres

home = Path(truncres.__file__).parent
assert home.is_relative_to(sys.prefix), home
assert truncres.__version__ == importlib.metadata.version("truncres")
assert truncres.solve("x^2 + y^2 = 2", "x = y", over="real")[1] == (1, 1)
print(
    truncres.resultant("y^2 - x^3", "y^2 + x*y + x^2", k=7),
    truncres.multiplicity("y - (x - a)^3", "y", extension="a^4 + 1", point=("a", 0)),
    all((home / name).exists() for name in ("py.typed", "_native.pyi")),
)
