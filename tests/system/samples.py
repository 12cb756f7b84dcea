"""Reads the samples that reach a leader, from the lines that it logs at the level TRACE."""

import contextlib
import re
from dataclasses import dataclass
from statistics import median

from pytest import approx

from netlab.waiting import eventually

LOGGER = "org.weir.agent.cluster.SampleRelay"
SAMPLE = re.compile(r"Sample\{device=(\S+), endMillis=(\d+), spanMillis=(\d+), meters=\{(.*)\}, ports=\{(.*)\}\}")
METER = re.compile(r"(\S+)=MeterSample\{offered=(\S+), dropped=(\S+),")
PORT = re.compile(r"(\d+)=PortSample\{sent=(\S+), received=(\S+)\}")


@dataclass(frozen=True)
class SwitchSample:
    span_millis: int
    meters: dict
    """What was offered and dropped, by flow id."""
    ports: dict
    """What was sent and received, by port number."""

    def meter(self, intent):
        return next((rates for flow, rates in self.meters.items() if f"/{intent}@" in flow), None)


class Heard:
    def __init__(self, node):
        self._node = node
        self._start = len(node.log())

    def log(self):
        return self._node.log()[self._start:]

    def samples(self, switch):
        return [SwitchSample(int(span), _rates(METER, meters), _rates(PORT, ports))
                for device, _, span, meters, ports in SAMPLE.findall(self.log()) if device == switch.id]

    def await_meter(self, switch, intent, offered, dropped):
        """Waits for two seconds of quick samples that show these rates, and returns them."""
        def check():
            last = self.samples(switch)[-10:]
            rates = [sample.meter(intent) for sample in last]
            assert len(last) == 10 and all(rates)
            assert median(sample.span_millis for sample in last) == approx(200, abs=30)
            assert [median(column) for column in zip(*rates)] == approx([offered, dropped], abs=0.1 * offered)
            return last

        return eventually(check, f"samples of {intent}")


@contextlib.contextmanager
def overhear(node):
    node.console(f"log:set TRACE {LOGGER}")
    try:
        yield Heard(node)
    finally:
        node.console(f"log:set DEFAULT {LOGGER}")


def _rates(pattern, text):
    return {key: (float(first), float(second)) for key, first, second in pattern.findall(text)}
