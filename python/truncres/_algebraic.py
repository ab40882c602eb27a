"""A coordinate that is known by its digits, as an exact number of SymPy.

The orbits of the system give polynomials over Q that it may be a root of. The promised error then
leaves a disc, and the answer is proven if just one of their roots can lie in that.
"""

import warnings
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

import sympy

from ._errors import Error, ReadingWarning
from ._local import Local
from ._results import Reply

T = TypeVar("T")

_UNKNOWN = "coordinate_0"
_local = Local()


class _Disc(NamedTuple):
    real: Fraction
    imag: Fraction
    radius: Fraction

    def meets(self, other: "_Disc") -> bool:
        distance = (self.real - other.real) ** 2 + (self.imag - other.imag) ** 2
        return distance <= (self.radius + other.radius) ** 2


def _disc(entry: dict[str, Any], axis: str, digits: int) -> _Disc:
    """It holds the true value, whose modulus is below twice the printed one from two digits on."""
    real, imag = (Fraction(Decimal(entry.get(key, 0))) for key in (axis, axis + "_imag"))
    return _Disc(real, imag, 2 * (abs(real) + abs(imag)) / 10 ** (digits - 1))


def exact_coordinate(reply: Reply, entry: dict[str, Any], axis: str) -> Any:
    digits = reply.members["digits"]
    disc = _disc(entry, axis, digits)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ReadingWarning)
        matches = [
            (polynomial, others, index)
            for polynomial in _candidates(reply, axis, disc)
            for others in [_roots_of(reply, polynomial, digits + 10)]
            for index, root in enumerate(others)
            if root.meets(disc)
        ]
    if len(matches) != 1 or digits < 2:
        raise Error(f"{digits} digits do not tell this number from another; ask for more digits")
    return _sympy_root(*matches[0])


def _remembered(reply: Reply, key: Any, compute: Callable[[], T]) -> T:
    if key not in reply.memory:
        reply.memory[key] = compute()
    value: T = reply.memory[key]
    return value


def _candidates(reply: Reply, axis: str, disc: _Disc) -> set[tuple[int, ...]]:
    """The minimal polynomials of each coordinate that may lie in the disc."""
    members = reply.members
    name = "solutions" if "solutions" in members else "roots"
    ask = getattr(_local, "solve" if name == "solutions" else name)
    if "orbits" not in members:
        again = reply.arguments | {"orbits": True}
        members = _remembered(reply, "orbits", lambda: dict(ask(**again)._reply.members))
    near = {e["orbit"] for e in members[name] if _disc(e, axis, members["digits"]).meets(disc)}
    return {
        polynomial
        for i in near
        for polynomial in _remembered(
            reply,
            (i, axis),
            lambda: list(_minimal_polynomials(members, members["orbits"][i], axis)),
        )
    }


def _minimal_polynomials(
    members: dict[str, Any], orbit: dict[str, Any], axis: str
) -> Iterator[tuple[int, ...]]:
    """Eliminates t, and then the generator. The highest coefficient comes first."""
    numerator, _, denominator = orbit[axis].partition(")/(")
    value = (
        f"{_UNKNOWN}*({denominator} - {numerator})"
        if denominator
        else f"{_UNKNOWN} - ({numerator})"
    )
    generator = [members["generator"]] if "generator" in members else []
    norm = _local.resultant(
        orbit["polynomial"], value, members["root"], variable=_UNKNOWN, parameters=generator
    )
    if generator:
        norm = _local.resultant(members["extension"], repr(norm), generator[0], variable=_UNKNOWN)
    for one, _ in _local.factor({"dense": [norm.coefficients]}):
        yield tuple(int(c) for c in reversed(one.dense[0]))


def _roots_of(reply: Reply, polynomial: tuple[int, ...], digits: int) -> list[_Disc]:
    def compute() -> list[_Disc]:
        found = _local.roots([polynomial[::-1]], digits=min(digits, 100_000))._reply.members
        return [_disc(entry, "x", found["digits"]) for entry in found["roots"]]

    return _remembered(reply, polynomial, compute)


def _sympy_root(polynomial: tuple[int, ...], discs: list[_Disc], index: int) -> Any:
    """`discs` hold its roots, with the real ones first and ascending, as SymPy counts them too."""
    poly, disc = sympy.Poly(polynomial, sympy.Symbol("x")), discs[index]
    if len(discs) < 3:
        position = index if not disc.imag else int(disc.imag > 0)
        return sympy.rootof(poly, position, radicals=True)
    if not disc.imag:
        return sympy.CRootOf(poly, index)
    # SymPy has an order of its own for the others, so each is refined until it can be told.
    others = discs[:index] + discs[index + 1 :]
    for position in range(sum(not other.imag for other in discs), len(discs)):
        candidate = sympy.CRootOf(poly, position)
        scale, root = candidate.as_coeff_Mul()
        step = abs(disc.imag)
        while (near := _approximation(scale, root, step := step / 16)).meets(disc):
            if not any(map(near.meets, others)):
                return candidate
            if step < disc.radius:
                break
    raise Error("SymPy's roots cannot be told apart at these digits; ask for more digits")


def _approximation(scale: Any, root: Any, radius: Fraction) -> _Disc:
    error = sympy.Rational(radius.numerator, 2 * radius.denominator) / abs(scale)
    parts = (scale * root.eval_rational(error, error)).expand().as_real_imag()
    real, imag = (Fraction(int(part.p), int(part.q)) for part in parts)
    return _Disc(real, imag, radius)
