"""What each command of tests/lab does."""

import json
import os
import signal
import sys
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from netlab import demo, experiment
from netlab.controller.rest import ADMIN
from netlab.errors import LabError
from netlab.lab import Lab, default_name, sandbox_of
from netlab.machine import packages
from netlab.machine.paths import CHECKOUT
from netlab.progress import say
from netlab.spec import Spec


def run(options: Namespace) -> int:
    """Returns the exit status."""
    actions: dict[str, Callable[[Namespace], int]] = {
        "up": _up, "connect": _connect, "send": _send, "onos": _onos, "on": _on, "netcfg": _netcfg, "link": _link,
        "down": _down, "demo": _demo, "pictures": _pictures}
    return actions[options.action](options)


def _up(options: Namespace) -> int:
    spec = Spec(options.topo, options.custom, options.bw, options.nodes, not options.without_weir,
                not options.without_capacities)
    lab = Lab.start(default_name(), spec)
    lab.sandbox.outlive_this_process()
    say("The lab is up")
    if spec.weir:
        print(f"Weir's page: {lab.url}/onos/weir/ui/")
    print(f"ONOS's API:  {lab.url}/onos/v1/")
    print(f"Login:       {ADMIN[0]}, password {ADMIN[1]}")
    print(f"Hosts:       {', '.join(f'{host.name} {host.ip}' for host in lab.hosts.values())}")
    print(f"ONOS's log:  {lab.onos.log_file}")
    return 0


def _connect(options: Namespace) -> int:
    experiment.connect(Lab.attach(default_name()), options.hosts)
    return 0


def _send(options: Namespace) -> int:
    experiment.send(Lab.attach(default_name()), options.streams, options.seconds)
    return 0


def _onos(options: Namespace) -> int:
    lab = Lab.attach(default_name())
    if not 1 <= options.node <= len(lab.nodes):
        raise LabError(f"there is no node {options.node}; the lab has {len(lab.nodes)}")
    console = lab.nodes[int(options.node) - 1].console
    if not options.command and sys.stdin.isatty():
        console.interact()
        return 0
    outcome = console.attempt(" ".join(options.command) or sys.stdin.read())
    print(outcome.output, end="", file=sys.stderr if outcome.status else sys.stdout)
    return outcome.status


def _on(options: Namespace) -> int:
    shell = ["bash", "-c", " ".join(options.command)] if options.command else ["bash"]
    command = Lab.attach(default_name()).command(options.node, shell)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the command would inherit that.
    os.execvp(command[0], command)


def _netcfg(options: Namespace) -> int:
    try:
        # Given bytes, the parser detects UTF-16 and byte-order marks.
        configuration = json.loads(Path(options.file).read_bytes())
    except OSError as cause:
        raise LabError(f"{options.file}: {cause.strerror}") from cause
    except (ValueError, RecursionError) as cause:
        raise LabError(f"{options.file} is not JSON: {cause}") from cause
    if not isinstance(configuration, dict):
        raise LabError(f'{options.file} must hold one JSON object, with keys such as "apps" and "ports"')
    Lab.attach(default_name()).onos.netcfg(configuration)
    return 0


def _link(options: Namespace) -> int:
    lab = Lab.attach(default_name())
    lab.link(options.one, options.other, up=options.state == "up")
    if options.state == "up" and {options.one, options.other} & lab.hosts.keys():
        lab.announce_hosts()
    return 0


def _down(_: Namespace) -> int:
    sandbox = sandbox_of(default_name())
    was_running = sandbox.exists()
    sandbox.destroy()
    print("The lab is down." if was_running else "The lab was not running.")
    return 0


def _demo(_: Namespace) -> int:
    return demo.run(os.environ.get("WEIR_LAB") or "demo")


def _pictures(_: Namespace) -> int:
    packages.prepare("system")
    from netlab import pictures  # It needs the browser that was just installed.
    pictures.run(os.environ.get("WEIR_LAB") or "pictures", CHECKOUT / "docs")
    return 0
