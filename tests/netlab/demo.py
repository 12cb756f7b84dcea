"""Shares the congested Abilene backbone among its largest demands, and measures the result."""

from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from math import isclose
from statistics import fmean

from netlab.lab import Lab
from netlab.network import abilene
from netlab.progress import say
from netlab.spec import Spec
from netlab.traffic.streams import Stream, measure
from netlab.verdict import Reading
from netlab.waiting import eventually

_LINK_MBPS = 5
_HOST_MBPS = 100
_DEMAND_SCALE = 0.05
_FAILED_LINK = ("CHIN", "IPLS")
_RISKY_LINK = ("HSTN", "LOSA")
_RISKY_TARGET_LOAD = 0.8
_UNMETERED_SECONDS = 8
_MEASURE_SECONDS = 20  # Long beside the half second of traffic that a changed meter lets through at once.
_READ_SECONDS = 0.5
_PERIOD_SECONDS = 5
_MOST_SETTLING_PERIODS = 6
_DATA_PRIORITY = 200


@dataclass(frozen=True)
class Demand:
    """A demand, carried by UDP at its scaled rate, or by a TCP connection if it has none."""

    source: str
    destination: str
    udp_mbps: float | None
    port: int

    @property
    def key(self) -> str:
        return f"{self.source}-{self.destination}"

    @property
    def hosts(self) -> tuple[str, str]:
        return abilene.host(self.source), abilene.host(self.destination)


DEMANDS = [Demand(source, destination, None if rank % 2 else mbps * _DEMAND_SCALE, 5201 + rank)
           for rank, ((source, destination), mbps) in enumerate(abilene.DEMANDS_MBPS.items())]


def run(name: str) -> int:
    """Returns the exit status: 1 if a flow misses its mark."""
    print(f"Abilene with links of {_LINK_MBPS} Mbit/s, and its {len(DEMANDS)} largest demands times {_DEMAND_SCALE}"
          " (measured by Yin Zhang).\n"
          f"Shares are proportionally fair, with the default settings.\n"
          f"{'-'.join(_RISKY_LINK)} counts as unreliable, with a target load"
          f" of {_RISKY_TARGET_LOAD:.0%}.\nRates are in Mbit/s, counting headers.", flush=True)
    with Lab.start(name, Spec(topo=f"abilene,{_LINK_MBPS}", bw=_HOST_MBPS)) as lab:
        lab.weir.configure(dryRun=True)
        _set_policy(lab, route="intent")
        say("Adding intents, and starting their traffic")
        _add_intents(lab)
        streams = _start_traffic(lab)
        say("Measuring without Weir's meters")
        unmetered = measure(streams, _UNMETERED_SECONDS)

        say("Measuring with Weir")
        lab.weir.configure(dryRun=False)
        shared = _read_when_settled(lab, streams)
        faults = _report(lab, "without", unmetered, shared)

        say("Letting Weir choose the paths, and measuring again")
        _set_policy(lab, route="best")
        routed = _read_when_settled(lab, streams)
        faults += _report(lab, "no routes", [reading.measured for reading in shared], routed)

        say(f"Failing the link {'-'.join(_FAILED_LINK)}, and measuring again")
        _fail_link(lab)
        faults += _report(lab, "before", [reading.measured for reading in routed], _read_when_settled(lab, streams))
    print("\n".join(["FAILED:", *faults]) if faults else "Passed: every flow holds to its limit.")
    return 1 if faults else 0


def _set_policy(lab: Lab, route: str) -> None:
    lab.weir.set_policy({
        "classes": [{"name": "replies", "match": {"intentKey": "replies-*"}, "exempt": True},
                    {"name": "demands", "match": {}, "route": route}],
        "links": {lab.link_id(*map(abilene.switch, _RISKY_LINK)): {"targetLoad": _RISKY_TARGET_LOAD}}})


