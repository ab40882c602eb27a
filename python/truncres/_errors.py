"""The service's problems as exceptions."""

from collections.abc import Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

_PREFIX = "urn:truncres:problem:"


class Error(Exception):
    """A refusal or a failure. Its message gives the cause, and any remedy as keywords.

    `type` names the kind of problem. `pointer`, `line` and `column` locate the fault in the
    request, where that is known. `remedies` are those of the service's problem.
    """

    type: str | None = None
    status: int | None = None
    pointer: str | None = None
    line: int | None = None
    column: int | None = None
    remedies: Sequence[dict[str, Any]] = ()
    _problem: dict[str, Any]


class InvalidInput(Error, ValueError):
    """The arguments define no result, or could be read in two ways."""

    type: str | None = _PREFIX + "invalid-request"
    status: int | None = 422


class LimitExceeded(InvalidInput, MemoryError):
    """The work is too large: for the memory, or for a limit such as that on degrees."""


class DeadlineExceeded(Error, TimeoutError):
    """The timeout passed."""


class ReadingWarning(UserWarning):
    """The reading made a choice that may not have been meant."""


_CLASSES: dict[str, type[Error]] = {
    "invalid-json": InvalidInput,
    "invalid-request": InvalidInput,
    "invalid-text": InvalidInput,
    "limit-exceeded": LimitExceeded,
    "body-too-large": LimitExceeded,
    "out-of-memory": LimitExceeded,
    "timeout": DeadlineExceeded,
}


def kind_of(error: Error) -> str:
    return (error.type or "").removeprefix(_PREFIX)


def from_problem(problem: dict[str, Any]) -> Error:
    kind = str(problem.get("type")).removeprefix(_PREFIX)
    error = _CLASSES.get(kind, Error)(_message(problem))
    for member in ("type", "status", "pointer", "line", "column"):
        setattr(error, member, problem.get(member))
    error.remedies = problem.get("remedies", ())
    error._problem = problem
    return error


def forget_position(error: Error) -> None:
    """For a fault in text that was written for the caller, who has not seen it."""
    problem = {key: value for key, value in error._problem.items() if key != "line"}
    error.args, error.line, error.column = (_message(problem),), None, None


def _message(problem: dict[str, Any]) -> str | None:
    if "cause" not in problem:
        return problem.get("detail")
    message = f"{problem['pointer'][1:]}: " if "pointer" in problem else ""
    if "line" in problem:
        message += f"line {problem['line']}, column {problem['column']}: "
    message += str(problem["cause"])
    for purpose, remedies in groupby(problem.get("remedies", ()), itemgetter("purpose")):
        message += f". {purpose[0].upper()}{purpose[1:]}, " if purpose else "; "
        message += ", or ".join(" and ".join(map(_change, one["changes"])) for one in remedies)
    return message


def _change(change: dict[str, Any]) -> str:
    action, member, value = change["action"], change["member"], change.get("value")
    keyword = f"{member}={value if str(value).isdigit() else repr(value)}"
    if action == "set":
        return f"pass {keyword}"
    words = f"{'leave out' if action == 'remove' else action} `{member}`"
    return words if value is None else f"{words}, as in {keyword}"
