"""Collects a file's nodes and links, checks them, and chooses the ids, addresses and names that it leaves open."""

import contextlib
import itertools
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from netlab.errors import LabError
from netlab.network.layout import Layout, Link, Port
from netlab.progress import listing
from netlab.topology import values

_HIGHEST_PORT = 0xfeff
_DEVICE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,14}")
_LAB_NAMES = re.compile(r"onos\d*|lo|management|ovs-netdev")


@dataclass(frozen=True)
class End:
    """One end of a link as a file gives it, with Mininet's options for an interface."""

    node: object
    options: Mapping[str, object] = field(default_factory=dict)
    port: object = None
    interface: str | None = None


class Sketch:
    """Each addition takes the line of the file, if it is known, for the refusal."""

    def __init__(self, source: str) -> None:
        self._source = source
        self._names: dict[str, str] = {}
        self._dpids: dict[str, int | None] = {}
        self._labels: dict[str, str] = {}
        self._routes: dict[str, str] = {}
        self._ports: dict[str, dict[int, Port]] = {}
        self._links: list[tuple[Port, Port]] = []
        self._notes: dict[str, list[str]] = {}

    def refusal(self, line: int | None, cause: str) -> LabError:
        return LabError(f"{self._source}{f', line {line}' if line else ''}: {' '.join(cause.split())}")

    def note(self, what: str, where: str) -> None:
        """Tells the user how the lab differs from the file. Each `what` is said once, with its places."""
        if where not in (places := self._notes.setdefault(what, [])):
            places.append(where)

    def add_host(self, line: int | None, name: object, default_route: object = None) -> None:
        node = self._add_node(line, name)
        if _LAB_NAMES.fullmatch(node):
            raise self.refusal(line, f"host {name}: the lab needs that name for itself")
        if default_route:
            self._routes[node] = str(default_route)

    def add_switch(self, line: int | None, name: object, dpid: object = None, label: object = None) -> None:
        node = self._add_node(line, name)
        with self.checking(line, f"switch {name}"):
            number = None if dpid in (None, "") else values.dpid(dpid) or None
            if number and (twin := next((other for other, taken in self._dpids.items() if taken == number), None)):
                raise ValueError(f"{twin} has the same datapath id, {number:016x}")
        self._dpids[node] = number
        self._labels[node] = " ".join(str(label or name).split())[:200]

    def add_link(self, line: int | None, one: End, other: End) -> None:
        with self.checking(line, f"link {one.node}-{other.node}"):
            if one.node == other.node and str(one.node) in self._names:
                self.note("Links from a node to itself are left out", str(one.node))
            else:
                self._links.append((self._add_port(one), self._add_port(other)))

    @contextlib.contextmanager
    def checking(self, line: int | None, subject: str) -> Iterator[None]:
        """Turns a ValueError into a refusal."""
        try:
            yield
        except ValueError as cause:
            raise self.refusal(line, f"{subject}: {cause}") from cause

    def layout(self, default_mbps: float | None) -> Layout:
        if not self._dpids:
            raise self.refusal(None, "the network has no switch")
        dpids = self._choose_dpids()
        hosts = [node for node in self._ports if node not in dpids and self._ports[node]]
        first_ports = [self._choose_addresses(host, number) for number, host in enumerate(hosts, 1)]
        bridges = self._choose_device_names()

        def finished(port: Port) -> Port:
            port = self._ports[port.node][port.number]
            return replace(port, shaping=replace(port.shaping, mbps=port.shaping.mbps or default_mbps))

        links = [Link(finished(one), finished(other)) for one, other in self._links]
        return Layout(dpids, self._labels, bridges, links=links, routes=self._routes,
                      macs={port.node: str(port.mac) for port in first_ports},
                      ips={port.node: str(port.address).partition("/")[0] for port in first_ports},
                      notes=[f"{what}: {listing(places)}" for what, places in self._notes.items()])

    def _add_node(self, line: int | None, name: object) -> str:
        node = re.sub(r"[^\w.-]+", "-", str(name)).strip("-.")[:50]
        if not node:
            raise self.refusal(line, f"{name!r} cannot name a node, since it has no letter or digit")
        if node in self._ports:
            raise self.refusal(line, f"there are two nodes named {node}")
        if node != str(name):
            self.note("These nodes have simpler names here", f"{node} for {name!r}")
        self._names[str(name)] = node
        self._ports[node] = {}
        return node

    def _add_port(self, end: End) -> Port:
        if not (node := self._names.get(str(end.node))):
            raise ValueError(f"there is no node {end.node}")
        ports, lowest = self._ports[node], int(node in self._dpids)
        number = max(ports, default=lowest - 1) + 1 if end.port is None else end.port
        if not isinstance(number, int) or not lowest <= number <= _HIGHEST_PORT:
            raise ValueError(f"{node} cannot have port {number!r}; its ports run from {lowest} to {_HIGHEST_PORT}")
        if number in ports:
            raise ValueError(f"port {number} of {node} already has a link")
        mac, address = end.options.get("mac"), end.options.get("ip")
        ports[number] = Port(node, number, end.interface or f"{node}-eth{number}", values.shaping(end.options),
                             values.mac(mac) if mac else None, values.address(address) if address else None)
        return ports[number]

    def _choose_dpids(self) -> dict[str, str]:
        """The file's own come first, then the number in a name as in Mininet, then the lowest that is free."""
        chosen = {node: number for node, number in self._dpids.items() if number}
        for node in self._dpids:
            digits = re.search(r"[0-9]+", node)
            if digits and 0 < (number := int(digits[0])) < 1 << 64 and number not in chosen.values():
                chosen.setdefault(node, number)
        free = (number for number in itertools.count(1) if number not in chosen.values())
        for node in self._dpids:
            if node not in chosen:
                chosen[node] = next(free)
                self.note("The lab chose these datapath ids", f"{node} of:{chosen[node]:016x}")
        return {node: f"{chosen[node]:016x}" for node in self._dpids}

    def _choose_addresses(self, host: str, number: int) -> Port:
        """Completes a host's first interface, and returns it."""
        port = self._ports[host][min(self._ports[host])]
        others = [other for node, ports in self._ports.items() if node != host for other in ports.values()]
        if port.mac and (twin := next((other for other in others if other.mac == port.mac), None)):
            raise self.refusal(None, f"{host} and {twin.node} have the same MAC address, {port.mac}")
        taken = {other.mac for other in others} | {str(other.address).partition("/")[0] for other in others}
        macs = (free.to_bytes(6, "big").hex(":") for free in itertools.count(number))
        ips = (f"10.{free >> 16}.{free >> 8 & 255}.{free & 255}" for free in itertools.count(number))
        self._ports[host][port.number] = replace(
            port, mac=port.mac or next(mac for mac in macs if mac not in taken),
            address=port.address or f"{next(ip for ip in ips if ip not in taken)}/8")
        return self._ports[host][port.number]

    def _choose_device_names(self) -> dict[str, str]:
        """Renames the interfaces that Linux would refuse, and returns each switch's bridge."""
        spare = (f"lab{number}" for number in itertools.count(1))

        def choose(name: str, taken: set[str]) -> str:
            while name in taken or not _DEVICE_NAME.fullmatch(name) or _LAB_NAMES.fullmatch(name):
                name = next(spare)
            taken.add(name)
            return name

        beside_switches: set[str] = set()
        bridges = {node: choose(node, beside_switches) for node in self._dpids}
        for node, ports in self._ports.items():
            taken = beside_switches if node in bridges else set()
            for number, port in ports.items():
                ports[number] = replace(port, interface=choose(port.interface, taken))
                if ports[number].interface != port.interface:
                    self.note("These interfaces have other names here",
                              f"{ports[number].interface} for {port.interface}")
        for node, bridge in bridges.items():
            if bridge != node:
                self.note("These bridges have other names here", f"{bridge} for {node}")
        return bridges
