"""Forwards traffic as another application would, with no intent for Weir to meter."""

from netlab.controller.onos import Onos
from netlab.network.host import Host
from netlab.network.layout import Layout


def connect_by_rules(onos: Onos, layout: Layout, one: Host, other: Host) -> None:
    """Joins two hosts on neighbouring switches, both ways."""
    for sender, receiver in ((one, other), (other, one)):
        for output in (layout.port_towards(sender.port.node, receiver.port.node), receiver.location):
            device, _, port = output.partition("/")
            onos.rest.post(f"flows/{device}?appId=org.example.other", {
                "priority": 50, "isPermanent": True, "deviceId": device,
                "selector": {"criteria": [{"type": "ETH_DST", "mac": receiver.mac}]},
                "treatment": {"instructions": [{"type": "OUTPUT", "port": port}]}})
