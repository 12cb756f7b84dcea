"""Each host of a fat tree sends to one other: on ONOS's paths, and on Weir's."""

import random

from netlab.lab import Lab
from netlab.progress import say
from netlab.spec import Spec
from netlab.traffic.timetable import Role, play
from netlab.waiting import wait_until

_LINK_MBPS = 4
_FIRST_SECONDS = 10
_SECONDS = 25
_MODES = {"no Weir": (True, "intent"), "Weir, intent": (False, "intent"), "Weir, best": (False, "best")}


def run(seed: int) -> None:
    rows = []
    with Lab.start("fattree", Spec(topo="fattree", bw=_LINK_MBPS)) as lab:
        pairs = _permutation(list(lab.hosts), random.Random(seed))
        for one, other in sorted({(min(pair), max(pair)) for pair in pairs}):
            lab.intents.between(one, other)
        for kind in ("udp", "tcp"):
            baseline = 0.0
            for mode, (dry_run, route) in _MODES.items():
                say(f"Sending {kind.upper()} with {mode}")
                _start_afresh(lab, dry_run, route)
                flows = play(lab.spawn, [Role(kind, lab.hosts[source], lab.hosts[destination], [(0, _SECONDS)],
                                              mbps=_LINK_MBPS if kind == "udp" else 0)
                                         for source, destination in pairs])
                rates = [flow.rate(_FIRST_SECONDS, _SECONDS) for flow in flows]
                baseline = baseline or sum(rates)
                moved = sum(bool(flow["route"] and flow["route"]["paths"]) for flow in lab.weir.flows())
                rows.append(f"| {kind.upper()} | {mode} | {sum(flow.rate(0, _FIRST_SECONDS) for flow in flows):.1f}"
                            f" | {sum(rates):.1f} | {sum(rates) / baseline:.2f} | {min(rates):.2f} | {moved} |")
    print(f"\n| Traffic | Paths | First {_FIRST_SECONDS} s | Next {_SECONDS - _FIRST_SECONDS} s | Against no Weir"
          " | Slowest flow | Flows moved |\n|---|---|---|---|---|---|---|", *rows, sep="\n")
    print(f"\nRates are in Mbit/s. The {len(pairs)} hosts' own links allow {len(pairs) * _LINK_MBPS} in all.")


def _permutation(hosts: list[str], chance: random.Random) -> list[tuple[str, str]]:
    while True:
        pairs = list(zip(hosts, chance.sample(hosts, len(hosts))))
        if all(source != destination for source, destination in pairs):
            return pairs


def _start_afresh(lab: Lab, dry_run: bool, route: str) -> None:
    """Weir is restarted, so that no run begins with the routes or the estimates of the last."""
    lab.weir.configure(dryRun=dry_run)
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "route": route}]})
    lab.weir.deactivate()
    lab.weir.activate()
    wait_until(lambda: (flows := lab.weir.flows()) and all((flow["state"] == "metered") != dry_run for flow in flows),
               "the new settings to hold")
