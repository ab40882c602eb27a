"""The operations on this machine, in child processes that run the program `_child`."""

import os
from typing import Any

from . import _native
from ._errors import from_problem
from ._operations import Operations, Steering

#: How long a signal, or a report of progress, may have to wait.
_POLL_SECONDS = 0.02

_native.set_child_program(
    os.fsencode(os.path.abspath(os.path.dirname(_native.__file__)) + "/_child")
)


class Local(Operations):
    _holds_rows = True

    def _answer(
        self, operation: str, body: _native.BodyWriter, steering: Steering
    ) -> tuple[dict[str, Any], str]:
        threads, max_memory, progress, _ = steering
        task = _native.Task(operation, body, threads, max_memory)
        try:
            while (answer := task.wait(_POLL_SECONDS)) is None:
                if progress is not None:
                    progress(task.progress())
        except BaseException:
            task.cancel()
            raise
        status, reply, text = answer
        if status != 200:
            raise from_problem(reply)
        return reply, text