def _add_intents(lab: Lab) -> None:
    for demand in DEMANDS:
        source, destination = demand.hosts
        protocol, number = ("udp", 17) if demand.udp_mbps else ("tcp", 6)
        # Without the addresses, the replies of other hosts would overlap it, and keep it from moving.
        lab.intents.point(source, destination, demand.key, priority=_DATA_PRIORITY, selector={"criteria": [
            {"type": "ETH_SRC", "mac": lab.hosts[source].mac}, {"type": "ETH_DST", "mac": lab.hosts[destination].mac},
            {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": number},
            {"type": f"{protocol.upper()}_DST", f"{protocol}Port": demand.port}]})
    # Acknowledgements and iperf3's control connections travel beneath the demands' intents.
    for one, other in sorted({(min(demand.hosts), max(demand.hosts)) for demand in DEMANDS}):
        lab.intents.between(one, other, f"replies-{one}-{other}")


def _start_traffic(lab: Lab) -> list[Stream]:
    def start(demand: Demand) -> Stream:
        if demand.udp_mbps:
            return lab.udp(*demand.hosts, demand.udp_mbps, port=demand.port)
        return lab.tcp(*demand.hosts, port=demand.port)

    with ThreadPoolExecutor(len(DEMANDS)) as threads:
        return list(threads.map(start, DEMANDS))


def _fail_link(lab: Lab) -> None:
    one, other = map(abilene.switch, _FAILED_LINK)
    lab.link(one, other, up=False)
    gone = {lab.link_id(one, other), lab.link_id(other, one)}

    def check() -> None:
        assert not gone & {arc for flow in lab.weir.flows() for arc in flow["path"]}, "flows still cross it"
        lab.intents.await_installed(*(demand.key for demand in DEMANDS))

    eventually(check, "the intents to avoid the failed link")


def _limits(lab: Lab) -> list[float | None]:
    """What the ingress switches hold."""
    held: dict[Demand, float | None] = {}
    for router in {demand.source for demand in DEMANDS}:
        entering = [demand for demand in DEMANDS if demand.source == router]
        matches = [{"tp_dst": str(demand.port)} for demand in entering]
        held.update(zip(entering, lab.switches[abilene.switch(router)].limits(matches)))
    return [held[demand] for demand in DEMANDS]


def _read_when_settled(lab: Lab, streams: list[Stream]) -> list[Reading]:
    """Lets the limits settle, for a bounded time, and then measures the traffic and the mean limits once."""
    limits = _limits(lab)
    for _ in range(_MOST_SETTLING_PERIODS):
        rates = measure(streams, _PERIOD_SECONDS)
        earlier, limits = limits, _limits(lab)
        # A TCP connection that was starved stays silent until its next retransmission.
        if all(rate and old and new and isclose(old, new, rel_tol=0.03)
               for rate, old, new in zip(rates, earlier, limits)):
            break
    seen = [limits]
    with ThreadPoolExecutor(1) as thread:
        measuring = thread.submit(measure, streams, _MEASURE_SECONDS)
        while not wait([measuring], _READ_SECONDS).done:
            seen.append(_limits(lab))
    measured = measuring.result()
    held = [fmean(readings) if all(readings) else None for readings in zip(*seen)]
    computed = {flow["intentKey"]: flow.get("rate") or 0.0 for flow in lab.weir.flows()}
    return [Reading(demand.udp_mbps, computed[demand.key], limit, mbps)
            for demand, limit, mbps in zip(DEMANDS, held, measured)]


def _routers(lab: Lab, arcs: list[str]) -> str:
    names = {lab.switches[abilene.switch(router)].id: router for router in abilene.ROUTERS}
    return " ".join(names[arc.partition("/")[0]] for arc in arcs[1:])


def _report(lab: Lab, heading: str, compared: list[float], readings: list[Reading]) -> list[str]:
    """Prints the allocation beside an earlier measurement, and returns its faults."""
    print(f"\n{'':<34}{'computed':>8}{'':>7}{'measured':>10}{'measured':>11}")
    print(f"{'flow':<12}{'traffic':<22}{'rate':>8}{'limit':>7}{heading:>10}{'with Weir':>11}{'of limit':>10}")
    for demand, earlier, reading in zip(DEMANDS, compared, readings):
        traffic = f"UDP, sending {demand.udp_mbps:.2f}" if demand.udp_mbps else "TCP"
        share = f"{reading.measured / reading.limit:.0%}" if reading.limit and reading.saturating else "-"
        print(f"{demand.key:<12}{traffic:<22}{reading.rate:>8.2f}{reading.limit or 0:>7.2f}"
              f"{earlier:>10.2f}{reading.measured:>11.2f}{share:>10}")
    print(f"{'all':<49}{sum(compared):>10.2f}{sum(reading.measured for reading in readings):>11.2f}")
    for flow in lab.weir.flows():
        for path in flow["route"]["paths"] if flow["route"] else []:
            print(f"Weir routes {flow['intentKey']} over {_routers(lab, path['arcs'])},"
                  f" in place of {_routers(lab, flow['route']['replaced'])}.")
    cycle = lab.weir.status()["lastCycle"]
    print(f"\nUtility {cycle['utility']:.3f}, non-reliability {cycle['nonReliability']:.3g}, gap {cycle['gap']:.1e},"
          f" solved in {cycle['solveMillis']:.1f} ms.\n", flush=True)
    return [f"{demand.key}: {fault}" for demand, reading in zip(DEMANDS, readings) if (fault := reading.fault())]
