"""A Mininet host, as ONOS and the switches know it."""

from dataclasses import dataclass

from netlab.network.layout import Layout, Port


@dataclass(frozen=True)
class Host:
    name: str
    mac: str
    ip: str
    port: Port
    """The switch port that the host is plugged into."""
    location: str
    """The same port, as an ONOS connect point."""

    @property
    def id(self) -> str:
        return f"{self.mac.upper()}/None"


def hosts_of(layout: Layout) -> dict[str, Host]:
    """The hosts that are plugged into a switch."""
    return {name: Host(name, mac, layout.ips[name], port, layout.connect_point(port))
            for name, mac in layout.macs.items() if (port := layout.attachment(name))}
