"""From the arguments of a call to the body of a request.

Arguments are only translated here. Whether they are valid, and what they mean, is for the reader
that the service uses too.
"""

import itertools
import math
import numbers
import sys
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from . import _native, _sage
from ._errors import InvalidInput
from ._findings import Findings
from ._names import Names
from ._numbers import exact_value, float_text, rational_text
from ._results import Formula

#: These are written last, as any coefficient can bear on them.
_SETTLED = (
    "characteristic",
    "modulus",
    "extension",
    "variables",
    "eliminate",
    "variable",
    "parameters",
)
_PLAIN_TYPES = {str, int}
_NO_NAMES = Names()


def write_body(
    operation: str, members: dict[str, Any], holds_rows: bool
) -> tuple[_native.BodyWriter, Names]:
    """Uses up `members`, none of which is None."""
    floats = members.pop("floats", "exact")
    if floats not in ("exact", "printed"):
        raise InvalidInput('floats: expected "exact" or "printed"')
    if _is_plain(members):
        body, names = _native.BodyWriter(str, False), _NO_NAMES
    else:
        translator = _Translator(floats == "printed")
        body, names = _native.BodyWriter(translator.value, holds_rows), translator.found.names
        translator.translate_operands(members)
        for member, convert in _INEXACT.items():
            if member in members:
                members[member] = convert(members[member])
        if names_point := isinstance(members.get("point"), Mapping):
            members["point"] = translator.named_point(members["point"])
        settled = {member: members.pop(member, None) for member in _SETTLED}
        body.add(members)
        translator.settle(settled, members.get("operation", operation), names_point)
        members = settled
    if members.get("characteristic") is None and members.get("modulus") is None:
        members["characteristic"] = 0
    body.add(members)
    return body, names


def _is_plain(members: dict[str, Any]) -> bool:
    """Whether there is nothing to translate. Finding that out otherwise would slow a small call."""
    is_text = isinstance(members.get("P"), str) and isinstance(members.get("Q", ""), str)
    return is_text and _PLAIN_TYPES.issuperset(map(type, members.values()))


def _seconds(timeout: Any) -> Any:
    """Unlike a coefficient, it may be any float, infinity included."""
    is_inexact = hasattr(timeout, "__float__") and not isinstance(timeout, int)
    return f"{min(float(timeout), 1e9):.9g}" if is_inexact else timeout


def _nearby(embedding: Any) -> Any:
    """Any float or complex number will do, since it only chooses a root."""
    if isinstance(embedding, (str, Sequence)) or not hasattr(embedding, "__complex__"):
        return repr(embedding) if isinstance(embedding, float) else embedding
    return [repr(complex(embedding).real), repr(complex(embedding).imag)]


def _bounds(box: Any) -> Any:
    """Minus infinity at the lower end is no bound, nor is infinity at the upper."""
    if not isinstance(box, (list, tuple)):
        return box
    infinities = itertools.cycle((-math.inf, math.inf))
    return [None if end == infinity else _bounds(end) for end, infinity in zip(box, infinities)]


_INEXACT = {"timeout": _seconds, "embedding": _nearby, "box": _bounds}


def _is_sympy(value: Any) -> bool:
    sympy = sys.modules.get("sympy")
    if sympy is None:
        return False
    polys = sympy.polys
    return isinstance(value, (sympy.Basic, polys.rings.PolyElement, polys.fields.FracElement))


def _is_domain_element(value: Any) -> bool:
    """Such as SymPy's QQ(1, 2) or GF(7)(3), whose types depend on the libraries that it has."""
    return type(value).__module__.partition(".")[0] in (
        "sympy",
        "flint",
        "gmpy2",
    ) and not _is_sympy(value)


def _from_domain(element: Any, found: Findings) -> Any:
    """None unless it is a rational or a residue."""
    modulus = getattr(element, "mod", None) or getattr(element, "modulus", None)
    if modulus is not None and hasattr(element, "__int__"):
        size = int(modulus() if callable(modulus) else modulus)
        found.imply_residues(size, "sympy" not in sys.modules or sys.modules["sympy"].isprime(size))
        return int(element)
    if hasattr(element, "numerator") and hasattr(element, "denominator"):
        return rational_text(element.numerator, element.denominator)
    return int(element) if hasattr(element, "__index__") else None


def _is_numpy(value: Any) -> bool:
    numpy = sys.modules.get("numpy")
    return bool(numpy and isinstance(value, (numpy.ndarray, numpy.generic)))


