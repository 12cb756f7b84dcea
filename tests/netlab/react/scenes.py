"""The scenes, on the kite's 20 Mbit/s from s1 to s2. Each returns its figures by name, as text."""

from collections.abc import Callable, Sequence
from statistics import fmean
from typing import Any

from netlab.controller.foreign import connect_by_rules
from netlab.lab import Lab
from netlab.traffic.timetable import Recording, Role, play
from netlab.waiting import wait_until

LINK_MBPS = 20
_FLOOD_MBPS = 30
# Until Weir has found the flood, and lent it the link.
_SETTLE = 4

Figures = dict[str, str]


def prepare(lab: Lab) -> None:
    """h1 sends the traffic that is judged, h2 a metered flood, and h3 what Weir does not meter."""
    lab.intents.between("h1", "h4", "judged")
    lab.intents.between("h2", "h5", "flood")
    connect_by_rules(lab.onos, lab.layout, lab.hosts["h3"], lab.hosts["h6"])
    wait_until(lambda: lab.reaches("h3", "h6"), "the rules between h3 and h6")


def judged(lab: Lab, kind: str, spells: Sequence[tuple[float, float]], **how: Any) -> Role:
    return Role(kind, lab.hosts["h1"], lab.hosts["h4"], spells, **how)


def beside_flood(lab: Lab, role: Role, end: float) -> list[Recording]:
    return play(lab.spawn, [role, Role("udp", lab.hosts["h2"], lab.hosts["h5"], [(0, end)], _FLOOD_MBPS)])


def _times(seconds: Sequence[float]) -> str:
    return ", ".join("never" if value == float("inf") else f"{value:.2f} s" for value in seconds)


def _use(recordings: Sequence[Recording], start: float, end: float) -> str:
    return f"{sum(recording.rate(start, end) for recording in recordings) / LINK_MBPS:.1%}"


def wake(lab: Lab) -> Figures:
    spells = [(_SETTLE + 7.07 * turn, _SETTLE + 7.07 * turn + 4) for turn in range(3)]
    tcp, flood = beside_flood(lab, judged(lab, "tcp", spells), spells[-1][1] + 3)
    return {"TCP starts beside a flood: time to 80% of its half":
            _times([tcp.until_second_at(0.8 * LINK_MBPS / 2, *spell) for spell in spells]),
            "It ends: time until the flood has 85% of the link":
            _times([flood.until_second_at(0.85 * LINK_MBPS, end, end + 3) for _, end in spells])}


def _spurts(lab: Lab, title: str, reserved: bool) -> Figures:
    lab.weir.set_policy({"classes": [
        {"name": "stream", "match": {"intentKey": "judged"}, "guarantee": 6, "reserved": reserved}]})
    spells = [(_SETTLE + 10.07 * turn, _SETTLE + 10.07 * turn + 3) for turn in range(3)]
    stream, flood = beside_flood(lab, judged(lab, "udp", spells, mbps=6), _SETTLE + 30)
    lab.weir.set_policy({})
    return {title: f"loses {stream.loss():.2%}, link {_use([stream, flood], _SETTLE, _SETTLE + 30)} used"}


def lent(lab: Lab) -> Figures:
    return _spurts(lab, "A guaranteed 6 Mbit/s, on for 3 s in 10, beside the flood", reserved=False)


def reserved(lab: Lab) -> Figures:
    return _spurts(lab, "The same, reserved", reserved=True)


def modest(lab: Lab) -> Figures:
    end = _SETTLE + 12
    tcp, flood = beside_flood(lab, judged(lab, "tcp", [(_SETTLE, end)], mbps=4), end)
    return {"TCP that wants 4 Mbit/s beside the flood":
            f"gets {tcp.rate(_SETTLE, end):.2f}, link {_use([tcp, flood], _SETTLE, end)} used"}


def fetch(lab: Lab) -> Figures:
    spells = [(_SETTLE + 2.03 * turn, _SETTLE + 2.03 * turn + 2) for turn in range(20)]
    seconds = sorted(beside_flood(lab, judged(lab, "fetch", spells, size=100_000), spells[-1][1])[0].fetch_seconds)
    return {"A 100 kB fetch beside the flood, given up after 2 s":
            f"{sum(value <= 0.5 for value in seconds)} of 20 in 0.5 s; median {seconds[10]:.2f} s,"
            f" worst {seconds[-1]:.2f} s"}


def _beside_others(lab: Lab, role: Role, kind: str, **how: Any) -> Recording:
    return play(lab.spawn, [role, Role(kind, lab.hosts["h3"], lab.hosts["h6"], role.spells, **how)])[0]


def connections(lab: Lab) -> Figures:
    """Connections share a queue very unevenly by chance, so one round says little."""
    spells = [(9.07 * turn, 9.07 * turn + 8) for turn in range(10)]
    metered = _beside_others(lab, judged(lab, "tcp", spells), "tcp", connections=4)
    rates = [metered.rate(*spell) for spell in spells]
    return {"Metered TCP beside four unmetered connections, ten times 8 s":
            f"{fmean(rates):.2f} Mbit/s, from {min(rates):.2f} to {max(rates):.2f}"}


def unmetered(lab: Lab) -> Figures:
    end = _SETTLE + 6
    metered = _beside_others(lab, judged(lab, "udp", [(0, end)], mbps=9), "udp", mbps=19)
    return {"Metered UDP of 9 Mbit/s beside an unmetered flood of 19": f"{metered.rate(_SETTLE, end):.2f} Mbit/s"}


SCENES: dict[str, Callable[[Lab], Figures]] = {
    scene.__name__: scene for scene in (wake, lent, reserved, modest, fetch, connections, unmetered)}
