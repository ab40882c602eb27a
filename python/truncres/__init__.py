"""Truncated resultants of bivariate polynomials, and what else tells how two curves meet.

>>> import truncres
>>> truncres.resultant("y^2 - x^3", "y^2 + x*y + x^2", k=7)
x^4 + x^5 + x^6 + O(x^7)

A polynomial is text, a SymPy expression or Poly, a polynomial of Sage, a dictionary {(i, j): c} of
the terms c x^i y^j, or rows in which rows[j][i] goes with y^j x^i: nested lists or a NumPy array.

Each function takes those of these keywords that apply to it:

    eliminate       the name that plays y
    variable        the name that plays x
    k               how many terms of the series to compute; by default all
    at              expand in powers of x - at
    characteristic  0 or a prime; by default that of the operands' own domain, or else 0
    extension       an irreducible polynomial in the generator of a larger field
    modulus         n, for the ring Z/n
    parameters      the names that coefficients may hold
    syntax          "singular" reads x2y3 as x^2*y^3
    timeout         in seconds
    threads         the most to compute on; by default one for each CPU
    max_memory      in bytes; by default two thirds of what the process may still take
    progress        is called with the fraction done; what it raises ends the computation
"""

from . import _native
from ._client import Client
from ._errors import DeadlineExceeded, Error, InvalidInput, LimitExceeded, ReadingWarning
from ._local import Local as _Local
from ._results import Inspection, LeadingTerm, Polynomial, PseudoInverse, Series, Subresultants

__version__: str = _native.version

_local = _Local()
resultant = _local.resultant
discriminant = _local.discriminant
leading_term = _local.leading_term
pseudo_inverse = _local.pseudo_inverse
multiplicity = _local.multiplicity
subresultants = _local.subresultants
inspect = _local.inspect

__all__ = [
    "resultant",
    "discriminant",
    "leading_term",
    "pseudo_inverse",
    "multiplicity",
    "subresultants",
    "inspect",
    "Client",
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
