"""The topologies that --topo can name without a file: Mininet's and the lab's."""

from collections.abc import Callable

from mininet import topo, topolib

from netlab.network import abilene


def kite() -> topo.Topo:
    """The system tests' network: a bottleneck s1-s2, a thinner detour over s3, and a tail to s4."""
    network = topo.Topo()
    for switch, hosts in {"s1": ("h1", "h2", "h3"), "s2": ("h4", "h5", "h6"), "s3": ("h7",), "s4": ("h8",)}.items():
        network.addSwitch(switch)
        for host in hosts:
            network.addLink(network.addHost(host), switch, bw=100)
    for one, other, mbps in (("s1", "s2", 20), ("s1", "s3", 10), ("s2", "s3", 10), ("s2", "s4", 20)):
        network.addLink(one, other, bw=mbps)
    return network


def abilene_backbone(mbps: float | None = None) -> topo.Topo:
    """Abilene, with a host on port 1 of each router. A given rate shapes the backbone, and not the host links."""
    network = topo.Topo()
    for router in abilene.ROUTERS:
        network.addSwitch(abilene.switch(router), label=router)
        network.addLink(network.addHost(abilene.host(router)), abilene.switch(router))
    for one, other in abilene.LINKS:
        network.addLink(abilene.switch(one), abilene.switch(other), bw=mbps)
    return network


def fat_tree(k: int = 4) -> topo.Topo:
    """A fat tree of k-port switches, numbered edge first, then aggregation, then core: 20 of them for k = 4."""
    if k < 2 or k % 2:
        raise ValueError(f"a fat tree needs an even number of ports, not {k}")
    half = k // 2
    layer = k * half
    network = topo.Topo()
    switches = [network.addSwitch(f"s{number + 1}") for number in range(2 * layer + half * half)]
    edge, aggregation, core = switches[:layer], switches[layer:2 * layer], switches[2 * layer:]
    for number in range(layer * half):
        network.addLink(network.addHost(f"h{number + 1}"), edge[number // half])
    for index in range(layer):
        pod, place = divmod(index, half)
        for other in range(half):
            network.addLink(aggregation[index], edge[pod * half + other])
            network.addLink(aggregation[index], core[place * half + other])
    return network


BUILT_IN: dict[str, Callable[..., topo.Topo]] = {
    "abilene": abilene_backbone,
    "fattree": fat_tree,
    "kite": kite,
    "linear": topo.LinearTopo,
    "minimal": topo.MinimalTopo,
    "reversed": topo.SingleSwitchReversedTopo,
    "single": topo.SingleSwitchTopo,
    "torus": topolib.TorusTopo,
    "tree": topolib.TreeTopo,
}
