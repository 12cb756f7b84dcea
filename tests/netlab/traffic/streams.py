"""Sends traffic with iperf3, and measures it at the receiver in Mbit/s of Ethernet frames, as meters count."""

import itertools
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from netlab.errors import LabError
from netlab.machine.process import Process, urgent
from netlab.network.host import Host
from netlab.waiting import PATIENCE, eventually, wait_until

Spawn = Callable[[str, Sequence[str]], Process]

_UDP_PAYLOAD = 1400
_UDP_FRAME = _UDP_PAYLOAD + 8 + 20 + 14
_TCP_PAYLOAD = 1448  # A full segment, with the timestamp option.
_TCP_FRAME = _TCP_PAYLOAD + 32 + 20 + 14
_REPORT_SECONDS = 0.5
_HANDSHAKE_SECONDS = 4
_REPORT = re.compile(r"\[ *(?P<stream>\w+)\] +(?P<start>[\d.]+)-(?P<end>[\d.]+) +sec .* (?P<kbps>[\d.]+) Kbits/sec"
                     r"(?: .* ms +(?P<lost>-?\d+)/(?P<sent>\d+) \(.*\))? *$")
_ports = itertools.count(20000)


@dataclass(frozen=True)
class Sample:
    """What arrived during one of iperf3's reporting intervals. Only UDP counts datagrams."""

    seconds: float
    mbps: float
    lost: int
    sent: int


class Stream:
    """iperf3 traffic that flows until it is stopped. It needs connectivity both ways, for its control connection."""

    def __init__(self, spawn: Spawn, source: Host, destination: Host, udp_mbps: float | None = None,
                 connections: int = 1, port: int | None = None, dscp: int = 0) -> None:
        self.name = f"{'UDP' if udp_mbps else 'TCP'} from {source.name} to {destination.name}"
        self._spawn, self._source, self._destination = spawn, source, destination
        self._port = str(port or next(_ports))
        self._summed = connections > 1
        self._options = ["--parallel", str(connections), "--tos", str(dscp << 2)]
        if udp_mbps:
            self._overhead = _UDP_FRAME / _UDP_PAYLOAD
            self._options += ["--udp", "--length", str(_UDP_PAYLOAD), "--pacing-timer", "2000", "--window", "1M",
                              "--bitrate", str(round(udp_mbps * 1e6 / self._overhead / connections))]
        else:
            self._overhead = _TCP_FRAME / _TCP_PAYLOAD
            # The receiver blocks until it has a whole block, and reports nothing meanwhile.
            self._options += ["--congestion", "cubic", "--length", str(_TCP_PAYLOAD)]
        self._start()

    def samples(self) -> list[Sample]:
        """Every half second so far."""
        reports = (_REPORT.match(line) for line in list(self._server.lines))
        return [Sample(float(report["end"]) - float(report["start"]), float(report["kbps"]) / 1000 * self._overhead,
                       int(report["lost"] or 0), int(report["sent"] or 0))
                for report in reports if report and (report["stream"] == "SUM") == self._summed]

    def rate(self, seconds: float = 3) -> float:
        """The rate that arrives during the next seconds."""
        return measure([self], seconds)[0]

    def last_words(self) -> str:
        return "".join(self._client.lines[-3:] + self._server.lines[-3:])

    def stop(self) -> None:
        self._client.stop()
        self._server.stop()

    def _start(self) -> None:
        iperf = urgent(["iperf3", "--port", self._port, "--forceflush"])
        # iperf3 never repeats the datagram that opens a UDP test, and a congested link may drop it.
        deadline = time.monotonic() + PATIENCE
        for patience in itertools.count(_HANDSHAKE_SECONDS):
            self._server = self._spawn(self._destination.name, [
                *iperf, "--server", "--one-off", "--format", "k", "--interval", str(_REPORT_SECONDS)])
            wait_until(lambda: "listening" in self._server.output, f"iperf3 to listen for {self.name}", every=0.02)
            self._client = self._spawn(self._source.name, [
                *iperf, "--client", self._destination.ip, "--time", "0", "--interval", "0", *self._options])
            try:
                wait_until(self.samples, self.name, patience, every=0.05)
                return
            except LabError as cause:
                self.stop()
                if time.monotonic() > deadline:
                    raise LabError(f"{self.name} did not start: {self.last_words()}") from cause


def measure(streams: Sequence[Stream], seconds: float = 3) -> list[float]:
    """The rate of each stream during the same next seconds."""
    return [sum(sample.mbps * sample.seconds for sample in window) / sum(sample.seconds for sample in window)
            for window in observe(streams, seconds)]


def await_rates(streams: Sequence[Stream], *rates: float, rel: float = 0.05) -> None:
    """Waits until the streams get these rates during the same 1.5 s, each within this part of its own."""
    def check() -> None:
        measured = measure(streams, 1.5)
        assert all(abs(got - wanted) <= rel * wanted for got, wanted in zip(measured, rates, strict=True)), (
            f"they are {measured}")

    eventually(check, f"the rates {list(rates)}", timeout=40, every=0)


def observe(streams: Sequence[Stream], seconds: float) -> list[list[Sample]]:
    """The samples of each stream during the same next seconds."""
    # The interval that is under way began before this call, so it is left out.
    starts = [len(stream.samples()) + 1 for stream in streams]

    def windows() -> list[list[Sample]]:
        seen = [stream.samples()[start:] for stream, start in zip(streams, starts)]
        for stream, window in zip(streams, seen):
            assert sum(sample.seconds for sample in window) > seconds - 0.1, f"{stream.name}: {stream.last_words()}"
        return seen

    return eventually(windows, f"{seconds:g} s of traffic", seconds + PATIENCE)
