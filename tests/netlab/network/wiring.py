"""Creates the hosts, the cables and the controllers' network. Runs inside the lab's namespaces."""

import shlex
import subprocess

from mininet import net, node

from netlab.errors import LabError
from netlab.network.layout import Layout

_MANAGEMENT = "management"


def node_name(number: int) -> str:
    return f"onos{number}"


def node_address(number: int) -> str:
    """The address of an ONOS node. Number 0 is the switches' side, where a cluster's storage also runs."""
    return f"172.31.0.{10 + number}"


def connect_controllers(count: int) -> None:
    """Gives each ONOS node a namespace of its own, since ONOS listens on fixed ports of every address."""
    _ip(None, ["link set lo up", f"link add {_MANAGEMENT} up type bridge",
               f"address add {node_address(0)}/24 dev {_MANAGEMENT}"])
    for number in range(1, count + 1):
        name = node_name(number)
        _ip(None, [f"netns add {name}", f"link add {name} up master {_MANAGEMENT} type veth peer eth0 netns {name}"])
        _ip(name, ["link set lo up", "link set eth0 up", f"address add {node_address(number)}/24 dev eth0"])


def build_network(layout: Layout) -> net.Mininet:
    """Builds the hosts and cables with Mininet. The switches get their ports here, and their bridges later."""
    # Mininet's own initialisation would raise limits of the whole machine.
    net.Mininet.inited = True
    network = net.Mininet(controller=None, switch=node.Switch)
    for name in layout.macs:
        network.addHost(name)
    for name, dpid in layout.dpids.items():
        network.addSwitch(name, dpid=dpid)
    for one, other in (link.ends for link in layout.links):
        network.addLink(one.node, other.node, one.number, other.number, intfName1=one.interface,
                        intfName2=other.interface, addr1=one.mac or network.randMac(),
                        addr2=other.mac or network.randMac())
    for host in network.hosts:
        _prepare_host(host, layout)
    return network


def _prepare_host(host: node.Host, layout: Layout) -> None:
    _ip(None, [f"netns attach {host.name} {host.pid}"])
    _ip(host.name, ["link set lo up", *(f"address add {port.address} broadcast + dev {port.interface}"
                                        for port in layout.ports(host.name) if port.address)])
    if route := layout.routes.get(host.name):
        host.setDefaultRoute(shlex.join(route.split()))
    # Intents do not carry broadcasts, so ARP would go unanswered. IPv6's chatter would show in the counters.
    _ip(host.name, [f"neighbour replace {layout.ips[other]} lladdr {mac} dev {host.defaultIntf()} nud permanent"
                    for other, mac in layout.macs.items() if other != host.name])
    host.cmd("sysctl -w net.ipv6.conf.all.disable_ipv6=1")
    # Where the machine's default is BBR, TCP gets a fiftieth of a shaped link here. A namespace cannot change that
    # default, but a route can.
    host.cmd("ip route | sed 's/ linkdown//' | while read -r route; do ip route change $route congctl cubic; done")
    for interface in host.intfNames():
        # Open vSwitch's userspace datapath neither completes checksums nor splits large segments.
        host.cmd(f"ethtool -K {interface} tx off rx off tso off gso off")


def _ip(namespace: str | None, commands: list[str]) -> None:
    done = subprocess.run(["ip", *(["-netns", namespace] if namespace else []), "-batch", "-"],
                          input="\n".join(commands), text=True, capture_output=True)
    if done.returncode:
        raise LabError(f"ip failed: {done.stderr.strip()}")
