"""What operands say beside their terms, and the members of a request that follow from it."""

import re
from collections.abc import Iterable
from typing import Any

from ._errors import InvalidInput
from ._names import Names

#: The operations that take no parameters.
NEED_A_FIELD = ("solve", "roots", "pseudo-inverse", "multiplicity")


class Findings:
    """The converters of SymPy's and Sage's objects fill this in."""

    def __init__(self, prints_floats: bool = False) -> None:
        #: Whether a float stands for the decimal that it prints as.
        self.prints_floats = prints_floats
        self.names = Names()
        #: The names that occur anywhere; those that are numbers, as pi is; those that may be the
        #: variable.
        self.used: set[str] = set()
        self.constants: set[str] = set()
        self.unknowns: set[str] = set()
        #: Of the operands that have a ring of their own: its generators, and for each operand the
        #: one that it is a polynomial in, or None if there are several.
        self.generators: set[str] = set()
        self.sole_generators: set[str | None] = set()
        #: The operands that the caller gave as text.
        self.texts: list[str] = []
        #: The members that the operands' own domains imply.
        self.domain: dict[str, Any] = {}
        #: That of an earlier result. The reader holds any other against it.
        self.earlier_extension: str | None = None
        #: The algebraic field of a Poly, in which SymPy's other numbers must lie too.
        self.number_field: Any = None

    def imply(self, member: str, value: Any) -> None:
        if self.domain.setdefault(member, value) != value:
            raise InvalidInput(f"{member}: the operands' domains differ; convert them to one")

    def imply_residues(self, size: int, is_field: bool) -> None:
        self.imply("characteristic" if is_field else "modulus", size)

    def note_generators(self, names: list[str]) -> None:
        self.generators.update(names)
        self.sole_generators.add(names[0] if len(names) == 1 else None)

    def settle_domain(self, members: dict[str, Any]) -> None:
        """A prime may be given as the modulus, but nothing else overrides a domain."""
        if members["modulus"] is not None and "characteristic" in self.domain:
            self.imply("modulus", self.domain.pop("characteristic"))
        for member, value in self.domain.items():
            if members[member] not in (None, value, str(value)):
                raise InvalidInput(
                    f"{member}: it differs from that of the operands' own domain; leave it out"
                )
            members[member] = value

    def settle_names(self, members: dict[str, Any], operation: str, names_point: bool) -> None:
        """Declares each symbol, so that none is taken for a product of others or for a label.

        The names in `members` must be strings by now.
        """
        declared = members["parameters"] or []
        taken = {*declared, *(members["variables"] or ())}
        if isinstance(members["extension"], str):
            taken.update(map(self.names.of_text, words(members["extension"])))
        if members["variables"] or names_point or operation in ("solve", "roots"):
            return self._settle_unknowns(members, operation, taken)
        eliminate = members["eliminate"] or self._implied_eliminate(operation)
        taken |= {eliminate or "y", members["variable"]}
        variable = members["variable"] or self._variable(taken)
        others = sorted(self.used - taken - {variable})
        if operation in NEED_A_FIELD:
            # The reader has better advice on a third name than on a parameter.
            others = [name for name in others if len(name) > 1]
        members.update(eliminate=eliminate, variable=variable, parameters=declared + others or None)

    def _settle_unknowns(self, members: dict[str, Any], operation: str, taken: set[str]) -> None:
        """Completes `variables`: x comes first, y second, and the others fill the places left."""
        places = [*(members["variables"] or ()), None, None]
        places[:2] = places[0] or members["variable"], places[1] or members["eliminate"]
        others = sorted(self.used - self.constants - taken - set(places))
        if self.texts and not members["variables"] and all(len(name) == 1 for name in others):
            others = []  # The reader knows the names of both sides.
        elif operation != "roots":
            for place, usual in enumerate(("xX", "yY")):
                found = (n for n in usual if n in others or n not in places and self._occurs(n))
                if not places[place] and (name := next(found, None)):
                    places[place], others = name, [other for other in others if other != name]
        names = [name or (others.pop(0) if others else None) for name in places] + others
        if operation == "roots" or names[0]:
            members["variables"] = [name for name in names if name] or None
        else:
            members["eliminate"] = names[1]
        members["parameters"] = [
            *(members["parameters"] or ()),
            *sorted(self.constants - taken),
        ] or None

    def _implied_eliminate(self, operation: str) -> str | None:
        if len(self.sole_generators) == 1 and operation != "multiplicity":
            if sole := next(iter(self.sole_generators)):
                return sole
        return "Y" if self._occurs("Y") and not self._occurs("y") else None

    def _variable(self, taken: set[str]) -> str | None:
        generators = self.generators - taken
        others = {*self.unknowns, *filter(self._occurs, "x")} - taken
        candidates = generators & self.used or generators or others
        return min(candidates, key=_preference) if candidates else None

    def _occurs(self, letter: str) -> bool:
        return letter in self.unknowns or any(letter in text for text in self.texts)


def _preference(name: str) -> tuple[int, str]:
    usual = ("x", "X", "y", "Y")
    return usual.index(name) if name in usual else len(usual), name


def words(text: str) -> Iterable[str]:
    return re.findall(r"[^\W\d]\w*(?:\[\d+\]|(?<=_)\{\w+\})?", text)
