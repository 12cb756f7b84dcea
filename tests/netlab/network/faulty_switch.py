"""The test switch of tests/switch, which has the faults that Open vSwitch lacks."""

import json
import re
import secrets
from dataclasses import dataclass
from typing import Any

from netlab.controller.onos import OPENFLOW_PORT
from netlab.errors import LabError
from netlab.lab import Lab
from netlab.machine import build
from netlab.waiting import wait_until


@dataclass(frozen=True)
class Write:
    """A write that the switch received, such as "meter ADD" or "rule DELETE_STRICT", and its error if it had one."""

    seconds: float
    what: str
    error: str | None


class FaultySwitch:
    """A switch with no links, beside the lab's first ONOS node. It starts healthy and not connected."""

    def __init__(self, lab: Lab, ports: int, port_mbps: int) -> None:
        # ONOS never forgets which meter ids a switch has used, so each one is a stranger to it.
        dpid = f"fa17{secrets.token_hex(6)}"
        self.id = f"of:{dpid}"
        self._rest = lab.onos.rest
        jar = build.product("tests/switch", "faulty-switch.jar", sources=["tests/switch"], profile="lab")
        self._process = lab.spawn("onos", ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", str(jar),
                                           dpid, str(ports), str(port_mbps * 1000)])

    def set(self, **faults: object) -> None:
        """Turns faults on or off. They are the fields of Faults.java, in snake case."""
        self._do("set", faults={re.sub("_(.)", lambda letter: letter[1].upper(), name): value
                                for name, value in faults.items()})

    def connect(self) -> None:
        self._do("connect", port=OPENFLOW_PORT)
        wait_until(self.is_available, "ONOS to take the test switch", every=0.05)

    def disconnect(self) -> None:
        self._do("disconnect")
        wait_until(lambda: not self.is_available(), "ONOS to miss the test switch", every=0.05)

    def restart(self, **faults: object) -> None:
        """Comes back with no rules and no meters, and with these faults."""
        self.disconnect()
        self._do("wipe")
        self.set(**faults)
        self.connect()

    def remove(self) -> None:
        """Ends the switch, and has ONOS forget it."""
        self.disconnect()
        self._process.stop()
        self._rest.request("DELETE", f"devices/{self.id}")

    def offer(self, port: int, mbps: float) -> None:
        """Makes the counters move as if this traffic entered the port."""
        self._do("offer", port=port, kbps=round(mbps * 1000))

    def is_connected(self) -> bool:
        return bool(self._do("state")["connected"])

    def is_available(self) -> bool:
        return any(device["id"] == self.id and device["available"] for device in self._rest.get("devices")["devices"])

    def meters(self) -> dict[int, float]:
        """Each meter's rate in Mbit/s."""
        return {int(number): kbps / 1000 for number, kbps in self._do("state")["meters"].items()}

    def limits(self) -> dict[int, float | None]:
        """For each input port that has a rule, the rate of the highest rule's meter, or None if it has no meter."""
        state = self._do("state")
        rates = {int(number): kbps / 1000 for number, kbps in state["meters"].items()}
        rules = sorted(state["rules"], key=lambda rule: int(rule["priority"]))
        return {rule["inPort"]: rates.get(rule["meter"]) for rule in rules if rule["inPort"]}

    def writes(self, prefix: str = "") -> list[Write]:
        return [Write(**write) for write in self._do("state")["writes"] if write["what"].startswith(prefix)]

    def await_polls(self, question: str, count: int) -> None:
        """Waits until it has answered a question, such as FLOW or METER, this many more times."""
        def answers() -> int:
            return int(self._do("state")["answers"].get(question, 0))

        wanted = answers() + count
        wait_until(lambda: answers() >= wanted, f"{count} more polls of {question}")

    def _do(self, command: str, **fields: object) -> Any:
        process, known = self._process, len(self._process.lines)
        process.send(json.dumps({"do": command, **fields}))
        wait_until(lambda: len(process.lines) > known or not process.is_running(), "the test switch", every=0.005)
        answer = "".join(process.lines[known:])
        if not answer.startswith('{"connected"'):
            raise LabError(f"the test switch did not {command}: {answer}")
        return json.loads(answer)
