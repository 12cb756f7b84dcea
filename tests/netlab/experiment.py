"""A first experiment: intents between hosts, and traffic over them."""

import itertools
import random
from collections.abc import Sequence
from dataclasses import dataclass

from netlab.errors import LabError
from netlab.lab import Lab
from netlab.progress import listing
from netlab.topology import values
from netlab.traffic.streams import Sample, Stream
from netlab.waiting import eventually

_SAMPLES_A_SECOND = 2


@dataclass(frozen=True)
class _Order:
    source: str
    destination: str
    udp_mbps: float | None

    @property
    def title(self) -> str:
        return f"{self.source}>{self.destination} {f'UDP {self.udp_mbps:g}' if self.udp_mbps else 'TCP'}"


def connect(lab: Lab, names: Sequence[str]) -> None:
    """Adds a host-to-host intent for each pair. A pair has one key, so asking again adds nothing."""
    chosen = lab.hosts if list(names) in ([], ["all"]) else _pair(lab, names)
    keys = [lab.intents.between(one, other, wait=False)
            for one, other in itertools.combinations([host for host in lab.hosts if host in chosen], 2)]

    def failures() -> list[str]:
        states = lab.intents.states()
        pending = [key for key in keys if states.get(key) not in ("INSTALLED", "FAILED")]
        assert not pending, f"{listing(pending)} are not"
        return [key for key in keys if states[key] == "FAILED"]

    if failed := eventually(failures, "the intents to be installed"):
        raise LabError(f"ONOS finds no path for {listing(failed)}; it keeps those intents, and tries again "
                       "when the network changes")
    print(f"{len(keys)} {'intent is' if len(keys) == 1 else 'intents are'} installed: {listing(keys)}")


def send(lab: Lab, words: Sequence[str], seconds: int) -> None:
    """Prints what each stream delivers in each second, then its mean and the limit that its switch holds."""
    orders = _parse(lab, list(words))
    for order in orders:
        if lab.on(order.source, f"ping -n -c 1 -i 0.1 -w 3 {lab.hosts[order.destination].ip}").status:
            raise LabError(f"{order.source} does not reach {order.destination}; add an intent with: "
                           f"tests/lab connect {order.source} {order.destination}")

    def row(name: object, cells: Sequence[str]) -> None:
        print(f"{name!s:>6}", *(cell.rjust(len(order.title) + 2) for cell, order in zip(cells, orders)), flush=True)

    try:
        streams = _start(lab, orders)
        starts = [len(stream.samples()) for stream in streams]

        def rates(first: int, last: int) -> list[str]:
            windows = [stream.samples()[start + first * _SAMPLES_A_SECOND:start + last * _SAMPLES_A_SECOND]
                       for stream, start in zip(streams, starts)]
            for stream, window in zip(streams, windows):
                assert len(window) == (last - first) * _SAMPLES_A_SECOND, f"{stream.name}: {stream.last_words()}"
            return [f"{_mean(window):.1f}" for window in windows]

        row("Mbit/s", [order.title for order in orders])
        for second in range(1, seconds + 1):
            row(f"{second} s", eventually(lambda: rates(second - 1, second), "the next second of traffic", every=0.1))
        row("mean", rates(0, seconds))
        limits = [lab.limit(order.source, order.destination) for order in orders]
        row("limit", [f"{limit:.1f}" if limit else "none" for limit in limits])
    finally:
        lab.stop_processes()


def _parse(lab: Lab, words: list[str]) -> list[_Order]:
    orders = []
    while words:
        source, destination = _pair(lab, words[:2])
        del words[:2]
        try:
            rated = words and words[0] not in lab.hosts and not words[0][:1].isalpha()
            orders.append(_Order(source, destination, values.rate("the rate", words.pop(0)) if rated else None))
        except ValueError as cause:
            raise LabError(f"from {source} to {destination}: {cause}") from cause
    return orders


def _pair(lab: Lab, names: Sequence[str]) -> tuple[str, str]:
    for name in names:
        if name not in lab.hosts:
            raise LabError(f"there is no host {name}; there are {listing(list(lab.hosts))}")
    if len(names) != 2 or names[0] == names[1]:
        raise LabError(f"{' '.join(names)}: name two different hosts")
    return names[0], names[1]


def _start(lab: Lab, orders: Sequence[_Order]) -> list[Stream]:
    # Another terminal may be sending to the same host.
    ports = random.sample(range(21000, 32000), len(orders))
    streams = {}
    # TCP goes first, since it may never get through a link that UDP has filled.
    for index, order in sorted(enumerate(orders), key=lambda item: item[1].udp_mbps or 0):
        streams[index] = Stream(lab.spawn, lab.hosts[order.source], lab.hosts[order.destination], order.udp_mbps,
                                port=ports[index])
    return [streams[index] for index in range(len(orders))]


def _mean(samples: Sequence[Sample]) -> float:
    return sum(sample.mbps * sample.seconds for sample in samples) / sum(sample.seconds for sample in samples)
