"""Shares the congested Abilene backbone among its largest demands, and measures the result."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import fmean

from netlab import abilene
from netlab.baseline import poll_quickly
from netlab.lab import Lab
from netlab.progress import say
from netlab.spec import Spec
from netlab.traffic import Stream, measure
from netlab.verdict import Reading
from netlab.waiting import eventually

_LINK_MBPS = 10
_DEMAND_SCALE = 0.1
_FAILED_LINK = ("CHIN", "IPLS")
_PERIOD_SECONDS = 2
_MEASURED_PERIODS = 5
_SETTLED = 0.03
_MOST_SETTLING_PERIODS = 12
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
          " (measured by Yin Zhang).\nRates are in Mbit/s, counting headers.", flush=True)
    with Lab.start(name, Spec(topo=f"abilene,{_LINK_MBPS}")) as lab:
        poll_quickly(lab.onos)
        lab.weir.configure(period=f"{_PERIOD_SECONDS}s", dryRun=True)
        lab.weir.set_policy({"classes": [{"name": "replies", "match": {"intentKey": "replies-*"}, "exempt": True}]})
        say("Adding intents, and starting their traffic")
        _add_intents(lab)
        streams = _start_traffic(lab)
        say("Measuring without Weir's meters")
        unmetered = measure(streams, _MEASURED_PERIODS * _PERIOD_SECONDS)

        say("Measuring with Weir")
        lab.weir.configure(dryRun=False)
        shared = _read_when_settled(lab, streams)
        faults = _report(lab, "without", unmetered, shared)

        say(f"Failing the link {'-'.join(_FAILED_LINK)}, and measuring again")
        _fail_link(lab)
        faults += _report(lab, "before", [reading.measured for reading in shared], _read_when_settled(lab, streams))
    print("\n".join(["FAILED:", *faults]) if faults else "Passed: every flow holds to its limit.")
    return 1 if faults else 0


def _add_intents(lab: Lab) -> None:
    for demand in DEMANDS:
        source, destination = demand.hosts
        protocol, number = ("udp", 17) if demand.udp_mbps else ("tcp", 6)
        lab.intents.point(source, destination, demand.key, priority=_DATA_PRIORITY, selector={"criteria": [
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
    return [lab.switches[abilene.switch(demand.source)].limit(tp_dst=str(demand.port)) for demand in DEMANDS]


def _read_when_settled(lab: Lab, streams: list[Stream]) -> list[Reading]:
    """Lets the limits settle, for a bounded time, and then measures once."""
    limits = _limits(lab)
    for _ in range(_MOST_SETTLING_PERIODS // 2):
        measure(streams, 2 * _PERIOD_SECONDS)
        earlier, limits = limits, _limits(lab)
        if all(old and new and abs(new / old - 1) <= _SETTLED for old, new in zip(earlier, limits)):
            break
    with ThreadPoolExecutor(1) as thread:
        measuring = thread.submit(measure, streams, _MEASURED_PERIODS * _PERIOD_SECONDS)
        held = [limits]
        while not measuring.done():
            measure(streams[:1], 1)
            held.append(_limits(lab))
    rates = {flow["intentKey"]: flow.get("rate") or 0.0 for flow in lab.weir.flows()}
    return [Reading(demand.udp_mbps, rates[demand.key], fmean(seen) if all(seen) else None, measured)
            for demand, seen, measured in zip(DEMANDS, zip(*held), measuring.result())]


def _report(lab: Lab, heading: str, compared: list[float], readings: list[Reading]) -> list[str]:
    """Prints the allocation beside an earlier measurement, and returns its faults."""
    print(f"\n{'':<34}{'computed':^16}{'measured':^18}")
    print(f"{'flow':<12}{'traffic':<22}{'rate':>7}{'limit':>8}{heading:>10}{'with Weir':>11}{'of limit':>10}")
    for demand, earlier, reading in zip(DEMANDS, compared, readings):
        traffic = f"UDP, sending {demand.udp_mbps:.2f}" if demand.udp_mbps else "TCP"
        share = f"{reading.measured / reading.limit:.0%}" if reading.limit and reading.saturating else "-"
        print(f"{demand.key:<12}{traffic:<22}{reading.rate:>7.2f}{reading.limit or 0:>8.2f}"
              f"{earlier:>10.2f}{reading.measured:>11.2f}{share:>10}")
    cycle = lab.weir.status()["lastCycle"]
    print(f"\nUtility {cycle['utility']:.3f}, non-reliability {cycle['nonReliability']:.3g}, gap {cycle['gap']:.1e},"
          f" solved in {cycle['solveMillis']:.1f} ms.\n", flush=True)
    return [f"{demand.key}: {fault}" for demand, reading in zip(DEMANDS, readings) if (fault := reading.fault())]
