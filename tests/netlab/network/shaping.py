"""Gives each port its rate, delay and loss, as far as the kernel can."""

from netlab.errors import LabError
from netlab.machine.sandbox import Sandbox
from netlab.network.layout import Layout, Port
from netlab.progress import listing

_FRAME_BYTES = 1514
_QUEUE_BYTES = 30_000
_BURST_SECONDS = 0.05  # Lets a link catch up after a busy machine kept the switch waiting.
_PACKETS_IN_FLIGHT = 100_000


def apply(sandbox: Sandbox, layout: Layout) -> list[str]:
    """Returns a note for each option that had to be left out."""
    left_out: dict[str, dict[str, None]] = {}
    for link in layout.links:
        for port in link.ends:
            for option in _shape(sandbox, port, None if port.node in layout.dpids else port.node):
                left_out.setdefault(option, {})[link.name] = None
    return [f"The lab leaves out {option}: {listing(list(links))}" for option, links in left_out.items()]


def change_rate(sandbox: Sandbox, port: Port, mbps: float) -> None:
    """Takes a switch's port that has a rate, and neither delay nor loss."""
    sandbox.run(["tc", "qdisc", "change", "dev", port.interface, "root", *_shaper(mbps, port.shaping.queue_packets)])


def _shape(sandbox: Sandbox, port: Port, namespace: str | None) -> list[str]:
    def attempt(*command: str) -> bool:
        try:
            sandbox.run(command, namespace)
            return True
        except LabError:
            return False

    wanted, add = port.shaping, ["tc", "qdisc", "add", "dev", port.interface]
    left_out, parent = [], ["root"]
    if wanted.delay_ms or wanted.jitter_ms or wanted.loss_percent:
        if attempt(*add, "root", "handle", "1:", "netem", "limit", str(_PACKETS_IN_FLIGHT), "delay",
                   f"{wanted.delay_ms:f}ms", f"{wanted.jitter_ms:f}ms", "loss", f"{wanted.loss_percent:f}%"):
            parent = ["parent", "1:1"]
        else:
            lost = not wanted.loss_percent or attempt("nft", _dropping_rule(port))
            missed = {"delay": wanted.delay_ms, "jitter": wanted.jitter_ms, "loss": not lost}
            left_out = [f"{option}, since this kernel has no netem" for option in missed if missed[option]]
    if wanted.mbps:
        sandbox.run([*add, *parent, *_shaper(wanted.mbps, wanted.queue_packets)], namespace)
    elif wanted.queue_packets:
        left_out.append("max_queue_size, since a link with no rate has no queue")
    return left_out


def _shaper(mbps: float, queue_packets: int) -> list[str]:
    """It counts Ethernet headers, as meters do."""
    burst = max(4 * _FRAME_BYTES, round(mbps * 1e6 / 8 * _BURST_SECONDS))
    queue = min(queue_packets, _PACKETS_IN_FLIGHT) * _FRAME_BYTES or _QUEUE_BYTES
    return ["tbf", "rate", f"{round(mbps * 1e6)}bit", "burst", str(burst), "limit", str(queue)]


def _dropping_rule(port: Port) -> str:
    return (f'table netdev loss {{ chain of_{port.interface} {{ type filter hook egress device "{port.interface}" '
            f"priority 0; numgen random mod 1000000 < {round(port.shaping.loss_percent * 10_000)} drop; }}; }}")
