"""What the operations return. Each attribute is the member of that name in the service's reply."""

import numbers
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any, Generic, NamedTuple, TypeVar

from ._errors import InvalidInput
from ._expression import expression
from ._findings import Findings, words
from ._names import Names
from ._notation import Latex, NoLatex, Text
from ._summands import Coefficient, Term, falling_terms, rows_of, series_terms, text_terms

T = TypeVar("T")

#: A notebook shows a longer result as text, since a browser would take too long to set it.
_LONGEST_LATEX = 20_000


class Reply(NamedTuple):
    members: dict[str, Any]
    names: Names
    text: str = ""
    #: Of the call, where a result may have to ask again; and what it has learnt since.
    arguments: dict[str, Any] = {}
    memory: dict[Any, Any] = {}


class Member(Generic[T]):
    """None where the reply has no such member, or for a list, empty."""

    def __init__(self, is_list: bool = False) -> None:
        self._is_list = is_list

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, result: Any, owner: type | None = None) -> T:
        value: Any = self
        if result is not None:
            members, names, *_ = result._reply
            value = names.shown(members.get(self._name, [] if self._is_list else None))
            result.__dict__[self._name] = value
        return value  # type: ignore[no-any-return]


class _Result:
    """Results are equal if they say the same, whatever computed them and however long it took."""

    k = Member[int | None]()
    at = Member[Coefficient]()
    characteristic = Member[int | None]()
    modulus = Member[int | None]()
    extension = Member[str | None]()
    generator = Member[str | None]()
    parameters = Member[list[str]](is_list=True)
    eliminate = Member[str]()
    variable = Member[str]()
    method = Member[str]()
    warnings = Member[list[str]](is_list=True)

    def __init__(self, reply: Reply) -> None:
        self._reply = reply

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._reply,)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Result):
            return NotImplemented
        return type(self) is type(other) and self._statement() == other._statement()

    def _statement(self) -> Any:
        incidental = ("seconds", "method", "warnings", "estimate")
        members, names, *_ = self._reply
        return names.shown({key: value for key, value in members.items() if key not in incidental})


class Formula(_Result):
    seconds = Member[float]()

    def _lines(self, notation: Text) -> list[str]:
        raise NotImplementedError

    def _whole(self, notation: Text) -> str:
        """As one polynomial, with no O term."""
        raise InvalidInput("this result is no polynomial")

    def _as_operand(self, found: Findings) -> str:
        members, earlier, *_ = self._reply
        generator = members.get("generator")
        known = [members["variable"], members["eliminate"], *members.get("parameters", ())]
        renaming = Names()
        for name in [*known, generator] if generator else known:
            renaming.labels[name] = found.names.of_earlier(earlier, name)
        notation = Text(members | {"generator": ""}, renaming)
        text = self._whole(notation)
        found.used.update({renaming.labels[name] for name in known}.intersection(words(text)))
        if size := members.get("modulus") or members["characteristic"]:
            found.imply_residues(size, "modulus" not in members)
        if not generator:
            return text
        found.earlier_extension = notation.sum([Term(members["extension"], 0, 0)])
        return f"Mod({text}, {found.earlier_extension})"

    def __repr__(self) -> str:
        return "\n".join(self._lines(Text(self._reply.members, self._reply.names)))

    def _repr_latex_(self) -> str | None:
        try:
            lines = self._lines(Latex(self._reply.members, self._reply.names))
        except NoLatex:
            return None
        if sum(map(len, lines)) > _LONGEST_LATEX:
            return None
        if len(lines) > 1:
            lines = [r"\begin{array}{l}", r" \\ ".join(lines), r"\end{array}"]
        return rf"$\displaystyle {' '.join(lines)}$"


class Value(Formula):
    """One polynomial or series. It compares and converts as what it prints."""

    def as_expr(self) -> Any:
        raise NotImplementedError

    def _number(self) -> int | Fraction | None:
        """None unless it is one."""
        raise NotImplementedError

    def _sympy_(self) -> Any:
        import sympy

        return sympy.sympify(self.as_expr())

    def __eq__(self, other: object) -> bool:
        if isinstance(other, numbers.Number) and (number := self._number()) is not None:
            return bool(number == other)
        if hasattr(other, "is_Poly") and hasattr(other, "as_expr"):
            return bool(self._sympy_().expand() == other.as_expr().expand())
        return super().__eq__(other)

    def __int__(self) -> int:
        if not isinstance(number := self._number(), int):
            raise TypeError("this result is no whole number")
        return number

    def __float__(self) -> float:
        if (number := self._number()) is None:
            raise TypeError("this result is no rational number")
        return float(number)

    def factor(self, **keywords: Any) -> Any:
        """truncres.factor of it, on this machine."""
        return sys.modules["truncres"].factor(self, **keywords)

    def roots(self, **keywords: Any) -> Any:
        """truncres.roots of it, on this machine."""
        return sys.modules["truncres"].roots(self, **keywords)


