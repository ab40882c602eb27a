"""Pieces of text for the reader."""

from collections.abc import Iterable


def sum_text(terms: Iterable[str]) -> str:
    return " + ".join(terms).replace(" + -", " - ") or "0"


def term_text(coefficient: str, powers: Iterable[tuple[str, int]]) -> str:
    """Each base must be a name, or stand in brackets."""
    factors = [base if power == 1 else f"{base}^{power}" for base, power in powers if power]
    if coefficient != "1" or not factors:
        factors.insert(0, f"({coefficient})" if " " in coefficient else coefficient)
    return "*".join(factors)


def univariate_text(coefficients: Iterable[str], name: str) -> str:
    """The lowest coefficient comes first."""
    return sum_text(term_text(c, [(name, i)]) for i, c in enumerate(coefficients) if c != "0")
