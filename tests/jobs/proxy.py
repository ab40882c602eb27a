"""A relay on loopback that stands between a client and its broker."""

import queue
import socket
import threading
import time
from contextlib import suppress


class Proxy:
    """Holds all bytes back for `delay` seconds each way, and passes each line from the broker
    through `rewrite`. `sent` and `received` record what the clients wrote and were given."""

    def __init__(self, broker, delay=0.0, rewrite=lambda line: line):
        self.broker, self.delay, self.rewrite = broker, delay, rewrite
        self.sent, self.received = bytearray(), bytearray()
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"nats://127.0.0.1:{self.listener.getsockname()[1]}"
        self.sockets = [self.listener]
        self.threads = []
        self.start(self.accept)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        hang_up(self.listener)
        self.threads[0].join()
        for each in self.sockets:
            hang_up(each)
        for thread in self.threads:
            thread.join()
        for each in self.sockets:
            each.close()

    def start(self, function, *arguments):
        self.threads.append(threading.Thread(target=function, args=arguments))
        self.threads[-1].start()

    def accept(self):
        with suppress(OSError):
            while True:
                client = self.listener.accept()[0]
                self.sockets.append(client)
                broker = socket.create_connection(("127.0.0.1", self.broker.port))
                self.sockets.append(broker)
                self.relay(client, broker, lambda line: line, self.sent)
                self.relay(broker, client, self.rewrite, self.received)

    def relay(self, source, target, rewrite, record):
        target.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        under_way = queue.SimpleQueue()

        def read():
            with suppress(OSError), source.makefile("rb") as lines:
                for line in lines:
                    under_way.put((time.monotonic() + self.delay, rewrite(line)))
            under_way.put(None)

        def write():
            with suppress(OSError):
                for due, line in iter(under_way.get, None):
                    time.sleep(max(0, due - time.monotonic()))
                    record.extend(line)
                    target.sendall(line)
            hang_up(target)

        self.start(read)
        self.start(write)


def hang_up(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
