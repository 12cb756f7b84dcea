"""Plays demands through a lab, and records what became of them in each period."""

import json
import sys
import time
from collections import Counter
from dataclasses import dataclass

from netlab.lab import Lab
from netlab.network import abilene
from netlab.replay import endpoint
from netlab.replay.demands import PAIRS
from netlab.waiting import wait_until

_LEAD_SECONDS = 2


@dataclass(frozen=True)
class Period:
    """Means in Mbit/s: by flow what was sent and what arrived, and in all what the backbone carried and dropped."""

    sent: list[float]
    arrived: list[float]
    carried: float
    dropped: float


def play(lab: Lab, demands: list[list[float]], seconds: float) -> list[Period]:
    """Sends each row of demands for one period of so many seconds."""
    start = time.monotonic() + _LEAD_SECONDS
    endpoints = []
    for router in sorted({router for pair in PAIRS for router in pair}):
        flows = [{"number": number, "address": lab.hosts[abilene.host(target)].ip,
                  "mbps": [row[number] for row in demands]}
                 for number, (source, target) in enumerate(PAIRS) if source == router]
        timetable = json.dumps({"start": start, "period": seconds, "periods": len(demands), "flows": flows})
        endpoints.append(lab.spawn(abilene.host(router),
                                   ["nice", "-n", "-10", sys.executable, "-I", endpoint.__file__, timetable]))
    queues = []
    for boundary in range(len(demands) + 1):
        time.sleep(max(0, start + boundary * seconds - time.monotonic()))
        queues.append(_backbone_packets(lab))
    counts: Counter[str] = Counter()
    for process in endpoints:
        counts.update(json.loads(wait_until(lambda: process.output, "a host's counts")))

    mbps = endpoint.FRAME_MEGABITS / seconds
    return [Period([counts[f"sent {flow} {slot}"] * mbps for flow in range(len(PAIRS))],
                   [counts[f"arrived {flow} {slot}"] * mbps for flow in range(len(PAIRS))],
                   (after[0] - before[0]) * mbps, (after[1] - before[1]) * mbps)
            for slot, (before, after) in enumerate(zip(queues, queues[1:]))]


def _backbone_packets(lab: Lab) -> tuple[int, int]:
    """The packets that the shapers have sent, and those that they have dropped."""
    shapers = [queue for queue in json.loads(lab.sandbox.run(["tc", "-json", "-statistics", "qdisc", "show"]))
               if queue["kind"] == "tbf"]
    return sum(queue["packets"] for queue in shapers), sum(queue["drops"] for queue in shapers)
