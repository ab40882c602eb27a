"""The service's problems as exceptions."""

from typing import Any

_PREFIX = "urn:truncres:problem:"


class Error(Exception):
    """A refusal or a failure. Its message is the `detail` of the service's problem.

    `type` names the kind of problem. `pointer`, `line` and `column` locate the fault in the
    request, where that is known.
    """

    type: str | None = None
    status: int | None = None
    pointer: str | None = None
    line: int | None = None
    column: int | None = None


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
    error = _CLASSES.get(kind, Error)(problem.get("detail"))
    for member in ("type", "status", "pointer", "line", "column"):
        setattr(error, member, problem.get(member))
    return error
