"""A program that plays one end of some traffic by a timetable, which iperf3 cannot.

It takes its part as JSON in its argument, and prints what it counted as JSON at the end. Times are on the monotonic
clock, which all hosts of a lab share.
"""

import contextlib
import json
import socket
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

BIN_SECONDS = 0.05
UDP_MEGABITS = 1442 * 8 / 1e6
_UDP_PAYLOAD = bytes(1400)
_TCP_MEGABITS_PER_BYTE = 1514 / 1448 * 8 / 1e6
_TICK_SECONDS = 0.002
# After a stall, sending everything that is overdue would be a burst that nobody asked for.
_MOST_OVERDUE_SECONDS = 0.02
_SO_RCVBUFFORCE = 33
_RESET_ON_CLOSE = bytes([1, 0, 0, 0, 0, 0, 0, 0])

Part = dict[str, Any]


def _sleep_until(moment: float) -> None:
    time.sleep(max(0.0, moment - time.monotonic()))


def _in_background(work: Callable[..., object], *arguments: object) -> None:
    threading.Thread(target=work, args=arguments, daemon=True).start()


def _send_udp(part: Part) -> dict[str, float]:
    link, sent = socket.socket(type=socket.SOCK_DGRAM), 0
    for start, end in part["spells"]:
        _sleep_until(start)
        last, due = time.monotonic(), 0.0
        while (now := time.monotonic()) < end:
            due += part["mbps"] / UDP_MEGABITS * min(now - last, _MOST_OVERDUE_SECONDS)
            for _ in range(int(due)):
                with contextlib.suppress(OSError):  # The host's link may be down for a while.
                    link.sendto(_UDP_PAYLOAD, (part["address"], part["port"]))
            sent += int(due)
            last, due = now, due % 1
            time.sleep(_TICK_SECONDS)
    return {"sent": sent * UDP_MEGABITS}


def _send_tcp(part: Part) -> dict[str, float]:
    """Each spell has connections of its own, which end with whatever they had left to send."""
    def connection(end: float) -> None:
        with contextlib.suppress(OSError), socket.create_connection((part["address"], part["port"])) as link:
            link.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, _RESET_ON_CLOSE)
            began, written = time.monotonic(), 0
            while (now := time.monotonic()) < end:
                link.settimeout(end - now)
                written += link.send(bytes(4 * 1448))
                if part["mbps"]:
                    _sleep_until(began + written * _TCP_MEGABITS_PER_BYTE / part["mbps"])

    for start, end in part["spells"]:
        _sleep_until(start)
        for _ in range(part["connections"]):
            _in_background(connection, end)
        _sleep_until(end)
    return {}


def _fetch(part: Part) -> dict[str, list[float]]:
    """Times each transfer from before it connects until the far end has it all, or until its spell ends."""
    seconds = []
    for start, end in part["spells"]:
        _sleep_until(start)
        with (contextlib.suppress(OSError),
              socket.create_connection((part["address"], part["port"]), end - start) as link):
            link.settimeout(max(0.001, end - time.monotonic()))
            link.sendall(bytes(part["bytes"]))
            link.shutdown(socket.SHUT_WR)
            link.recv(1)
        seconds.append(time.monotonic() - start)
    return {"seconds": seconds}


def _receive(part: Part) -> dict[str, list[float]]:
    """Returns the megabits of frames that arrived, by UDP or TCP, in each bin from the start."""
    bins: Counter[int] = Counter()

    def drain(link: socket.socket) -> None:
        with contextlib.suppress(OSError), link:
            while size := len(link.recv(1 << 16)):
                frames = 1442 if link.type == socket.SOCK_DGRAM else size * 1514 // 1448
                bins[int((time.monotonic() - part["start"]) / BIN_SECONDS)] += frames

    def accept(listener: socket.socket) -> None:
        while True:
            _in_background(drain, listener.accept()[0])

    datagrams = socket.socket(type=socket.SOCK_DGRAM)
    datagrams.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, 1 << 24)
    datagrams.bind(("", part["port"]))
    _in_background(drain, datagrams)
    _in_background(accept, socket.create_server(("", part["port"])))
    _sleep_until(part["end"])
    return {"bins": [bins[number] * 8 / 1e6 for number in range(int((part["end"] - part["start"]) / BIN_SECONDS))]}


if __name__ == "__main__":
    _part = json.loads(sys.argv[1])
    _roles: dict[str, Callable[[Part], object]] = {"udp": _send_udp, "tcp": _send_tcp, "fetch": _fetch,
                                                   "receive": _receive}
    print(json.dumps(_roles[_part["role"]](_part)))
