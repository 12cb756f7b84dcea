"""A program that sends and counts one host's UDP by a timetable, which iperf3 cannot.

It takes the timetable as JSON in its argument, and at the end prints the datagrams sent and arrived, by flow and by
the period in which they were sent. All hosts of a lab share the monotonic clock.
"""

import json
import socket
import struct
import sys
import time
from collections import Counter
from typing import Any

FRAME_MEGABITS = 1442 * 8 / 1e6
_PADDING = bytes(1396)
_HEADER = struct.Struct("HH")
_PORT = 5300
_TICK_SECONDS = 0.002
# After a stall, sending everything that is overdue would be a burst that no demand asked for.
_MOST_OVERDUE_SECONDS = 0.02
_DRAIN_SECONDS = 0.5
_SO_RCVBUFFORCE = 33


def _run(timetable: dict[str, Any]) -> Counter[str]:
    start, period, periods = timetable["start"], timetable["period"], timetable["periods"]
    link = socket.socket(type=socket.SOCK_DGRAM)
    link.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, 1 << 24)
    link.bind(("", _PORT))
    counts: Counter[str] = Counter()
    due = [0.0] * len(timetable["flows"])
    last = start
    while (now := time.monotonic()) < start + periods * period + _DRAIN_SECONDS:
        slot = int((now - start) // period)
        if 0 <= slot < periods:
            for index, flow in enumerate(timetable["flows"]):
                due[index] += flow["mbps"][slot] / FRAME_MEGABITS * min(now - last, _MOST_OVERDUE_SECONDS)
                while due[index] >= 1:
                    link.sendto(_HEADER.pack(flow["number"], slot) + _PADDING, (flow["address"], _PORT))
                    counts[f"sent {flow['number']} {slot}"] += 1
                    due[index] -= 1
            last = now
        _receive(link, counts)
        time.sleep(_TICK_SECONDS)
    return counts


def _receive(link: socket.socket, counts: Counter[str]) -> None:
    try:
        while True:
            counts["arrived {} {}".format(*_HEADER.unpack(link.recv(_HEADER.size, socket.MSG_DONTWAIT)))] += 1
    except BlockingIOError:
        pass


if __name__ == "__main__":
    print(json.dumps(_run(json.loads(sys.argv[1]))))
