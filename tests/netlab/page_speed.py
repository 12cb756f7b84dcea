"""tests/bench page: how quickly the page answers with many flows, beside the same page with few."""

import argparse
import statistics
import sys
import time

from netlab.errors import LabError
from netlab.machine import packages
from netlab.progress import say

packages.prepare("system")

from netlab.browser import Page, browse  # noqa: E402 (these need the packages that were just installed)
from netlab.lab import Lab  # noqa: E402
from netlab.spec import Spec  # noqa: E402
from netlab.waiting import wait_until  # noqa: E402

# One switch has room for only some of the flows' meters. ONOS's polls of 10,000 would fill two cores by themselves.
SPEC = Spec(topo="single,21", bw=100)
# An intent has a flow for each of its senders, so ONOS needs few intents.
_SENDERS = 20
FEW_FLOWS = 100
_ROUNDS = 5
_WATCH_SECONDS = 10
_PATIENCE = 900

# Does an act, and answers with the milliseconds to the end of the first frame in which the condition holds.
_TIMED = """
const [answer, $] = [arguments[0], selector => document.querySelector(selector)];
const type = (selector, text) => {
  $(selector).value = text;
  $(selector).dispatchEvent(new Event('input'));
};
let began = performance.now();
%s;
const look = () => (%s ? setTimeout(() => answer(performance.now() - began)) : requestAnimationFrame(look));
requestAnimationFrame(look);
"""
_ACTS = {
    "open": ("began = 0", "$('#flows tbody tr')"),
    "turn a page": ("$('#next').click()", "$('#range').textContent.startsWith('26')"),
    "sort": ("$('#flows th.number button').click()", "$('#flows th.number').ariaSort"),
    "search": ("type('#search', 'port-3@')", f"$('#range').textContent.endsWith('of {_SENDERS}')"),
    "pick a flow": ("$('#flows tbody tr').click()", "$('#flows .selected')"),
    "show the groups": ("location.hash = 'groups'", "$('#groups-view tbody tr')"),
    "show the policy": ("location.hash = 'policy'", "!$('#policy-state').hidden"),
    "preview": ("""type('#editor textarea', '{"classes": [{"name": "all", "match": {}, "cap": 0.01}]}');"""
                "$('#policy-preview').click()", "$('#preview tbody tr')"),
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench page", description=__doc__)
    parser.add_argument("flows", type=int, nargs="?", default=10_000)
    counts = (FEW_FLOWS, max(FEW_FLOWS, parser.parse_args().flows // _SENDERS * _SENDERS))
    columns = []
    try:
        with Lab.start("page-speed", SPEC) as lab:
            for present, flows in zip((0, *counts), counts):
                fill(lab, present, flows)
                columns.append(measure(lab))
    except LabError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    few, many = columns
    print(f"{'flows':<32}{counts[0]:>8}{counts[1]:>8}{'ratio':>8}")
    for name in few:
        print(f"{name:<32}{few[name]:8.0f}{many[name]:8.0f}{many[name] / few[name]:8.1f}")
    return 0


def fill(lab: Lab, present: int, flows: int) -> None:
    say(f"Waiting for {flows} flows")
    ports = " ".join(sorted(host.location for host in lab.hosts.values())[:_SENDERS + 1])
    for number in range(1 + present // _SENDERS, 1 + flows // _SENDERS):
        lab.onos.console(f"add-multi-to-single-intent --key port-{number} --ethType IPV4 --ipProto TCP "
                         f"--tcpDst {number} {ports}")

    def is_settled() -> bool:
        status = lab.weir.status()
        return bool(status["flows"] == flows and not status["pendingFlows"])

    wait_until(is_settled, "Weir to take in every flow", _PATIENCE, every=2)


def measure(lab: Lab) -> dict[str, float]:
    """The first round warms up, and does not count."""
    say("Timing the page")
    with browse(lab.url) as page:
        rounds = [_round(page) for _ in range(1 + _ROUNDS)][1:]
        return {**{f"{act}, ms": statistics.median(times[act] for times in rounds) for act in _ACTS}, **_watch(page)}


def _round(page: Page) -> dict[str, float]:
    page.visit()
    return {act: float(page.driver.execute_async_script(_TIMED % steps)) for act, steps in _ACTS.items()}


def _watch(page: Page) -> dict[str, float]:
    """What an open page costs for each refresh."""
    def busy_millis() -> float:
        metrics = page.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
        return 1000 * next(float(metric["value"]) for metric in metrics if metric["name"] == "TaskDuration")

    page.open()
    page.driver.execute_cdp_cmd("Performance.enable", {})
    page.driver.execute_script("performance.clearResourceTimings()")
    before = busy_millis()
    time.sleep(_WATCH_SECONDS)
    busy = busy_millis() - before
    sizes = page.driver.execute_script(
        "return performance.getEntriesByType('resource').map(entry => [entry.name, entry.transferSize])")
    refreshes = sum(name.endswith("/status") for name, _ in sizes)
    return {"a refresh in the browser, ms": busy / refreshes,
            "a refresh on the wire, kB": sum(size for _, size in sizes) / refreshes / 1000}


if __name__ == "__main__":
    sys.exit(main())
