"""tests/bench lab: how soon Weir limits many intents on a fat tree, and whether it then leaves the switches alone."""

import argparse
import itertools
import os
import re
import sys
import time
from collections import Counter
from collections.abc import Callable

from netlab.errors import LabError
from netlab.machine import packages
from netlab.progress import say

packages.prepare()

from netlab.lab import Lab  # noqa: E402 (these need the packages that were just installed)
from netlab.spec import Spec  # noqa: E402
from netlab.waiting import wait_until  # noqa: E402

# Linux cuts a thread's name to 15 characters.
_READING_THREADS = ("weir-sample", "onos-of-worker", "onos-of-dispatc")
_PATIENCE = 600
_QUIET_CYCLES = 6
_FIRST_PORT = 10000
_MESSAGES = ("OFPT_METER_MOD", "OFPT_FLOW_MOD", "OFPST_METER_CONFIG request")


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench lab", description=__doc__)
    parser.add_argument("intents", type=int, nargs="?", default=2000, help="host-to-host intents, two flows each")
    count = parser.parse_args().intents
    try:
        with Lab.start("scale", Spec(topo="fattree", bw=100)) as lab:
            _run(lab, count)
    except LabError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


def _run(lab: Lab, count: int) -> None:
    def all_limited() -> bool:
        return int(lab.weir.status()["meteredFlows"]) == 2 * count == _limited_on_switches(lab)

    say(f"Submitting {count} intents")
    began = time.monotonic()
    _submit(lab, count)
    submitted = time.monotonic() - began
    limited = submitted + _seconds_until(all_limited, "every flow to be limited")

    say("Listening to the switches")
    settled = limited + _seconds_until(lambda: _is_settled(lab), "the limits to settle")
    began, busy = time.monotonic(), _reading_seconds(lab)
    quiet = _listen(lab, lambda: None)
    cores = (_reading_seconds(lab) - busy) / (time.monotonic() - began)
    changed = _listen(lab, lambda: lab.weir.set_policy(
        {"classes": [{"name": "one", "match": {"intentKey": "scale-0"}, "cap": "10 kbit/s"}]}))

    say("Deactivating and activating Weir")
    began = time.monotonic()
    lab.weir.deactivate()
    removed = time.monotonic() - began + _seconds_until(
        lambda: not any(switch.meters() for switch in lab.switches.values()), "every meter to go")
    began = time.monotonic()
    lab.weir.activate()
    restored = time.monotonic() - began + _seconds_until(all_limited, "every flow to be limited again")

    print(f"{count} intents, {2 * count} flows, {len(lab.switches)} switches")
    print(f"first submission to last submission  {submitted:6.1f} s")
    print(f"first submission to all limited      {limited:6.1f} s")
    print(f"first submission to settled limits   {settled:6.1f} s")
    print(f"deactivation to no meter left        {removed:6.1f} s")
    print(f"activation to all limited            {restored:6.1f} s")
    print(f"messages in {_QUIET_CYCLES} unchanged cycles       {_tally(quiet)}")
    print(f"cores that read the switches then    {cores:6.3f}")
    print(f"messages after capping one intent    {_tally(changed)}")
    print(f"store timeouts in ONOS's log         {lab.onos.log().count('StorageException$Timeout'):6d}")


def _submit(lab: Lab, count: int) -> None:
    pairs = itertools.cycle(itertools.combinations(lab.hosts.values(), 2))
    for number, (one, two) in zip(range(count), pairs):
        criteria = [{"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 6},
                    {"type": "TCP_DST", "tcpPort": _FIRST_PORT + number}]
        lab.intents.add({"type": "HostToHostIntent", "key": f"scale-{number}", "one": one.id, "two": two.id,
                         "selector": {"criteria": criteria}}, wait=False)


def _limited_on_switches(lab: Lab) -> int:
    return sum(len({rule.meter for rule in switch.rules()} & switch.meters().keys())
               for switch in lab.switches.values())


def _is_settled(lab: Lab) -> bool:
    """The flows' first counters change their limits, and ONOS polls none until the burst of new rules is over."""
    flows = lab.onos.rest.get("/onos/weir/v1/flows?limit=10000")["items"]
    return (all(flow["measured"] is not None and flow["state"] == "metered" for flow in flows)
            and not any(cycle["metersChanged"] for cycle in lab.weir.history()[-2:]))


def _seconds_until(condition: Callable[[], bool], what: str) -> float:
    began = time.monotonic()
    wait_until(condition, what, _PATIENCE, every=1)
    return time.monotonic() - began


def _listen(lab: Lab, act: Callable[[], None]) -> Counter[str]:
    """Counts the messages that the switches receive from the act until some cycles later."""
    snoops = [lab.spawn(name, ["sh", "-c", f"ovs-ofctl -O OpenFlow13 snoop {name} 2>&1 | grep --line-buffered ^OFP"])
              for name in lab.switches]
    wait_until(lambda: all(snoop.output for snoop in snoops), "each switch to be overheard")
    last = lab.weir.status()["cycles"] + _QUIET_CYCLES
    act()
    wait_until(lambda: int(lab.weir.status()["cycles"]) >= int(last), "the cycles to pass", every=1)
    lab.stop_processes()
    return Counter({message: sum(snoop.output.count(message) for snoop in snoops) for message in _MESSAGES})


def _reading_seconds(lab: Lab) -> float:
    """The processor time of the threads that ask, parse and sample. They also carry all of ONOS's own OpenFlow."""
    threads = re.findall(r"\((.*)\) (.*)", lab.on("onos", "cat /proc/[0-9]*/task/*/stat").output)
    ticks = sum(int(field) for name, fields in threads if name.startswith(_READING_THREADS)
                for field in fields.split()[11:13])
    return ticks / os.sysconf("SC_CLK_TCK")


def _tally(messages: Counter[str]) -> str:
    return "{} meter writes, {} rule writes, {} audit reads".format(*(messages[message] for message in _MESSAGES))


if __name__ == "__main__":
    sys.exit(main())
