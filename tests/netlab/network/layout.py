"""The description of a lab's network."""

import json
from dataclasses import asdict, dataclass

from netlab.errors import LabError


@dataclass(frozen=True)
class Shaping:
    """What happens to the traffic that leaves a port. Zero means none, or for the queue the lab's own length."""

    mbps: float | None = None
    delay_ms: float = 0
    jitter_ms: float = 0
    loss_percent: float = 0
    queue_packets: int = 0


@dataclass(frozen=True)
class Port:
    """One end of a link. The address has its prefix length."""

    node: str
    number: int
    interface: str
    shaping: Shaping
    mac: str | None
    address: str | None


@dataclass(frozen=True)
class Link:
    a: Port
    b: Port

    @property
    def ends(self) -> tuple[Port, Port]:
        return self.a, self.b

    @property
    def name(self) -> str:
        return f"{self.a.node}-{self.b.node}"


@dataclass(frozen=True)
class Layout:
    """Switches with their datapath ids, labels and bridges; hosts with their addresses and default routes; links."""

    dpids: dict[str, str]
    labels: dict[str, str]
    bridges: dict[str, str]
    macs: dict[str, str]
    ips: dict[str, str]
    routes: dict[str, str]
    links: list[Link]
    notes: list[str]
    """How the network differs from the file that describes it."""

    def ports(self, node: str) -> list[Port]:
        ends = [end for link in self.links for end in link.ends if end.node == node]
        return sorted(ends, key=lambda end: end.number)

    def links_between(self, one: str, other: str) -> list[Link]:
        if links := [link for link in self.links if {link.a.node, link.b.node} == {one, other}]:
            return links
        raise LabError(f"there is no link between {one} and {other}")

    def switch_ends(self, link: Link) -> list[Port]:
        return [end for end in link.ends if end.node in self.dpids]

    def attachment(self, host: str) -> Port | None:
        """The switch port behind the host's first interface."""
        first = self.ports(host)[0]
        return next((end for link in self.links if first in link.ends for end in self.switch_ends(link)), None)

    def device_id(self, switch: str) -> str:
        return f"of:{self.dpids[switch]}"

    def connect_point(self, port: Port) -> str:
        return f"{self.device_id(port.node)}/{port.number}"

    def port_towards(self, switch: str, neighbour: str) -> str:
        """The connect point of a switch that leads to a neighbour."""
        link = self.links_between(switch, neighbour)[0]
        return self.connect_point(link.a if link.a.node == switch else link.b)

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def from_json(text: str) -> "Layout":
        fields = json.loads(text)
        links = [Link(*(Port(**end | {"shaping": Shaping(**end["shaping"])}) for end in link.values()))
                 for link in fields.pop("links")]
        return Layout(links=links, **fields)
