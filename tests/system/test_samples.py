"""Weir reads the switches' counters itself, and ONOS does not notice."""

from statistics import median

import pytest
from pytest import approx

from netlab.waiting import wait_until
from samples import overhear

CONTROLLER = "org.onosproject.openflow.controller.OpenFlowController"
SWITCH = "org.onosproject.openflow.controller.driver.AbstractOpenFlowSwitch"


@pytest.fixture
def flooded(lab):
    """The ingress switch of a flood of 30 Mbit/s that is held to 10."""
    lab.intents.between("h1", "h4")
    cap(lab, 10)
    lab.udp("h1", "h4", mbps=30)
    return lab.switches["s1"]


def cap(lab, mbps):
    lab.weir.set_policy({"classes": [{"name": "flood", "match": {"intentKey": "h1-h4"}, "cap": f"{mbps} Mbit/s"}]})
    lab.await_limits({("h1", "h4"): mbps})


def agents(lab):
    """The class to which each switch hands its messages inside ONOS."""
    return lab.onos.console(
        f"each (($.context getService ($.context getServiceReference {CONTROLLER})) getSwitches) {{"
        f" field = (((($it getClass) getClassLoader) loadClass {SWITCH}) getDeclaredField agent);"
        " $field setAccessible true; echo ((($field get $it) getClass) getName) }").split()


def test_samples_show_a_flood_through_rewrites_and_onos_sees_none(lab, flooded):
    stored = set()
    with overhear(lab.onos) as heard:
        last = heard.await_meter(flooded, "h1-h4", offered=30, dropped=20)
        assert median(max(received for _, received in sample.ports.values()) for sample in last) == approx(30, rel=0.1)
        assert median(max(sent for sent, _ in sample.ports.values()) for sample in last) == approx(10, rel=0.1)

        before = len(heard.samples(flooded))
        for mbps in (5, 12, 6, 11):
            cap(lab, mbps)
        heard.await_meter(flooded, "h1-h4", offered=30, dropped=19)
        offers = [rates[0] for sample in heard.samples(flooded)[before:] if (rates := sample.meter("h1-h4"))]
        assert median(offers) == approx(30, rel=0.1) and min(offers) >= 0

        def note_stored_counters():
            stored.add(lab.onos.rest.get(f"meters/{flooded.id}")["meters"][0]["bytes"])
            return len(heard.samples(flooded)) >= enough

        enough = len(heard.samples(flooded)) + 15
        wait_until(note_stored_counters, "three more seconds of samples", every=0.1)

    assert len(stored) <= 2, "only ONOS's own poll, every 10 s, may reach its store"
    assert "stats reply" not in heard.log()
    lab.weir.await_no_warnings()


def test_samples_resume_after_a_reconnection_and_weir_leaves_no_tap(lab, flooded):
    flooded.disconnect()
    wait_until(lambda: not lab.onos.rest.get(f"devices/{flooded.id}")["available"], "ONOS to miss the switch")
    flooded.reconnect()
    lab.await_network()
    with overhear(lab.onos) as heard:
        heard.await_meter(flooded, "h1-h4", offered=30, dropped=20)
    assert all("Proxy" in name for name in agents(lab))

    lab.weir.deactivate()

    assert [name.rpartition("$")[2] for name in agents(lab)] == ["OpenFlowSwitchAgent"] * len(lab.switches)
