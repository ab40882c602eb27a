"""What solve and roots return."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeVar

from ._expression import expression
from ._notation import Text
from ._results import Formula, Member, Polynomial, Reply, polynomial_from_text
from ._summands import Coefficient, Term, text_terms


class Coordinate:
    """A number that is known exactly if it lies in the coefficient field, and else by its digits.

    It converts with float, complex and mpmath, and as_expr() is exact.
    """

    def __init__(self, reply: Reply, entry: dict[str, Any], axis: str) -> None:
        self._reply, self._entry, self._axis = reply, entry, axis

    @property
    def exact(self) -> Coefficient | None:
        """Its value, if the whole point lies in the coefficient field."""
        point = self._entry.get("point")
        return point and self._reply.names.shown(point["xy".index(self._axis)])

    @property
    def real(self) -> Decimal:
        if self._axis not in self._entry:
            raise TypeError("an element of a finite field has no digits")
        return Decimal(self._entry[self._axis])

    @property
    def imag(self) -> Decimal:
        return Decimal(self._entry.get(self._axis + "_imag", 0))

    def __complex__(self) -> complex:
        return complex(self.real, self.imag)

    def __float__(self) -> float:
        if self.imag:
            raise TypeError(f"{self} is not real; use complex()")
        return float(self.real)

    def __int__(self) -> int:
        if not isinstance(self.exact, int):
            raise TypeError(f"{self} is not known to be a whole number")
        return self.exact

    def _mpmath_(self, precision: int, rounding: str) -> Any:
        import mpmath

        # Python may refuse to read so many digits as text.
        ratios = (part.as_integer_ratio() for part in (self.real, self.imag))
        real, imag = (mpmath.fdiv(*ratio, prec=precision) for ratio in ratios)
        return mpmath.mpc(real, imag) if imag else real

    def as_expr(self) -> Any:
        """An element of the field, a square root, or SymPy's CRootOf."""
        if "point" in self._entry:
            return expression([self._term()], self._reply.members, self._reply.names)
        from ._algebraic import exact_coordinate

        return exact_coordinate(self._reply, self._entry, self._axis)

    def _sympy_(self) -> Any:
        return self.as_expr()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Coordinate):
            return bool(self._statement() == other._statement())
        return self.exact is not None and bool(self.exact == other)

    def __hash__(self) -> int:
        return hash(self._statement())

    def _statement(self) -> Any:
        return (self.real, self.imag) if self.exact is None else self.exact

    def _term(self) -> Term:
        return Term(self._entry["point"]["xy".index(self._axis)], 0, 0)

    def _written(self, notation: Text) -> str:
        if "point" in self._entry:
            return notation.sum([self._term()])
        return notation.complex(self._entry[self._axis], self._entry.get(self._axis + "_imag", "0"))

    def __repr__(self) -> str:
        return self._written(Text(self._reply.members, self._reply.names))


class _Point:
    """The members of an entry in the reply."""

    _reply: Reply
    _entry: dict[str, Any]

    @property
    def multiplicity(self) -> int:
        return int(self._entry["multiplicity"])

    @property
    def point(self) -> list[Coefficient] | None:
        """The exact coordinates, if they lie in the coefficient field."""
        point: list[Coefficient] | None = self._reply.names.shown(self._entry.get("point"))
        return point

    @property
    def orbit(self) -> int | None:
        """Its place in `orbits`, if those were asked for."""
        return self._entry.get("orbit")

    @property
    def x(self) -> Coordinate:
        return Coordinate(self._reply, self._entry, "x")


class Root(Coordinate, _Point):
    """A Coordinate with its multiplicity."""

    def __init__(self, reply: Reply, entry: dict[str, Any]) -> None:
        super().__init__(reply, entry, "x")


