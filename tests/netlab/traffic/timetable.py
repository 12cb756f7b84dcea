"""Plays traffic that starts and stops at set moments, and records its arrival twenty times a second."""

import itertools
import json
import math
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from netlab.machine.process import Process, urgent
from netlab.network.host import Host
from netlab.traffic import actor
from netlab.traffic.streams import Spawn
from netlab.waiting import PATIENCE, wait_until

_LEAD_SECONDS = 1
# Each role starts two programs, and a TCP sender that comes before its receiver sends nothing.
_LEAD_SECONDS_A_ROLE = 0.3
_DRAIN_SECONDS = 0.3
_DISCARD_PORT = 9
_ports = itertools.count(26000)


@dataclass(frozen=True)
class Role:
    """One sender: "udp" at a rate, "tcp" at a rate or as fast as it can, or "fetch" of some bytes in each spell."""

    kind: str
    source: Host
    destination: Host
    spells: Sequence[tuple[float, float]]
    mbps: float = 0
    connections: int = 1
    size: int = 0


@dataclass(frozen=True)
class Recording:
    """What became of a role. Amounts are megabits of frames, and times are seconds from the start of the play."""

    bins: list[float]
    sent: float
    fetch_seconds: list[float]

    def rate(self, start: float, end: float) -> float:
        return sum(self.bins[round(start / actor.BIN_SECONDS):round(end / actor.BIN_SECONDS)]) / (end - start)

    def loss(self) -> float:
        return max(0.0, round(1 - sum(self.bins) / self.sent, 6))

    def until_second_at(self, mbps: float, start: float, end: float) -> float:
        """How long after the start the first whole second at a rate begins; infinity if none does before the end."""
        delays = (step * actor.BIN_SECONDS for step in range(round((end - 1 - start) / actor.BIN_SECONDS) + 1))
        return next((delay for delay in delays if self.rate(start + delay, start + delay + 1) >= mbps), math.inf)


def play(spawn: Spawn, roles: Sequence[Role]) -> list[Recording]:
    """Returns when the last spell has ended."""
    start = time.monotonic() + max(_LEAD_SECONDS, _LEAD_SECONDS_A_ROLE * len(roles))
    seconds = max(end for role in roles for _, end in role.spells) + _DRAIN_SECONDS
    ends = []
    for role, port in zip(roles, _ports):
        receiver = _act(spawn, role.destination, role="receive", port=port, start=start, end=start + seconds)
        sender = _act(spawn, role.source, role=role.kind, address=role.destination.ip, port=port, mbps=role.mbps,
                      connections=role.connections, bytes=role.size,
                      spells=[(start + begin, start + end) for begin, end in role.spells])
        ends.append((receiver, sender))
    counts = [{**_result(receiver, seconds), **_result(sender, seconds)} for receiver, sender in ends]
    return [Recording(count["bins"], count.get("sent", 0), count.get("seconds", [])) for count in counts]


def flood(spawn: Spawn, source: Host, destination: Host, mbps: float) -> Process:
    """Sends UDP until it is stopped. It needs no way back, and outlasts any outage."""
    return _act(spawn, source, role="udp", address=destination.ip, port=_DISCARD_PORT, mbps=mbps,
                spells=[(0, math.inf)])


def _act(spawn: Spawn, host: Host, **part: object) -> Process:
    return spawn(host.name, urgent([sys.executable, "-I", actor.__file__, json.dumps(part)]))


def _result(process: Process, seconds: float) -> dict[str, Any]:
    return dict(json.loads(wait_until(lambda: process.output, "a host's counts", seconds + PATIENCE)))
