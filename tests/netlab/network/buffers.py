"""Enlarges the packet sockets of the lab's ovs-vswitchd. Runs inside the lab's namespaces.

The userspace datapath sends to all ports through one socket, and a packet counts against it until it leaves the
shaper's queue, so a few full links would starve the rest. Open vSwitch has no setting for the size, and the default
belongs to the whole machine.
"""

import contextlib
import ctypes
import os
import socket
from pathlib import Path

_PIDFD_GETFD = 438
_SO_SNDBUFFORCE = 32
_SO_RCVBUFFORCE = 33


def main() -> None:
    pid = int(Path("/run/openvswitch/ovs-vswitchd.pid").read_text())
    process = os.pidfd_open(pid)
    system_call = ctypes.CDLL(None).syscall
    for entry in Path(f"/proc/{pid}/fd").iterdir():
        # Where the kernel cannot share a descriptor, the shapers' short queues have to do.
        with contextlib.suppress(OSError):
            if os.readlink(entry).startswith("socket:"):
                copy = system_call(_PIDFD_GETFD, process, int(entry.name), 0)
                if copy >= 0:
                    _enlarge(socket.socket(fileno=copy))


def _enlarge(shared: socket.socket) -> None:
    with shared:
        if shared.family == socket.AF_PACKET:
            shared.setsockopt(socket.SOL_SOCKET, _SO_SNDBUFFORCE, 16 << 20)
            shared.setsockopt(socket.SOL_SOCKET, _SO_RCVBUFFORCE, 1 << 20)


if __name__ == "__main__":
    main()
