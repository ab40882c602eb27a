"""The caller's symbols, and the names that stand for them in a request."""

import re
from collections.abc import Hashable
from typing import Any

from . import _native
from ._errors import InvalidInput

_ALIAS = re.compile(r"\bsymbol_\d+\b")
#: The reader takes these for square roots.
ROOT = re.compile(r"I|%i|[Ss]qrt(?P<negative>m?)[(\[]?(?P<radicand>\d+)[)\]]?")


class Names:
    """A symbol keeps its own name if the reader takes that for a name. Others get an alias."""

    def __init__(self) -> None:
        #: By their names in the request.
        self.sympy_objects: dict[str, Any] = {}
        self.sage_objects: dict[str, Any] = {}
        #: What the caller calls each alias.
        self.labels: dict[str, str] = {}
        #: Where Sage's polynomials came from.
        self.sage_ring: Any = None
        self._names: dict[Hashable, str] = {}

    def name(self, label: str, identity: Hashable = None) -> str:
        """The name for a label. An `identity` sets its owner apart from others of that label."""
        key = label if identity is None else identity
        if (name := self._names.get(key)) is None:
            name = _native.spelling(label) if identity is None else None
            if not name or ROOT.fullmatch(name) or _ALIAS.match(name) or name in self:
                name = f"symbol_{len(self.labels)}"
                self.labels[name] = label
            self._names[key] = name
        return name

    def __contains__(self, name: str) -> bool:
        return name in self._names.values()

    def of_sympy(self, symbol: Any, is_unique: bool = False) -> str:
        name = self.name(str(symbol), symbol if is_unique else None)
        if self.sympy_objects.setdefault(name, symbol) != symbol:
            raise InvalidInput(
                f"two different symbols are called {str(symbol)!r}, perhaps with other "
                "assumptions; use one of them throughout"
            )
        return name

    def of_sage(self, label: str, generator: Any) -> str:
        name = self.name(label)
        self.sage_objects.setdefault(name, generator)
        return name

    def of_earlier(self, earlier: "Names", name: str) -> str:
        """What stands for the same as `name` did in an earlier request."""
        label = earlier.labels.get(name, name)
        key = next((key for key, known in earlier._names.items() if known == name), None)
        new = name if key is None else self.name(label, None if key == label else key)
        if name in earlier.sympy_objects:
            self.sympy_objects.setdefault(new, earlier.sympy_objects[name])
        if name in earlier.sage_objects:
            self.sage_objects.setdefault(new, earlier.sage_objects[name])
        if self.sage_ring is None:
            self.sage_ring = earlier.sage_ring
        return new

    def of_text(self, text: str) -> str:
        """The name that the caller means by a string."""
        return self._names.get(text) or _native.spelling(text) or text

    def shown(self, value: Any) -> Any:
        """A member of a reply, with each alias as the caller calls it."""
        if not self.labels:
            return value
        if isinstance(value, str):
            return _ALIAS.sub(lambda alias: self.labels.get(alias[0], alias[0]), value)
        if isinstance(value, list):
            return [self.shown(entry) for entry in value]
        if isinstance(value, dict):
            return {key: self.shown(entry) for key, entry in value.items()}
        return value