class Sum(Value):
    def _terms(self) -> Iterator[Term]:
        raise NotImplementedError

    def _order(self) -> int | None:
        return self.k

    def _lines(self, notation: Text) -> list[str]:
        return [notation.sum(self._terms(), self._order())]

    def _is_whole(self) -> bool:
        return self._order() is None or bool(self._reply.members.get("exact"))

    def _whole(self, notation: Text) -> str:
        if not self._is_whole():
            raise InvalidInput("this result is truncated, so it is no polynomial; leave out k")
        return notation.sum(self._terms())

    def _number(self) -> int | Fraction | None:
        first, *others = [*islice(self._terms(), 2)] or [Term(0, 0, 0)]
        if (
            others
            or first.i
            or first.j
            or isinstance(first.coefficient, str)
            or not self._is_whole()
        ):
            return None
        return first.coefficient

    def _sympy_(self) -> Any:
        import sympy

        if self._is_whole():
            return super()._sympy_()
        members, names, *_ = self._reply
        x = sympy.sympify(expression([Term(1, 1, 0)], members | {"at": 0}, names))
        at = sympy.sympify(expression([Term(members["at"], 0, 0)], members, names))
        return super()._sympy_() + sympy.Order((x - at) ** self._order(), (x, at))

    def as_expr(self) -> Any:
        """The sum of the terms, in the caller's own symbols and without an O term."""
        return expression(self._terms(), self._reply.members, self._reply.names)


class Series(Sum):
    """A resultant or a discriminant: coefficients[i] goes with (x - at)^i.

    A coefficient is an int or a Fraction, or text if it holds the generator or a parameter.
    """

    coefficients = Member[list[Coefficient]]()
    #: The index of the first non-zero coefficient.
    valuation = Member[int | None]()
    #: Whether a degree bound proves that no later term exists.
    exact = Member[bool]()

    def _terms(self) -> Iterator[Term]:
        return series_terms(self._reply.members["coefficients"])


class LeadingTerm(Sum):
    """coefficient * (x - at)^valuation. Both are None if the resultant is zero, or so up to k."""

    valuation = Member[int | None]()
    coefficient = Member[Coefficient | None]()

    def _terms(self) -> Iterator[Term]:
        if self.valuation is not None:
            yield Term(self._reply.members["coefficient"], self.valuation, 0)

    def _order(self) -> int | None:
        return self.k if self.valuation is None else self.valuation + 1


class Polynomial(Sum):
    """A factor, a cofactor, or a subresultant with its index."""

    index = Member[int | None]()

    @cached_property
    def dense(self) -> list[list[Coefficient]]:
        """dense[j][i] goes with y^j (x - at)^i."""
        members = self._reply.members
        rows: list[list[Coefficient]] = (
            members["dense"] if "dense" in members else rows_of(self._terms())
        )
        return list(self._reply.names.shown(rows))

    def _terms(self) -> Iterator[Term]:
        members = self._reply.members
        if "dense" in members:
            return falling_terms(members["dense"])
        return text_terms(members["text"], members["variable"], members["eliminate"])

    def _order(self) -> int | None:
        return None if self.index is None else self.k


def _part(reply: Reply, part: dict[str, Any]) -> Polynomial:
    whole = (
        "t",
        "U",
        "V",
        "subresultants",
        "unit",
        "factors",
        "solutions",
        "orbits",
        "common_factor",
    )
    setting = {key: value for key, value in reply.members.items() if key not in whole}
    return Polynomial(Reply(setting | part, reply.names))


def polynomial_from_text(reply: Reply, text: str) -> Polynomial:
    return _part(reply, {"text": text})


class PseudoInverse(Formula):
    """UP + VQ = x^t modulo x^(t+1). All three are None if there is no such t, or none below k."""

    t = Member[int | None]()

    @cached_property
    def U(self) -> Polynomial | None:
        return None if self.t is None else _part(self._reply, self._reply.members["U"])

    @cached_property
    def V(self) -> Polynomial | None:
        return None if self.t is None else _part(self._reply, self._reply.members["V"])

    def _lines(self, notation: Text) -> list[str]:
        if self.U is None or self.V is None:
            return [f"t = {notation.words('none')}"]
        u, v = self.U._lines(notation) + self.V._lines(notation)
        return [f"t = {self.t}", f"U = {u}", f"V = {v}"]


class Subresultants(Formula):
    """A sequence of Polynomial, lowest index first."""

    #: Whether a degree bound proves that no later term exists.
    exact = Member[bool]()

    @cached_property
    def subresultants(self) -> list[Polynomial]:
        return [_part(self._reply, part) for part in self._reply.members["subresultants"]]

    def __len__(self) -> int:
        return len(self.subresultants)

    def __getitem__(self, position: int) -> Polynomial:
        return self.subresultants[position]

    def __iter__(self) -> Iterator[Polynomial]:
        return iter(self.subresultants)

    def _whole(self, notation: Text) -> str:
        if len(self) != 1:
            raise InvalidInput(f"this result has {len(self)} subresultants; take one of them")
        return self[0]._whole(notation)

    def as_expr(self) -> list[Any]:
        """That of each subresultant."""
        return [one.as_expr() for one in self]

    def _lines(self, notation: Text) -> list[str]:
        lines = [f"{notation.name(f'S{s.index}')} = {s._lines(notation)[0]}" for s in self]
        return lines or [notation.words("none")]


class Inspection(_Result):
    """How a request is read, and what it would cost."""

    operation = Member[str]()
    #: Each has form, term_count, degree_y and degree_x; and text and terms, unless it is long.
    P = Member[dict[str, Any]]()
    Q = Member[dict[str, Any] | None]()
    point = Member[list[Coefficient] | None]()
    variables = Member[list[str]](is_list=True)
    index = Member[int | None]()
    #: It has seconds, memory_bytes and reply_bytes.
    estimate = Member[dict[str, float]]()
    within_limits = Member[bool]()

    def __repr__(self) -> str:
        return str(self._reply.names.shown(self._reply.text)).rstrip("\n")
