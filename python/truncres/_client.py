"""The operations on a server."""

import contextlib
import http.client
import math
import time
from typing import Any
from urllib.parse import quote, urlsplit

from . import _native
from ._errors import DeadlineExceeded, Error, InvalidInput, from_problem, kind_of
from ._operations import Operations, Progress, Steering

#: Work that takes longer than this begins again as a job. A longer body is one from the start.
_DIRECT_SECONDS = 0.5
_DIRECT_BYTES = 1 << 20

_CONNECT_SECONDS = 30.0
_SILENCE_SECONDS = 600.0
#: Jobs outlive a restart of their server, so one is given up only after this long without answer.
_OUTAGE_SECONDS = 60.0
#: How long an interrupted caller may have to wait while its job is cancelled.
_DELETE_SECONDS = 2.0


class Client(Operations):
    """The package's functions, computed by the server at `url`.

    Long work runs as a job, which is cancelled if the call is interrupted. The server chooses
    threads and memory, so `threads` and `max_memory` have no effect. Threads may share a client.
    """

    def __init__(self, url: str, api_key: str | None = None) -> None:
        parts = urlsplit(url)
        if parts.scheme not in ("http", "https") or not parts.hostname or "@" in parts.netloc:
            raise InvalidInput('url: expected one such as "http://localhost:8080"')
        self._url = parts
        self._headers = {"Accept": "application/json", "Content-Type": "application/json"}
        if api_key is not None:
            if not (api_key.isascii() and api_key.strip().isprintable()):
                raise InvalidInput("api_key: expected one line of ASCII")
            self._headers["Authorization"] = f"Bearer {api_key.strip()}"

    def __repr__(self) -> str:
        return f"truncres.Client({self._url.geturl()!r})"

    def _steer(self, members: dict[str, Any]) -> Steering:
        steering = super()._steer(members)
        timeout = members.get("timeout", math.inf)
        if not hasattr(timeout, "__float__") or not timeout > _DIRECT_SECONDS:
            return steering  # It is short, or for the server to refuse.
        members.pop("timeout", None)
        return steering._replace(seconds=float(timeout))

    def _answer(
        self, operation: str, body: _native.BodyWriter, steering: Steering
    ) -> tuple[dict[str, Any], str]:
        bare = body.take_json()
        json = _with_timeout(bare, steering.seconds)
        if operation == "inspect":
            reply = self._call("POST", operation, json)
            return reply, self._send("POST", operation, json, Accept="text/plain").decode()
        if steering.seconds is None:
            return self._call("POST", operation, json), ""
        if len(bare) <= _DIRECT_BYTES:
            with contextlib.suppress(DeadlineExceeded):
                return self._call("POST", operation, _with_timeout(bare, _DIRECT_SECONDS)), ""
        try:
            job = self._call("POST", operation, json, Prefer="respond-async")
        except Error as error:
            if kind_of(error) not in ("job-store-full", "job-store-unavailable"):
                raise
            return self._call("POST", operation, json), ""
        return self._finish(job, steering.progress), ""

    def _finish(self, job: dict[str, Any], progress: Progress | None) -> dict[str, Any]:
        path = "jobs/" + quote(job["id"], safe="")
        try:
            done = 0.0
            while job["state"] in ("queued", "running"):
                if progress is not None:
                    progress(done := max(done, float(job["progress"])))
                job = self._persist(path, Prefer="wait=1")
            return self._persist(path + "/result")
        finally:
            # This cancels a live job, and removes one that has ended.
            with contextlib.suppress(Error, OSError):
                self._send("DELETE", path, patience=_DELETE_SECONDS)

    def _persist(self, path: str, **headers: str) -> dict[str, Any]:
        give_up = time.monotonic() + _OUTAGE_SECONDS
        while True:
            try:
                return self._call("GET", path, None, **headers)
            except (Error, OSError) as error:
                if not _is_outage(error) or time.monotonic() > give_up:
                    raise
            time.sleep(0.25)

    def _call(self, method: str, path: str, json: bytes | None, **headers: str) -> dict[str, Any]:
        reply = _read_object(self._send(method, path, json, _SILENCE_SECONDS, **headers))
        if reply is None:
            raise Error(f"{self._url.geturl()} does not answer as truncres does")
        return reply

    def _send(
        self,
        method: str,
        path: str,
        json: bytes | None = None,
        patience: float = _SILENCE_SECONDS,
        **headers: str,
    ) -> bytes:
        """Follows no redirection, so that the key goes nowhere else."""
        kind = (
            http.client.HTTPSConnection
            if self._url.scheme == "https"
            else http.client.HTTPConnection
        )
        connection = kind(self._url.netloc, timeout=min(patience, _CONNECT_SECONDS))
        with contextlib.closing(connection):
            connection.connect()
            connection.sock.settimeout(patience)
            target = f"{self._url.path.rstrip('/')}/v1/{path}"
            try:
                connection.request(method, target, json, self._headers | headers)
                response = connection.getresponse()
                content: bytes = response.read()
            except http.client.HTTPException as error:
                raise ConnectionError(f"the server's answer broke off: {error!r}") from error
        if response.status // 100 == 2:
            return content
        problem = _read_object(content) or {}
        problem.setdefault("detail", f"the server answered {response.status} {response.reason}")
        raise from_problem(problem | {"status": response.status})


def _with_timeout(json: bytes, seconds: float | None) -> bytes:
    if seconds is None or seconds == math.inf:
        return json
    return b'{"timeout":%.9g,%s' % (seconds, json[1:])


def _read_object(content: bytes) -> dict[str, Any] | None:
    try:
        reply = _native.read_reply(content)
    except ValueError:
        return None
    return reply if isinstance(reply, dict) else None


def _is_outage(error: Exception) -> bool:
    """A failed job's own problem is none, even with the status of one."""
    if not isinstance(error, Error):
        return True
    return error.status in (502, 503, 504) and kind_of(error) not in ("timeout", "out-of-memory")
