"""The lab's own Open vSwitch, and what its bridges really hold."""

import re
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from netlab.machine.process import urgent
from netlab.machine.sandbox import Sandbox
from netlab.network import buffers
from netlab.network.layout import Layout

_START = """
    mkdir -p /run/openvswitch
    ovsdb-tool create /run/openvswitch/conf.db
    ovsdb-server /run/openvswitch/conf.db --remote=punix:/run/openvswitch/db.sock --pidfile --detach
    ovs-vsctl --no-wait init
"""
_NO_CONTROLLER = "tcp:127.0.0.1:1"


def start_open_vswitch(sandbox: Sandbox) -> None:
    sandbox.run(["sh", "-ec", _START])
    sandbox.start_daemon("switches", urgent(["ovs-vswitchd", "--pidfile", "-vconsole:info"]))


def enlarge_buffers(sandbox: Sandbox) -> None:
    """Call it once the switches have sent a packet, since that creates their sending socket."""
    sandbox.run([sys.executable, "-I", buffers.__file__])


@dataclass(frozen=True)
class Meter:
    """A meter with one band. Its rate is in Mbit/s, and its burst in kilobits."""

    id: int
    rate: float
    burst: int


@dataclass(frozen=True)
class Rule:
    """An OpenFlow entry. The match has Open vSwitch's field names, such as in_port, dl_src and nw_dst."""

    cookie: int
    table: int
    priority: int
    match: dict[str, str]
    actions: str
    meter: int | None
    packets: int
    bytes: int
    seconds: float

    @property
    def application(self) -> int:
        """The number of the ONOS application that owns the rule."""
        return self.cookie >> 48


class Switch:
    """One bridge."""

    def __init__(self, sandbox: Sandbox, layout: Layout, name: str, controllers: list[str]) -> None:
        self.name = name
        self.id = layout.device_id(name)
        self.bridge = layout.bridges[name]
        self._sandbox = sandbox
        self._layout = layout
        self._controllers = controllers

    def start(self) -> None:
        """Creates the bridge, with no rules and no meters, and points it at every ONOS node."""
        command = ["ovs-vsctl", "--timeout=120", "add-br", self.bridge,
                   "--", "set", "bridge", self.bridge, "datapath_type=netdev", "protocols=OpenFlow13",
                   "fail_mode=secure", "other_config:disable-in-band=true", f"other_config:dp-desc={self.bridge}",
                   f"other_config:datapath-id={self._layout.dpids[self.name]}",
                   # Without this, Open vSwitch removes the shaping from its ports.
                   "--", "--id=@untouched", "create", "qos", "type=linux-noop"]
        for port in self._layout.ports(self.name):
            command += ["--", "add-port", self.bridge, port.interface, "qos=@untouched",
                        "--", "set", "interface", port.interface, f"ofport_request={port.number}"]
        self._sandbox.run(command + self._controller_arguments(self._controllers))

    def stop(self) -> None:
        self._sandbox.run(["ovs-vsctl", "--if-exists", "del-br", self.bridge])

    def restart(self) -> None:
        self.stop()
        self.start()
        enlarge_buffers(self._sandbox)

    def disconnect(self) -> None:
        """Cuts the switch off from ONOS. It keeps its rules and meters."""
        # Removing the last controller would flush the tables, so the switch gets one that never answers.
        self._sandbox.run(["ovs-vsctl", "set-controller", self.bridge, _NO_CONTROLLER])

    def is_disconnected(self) -> bool:
        return _NO_CONTROLLER in self._sandbox.run(["ovs-vsctl", "get-controller", self.bridge])

    def reconnect(self, without: str | None = None) -> None:
        """Connects to every controller, or to all but the one at an address. Open connections stay."""
        kept = [target for target in self._controllers if target.partition(":")[0] != without]
        self._sandbox.run(["ovs-vsctl", *self._controller_arguments(kept)])

    def ofctl(self, command: str, *arguments: str) -> str:
        """Runs ovs-ofctl on this switch, behind ONOS's back."""
        return self._sandbox.run(["ovs-ofctl", "-O", "OpenFlow13", "--no-names", command, self.bridge, *arguments])

    def meters(self) -> dict[int, Meter]:
        found = re.findall(r"meter=(\d+)[^=]*bands=\s*type=\w+ rate=(\d+)(?: burst_size=(\d+))?",
                           self.ofctl("dump-meters"))
        return {int(number): Meter(int(number), int(kbps) / 1000, int(burst or 0)) for number, kbps, burst in found}

    def rules(self) -> list[Rule]:
        return [_parse_rule(line) for line in self.ofctl("dump-flows").splitlines() if " actions=" in line]

    def groups(self) -> list[str]:
        return [line.strip() for line in self.ofctl("dump-groups").splitlines() if "group_id=" in line]

    def limit(self, **match: str) -> float | None:
        """The rate of the meter on the highest rule that has these match fields, or None if it has no meter."""
        return self.limits([match])[0]

    def limits(self, matches: Sequence[Mapping[str, str]]) -> list[float | None]:
        """The limit for each match, from one reading of the switch."""
        rules = sorted(self.rules(), key=lambda rule: -rule.priority)
        rates: dict[int | None, float] = {meter.id: meter.rate for meter in self.meters().values()}
        return [rates.get(next((rule.meter for rule in rules if match.items() <= rule.match.items()), None))
                for match in matches]

    def _controller_arguments(self, targets: list[str]) -> list[str]:
        arguments = []
        for index, target in enumerate(targets):
            arguments += ["--", f"--id=@c{index}", "create", "controller", f'target="tcp:{target}"',
                          "max_backoff=1000", "inactivity_probe=30000"]
        names = ",".join(f"@c{index}" for index in range(len(targets)))
        return arguments + ["--", "set", "bridge", self.bridge, f"controller={names}"]


def _parse_rule(line: str) -> Rule:
    head, _, actions = line.partition(" actions=")
    fields = {name: value for name, _, value in (field.partition("=") for field in re.findall(r"[^, ]+", head))}
    for flag in ("send_flow_rem", "reset_counts"):
        fields.pop(flag, None)
    meter = re.search(r"meter:(\d+)", actions)
    return Rule(cookie=int(fields.pop("cookie"), 16), table=int(fields.pop("table")),
                priority=int(fields.pop("priority", 32768)), packets=int(fields.pop("n_packets")),
                bytes=int(fields.pop("n_bytes")), seconds=float(fields.pop("duration").rstrip("s")),
                match=fields, actions=actions, meter=int(meter[1]) if meter else None)
