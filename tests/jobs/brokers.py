"""Real nats-server processes on loopback."""

import json
import os
import random
import shutil
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

from harness import PATIENCE, wait_until

NATS_SERVER = shutil.which("nats-server") or "/usr/sbin/nats-server"


def free_port():
    """From below the ephemeral range, so that no connection takes it while its broker is down."""
    while True:
        port = random.SystemRandom().randrange(20000, 32000)
        with socket.socket() as probe:
            try:
                probe.bind(("127.0.0.1", port))
                return port
            except OSError:
                continue


class Broker:
    """One server, running once it is constructed. The arguments add to its configuration."""

    def __init__(self, settings="", jetstream=""):
        self.directory = tempfile.TemporaryDirectory(prefix="truncres-")
        self.port = free_port()
        self.url = f"nats://127.0.0.1:{self.port}"
        self.log = Path(self.directory.name, "log")
        self.storage = Path(self.directory.name, "jetstream")
        self.configuration = Path(self.directory.name, "nats.conf")
        self.configuration.write_text(
            f'server_name: "{self.url}"\nlisten: "127.0.0.1:{self.port}"\n'
            f'jetstream {{ store_dir: "{self.directory.name}"\n{jetstream} }}\n{settings}'
        )
        self.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()
        self.directory.cleanup()

    def start(self):
        with self.log.open("wb") as log:
            self.process = subprocess.Popen([NATS_SERVER, "-c", self.configuration], stderr=log)
        wait_until(lambda: "is ready" in self.log.read_text() or self.process.poll() is not None)
        assert self.process.poll() is None, self.log.read_text()

    def kill(self):
        self.process.kill()
        self.process.wait()

    def request(self, subject, body=""):
        """Publishes, and returns the JSON of the reply: {} if nobody listens."""
        payload = (body if isinstance(body, str) else json.dumps(body)).encode()
        inbox = f"_INBOX.{os.urandom(8).hex()}"
        with socket.create_connection(("127.0.0.1", self.port), PATIENCE) as connection:
            connection.sendall(
                b'CONNECT {"verbose":false,"headers":true,"no_responders":true}\r\n'
                + f"SUB {inbox} 1\r\nPUB {subject} {inbox} {len(payload)}\r\n".encode()
                + payload
                + b"\r\n"
            )
            with connection.makefile("rb") as lines:
                header = next(line for line in lines if line.startswith((b"MSG", b"HMSG")))
                return json.loads(lines.readline()) if header.startswith(b"MSG") else {}

    def consumer(self):
        return self.request("$JS.API.CONSUMER.INFO.truncres_queue.workers")

    def stream(self, name):
        return self.request(f"$JS.API.STREAM.INFO.{name}")


@contextmanager
def three_brokers(jetstream=""):
    ports = [free_port() for _ in range(3)]
    routes = ", ".join(f'"nats://127.0.0.1:{port}"' for port in ports)
    clusters = (
        f'cluster {{ name: test, listen: "127.0.0.1:{port}", routes: [{routes}] }}'
        for port in ports
    )
    with ExitStack() as stack:
        yield [stack.enter_context(Broker(cluster, jetstream)) for cluster in clusters]
