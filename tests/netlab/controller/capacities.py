"""The network configuration that tells ONOS how the links are shaped."""

from netlab.network.layout import Layout, Link
from netlab.progress import listing


def of_ports(layout: Layout) -> dict[str, dict[str, object]]:
    """A port's capacity holds for both directions, so it is that of the faster."""
    return {layout.connect_point(end): {"bandwidthCapacity": {"capacityMbps": max(there, back)}}
            for link in layout.links if (there := link.a.shaping.mbps) and (back := link.b.shaping.mbps)
            for end in layout.switch_ends(link)}


def of_arcs(layout: Layout) -> dict[str, dict[str, object]]:
    """Each direction of the links between switches whose directions differ."""
    return {f"{layout.connect_point(near)}-{layout.connect_point(far)}":
            {"basic": {"bandwidth": near.shaping.mbps, "bidirectional": False}}
            for link in _uneven(layout) if len(layout.switch_ends(link)) == 2
            for near, far in (link.ends, link.ends[::-1]) if near.shaping.mbps}


def notes(layout: Layout) -> list[str]:
    untold = [link.name for link in _uneven(layout) if len(layout.switch_ends(link)) == 1]
    return [f"ONOS has one capacity for a host's link, and is told the faster direction's: {listing(untold)}"
            ] if untold else []


def _uneven(layout: Layout) -> list[Link]:
    return [link for link in layout.links if link.a.shaping.mbps != link.b.shaping.mbps]
