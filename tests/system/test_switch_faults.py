"""Weir against a switch that refuses, stalls, rounds, runs out of meters and hangs up.

Ports 1 to 3 each offer 50 Mbit/s to port 4, whose 60 they share. The tests read the switch, and then what Weir says.
"""

from collections import Counter

import pytest
from pytest import approx

from netlab.network.faulty_switch import FaultySwitch
from netlab.waiting import eventually, wait_until

EXIT = 4
CAPACITY = 60
OFFER = 50


class Bench:
    def __init__(self, lab):
        self.lab = lab
        self.switch = FaultySwitch(lab, ports=EXIT, port_mbps=CAPACITY)

    def start(self, *ports, **faults):
        self.switch.set(**faults)
        self.switch.connect()
        self.add(*ports)

    def add(self, *ports, wait=True):
        for port in ports:
            self.switch.offer(port, mbps=OFFER)
            self.lab.intents.add({"type": "PointToPointIntent", "key": f"from-{port}",
                                  "ingressPoint": {"device": self.switch.id, "port": str(port)},
                                  "egressPoint": {"device": self.switch.id, "port": str(EXIT)}}, wait)

    def withdraw(self, port):
        self.lab.intents.withdraw(f"from-{port}")

    def flows(self):
        return {int(flow["intentKey"].removeprefix("from-")): flow for flow in self.lab.weir.flows()}

    def exit_arc(self):
        return next(arc for arc in self.lab.weir.arcs() if arc["src"] == f"{self.switch.id}/{EXIT}")

    def warnings(self):
        """Those about the switch, apart from the standing one that its capacity is only a port speed."""
        return [text for text in self.lab.weir.status()["warnings"]
                if self.switch.id in text and "port speed" not in text]

    def await_limits(self, wanted):
        """Waits for these limits by input port, None for a flow that forwards unmetered, and for no other meter."""
        def check():
            assert self.switch.limits() == approx(wanted, rel=0.03)
            assert len(self.switch.meters()) == sum(limit is not None for limit in wanted.values())

        eventually(check, f"the limits {wanted}", every=0.1)

    def await_reason(self, port, words):
        def check():
            assert words in (self.flows().get(port, {}).get("reason") or "")

        eventually(check, f"the flow from port {port} to say '{words}'", every=0.1)

    def await_all_well(self):
        def check():
            assert {flow["state"] for flow in self.flows().values()} == {"metered"}
            assert not self.warnings()

        eventually(check, "Weir to find all well")

    def await_unmetered(self, count):
        """Waits until this many flows forward unmetered, each with a reason, and each of the others has a meter."""
        def check():
            limits, flows = self.switch.limits(), self.flows()
            free = {port for port, limit in limits.items() if limit is None}
            assert limits.keys() == flows.keys()
            assert len(free) == count and len(self.switch.meters()) == len(limits) - count
            assert {port for port, flow in flows.items() if flow["state"] != "metered"} == free
            assert all(flows[port]["state"] == "unmetered" and flows[port]["reason"] for port in free)
            return {port: flows[port]["reason"] for port in free}

        return eventually(check, f"{count} unmetered flows")

    def assert_left_alone(self):
        """Nothing is written up to Weir's next reading of the meters' rates, nor in answer to it."""
        before = self.switch.writes()
        self.switch.await_polls("METER_CONFIG", 1)
        self.switch.await_polls("FLOW", 1)
        assert self.switch.writes()[len(before):] == []


@pytest.fixture
def bench(lab):
    """Whatever the test did, Weir must leave nothing behind once the switch is healthy and the intents are gone."""
    bench = Bench(lab)
    yield bench
    try:
        bench.switch.set(stalled=False, hangs_up_on_meter_write=False)
        if not bench.switch.is_connected():
            bench.switch.connect()
        lab.intents.withdraw_all()
        bench.await_limits({})
        wait_until(lambda: not lab.onos.rest.get(f"meters/{bench.switch.id}")["meters"], "ONOS to drop the meters")
    finally:
        bench.switch.remove()


def test_a_meter_comes_before_its_rule_and_goes_after_it(bench):
    bench.start(1, 2, 3)
    bench.await_limits({1: 20, 2: 20, 3: 20})
    bench.withdraw(3)
    bench.await_limits({1: 30, 2: 30})

    assert [write for write in bench.switch.writes("rule") if write.error] == []
    writes = Counter(write.what for write in bench.switch.writes("meter") if not write.error)
    assert (writes["meter ADD"], writes["meter DELETE while in use"]) == (3, 0)


def test_a_rate_that_the_switch_rounds_is_not_sent_again_and_again(bench):
    bench.start(1, 2, rate_step_kbps=8000)
    # The switch makes 32 of any limit above 24, and Weir may pass through those on its way to 30.
    wait_until(lambda: [flow["limit"] for flow in bench.flows().values()] == approx([30, 30], rel=0.03), "the shares")
    bench.await_limits({1: 32, 2: 32})
    bench.await_reason(1, "32000 kbit/s")
    bench.await_reason(2, "32000 kbit/s")
    bench.assert_left_alone()


@pytest.mark.parametrize("fault", [{"offered_meters": 0}, {"refuses_meter_features": True}], ids=["none", "error"])
def test_flows_of_a_switch_without_meters_forward_and_still_count(bench, fault):
    bench.start(1, 2, **fault)
    bench.switch.offer(1, mbps=25)
    bench.switch.offer(2, mbps=0)

    assert all("no meters" in reason for reason in bench.await_unmetered(2).values())
    wait_until(lambda: bench.exit_arc()["unmetered"] == approx(25, rel=0.15), "their traffic to count")
    assert bench.switch.writes("meter") == []


