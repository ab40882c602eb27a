"""Sage's elements as text, through their own methods: Sage is never imported."""

from typing import Any

from ._errors import InvalidInput
from ._findings import Findings
from ._formula import sum_text, term_text, univariate_text
from ._numbers import rational_text


def is_element(value: Any) -> bool:
    return callable(getattr(value, "parent", None))


def value(element: Any, found: Findings) -> Any:
    """Text; or a list for a vector or a matrix, and SymPy's form of a symbolic expression."""
    if _is_symbolic(element):
        return element._sympy_()
    if _is_array(element):
        return list(element)
    try:
        return _text(element, found)
    except (AttributeError, NotImplementedError) as error:
        raise _unsupported(element.parent()) from error


def note_ring(operand: Any, found: Findings) -> None:
    """In a tower such as QQ['a']['t']['y'], the two outer names are the variables."""
    if _is_symbolic(operand):
        found.names.sage_ring = operand.parent()
        for variable in operand.variables():
            found.names.of_sage(str(variable), variable)
    elif (terms := _terms(operand)) is not None:
        ring = found.names.sage_ring = operand.parent()
        names = _generators(ring, found)
        found.note_generators(names)
        inner: Any = next(iter(terms.values()), None)
        if len(names) == 1 and _terms(inner) is not None:
            found.generators.update(_generators(inner.parent(), found))
    elif hasattr(operand, "numerator") and _terms(operand.numerator()) is not None:
        note_ring(operand.numerator(), found)


def _text(element: Any, found: Findings) -> str:
    ring = element.parent()
    if not _says(ring, "is_exact") or not _says(ring, "is_commutative"):
        raise _unsupported(ring)
    size = int(ring.characteristic())
    if (terms := _terms(element)) is not None:
        return _polynomial(terms, ring, found)
    if hasattr(element, "polynomial") and hasattr(ring, "polynomial") and ring.degree() > 1:
        (name,) = _generators(ring, found)
        found.imply("extension", _univariate(ring.polynomial(), name, found))
        return _univariate(element.polynomial(), name, found)
    if size and hasattr(element, "lift") and hasattr(element, "__index__"):
        found.imply_residues(size, ring.is_field())
        return rational_text(element)
    if hasattr(element, "numerator") and hasattr(element, "denominator"):
        above, below = element.numerator(), element.denominator()
        if not size and hasattr(above, "__index__") and _terms(above) is None:
            return rational_text(above, below)
        if _terms(above) is not None:
            return f"({_text(above, found)})/({_text(below, found)})"
    raise _unsupported(ring)


def _polynomial(terms: dict[Any, Any], ring: Any, found: Findings) -> str:
    names = _generators(ring, found)
    if not terms:
        _text(ring.base_ring()(1), found)  # Zero has a domain too.
    written = []
    for key, coefficient in terms.items():
        exponents = map(int, key if hasattr(key, "__len__") else [key])
        powers = [(name, exponent) for name, exponent in zip(names, exponents) if exponent]
        found.used.update(name for name, _ in powers)
        written.append(term_text(_number(coefficient, found), powers))
    return sum_text(written)


def _univariate(polynomial: Any, name: str, found: Findings) -> str:
    return univariate_text((_number(c, found) for c in polynomial.list()), name)


def _number(number: Any, found: Findings) -> str:
    return rational_text(number) if isinstance(number, int) else _text(number, found)


def _is_symbolic(element: Any) -> bool:
    return hasattr(element, "is_relational")


def _is_array(element: Any) -> bool:
    return hasattr(element, "nrows") or hasattr(element, "dot_product")


def _terms(element: Any) -> dict[Any, Any] | None:
    """None unless it is a polynomial."""
    return element.dict() if hasattr(element, "dict") and not _is_array(element) else None


def _generators(ring: Any, found: Findings) -> list[str]:
    return [found.names.of_sage(*named) for named in zip(ring.variable_names(), ring.gens())]


def _says(ring: Any, question: str) -> bool:
    return not hasattr(ring, question) or bool(getattr(ring, question)())


def _unsupported(ring: Any) -> InvalidInput:
    return InvalidInput(
        f"elements of {str(ring)[:100]} are not supported; use ZZ, QQ, Zmod(n), a finite field or "
        "an absolute number field, or polynomials over one of them"
    )
