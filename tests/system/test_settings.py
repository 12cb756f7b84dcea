"""Settings take effect at once, and a bad value changes nothing."""

import pytest
from pytest import approx

from netlab.controller.weir import COMPONENT
from netlab.traffic.streams import await_rates
from netlab.waiting import wait_until


def test_the_defaults(lab):
    properties = lab.onos.console.json(f"cfg get {COMPONENT}")["properties"]
    defaults = {setting["name"]: setting["defaultValue"] for setting in properties}

    assert (defaults["period"], defaults["budget"]) == ("5s", "250ms")
    assert all(setting["description"] for setting in properties)


def test_a_short_period_does_not_wait_for_the_long_one_to_end(lab):
    lab.weir.configure(period="1h")
    before = lab.weir.optimize()["number"]

    lab.weir.configure(period="200ms")

    wait_until(lambda: sum(cycle["number"] > before and cycle["trigger"] == "period"
                           for cycle in lab.weir.history()) >= 3, "three periodic cycles")


def test_the_burst_reaches_the_switch(lab):
    lab.intents.point("h1", "h4")
    lab.await_limits({("h1", "h4"): 20})

    lab.weir.configure(burst="100ms")

    wait_until(lambda: [meter.burst for meter in lab.switches["s1"].meters().values()] == approx([2000], rel=0.03),
               "a bucket of 100 ms at 20 Mbit/s")


def test_the_shortest_burst_cuts_no_traffic_at_a_high_and_uneven_limit(lab):
    lab.onos.rest.delete("network/configuration/ports")
    lab.weir.configure(burst="1ms")
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "cap": 3333.333}]})
    lab.intents.between("h1", "h4")
    lab.await_limits({("h1", "h4"): 3333.333})

    await_rates([lab.udp("h1", "h4", mbps=8)], 8)
    assert lab.limit("h1", "h4") == approx(3333.333)


def test_a_change_below_the_threshold_is_skipped(lab):
    def set_capacity(mbps):
        lab.onos.netcfg({"ports": {lab.hosts["h4"].location: {"bandwidthCapacity": {"capacityMbps": mbps}}}})

    lab.weir.configure(changeThreshold=0.2)
    set_capacity(10)
    lab.intents.point("h1", "h4")
    lab.saturate(("h1", "h4"))
    lab.await_limits({("h1", "h4"): 10})
    lab.await_floods("s1", 1)

    set_capacity(11)
    wait_until(lambda: lab.weir.flows()[0]["rate"] == approx(11, rel=0.01), "the new rate")
    assert lab.weir.optimize()["metersChanged"] == 0
    assert lab.limit("h1", "h4") == approx(10, rel=0.01)

    lab.weir.configure(changeThreshold=0.01)
    lab.await_limits({("h1", "h4"): 11})


@pytest.mark.parametrize("name, good, bad", [
    ("period", "2s", "soon"), ("budget", "100ms", "-5ms"), ("gap", "0.001", "NaN"),
    ("burst", "300ms", "300"), ("changeThreshold", "0.1", "7"),
])
def test_a_bad_value_is_refused_by_name_and_the_old_one_stays(lab, name, good, bad):
    lab.weir.configure(**{name: good})
    wait_until(lambda: lab.weir.status()["settings"][name] == good, "the good value")

    lab.onos.rest.post(f"configuration/{COMPONENT}", {name: bad})

    wait_until(lambda: any(name in warning and bad in warning for warning in lab.weir.status()["warnings"]),
               "the refusal")
    assert lab.weir.status()["settings"][name] == good
    wait_until(lambda: lab.weir.settings()[name] == good, "ONOS to show the old value")
