"""The weir:* commands, on ONOS's real console."""

import math

import pytest
from pytest import approx

from netlab.waiting import wait_until


@pytest.fixture
def shared(lab):
    """Two floods that halve s1-s2."""
    lab.intents.point("h1", "h4", "first")
    lab.intents.point("h2", "h5", "second")
    lab.saturate(("h1", "h4"), ("h2", "h5"))
    wait_until(lambda: [flow["appliedLimit"] for flow in lab.weir.flows()] == approx([10, 10], rel=0.03), "two limits")
    return lab


def test_optimize_runs_a_cycle_and_logs_it(shared):
    cycle = shared.onos.console.json("weir:optimize --cold --budget 2s")

    assert (cycle["trigger"], cycle["status"], cycle["flows"]) == ("command", "optimal", 2)
    assert cycle["utility"] == approx(2 * math.log(10), rel=0.01)
    assert cycle["gap"] <= 1e-6
    assert cycle in shared.weir.history()
    [line] = wait_until(lambda: [line for line in shared.onos.log().splitlines()
                                 if f"cycle={cycle['number']} " in line][-1:], "the cycle's line in the log")
    logged = dict(field.split("=") for field in line[line.index("cycle="):].split())
    for name in ("utility", "nonReliability", "gap", "iterations", "solveMillis", "flows", "metersChanged"):
        assert float(logged[name]) == approx(cycle[name], abs=0.01)
    assert logged["status"] == "optimal"


def test_status_flows_and_arcs_agree_with_the_switch(shared):
    status = shared.weir.status()
    flows = {flow["intentKey"]: flow for flow in shared.weir.flows()}
    arcs = {arc["id"]: arc for arc in shared.weir.arcs()}
    bottleneck = shared.link_id("s1", "s2")

    assert (status["mode"], status["flows"], status["meteredFlows"]) == ("enforcing", 2, 2)
    assert flows["first"]["appliedLimit"] == shared.limit("h1", "h4")
    assert flows["first"]["bottleneck"] == bottleneck
    assert [arcs[arc]["capacity"] for arc in flows["first"]["path"]] == [100, 20, 100]
    assert (arcs[bottleneck]["flows"], arcs[bottleneck]["load"]) == (2, approx(20, rel=0.01))
    assert arcs[shared.link_id("s2", "s1")]["load"] == 0


def test_the_commands_print_text_and_help(shared):
    expected = {"optimize": "optimal", "status": "enforcing", "flows": "second", "arcs": shared.link_id("s1", "s2"),
                "history": "optimal", "groups": "(no class)"}
    for command, text in expected.items():
        assert text in shared.onos.console(f"weir:{command}")
        assert "--json" in shared.onos.console(f"weir:{command} --help")


def test_tab_completes_commands_and_flows(shared):
    with shared.onos.console.shell() as terminal:
        def await_text(text):
            screen = b""
            while text.encode() not in screen:
                screen += terminal.recv(65536) or pytest.fail(f"the console closed after {screen}")

        await_text(">")
        terminal.sendall(b"weir:expl\t")
        await_text("ain")
        flow = shared.weir.flows()[1]["id"]
        terminal.sendall(flow[:flow.index("second") + 2].encode() + b"\t\r")
        await_text("Mbit/s")


def test_a_bad_budget_is_refused(lab):
    outcome = lab.onos.console.attempt("weir:optimize --budget soon")

    assert outcome.status != 0
    assert "soon" in outcome.output and "Exception" not in outcome.output


def test_an_intent_that_failed_is_counted_and_explained(lab):
    lab.intents.add({"type": "HostToHostIntent", "key": "strangers", "one": "00:00:00:00:00:AA/None",
                     "two": "00:00:00:00:00:BB/None"}, wait=False)

    wait_until(lambda: "1 FAILED" in lab.onos.console("weir:status"), "the failed intent to be counted")
    assert "its state in ONOS is FAILED" in lab.onos.console.attempt("weir:explain strangers").output


def test_no_command_logs_on_its_own_thread(shared):
    """After a restart or a log:set, stock ONOS prints such a line among the command's output, ahead of its JSON."""
    onos = shared.onos
    begun = len(onos.log())
    for command in ("check", "status", "flows", "arcs", "groups", "history", "explain first", "optimize"):
        assert onos.console.json(f"weir:{command}")
    assert [onos.console.json(f"weir:{command}")["mode"] for command in ("pause", "resume")] == ["paused", "enforcing"]

    wait_until(lambda: "Resumed" in onos.log()[begun:].partition("Paused: ")[2], "the pause and its end in the log")
    assert [line for line in onos.log()[begun:].splitlines() if "| pipe-weir:" in line] == []
