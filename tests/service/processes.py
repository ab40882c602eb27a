"""What /proc says of the processes that a test has started."""

import os
from pathlib import Path

from harness import wait_until


def status(pid):
    """The fields of /proc/PID/stat from the third on; none if the process is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []


def state(pid):
    """R if it runs, T if it is paused, Z if it has ended, and so on."""
    return "".join(status(pid)[:1]) or "Z"


def is_alive(pid):
    return state(pid) not in "ZX"


def children(parent):
    everyone = (int(name) for name in os.listdir("/proc") if name.isdigit())
    return {pid for pid in everyone if status(pid)[1:2] == [str(parent)] and is_alive(pid)}


def cpu_seconds(pid):
    return sum(map(int, status(pid)[11:13])) / os.sysconf("SC_CLK_TCK")


def busy_children(parent, count=1):
    """Waits until so many children have each computed for longer than it takes one to start."""
    before: dict[int, float] = {}

    def enough():
        used = {child: cpu_seconds(child) for child in children(parent)}
        busy = {child for child, now in used.items() if now > before.setdefault(child, now) + 0.15}
        return len(busy) >= count and busy

    return wait_until(enough)
