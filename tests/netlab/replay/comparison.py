"""Runs the four ways of sharing on one lab, and sets each beside the best allocation in hindsight."""

import json
import math
import subprocess
import tempfile
from pathlib import Path
from statistics import fmean

from netlab.lab import Lab
from netlab.network import abilene
from netlab.progress import say
from netlab.replay.demands import PAIRS
from netlab.replay.playback import Period, play
from netlab.spec import Spec
from netlab.waiting import wait_until

_SOLVER = Path(__file__).parents[3] / "cli" / "weir"
_LINK_MBPS = 10
_DEMAND_SCALE = 0.05
_PERIODS_PER_STEP = 6
_SETTLING_PERIODS = 3
# Nothing reacts to demand in the first two, so their steps need not last as long.
_STATIC_PERIOD_SECONDS = 1
_ROUTED = "routes"
_MODES: dict[str, dict[str, bool]] = {
    "no Weir": {"dryRun": True, "followDemand": False},
    "fixed shares": {"dryRun": False, "followDemand": False},
    "default": {"dryRun": False, "followDemand": True},
    _ROUTED: {"dryRun": False, "followDemand": True},
}


def run(series: list[list[float]], period_seconds: int) -> None:
    steps = [[mbps * _DEMAND_SCALE for mbps in row] for row in series]
    with Lab.start("replay", Spec(topo=f"abilene,{_LINK_MBPS}")) as lab:
        lab.weir.configure(period=f"{period_seconds}s", **_MODES["no Weir"])
        paths = _add_intents(lab)
        best = _best_in_hindsight(paths, steps)
        recordings = {}
        for mode, settings in _MODES.items():
            say(f"Replaying {len(steps)} steps with {mode}")
            if mode == _ROUTED:
                lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "route": "best"}]})
            _switch_to(lab, settings)
            seconds = period_seconds if settings["followDemand"] else _STATIC_PERIOD_SECONDS
            recordings[mode] = play(lab, [row for row in steps for _ in range(_PERIODS_PER_STEP)], seconds)
    _print(recordings, steps, best, paths)


def _add_intents(lab: Lab) -> list[list[str]]:
    """Returns each demand's arcs in the backbone."""
    keys = [lab.intents.point(abilene.host(source), abilene.host(target)) for source, target in PAIRS]
    wait_until(lambda: len(lab.weir.flows()) == len(keys), "Weir to see the intents")
    paths = {flow["intentKey"]: flow["path"][1:-1] for flow in lab.weir.flows()}
    return [paths[key] for key in keys]


def _switch_to(lab: Lab, settings: dict[str, bool]) -> None:
    lab.weir.configure(**settings)
    lab.weir.optimize()

    def in_force() -> bool:
        flows = lab.weir.flows()
        return all((flow["state"] == "metered") != settings["dryRun"] and flow["measured"] == 0 for flow in flows)

    wait_until(in_force, "the new settings to hold on an idle network")


def _best_in_hindsight(paths: list[list[str]], steps: list[list[float]]) -> list[list[float]]:
    """For each step, the proportionally fair rates of one who knows the demands."""
    arcs = [{"id": arc, "capacity": _LINK_MBPS} for arc in sorted({arc for path in paths for arc in path})]
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, f"{number}.json") for number in range(len(steps))]
        for file, row in zip(files, steps):
            flows = [{"id": str(number), "path": path, "max": mbps}
                     for number, (path, mbps) in enumerate(zip(paths, row))]
            file.write_text(json.dumps({"version": 1, "arcs": arcs, "flows": flows}))
        solutions = subprocess.run([_SOLVER, "solve", "--json", *files], stdout=subprocess.PIPE, check=True).stdout
    return [[flow["rate"] for flow in json.loads(line)["flows"]] for line in solutions.splitlines()]


def _print(recordings: dict[str, list[Period]], steps: list[list[float]], best: list[list[float]],
           paths: list[list[str]]) -> None:
    capacity = _LINK_MBPS * len({arc for path in paths for arc in path})
    ideal = [Period(demands, rates, sum(rate * len(path) for rate, path in zip(rates, paths)), 0)
             for demands, rates in zip(steps, best) for _ in range(_PERIODS_PER_STEP)]
    best_mbps = fmean(map(sum, best))
    print("\n| Periods | Sharing | Sent | Throughput | Of the best | Link use | Loss past the meters | Utility |")
    print("|---|---|---|---|---|---|---|---|")
    for title, first in (("Held", _SETTLING_PERIODS), ("All", 0)):
        for mode, recording in {**recordings, "best in hindsight": ideal}.items():
            periods = [period for slot, period in enumerate(recording) if slot % _PERIODS_PER_STEP >= first]
            arrived = fmean(sum(period.arrived) for period in periods)
            dropped = fmean(period.dropped for period in periods)
            use = "-" if mode == _ROUTED else f"{fmean(period.carried for period in periods) / capacity:.1%}"
            print(f"| {title} | {mode} | {fmean(sum(period.sent) for period in periods):.1f} | {arrived:.1f}"
                  f" | {arrived / best_mbps:.1%} | {use}"
                  f" | {dropped / (arrived + dropped):.2%} | {fmean(map(_utility, periods)):.2f} |")
    print(f"\nRates are in Mbit/s. Held: from {_SETTLING_PERIODS} periods after each change of demand to the next."
          "\nThe best in hindsight keeps to ONOS's paths, so routes can beat it.")


def _utility(period: Period) -> float:
    return sum(math.log(arrived) if arrived else -math.inf
               for sent, arrived in zip(period.sent, period.arrived) if sent)
