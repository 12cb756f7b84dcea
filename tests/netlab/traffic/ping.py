"""A steady ping, to show that no packet is lost."""

import re
import signal

from netlab.network.host import Host
from netlab.traffic.streams import Spawn
from netlab.waiting import wait_until

_REPLY = re.compile(r"bytes from .* icmp_seq=(\d+)")


class Ping:
    """Fifty echo requests a second. The watch for losses begins at the first reply, which the constructor awaits."""

    def __init__(self, spawn: Spawn, source: Host, destination: Host) -> None:
        self._name = f"replies to {source.name} from {destination.name}"
        self._process = spawn(source.name, ["ping", "-n", "-i", "0.02", destination.ip])
        self._await_replies(1)

    def replies(self) -> list[int]:
        return [int(number) for number in _REPLY.findall(self._process.output)]

    def stop(self) -> list[int]:
        """Waits for a few more replies, which show that the path still works, and returns the requests lost."""
        self._await_replies(len(self.replies()) + 10)
        self._process.stop(signal.SIGINT)
        answered = set(self.replies())
        return [number for number in range(min(answered), max(answered)) if number not in answered]

    def _await_replies(self, count: int) -> None:
        wait_until(lambda: len(self.replies()) >= count, self._name, every=0.05)