def test_meter_features_are_read_again_at_each_connect(bench):
    bench.start(1, 2, 3)
    bench.await_limits({1: 20, 2: 20, 3: 20})

    bench.switch.restart(offered_meters=2)
    bench.await_unmetered(1)

    bench.switch.restart(offered_meters=0)
    assert all("no meters" in reason for reason in bench.await_unmetered(3).values())

    bench.switch.restart(offered_meters=100)
    bench.await_limits({1: 20, 2: 20, 3: 20})
    bench.await_all_well()


def test_a_refused_meter_is_shown_on_its_flow_and_retried_ever_more_slowly(bench):
    bench.start(1, add_error="BAD_BAND")
    bench.await_reason(1, "bad band")
    assert bench.warnings()

    def pauses():
        # ONOS's own poll may send an attempt a second time, just after the first.
        times = [write.seconds for write in bench.switch.writes("meter ADD")]
        return [later - earlier for earlier, later in zip(times, times[1:]) if later - earlier > 1]

    first, second = wait_until(lambda: len(found := pauses()) >= 2 and found[:2], "two retries")
    assert second > first
    assert len(bench.switch.writes("meter ADD")) <= 6
    assert bench.switch.limits() == {1: None}

    bench.switch.set(add_error=None)
    bench.await_limits({1: 60})
    bench.await_all_well()


def test_a_meter_that_cannot_be_changed_is_replaced(bench):
    bench.start(1, modify_error="BAD_COMMAND")
    bench.await_limits({1: 60})
    bench.add(2)
    bench.await_limits({1: 30, 2: 30})

    assert "meter DELETE while in use" not in [write.what for write in bench.switch.writes()]
    assert bench.lab.weir.status()["meterFailures"] > 0


def test_a_full_meter_table_affects_only_the_flow_that_does_not_fit(bench):
    bench.start(1, 2, meter_room=2)
    bench.await_limits({1: 30, 2: 30})
    bench.add(3)
    bench.await_reason(3, "out of meters")
    limits = bench.switch.limits()
    assert limits[1] and limits[2] and limits[3] is None

    bench.withdraw(1)
    bench.await_limits({2: 30, 3: 30})


def test_running_out_of_meter_ids_affects_one_flow_and_is_said_plainly(bench):
    bench.start(1, 2, 3, offered_meters=2)
    (port, reason), = bench.await_unmetered(1).items()
    assert "meter" in reason and "cell" not in reason

    bench.withdraw(next(other for other in (1, 2, 3) if other != port))
    bench.await_unmetered(0)


def test_a_rule_installed_without_its_meter_is_noticed(bench):
    bench.start(1, ignores_meter_instruction=True)
    bench.await_reason(1, "without its meter")
    assert bench.flows()[1]["state"] != "metered"

    bench.switch.set(ignores_meter_instruction=False)
    bench.await_limits({1: 60})
    bench.await_all_well()


def test_a_meter_that_passes_nothing_is_lifted_and_reported(bench):
    bench.start(1, 2)
    bench.await_limits({1: 30, 2: 30})
    bench.switch.offer(2, mbps=0)
    bench.switch.set(meters_pass_nothing=True)

    assert "dropped every packet" in bench.await_unmetered(1)[1]
    assert any("dropped every packet" in warning for warning in bench.warnings())


def test_a_switch_that_does_not_list_its_rates_is_still_limited(bench):
    bench.start(1, 2, refuses_meter_config=True)
    bench.await_limits({1: 30, 2: 30})


def test_a_stalled_switch_is_reported_holds_up_no_other_and_catches_up(bench, lab):
    bench.start(1)
    bench.await_limits({1: 60})
    bench.switch.set(stalled=True)
    lab.weir.set_policy({"classes": [{"name": "capped", "match": {"intentKey": "from-1"}, "cap": 7}]})
    wait_until(bench.warnings, "a warning about the switch")

    lab.intents.point("h1", "h4")
    wait_until(lambda: lab.limit("h1", "h4") == approx(20, rel=0.03), "a limit on another switch")
    assert bench.switch.limits() == approx({1: 60}, rel=0.03)

    bench.switch.set(stalled=False)
    bench.await_limits({1: 7})
    wait_until(lambda: not bench.warnings(), "the warning to end")


def test_a_change_lost_with_the_connection_is_made_after_it_returns(bench, lab):
    bench.start(1, 2)
    bench.await_limits({1: 30, 2: 30})
    bench.switch.set(hangs_up_on_meter_write=True)
    lab.weir.set_policy({"classes": [{"name": "heavy", "match": {"intentKey": "from-1"}, "weight": 3}]})
    wait_until(lambda: not bench.switch.is_available(), "the switch to hang up")
    assert bench.switch.limits() == approx({1: 30, 2: 30}, rel=0.03)

    bench.switch.connect()
    bench.await_limits({1: 45, 2: 15})
    bench.await_all_well()


def test_what_was_withdrawn_while_the_switch_was_away_is_swept_when_it_returns(bench):
    bench.start(1, 2)
    bench.await_limits({1: 30, 2: 30})
    bench.switch.disconnect()
    bench.withdraw(2)
    bench.switch.connect()
    bench.await_limits({1: 60})
