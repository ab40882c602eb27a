"""Solutions, factors and resultants of polynomials in two names, with proof.

>>> import truncres
>>> truncres.solve("x^2 + y^2 = 2", "x = y")
x = -1, y = -1
x = 1, y = 1
>>> truncres.resultant("y^2 - x^3", "y^2 + x*y + x^2", k=7)
x^4 + x^5 + x^6 + O(x^7)

A polynomial is text, a SymPy expression or Poly, a polynomial of Sage, a dictionary {(i, j): c} of
the terms c x^i y^j, or rows in which rows[j][i] goes with y^j x^i: nested lists or a NumPy array.
It may be a rational function, or the whole result of another call.

Each function takes those of these keywords that apply to it:

    over            the points to list: "complex", "real", or "field" for those in the field
    digits          of each coordinate; by default 17
    box             [(x0, x1), (y0, y1)], for the real points inside; None is no bound
    orbits          whether to describe all solutions exactly too
    projective      whether to include the points at infinity
    embedding       a number near the root that the generator stands for
    variables       the names that play x and y
    eliminate       the name that plays y
    variable        the name that plays x
    k               how many terms of the series to compute; by default all
    at              expand in powers of x - at
    characteristic  0 or a prime; by default that of the operands' own domain, or else 0
    extension       an irreducible polynomial in the generator of a larger field
    modulus         n, for the ring Z/n
    parameters      the names that coefficients may hold
    syntax          "singular" reads x2y3 as x^2*y^3
    floats          "printed" reads a float as the decimal that it prints as
    timeout         in seconds
    threads         the most to compute on; by default one for each CPU
    max_memory      in bytes; by default two thirds of what the process may still take
    progress        is called with the fraction done; what it raises ends the computation
"""

from . import _native
from ._client import Client
from ._errors import DeadlineExceeded, Error, InvalidInput, LimitExceeded, ReadingWarning
from ._factors import Factors, Gcd
from ._local import Local as _Local
from ._results import Inspection, LeadingTerm, Polynomial, PseudoInverse, Series, Subresultants
from ._solutions import Coordinate, Orbit, Root, Roots, Solution, Solutions

__version__: str = _native.version

_local = _Local()
solve = _local.solve
roots = _local.roots
factor = _local.factor
gcd = _local.gcd
resultant = _local.resultant
discriminant = _local.discriminant
leading_term = _local.leading_term
pseudo_inverse = _local.pseudo_inverse
multiplicity = _local.multiplicity
subresultants = _local.subresultants
inspect = _local.inspect

__all__ = [
    "solve",
    "roots",
    "factor",
    "gcd",
    "resultant",
    "discriminant",
    "leading_term",
    "pseudo_inverse",
    "multiplicity",
    "subresultants",
    "inspect",
    "Client",
    "Solutions",
    "Solution",
    "Roots",
    "Root",
    "Coordinate",
    "Orbit",
    "Factors",
    "Gcd",
    "Series",
    "LeadingTerm",
    "PseudoInverse",
    "Subresultants",
    "Polynomial",
    "Inspection",
    "Error",
    "InvalidInput",
    "LimitExceeded",
    "DeadlineExceeded",
    "ReadingWarning",
]

# Tracebacks and pickles give each class its public name.
for _name in __all__:
    if isinstance(_public := globals()[_name], type):
        _public.__module__ = __name__
