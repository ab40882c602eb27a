"""The operations, once for this process and for a server."""

import copy
import math
import operator
import warnings
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from . import _native
from ._errors import Error, InvalidInput, ReadingWarning, forget_position
from ._factors import Factors, Gcd
from ._request import write_body
from ._results import Inspection, LeadingTerm, PseudoInverse, Reply, Series, Subresultants
from ._solutions import Roots, Solutions

# SymPy, NumPy and Sage are optional, so their types have no names here.
Operand = Any
Name = Any
Number = int | Fraction | str | Any
Box = Sequence[Sequence[Number | None] | Number | None]
Progress = Callable[[float], object]


class Steering(NamedTuple):
    """The arguments that are no members of a request."""

    threads: int
    max_memory: int
    progress: Progress | None
    #: Of a client, which sets the timeout of each request that it sends; None if the body has one.
    seconds: float | None = None


_STEERING = ("threads", "max_memory", "progress")
_UNSTEERED = Steering(threads=2**16, max_memory=2**63, progress=None)


class Operations:
    """The package's docstring describes the arguments that the functions share."""

    #: Whether dense rows may stay out of the JSON.
    _holds_rows = False

    def _steer(self, members: dict[str, Any]) -> Steering:
        """Takes the arguments that are not to be in the body out of `members`."""
        return _UNSTEERED if members.keys().isdisjoint(_STEERING) else _steering(members)

    def _answer(
        self, operation: str, body: _native.BodyWriter, steering: Steering
    ) -> tuple[dict[str, Any], str]:
        """The reply, and for inspect its text."""
        raise NotImplementedError

    def _ask(self, operation: str, arguments: dict[str, Any]) -> Reply:
        members = {name: value for name, value in arguments.items() if value is not None}
        del members["self"]
        steering = self._steer(members)
        asked = _kept(members) if operation in ("solve", "roots") else {}
        body, names = write_body(operation, members, self._holds_rows)
        try:
            reply, text = self._answer(operation, body, steering)
        except Error as error:
            member = (error.pointer or "")[1:].partition("/")[0]
            if error.line and not isinstance(arguments.get(member), (str, list, tuple, dict)):
                forget_position(error)
            error.args = tuple(map(names.shown, error.args))
            raise
        for warning in reply.get("warnings", ()):
            warnings.warn(names.shown(warning), ReadingWarning, stacklevel=3)
        if steering.progress is not None:
            steering.progress(1.0)
        return Reply(reply, names, text, asked, {})

    def solve(
        self,
        P: Operand,
        Q: Operand,
        variables: Sequence[Name] | None = None,
        *,
        over: str | None = None,
        digits: Number | None = None,
        box: Box | None = None,
        orbits: bool | None = None,
        projective: bool | None = None,
        embedding: Number | complex | None = None,
        eliminate: Name | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Solutions:
        """The common points of the curves P = 0 and Q = 0, with their multiplicities."""
        return Solutions(self._ask("solve", locals()))

    def roots(
        self,
        P: Operand,
        variable: Name | None = None,
        *,
        over: str | None = None,
        digits: Number | None = None,
        box: Box | None = None,
        orbits: bool | None = None,
        embedding: Number | complex | None = None,
        variables: Sequence[Name] | None = None,
        eliminate: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Roots:
        """The roots of a polynomial in one name, with their multiplicities."""
        return Roots(self._ask("roots", locals()))

    def factor(
        self,
        P: Operand,
        *,
        variables: Sequence[Name] | None = None,
        eliminate: Name | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Factors:
        """The factors of P that are irreducible over the coefficient field."""
        return Factors(self._ask("factor", locals()))

    def gcd(
        self,
        P: Operand,
        Q: Operand,
        *,
        variables: Sequence[Name] | None = None,
        eliminate: Name | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Gcd:
        """The greatest common divisor of P and Q."""
        return Gcd(self._ask("gcd", locals()))

    def resultant(
        self,
        P: Operand,
        Q: Operand,
        eliminate: Name | None = None,
        *,
        k: Number | None = None,
        at: Number | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Series:
        """The resultant of P and Q in y, as a series in x."""
        return Series(self._ask("resultant", locals()))

    def discriminant(
        self,
        P: Operand,
        eliminate: Name | None = None,
        *,
        k: Number | None = None,
        at: Number | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Series:
        """The discriminant of P in y, as a series in x."""
        return Series(self._ask("discriminant", locals()))

    def leading_term(
        self,
        P: Operand,
        Q: Operand,
        eliminate: Name | None = None,
        *,
        k: Number | None = None,
        at: Number | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> LeadingTerm:
        """The first non-zero term of the resultant, at a cost that follows its valuation."""
        return LeadingTerm(self._ask("leading-term", locals()))

    def pseudo_inverse(
        self,
        P: Operand,
        Q: Operand,
        eliminate: Name | None = None,
        *,
        k: Number | None = None,
        at: Number | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> PseudoInverse:
        """The least t, and U and V, with UP + VQ = x^t modulo x^(t+1)."""
        return PseudoInverse(self._ask("pseudo-inverse", locals()))

    def multiplicity(
        self,
        P: Operand,
        Q: Operand | None = None,
        *,
        point: Sequence[Number] | Mapping[Name, Number] | None = None,
        variables: Sequence[Name] | None = None,
        eliminate: Name | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> int | float:
        """How often the curves meet at `point`: (x0, y0) or {x: x0, y: y0}, by default the origin.

        It is math.inf if they share a component there. Without Q it is the Milnor number of P.
        """
        count: int | None = self._ask("multiplicity", locals()).members["multiplicity"]
        return math.inf if count is None else count

    def subresultants(
        self,
        P: Operand,
        Q: Operand,
        eliminate: Name | None = None,
        *,
        index: Number | None = None,
        k: Number | None = None,
        at: Number | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Subresultants:
        """Each subresultant of P and Q in y, lowest first, or only the one of that `index`."""
        return Subresultants(self._ask("subresultants", locals()))

    def inspect(
        self,
        P: Operand,
        Q: Operand | None = None,
        eliminate: Name | None = None,
        *,
        operation: str | None = None,
        k: Number | None = None,
        at: Number | None = None,
        point: Sequence[Number] | Mapping[Name, Number] | None = None,
        index: Number | None = None,
        over: str | None = None,
        digits: Number | None = None,
        box: Box | None = None,
        orbits: bool | None = None,
        projective: bool | None = None,
        embedding: Number | complex | None = None,
        variables: Sequence[Name] | None = None,
        variable: Name | None = None,
        characteristic: Number | None = None,
        extension: Operand | None = None,
        modulus: Number | None = None,
        parameters: Sequence[Name] | None = None,
        syntax: str | None = None,
        floats: str | None = None,
        timeout: float | None = None,
        threads: int | None = None,
        max_memory: int | None = None,
        progress: Progress | None = None,
    ) -> Inspection:
        """How the arguments are read, and what `operation` would cost, without computing it."""
        if isinstance(operation, str):
            operation = operation.replace("_", "-")
        return Inspection(self._ask("inspect", locals()))


def _kept(members: dict[str, Any]) -> dict[str, Any]:
    """A copy that the caller cannot change, of all but the time limit."""
    return {
        name: copy.deepcopy(value) if hasattr(value, "__setitem__") else value
        for name, value in members.items()
        if name != "timeout"
    }


def _steering(members: dict[str, Any]) -> Steering:
    """Takes it out of `members`."""
    progress = members.pop("progress", None)
    if progress is not None and not callable(progress):
        raise InvalidInput("progress: expected a function that takes the fraction done")
    threads = _count("threads", members.pop("threads", None), _UNSTEERED.threads)
    max_memory = _count("max_memory", members.pop("max_memory", None), _UNSTEERED.max_memory)
    return Steering(threads, max_memory, progress)


def _count(argument: str, value: Any, most: int) -> int:
    if value is None:
        return most
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, bool) or not hasattr(value, "__index__") or value < 1:
        raise InvalidInput(f"{argument}: expected a whole number, at least 1")
    return min(operator.index(value), most)