class _Translator:
    def __init__(self, prints_floats: bool) -> None:
        self.found = Findings(prints_floats)
        self._sympy_writer: Any = None

    def translate_operands(self, members: dict[str, Any]) -> None:
        sides = []
        for side in ("P", "Q"):
            if isinstance(operand := members.get(side), str):
                self.found.texts.append(operand)
            elif operand is not None:
                members[side] = self._survey(operand)
                sides.append(side)
        for side in sides:
            try:
                members[side] = self._operand(members[side])
            except InvalidInput as error:
                error.args, error.pointer = (f"{side}: {error}",), f"/{side}"
                raise
        # Symbols that come later, in listed coefficients or in a point, cannot be the variable.
        if sides:
            self.found.unknowns = self.found.used - self.found.constants

    def named_point(self, point: Mapping[Any, Any]) -> dict[str | None, Any]:
        return {self._name("point", name): value for name, value in point.items()}

    def settle(self, members: dict[str, Any], operation: str, names_point: bool) -> None:
        found = self.found
        if found.used or found.generators or found.domain or found.earlier_extension:
            members["extension"] = self.value(members["extension"])
            for member in ("eliminate", "variable"):
                members[member] = self._name(member, members[member])
            for member in ("variables", "parameters"):
                members[member] = self._names(member, members[member])
            found.settle_domain(members)
            members["extension"] = members["extension"] or found.earlier_extension
            found.settle_names(members, operation, names_point)

    def value(self, value: Any) -> Any:
        """Anything as what a body can hold: an int, text, or a list."""
        if value is None or isinstance(value, (str, bool)):
            return value
        if _is_numpy(value):
            return _from_numpy(value, self.found.prints_floats)
        if isinstance(value, Formula):
            return value._as_operand(self.found)
        if _is_domain_element(value) and (number := _from_domain(value, self.found)) is not None:
            return number
        if _is_sympy(value):
            return self._sympy().value(value)
        if _sage.is_element(value):
            return self.value(_sage.value(value, self.found))
        if isinstance(value, numbers.Integral):
            return int(value)
        if isinstance(value, numbers.Rational):
            return rational_text(value.numerator, value.denominator)
        if isinstance(value, float):
            return float_text(value, exact_value(value), self.found.prints_floats)
        if isinstance(value, Decimal) and value.is_finite():
            return str(value)
        if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
            return list(value)
        raise InvalidInput(
            f"a value of type {type(value).__name__} cannot be read; give an int, a Fraction, "
            "text, a list, or an object of SymPy, NumPy or Sage"
        )

    def _survey(self, operand: Any) -> Any:
        """Notes the ring that the operand comes from."""
        if _is_sympy(operand):
            from . import _sympy

            operand = _sympy.surveyed(operand, self.found)
        elif _sage.is_element(operand) and not _is_domain_element(operand):
            _sage.note_ring(operand, self.found)
        return operand

    def _operand(self, operand: Any) -> Any:
        if isinstance(operand, Mapping):
            return _terms(operand)
        if not isinstance(operand, (list, tuple)):
            operand = self.value(operand)
        if isinstance(operand, (list, tuple, memoryview)):
            return {"dense": operand}
        return rational_text(operand) if type(operand) is int else operand

    def _name(self, member: str, value: Any) -> str | None:
        if isinstance(value, str):
            return self.found.names.of_text(value)
        if not isinstance(name := self.value(value), (str, type(None))):
            raise InvalidInput(f"{member}: expected a name or a symbol")
        return name

    def _names(self, member: str, value: Any) -> list[str | None] | None:
        if isinstance(value, str):
            value = value.replace(",", " ").split()
        elif value is not None and not isinstance(value, (list, tuple)):
            value = listed if isinstance(listed := self.value(value), list) else [value]
        return value and [self._name(member, name) for name in value] or None

    def _sympy(self) -> Any:
        if self._sympy_writer is None:
            from . import _sympy

            self._sympy_writer = _sympy.Writer(self.found)
        return self._sympy_writer


def _terms(terms: Mapping[Any, Any]) -> dict[str, Any]:
    """The service's own two forms pass as they are."""
    if any(isinstance(key, str) for key in terms):
        return dict(terms)
    for key in terms:
        if not hasattr(key, "__len__") or len(key) != 2:
            raise InvalidInput(
                "each key must be a pair of exponents, as in {(i, j): c} for c x^i y^j"
            )
    return {"terms": [(c, i, j) for (i, j), c in terms.items()]}


def _from_numpy(value: Any, prints_floats: bool) -> Any:
    numpy = sys.modules["numpy"]
    if value.ndim == 0:
        if value.dtype.kind != "f":
            return value.tolist()
        return float_text(value[()], exact_value(value[()]), prints_floats)
    if value.dtype.kind == "f" and prints_floats:
        return list(value)
    if value.dtype.kind not in "iuOU":
        raise InvalidInput(f"the array must hold integers, not {value.dtype}")
    if type(value) is not numpy.ndarray:
        return value.tolist()  # A subclass, such as a masked array, knows best what it holds.
    if value.ndim > 1:
        return list(value)
    if value.dtype.kind == "i" or (value.dtype.kind == "u" and int(value.max(initial=0)) < 2**63):
        return memoryview(numpy.ascontiguousarray(value, numpy.int64))
    return value.tolist()
