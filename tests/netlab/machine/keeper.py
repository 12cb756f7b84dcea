"""The first process of a lab's namespaces. When it ends, the kernel ends every other and removes the network.

It reads a Layout from standard input, builds the network, and answers "ready" or with an error. It then lives until
its input closes, so a lab never outlasts a crash of the program that started it, unless it was told to stay.
"""

import contextlib
import os
import shutil
import signal
import socket
import subprocess
import sys
import threading

from netlab.controller.rest import WEB_PORT
from netlab.errors import LabError
from netlab.machine import forwarder
from netlab.network import wiring
from netlab.network.layout import Layout

_PRIVATE_MOUNTS = """
    mount -t sysfs sysfs /sys
    mount -t tmpfs tmpfs /run
    sysctl -q -e -w net.ipv6.conf.default.disable_ipv6=1
"""


def main() -> None:
    listener = socket.socket(fileno=int(sys.argv[1]))
    nodes = int(sys.argv[3])
    layout = Layout.from_json(sys.stdin.readline())
    threading.Thread(target=_follow_owner, args=(sys.argv[2],), daemon=True).start()
    try:
        with contextlib.redirect_stdout(sys.stderr):
            subprocess.run(["sh", "-ec", _PRIVATE_MOUNTS], check=True)
            wiring.connect_controllers(nodes)
            # Mininet's hosts live as long as this reference does.
            _network = wiring.build_network(layout)  # noqa: F841
    except LabError as error:
        print(error, flush=True)
        os._exit(1)
    # The lab's daemons become this process's children; this has the kernel reap them.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    print("ready", flush=True)
    forwarder.serve(listener, [(wiring.node_address(number + 1), WEB_PORT) for number in range(nodes)])


def _follow_owner(scratch: str) -> None:
    told_to_stay = sys.stdin.readline()
    if not told_to_stay:
        shutil.rmtree(scratch, ignore_errors=True)
        os._exit(0)


if __name__ == "__main__":
    main()
