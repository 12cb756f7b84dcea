"""The description of a lab's network, as it was built."""

import json
from dataclasses import asdict, dataclass

from netlab.errors import LabError


@dataclass(frozen=True)
class Port:
    """One end of a link."""

    node: str
    number: int
    interface: str


@dataclass(frozen=True)
class Link:
    """A link, with the rate in Mbit/s to which each direction is shaped, if any."""

    a: Port
    b: Port
    mbps: float | None

    @property
    def ends(self) -> tuple[Port, Port]:
        return self.a, self.b


@dataclass(frozen=True)
class Layout:
    """Switches with their datapath ids and labels, hosts with their MAC and IP addresses, and links."""

    dpids: dict[str, str]
    labels: dict[str, str]
    macs: dict[str, str]
    ips: dict[str, str]
    links: list[Link]

    def ports(self, node: str) -> list[Port]:
        return [end for link in self.links for end in link.ends if end.node == node]

    def links_between(self, one: str, other: str) -> list[Link]:
        if links := [link for link in self.links if {link.a.node, link.b.node} == {one, other}]:
            return links
        raise LabError(f"there is no link between {one} and {other}")

    def switch_ends(self, link: Link) -> list[Port]:
        return [end for end in link.ends if end.node in self.dpids]

    def attachment(self, host: str) -> Port | None:
        """The switch port behind the host's first interface."""
        return next((end for link in self.links if self.ports(host)[0] in link.ends
                     for end in self.switch_ends(link)), None) if self.ports(host) else None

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
        links = [Link(Port(**link["a"]), Port(**link["b"]), link["mbps"]) for link in fields.pop("links")]
        return Layout(links=links, **fields)