class Solution(_Point):
    """It unpacks as (x, y). At infinity that is a direction."""

    def __init__(self, reply: Reply, entry: dict[str, Any]) -> None:
        self._reply, self._entry = reply, entry

    @property
    def y(self) -> Coordinate:
        return Coordinate(self._reply, self._entry, "y")

    @property
    def at_infinity(self) -> bool:
        return bool(self._entry.get("at_infinity"))

    def __len__(self) -> int:
        return 2

    def __getitem__(self, position: int) -> Coordinate:
        return (self.x, self.y)[position]

    def __iter__(self) -> Iterator[Coordinate]:
        return iter((self.x, self.y))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Solution):
            return self._entry == other._entry
        return tuple(self) == other

    def __hash__(self) -> int:
        return hash(tuple(self))

    def as_expr(self) -> tuple[Any, Any]:
        return self.x.as_expr(), self.y.as_expr()

    def __repr__(self) -> str:
        return repr(tuple(self))


class Orbit(NamedTuple):
    """As t runs over the roots of `polynomial`, x and y run over a set of conjugate points."""

    degree: int
    polynomial: str
    x: str
    multiplicity: int
    y: str | None = None
    at_infinity: bool = False


P = TypeVar("P", Root, Solution)


class _Points(Formula, Generic[P]):
    variables = Member[list[str]](is_list=True)
    digits = Member[int | None]()
    #: The root that the generator of a number field stood for.
    embedding = Member[str | None]()
    #: What the orbits call t.
    root = Member[str | None]()

    @property
    def _points(self) -> list[P]:
        raise NotImplementedError

    @cached_property
    def orbits(self) -> list[Orbit]:
        orbits = self._reply.names.shown(self._reply.members.get("orbits", []))
        return [Orbit(**{key: o[key] for key in Orbit._fields if key in o}) for o in orbits]

    def __len__(self) -> int:
        return len(self._points)

    def __getitem__(self, position: int) -> P:
        return self._points[position]

    def __iter__(self) -> Iterator[P]:
        return iter(self._points)

    def as_expr(self) -> list[Any]:
        """That of each entry."""
        return [one.as_expr() for one in self._points]

    def _lines(self, notation: Text) -> list[str]:
        members = self._reply.members
        names: dict[str, str] = dict(zip("xy", map(notation.name, members["variables"])))

        def line(sign: str, values: list[str], entry: dict[str, Any]) -> str:
            parts = [f"{name} {sign} {value}" for name, value in zip(names.values(), values)]
            if entry.get("at_infinity"):
                parts.append(notation.words("at infinity"))
            if entry["multiplicity"] > 1:
                parts.append(notation.words(f"multiplicity {entry['multiplicity']}"))
            return notation.comma.join(parts)

        lines = []
        for entry in (one._entry for one in self._points):
            values = [Coordinate(self._reply, entry, axis)._written(notation) for axis in names]
            lines.append(line("=" if "point" in entry else notation.about, values, entry))
        lines = lines or [notation.words("none")]
        for orbit in members.get("orbits", ()):
            f, *values = (notation.of_root(orbit[key]) for key in ("polynomial", *names))
            lines.append(f"{notation.words('where ')}{f} = 0: {line('=', values, orbit)}")
        if common := members.get("common_factor"):
            terms = text_terms(common, members["variable"], members["eliminate"])
            lines.append(notation.words("common factor: ") + notation.sum(terms))
        return lines


class Solutions(_Points[Solution]):
    """A sequence of Solution, the real ones first."""

    @cached_property
    def solutions(self) -> list[Solution]:
        return [Solution(self._reply, entry) for entry in self._reply.members["solutions"]]

    @property
    def _points(self) -> list[Solution]:
        return self.solutions

    @cached_property
    def common_factor(self) -> Polynomial | None:
        """The gcd, unless that is a constant other than zero. No listed point lies on it."""
        text = self._reply.members["common_factor"]
        return None if text is None else polynomial_from_text(self._reply, text)


class Roots(_Points[Root]):
    """A sequence of Root, the real ones first."""

    @cached_property
    def roots(self) -> list[Root]:
        return [Root(self._reply, entry) for entry in self._reply.members["roots"]]

    @property
    def _points(self) -> list[Root]:
        return self.roots
