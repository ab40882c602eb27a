"""Starts the real binary, which $TRUNCRES_BINARY names, and talks to it over loopback."""

import http.client
import json
import os
import re
import resource
import select
import socket
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BINARY = os.environ.get("TRUNCRES_BINARY", str(Path(__file__).parents[2] / "build" / "truncres"))
SANITIZED = bool(os.environ.get("TRUNCRES_SANITIZED"))
# How long to wait for what must happen. Only a failing test waits this long.
PATIENCE = 60


def wait_until(condition, seconds=PATIENCE):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"{condition} did not come true in {seconds} s")
        time.sleep(0.01)
    return value


def encode(body):
    """Bytes as they are, text in UTF-8, and anything else as JSON."""
    if body is None or isinstance(body, bytes):
        return body
    return (body if isinstance(body, str) else json.dumps(body)).encode()


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def problem(self):
        """The status, and the last part of the problem's type."""
        assert self.headers["Content-Type"] == "application/problem+json", self
        assert self.json["status"] == self.status, self
        return self.status, self.json["type"].rpartition(":")[2]


class Process:
    """A long-running subcommand, with an XDG data directory of its own.

    `env` adds to the environment, `rlimits` maps resources to their limits, and `stderr` replaces
    the log file. Leaving a `with` block stops the process, and fails unless it then exits with 0 or
    was killed on purpose, so that a sanitizer's report fails the test.
    """

    def __init__(self, *arguments, env=None, rlimits=None, stderr=None):
        self.directory = tempfile.TemporaryDirectory(prefix="truncres-")
        self.log_path = Path(self.directory.name, "log")
        self.killed = False
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("TRUNCRES_")}

        def set_limits():
            for which, limit in rlimits.items():
                resource.setrlimit(which, (limit, limit))

        with self.log_path.open("wb") as log:
            self.process = subprocess.Popen(
                [BINARY, *map(str, arguments)],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=stderr or log,
                env={**inherited, "XDG_DATA_HOME": self.directory.name, **(env or {})},
                preexec_fn=set_limits if rlimits else None,
            )

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            if self.stop() != 0 and not self.killed:
                raise AssertionError(f"exit status {self.process.returncode}\n{self.log()[-9000:]}")
        finally:
            self.close()

    def close(self):
        self.kill()
        if self.process.stdout:
            self.process.stdout.close()
        self.directory.cleanup()

    def log(self):
        return self.log_path.read_text(errors="replace")

    def stop(self):
        """Sends SIGTERM, and returns the exit status."""
        self.process.terminate()
        return self.process.wait(PATIENCE)

    def kill(self):
        self.killed = True
        self.process.kill()
        self.process.wait()


class Server(Process):
    """`truncres serve` on a free port, ready once it is constructed."""

    def __init__(self, *flags, **options):
        super().__init__("serve", *([] if "--port" in flags else ["--port", 0]), *flags, **options)
        output = self.process.stdout
        assert output
        line = output.readline().decode() if select.select([output], [], [], PATIENCE)[0] else ""
        if not (listening := re.fullmatch(r"listening on http://\S+:(\d+)\n", line)):
            log = self.log()
            self.close()
            raise RuntimeError(f"the server did not start: {line}{log}")
        self.port = int(listening[1])
        self.url = f"http://127.0.0.1:{self.port}"

    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, encode(body), headers or {})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.request("GET", path, None, headers)

    def post(self, path, body, headers=None):
        return self.request("POST", path, body, headers)

    def submit(self, path, body, headers=None):
        """Sends a job, and again if a busy machine takes all of its timeout to read it."""
        headers = {"Prefer": "respond-async", **(headers or {})}
        return wait_until(lambda: (reply := self.post(path, body, headers)).status != 504 and reply)

    def connect(self):
        return Connection(self.port)

    def metric(self, name):
        """The value of the sample of that name, labels included; 0 if there is none."""
        found = re.search(rf"^{re.escape(name)} (\S+)$", self.get("/metrics").body.decode(), re.M)
        return float(found[1]) if found else 0


def head(method, path, headers=None):
    lines = [
        f"{name}: {value}\r\n" for name, value in {"Host": "localhost", **(headers or {})}.items()
    ]
    return f"{method} {path} HTTP/1.1\r\n{''.join(lines)}\r\n".encode()


def post_message(path, body, headers=None):
    body = encode(body)
    return head("POST", path, {"Content-Length": len(body), **(headers or {})}) + body


def chunked_message(path, body, size=9999, headers=None):
    body = encode(body)
    pieces = [body[i : i + size] for i in range(0, len(body), size)] + [b""]
    chunks = b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in pieces)
    return head("POST", path, {"Transfer-Encoding": "chunked", **(headers or {})}) + chunks


class Connection:
    """A bare socket, for the tests that choose every byte and when to send it."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.input = self.socket.makefile("rb")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.input.close()
        self.socket.close()

    def send(self, data):
        self.socket.sendall(data)
        return self

    def reply(self, with_body=True):
        status = int(self.input.readline().split()[1])
        headers = http.client.parse_headers(self.input)
        length = int(headers.get("Content-Length", 0)) if with_body else 0
        return Reply(status, headers, self.input.read(length))

    def has_input(self, seconds=0.0):
        return bool(select.select([self.socket], [], [], seconds)[0])

    def is_closed(self):
        """Waits for the server's next move, and tells whether it was to close."""
        return self.input.read(1) == b""
