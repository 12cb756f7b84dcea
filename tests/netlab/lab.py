"""A running lab, as the command and the system tests use it."""

import json
import math
import os
import re
import shutil
import socket
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from netlab.controller import capacities, storage
from netlab.controller.console import Outcome
from netlab.controller.intents import Intents
from netlab.controller.onos import OPENFLOW_PORT, Onos
from netlab.controller.rest import WEB_PORT
from netlab.controller.weir import Weir
from netlab.errors import LabError
from netlab.machine import build
from netlab.machine.paths import WORK
from netlab.machine.process import Process
from netlab.machine.sandbox import Sandbox
from netlab.network import shaping
from netlab.network.host import hosts_of
from netlab.network.layout import Layout, Link
from netlab.network.switch import Switch, enlarge_buffers, start_open_vswitch
from netlab.progress import say
from netlab.spec import Spec
from netlab.topology import reading
from netlab.traffic.ping import Ping
from netlab.traffic.streams import Stream
from netlab.traffic.timetable import flood
from netlab.waiting import eventually, wait_until


class Lab:
    """Get one from start() or attach(). As a context manager, it takes the lab down at the end."""

    def __init__(self, sandbox: Sandbox, spec: Spec, layout: Layout, port: int) -> None:
        self.sandbox = sandbox
        self.spec = spec
        self.layout = layout
        self.url = f"http://127.0.0.1:{port}"
        self.nodes = [Onos(sandbox, number + 1) for number in range(spec.nodes)]
        self.onos = self.nodes[0]
        self.weir = Weir(self.onos)
        self.hosts = hosts_of(layout)
        self.intents = Intents(self.onos, layout)
        controllers = [f"{node.address}:{OPENFLOW_PORT}" for node in self.nodes]
        self.switches = {name: Switch(sandbox, layout, name, controllers) for name in layout.dpids}
        self._processes: list[Process] = []

    @staticmethod
    def start(name: str, spec: Spec) -> "Lab":
        """Returns once Weir is active and ONOS knows every link and host. The lab ends with this process."""
        sandbox = sandbox_of(name)
        if sandbox.exists():
            raise LabError(f"the lab '{name}' is already running; stop it with: tests/lab down")
        layout = reading.read(spec)
        shutil.rmtree(sandbox.folder, ignore_errors=True)
        sandbox.folder.mkdir(parents=True)
        try:
            say(f"Building the network {spec.network}")
            for note in layout.notes:
                say(note)
            with _listen_on_loopback() as listener:
                port = listener.getsockname()[1]
                sandbox.create(layout, spec.nodes, listener)
            for note in shaping.apply(sandbox, layout) + (capacities.notes(layout) if spec.capacities else []):
                say(note)
            (sandbox.folder / "layout.json").write_text(layout.to_json())
            (sandbox.folder / "lab.json").write_text(json.dumps({"spec": asdict(spec), "port": port}))
            lab = Lab(sandbox, spec, layout, port)
            lab._boot()
            return lab
        except BaseException:
            sandbox.destroy()
            raise

    @staticmethod
    def attach(name: str) -> "Lab":
        sandbox = sandbox_of(name)
        if not (sandbox.exists() and (sandbox.folder / "lab.json").is_file()):
            raise LabError("the lab is not running; start it with: tests/lab up")
        saved = json.loads((sandbox.folder / "lab.json").read_text())
        layout = Layout.from_json((sandbox.folder / "layout.json").read_text())
        return Lab(sandbox, Spec(**saved["spec"]), layout, saved["port"])

    def __enter__(self) -> "Lab":
        return self

    def __exit__(self, *_: object) -> None:
        self.sandbox.destroy()

    def command(self, node: str, arguments: Sequence[str]) -> list[str]:
        """The command line that runs a program on a host, on a switch, or beside an ONOS node."""
        name = self.onos.name if node == "onos" else node
        namespaces = [*self.layout.macs, *(onos.name for onos in self.nodes)]
        if name not in namespaces and name not in self.switches:
            raise LabError(f"there is no node {node}; there are {' '.join(['onos', *namespaces, *self.switches])}")
        return self.sandbox.command(arguments, None if name in self.switches else name)

    def on(self, node: str, command: str) -> Outcome:
        """Runs a shell command to its end."""
        done = subprocess.run(self.command(node, ["sh", "-c", command]), stdin=subprocess.DEVNULL,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        return Outcome(done.returncode, done.stdout)

    def spawn(self, node: str, arguments: Sequence[str]) -> Process:
        """Starts a program, which runs until it is stopped or stop_processes() is called."""
        process = Process(self.command(node, arguments))
        self._processes.append(process)
        return process

    def stop_processes(self) -> None:
        while self._processes:
            self._processes.pop().stop()

    def tcp(self, source: str, destination: str, connections: int = 1, port: int | None = None,
            dscp: int = 0) -> Stream:
        return Stream(self.spawn, self.hosts[source], self.hosts[destination], None, connections, port, dscp)

    def udp(self, source: str, destination: str, mbps: float, port: int | None = None, dscp: int = 0) -> Stream:
        return Stream(self.spawn, self.hosts[source], self.hosts[destination], mbps, 1, port, dscp)

    def saturate(self, *pairs: tuple[str, str], mbps: float = 22) -> list[Process]:
        """Floods from each source to its destination, so that the flows want more than their shares."""
        return [flood(self.spawn, self.hosts[source], self.hosts[destination], mbps) for source, destination in pairs]

    def ping(self, source: str, destination: str) -> Ping:
        return Ping(self.spawn, self.hosts[source], self.hosts[destination])

    def reaches(self, source: str, destination: str) -> bool:
        return self.on(source, f"ping -n -c 3 -i 0.1 -W 1 {self.hosts[destination].ip}").status == 0

    def limit(self, source: str, destination: str) -> float | None:
        """The limit that the source's switch holds for traffic that is matched by these hosts' MAC addresses."""
        sender = self.hosts[source]
        return self.switches[sender.port.node].limit(dl_src=sender.mac, dl_dst=self.hosts[destination].mac)

    def await_limits(self, wanted: Mapping[tuple[str, str], float | None], tolerance: float = 0.03) -> None:
        """Waits until the switches hold these limits, by source and destination. None means no meter."""
        def check() -> None:
            held = {pair: self.limit(*pair) for pair in wanted}
            assert all(math.isclose(held[pair] or 0, mbps or 0, rel_tol=tolerance) for pair, mbps in wanted.items()), (
                f"the switches hold {held}")

        eventually(check, f"the limits {wanted}", every=0.1)

    def await_floods(self, switch: str, count: int) -> None:
        """Waits until Weir has found so many floods that enter at a switch, which their small buckets show."""
        def floods() -> int:
            return sum(meter.burst < 250 * meter.rate for meter in self.switches[switch].meters().values())

        wait_until(lambda: floods() == count, f"{count} floods at {switch}", every=0.1)

    def link_id(self, source: str, destination: str) -> str:
        """ONOS's name for one direction of a link between switches."""
        return f"{self.layout.port_towards(source, destination)}-{self.layout.port_towards(destination, source)}"

    def link(self, one: str, other: str, up: bool) -> None:
        """Plugs in or pulls the cables between two nodes. It does not wait for ONOS to notice."""
        self.set_links(self.layout.links_between(one, other), up)

    def set_links(self, links: Sequence[Link], up: bool) -> None:
        # A host only loses its carrier: taking its own interface down would erase its ARP table.
        self.sandbox.run(["ip", "-batch", "-"], stdin="".join(
            f"link set dev {end.interface} {'up' if up else 'down'}\n"
            for link in links for end in self.layout.switch_ends(link)))

    def announce_hosts(self) -> None:
        """Tells ONOS of the hosts that it does not know. It forgets those whose port or switch went down."""
        known = {host["id"] for host in self.onos.rest.get("hosts")["hosts"] if host["locations"]}
        for host in self.hosts.values():
            if host.id not in known:
                device, _, port = host.location.partition("/")
                self.onos.rest.post("hosts", {"mac": host.mac, "vlan": "None", "ipAddresses": [host.ip],
                                              "locations": [{"elementId": device, "port": port}]})

    def capacities(self) -> dict[str, dict[str, object]]:
        """The ports' network configuration that tells ONOS how the links are shaped."""
        return capacities.of_ports(self.layout) if self.spec.capacities else {}

    def await_network(self) -> None:
        """Waits until ONOS has every switch, link and host, and can route over them."""
        ends = [[self.layout.connect_point(end) for end in self.layout.switch_ends(link)] for link in self.layout.links]
        wanted = {arc for pair in ends if len(pair) == 2 for arc in (tuple(pair), tuple(reversed(pair)))}

        def check() -> None:
            get = self.onos.rest.get
            available = {device["id"] for device in get("devices")["devices"] if device["available"]}
            absent = [switch.name for switch in self.switches.values() if switch.id not in available]
            assert not absent, f"these switches are not connected: {absent}"
            active = {tuple("{device}/{port}".format(**link[end]) for end in ("src", "dst"))
                      for link in get("links")["links"] if link["state"] == "ACTIVE"}
            assert wanted <= active, f"these links are not known: {sorted(wanted - active)}"
            assert get("topology")["links"] >= len(wanted), "the topology lacks links"
            self.announce_hosts()
            assert len(get("hosts")["hosts"]) >= len(self.hosts), "some hosts are not known"

        eventually(check, "ONOS to know the network", timeout=180, every=0.5)

    def _boot(self) -> None:
        release = build.controller()
        archive = build.application() if self.spec.weir else None
        self._start_controllers(release)
        say(f"Connecting {len(self.switches)} switches and {len(self.hosts)} hosts")
        self._start_switches()
        self.await_network()
        if self.spec.capacities and (arcs := capacities.of_arcs(self.layout)):
            self.onos.netcfg({"links": arcs})
        enlarge_buffers(self.sandbox)
        if archive:
            say(f"Installing {archive.name}")
            self.weir.install(archive)
            for node in self.nodes:
                Weir(node).await_active()

    def _start_controllers(self, release: Path) -> None:
        say(f"Starting {', '.join(node.name for node in self.nodes)} from {release}")
        clustered = len(self.nodes) > 1
        if clustered:
            storage.start(self.sandbox, release)
        for node in self.nodes:
            node.unpack(release, clustered)
            node.start(wait=False)
        for node in self.nodes:
            node.await_ready()

    def _start_switches(self) -> None:
        # ONOS does not recognise Open vSwitch 3, and its default driver offers no VLAN or MPLS labels.
        devices = {switch.id: {"basic": {"name": self.layout.labels[name], "driver": "ovs"}}
                   for name, switch in self.switches.items()}
        self.onos.netcfg({"devices": devices, "ports": self.capacities()})
        start_open_vswitch(self.sandbox)
        for switch in self.switches.values():
            switch.start()


def sandbox_of(name: str) -> Sandbox:
    if not re.fullmatch(r"\w[\w.-]*", name):
        raise LabError(f"{name!r} cannot name a lab; use letters, digits, dots and dashes")
    return Sandbox(WORK / "labs" / name)


def default_name() -> str:
    return os.environ.get("WEIR_LAB") or "default"


def _listen_on_loopback() -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", WEB_PORT))
    except OSError:
        return socket.create_server(("127.0.0.1", 0))
