"""Policy, demand and non-reliability decide the traffic on the 20 Mbit/s from s1 to s2."""

import json
from pathlib import Path

import pytest
from pytest import approx

from netlab.controller.foreign import connect_by_rules
from netlab.network.faulty_switch import FaultySwitch
from netlab.traffic.streams import await_rates, measure
from netlab.traffic.timetable import Role, play
from netlab.waiting import eventually, wait_until

GREEDY = 24
EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"


def connect(lab, *keys):
    """Joins h1 to h4, h2 to h5 and h3 to h6, as far as there are keys."""
    for number, key in enumerate(keys, 1):
        lab.intents.between(f"h{number}", f"h{number + 3}", key)


def flood(lab, count):
    return [lab.udp(f"h{number}", f"h{number + 3}", GREEDY) for number in range(1, count + 1)]


def set_classes(lab, *classes):
    lab.weir.set_policy({"classes": [{"name": f"class-{index}", **fields} for index, fields in enumerate(classes)]})


def limits(lab, count):
    return [lab.limit(f"h{number}", f"h{number + 3}") for number in range(1, count + 1)]


def await_warning(lab, text):
    wait_until(lambda: any(text in warning for warning in lab.weir.status()["warnings"]), f"a warning of {text}")


def bottleneck(lab):
    return next(arc for arc in lab.weir.arcs() if arc["id"] == lab.link_id("s1", "s2"))


def explanation(lab, source):
    flow = next(flow for flow in lab.weir.flows() if flow["source"] == lab.hosts[source].ip)
    return lab.onos.console(f"weir:explain '{flow['id']}'")


def test_each_term_of_a_class_shapes_the_traffic(lab):
    connect(lab, "red-1", "red-2", "blue-1")
    streams = flood(lab, 3)

    set_classes(lab, {"match": {"src": "10.0.0.1"}, "weight": 3},
                {"match": {"src": lab.hosts["h2"].id}, "cap": "2000kbps"},
                {"match": {"app": "org.onosproject.*"}, "weight": 1.5})
    await_rates(streams, 12, 2, 6)
    assert "cap binds" in explanation(lab, "h2")

    set_classes(lab, {"match": {"dst": "10.0.0.6/31"}, "guarantee": "12 Mbit/s"})
    await_rates(streams, 4, 4, 12)

    set_classes(lab, {"match": {"src": [lab.hosts["h1"].mac, lab.hosts["h2"].mac]}, "totalCap": "6M"})
    await_rates(streams, 3, 3, 14)

    set_classes(lab, {"match": {"src": "10.0.0.1"}, "utility": {"type": "linear", "linear": 0.125}},
                {"match": {"src": "10.0.0.2"}, "utility": {"type": "quadratic", "linear": 1.125, "quadratic": -0.25}},
                {"match": {}, "utility": {"type": "alphaFair", "alpha": 2}, "weight": 2})
    await_rates(streams, 14, 2, 4)

    lab.onos.netcfg(json.loads((EXAMPLES / "tenants.json").read_text()))
    await_rates(streams, 5, 5, 10)


def test_a_class_matches_the_headers_that_an_intent_selects(lab):
    connect(lab, "plain")
    lab.intents.point("h1", "h4", "marked", priority=200, selector={"criteria": [
        {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_DSCP", "ipDscp": 46},
        {"type": "IP_PROTO", "protocol": 17}, {"type": "UDP_DST", "udpPort": 5060}]})
    set_classes(lab, {"match": {"vlan": 7}, "cap": 1},
                {"match": {"dscp": 46, "protocol": "udp", "port": "5000-5100"}, "weight": 4})

    await_rates([lab.udp("h1", "h4", GREEDY, port=5060, dscp=46), lab.udp("h1", "h4", GREEDY)], 16, 4)
    await_warning(lab, "Class class-0 matches no flow")


def test_guarantees_shrink_in_proportion_when_a_link_fails(lab):
    lab.intents.between("h1", "h4", constraints=[{"type": "BandwidthConstraint", "bandwidth": 4e6}])
    lab.intents.between("h2", "h5")
    set_classes(lab, {"match": {"src": "10.0.0.2"}, "guarantee": 12}, {"match": {}, "weight": 0.01})
    streams = flood(lab, 2)
    await_rates(streams, 4, 16)

    lab.link("s1", "s2", up=False)
    await_rates(streams, 2.5, 7.5)
    await_warning(lab, "Guarantees of 16 Mbit/s do not fit the 10 Mbit/s")


def test_a_bad_policy_is_refused_and_the_last_good_one_stays(lab):
    connect(lab, "only")
    set_classes(lab, {"match": {}, "cap": 5})
    bad = {"apps": {"org.weir.app": {"weir": {"classes": [{"name": "a", "match": {}, "cap": "2 MB/s"}]}}}}

    assert "classes[0].cap" in lab.onos.rest.request("POST", "network/configuration", bad).text
    await_warning(lab, 'classes[0].cap: "2 MB/s" is ambiguous')

    lab.weir.deactivate()
    lab.onos.netcfg(bad)
    lab.weir.activate()
    await_warning(lab, "classes[0].cap")

    lab.weir.deactivate()
    lab.onos.netcfg({"apps": {"org.weir.app": {"weir": [{"name": "a", "match": {}}]}}})
    lab.weir.activate()
    await_warning(lab, "policy: must be an object")
    await_rates(flood(lab, 1), 5)


def test_what_a_flow_leaves_is_lent_and_comes_back_when_it_wakes(lab):
    connect(lab, "greedy", "modest", "voice")
    set_classes(lab, {"match": {"src": "10.0.0.3"}, "guarantee": 12})
    greedy, modest = lab.udp("h1", "h4", GREEDY), lab.udp("h2", "h5", 3)
    await_rates([greedy, modest], 16.5, 3)
    assert lab.limit("h3", "h6") >= 12

    voice = lab.udp("h3", "h6", 12)
    await_rates([greedy, modest, voice], 4.7, 3, 12, rel=0.07)

    voice.stop()
    modest.stop()
    await_rates([greedy], 19.5)

    await_rates([greedy, lab.tcp("h2", "h5")], 9.75, 9.75, rel=0.1)


@pytest.mark.quiet
def test_without_congestion_no_flow_is_slowed_and_steady_traffic_gives_steady_limits(lab):
    connect(lab, "large", "small", "idle")
    large, small = lab.udp("h1", "h4", 13), lab.udp("h2", "h5", 2)
    wait_until(lambda: limits(lab, 3) == [20] * 3, "limits that slow nothing")
    assert measure([large, small], 2) == approx([13, 2], rel=0.03)

    greedy = lab.udp("h3", "h6", GREEDY)
    await_rates([large, small, greedy], 9, 2, 9)

    def check():
        before = lab.weir.status()["meterChanges"]
        assert measure([large, greedy], 5) == approx([9, 9], rel=0.05)
        assert lab.weir.status()["meterChanges"] == before

    eventually(check, "five seconds without a write", timeout=30)
    assert [arc["risk"] for arc in lab.weir.arcs() if arc["risk"]] == [], "drops are no sign of risk"


@pytest.mark.quiet
def test_a_reserved_guarantee_stays_free_and_holds_from_the_first_packet(lab):
    connect(lab, "greedy", "voice")
    set_classes(lab, {"match": {"intentKey": "voice"}, "guarantee": 6, "reserved": True})
    await_rates(flood(lab, 1), 13.3)

    def check():
        [voice] = play(lab.spawn, [Role("udp", lab.hosts["h2"], lab.hosts["h5"], [(0, 1), (3, 4)], 6)])
        assert voice.sent == approx(12, rel=0.05) and voice.loss() == 0

    # The userspace switch drops packets of its own whenever the machine stalls.
    eventually(check, "two spurts without loss", timeout=15, every=0)


@pytest.mark.quiet
def test_a_total_cap_holds_when_flows_wake(lab):
    connect(lab, "early", "late")
    set_classes(lab, {"match": {"src": ["10.0.0.1", "10.0.0.2"]}, "totalCap": 12})
    lab.await_limits({("h1", "h4"): 6, ("h2", "h5"): 6})
    played = play(lab.spawn, [Role("udp", lab.hosts["h1"], lab.hosts["h4"], [(0, 5)], GREEDY),
                              Role("udp", lab.hosts["h2"], lab.hosts["h5"], [(2, 5)], GREEDY)])
    windows = [sum(recording.rate(tenth / 10, tenth / 10 + 2) for recording in played) for tenth in range(30)]
    print("the worst two seconds:", max(windows))
    assert max(windows) == approx(12, rel=0.15)


def test_fixed_shares_lend_nothing(lab):
    lab.weir.configure(followDemand=False)
    connect(lab, "greedy", "idle")

    lab.await_limits({("h1", "h4"): 10, ("h2", "h5"): 10}, tolerance=0.01)
    await_rates(flood(lab, 1), 10)


def test_metered_flows_make_way_for_others_only_up_to_their_share(lab):
    connect(lab, "greedy", "exempt")
    set_classes(lab, {"match": {"intentKey": "exempt"}, "exempt": True})
    connect_by_rules(lab.onos, lab.layout, lab.hosts["h3"], lab.hosts["h6"])
    streams = [lab.udp("h1", "h4", GREEDY), lab.udp("h2", "h5", 5), lab.udp("h3", "h6", 7)]

    await_rates(streams, 8, 5, 7, rel=0.06)
    assert lab.limit("h2", "h5") is None
    wait_until(lambda: bottleneck(lab)["unmetered"] == approx(12, rel=0.1), "the estimate to settle", timeout=15)

    streams[1].stop()
    streams[2].stop()
    lab.saturate(("h3", "h6"), mbps=19)
    wait_until(lambda: bottleneck(lab)["unmetered"] > 17 and lab.limit("h1", "h4") > 17,
               "a limit that hands nothing to the unmetered flood")


def test_an_unreliable_link_is_relieved_by_target_or_coefficients(lab):
    connect(lab, "one", "two", "idle")
    streams = flood(lab, 2)

    lab.weir.set_policy({"links": {lab.link_id("s1", "s2"): {"targetLoad": 0.7}}})
    await_rates(streams, 7, 7)
    assert "0% scarcity and 100% risk" in explanation(lab, "h1")

    lab.weir.set_policy({"links": {lab.link_id("s1", "s2"): {"nonReliability": {"linear": 0.25}}}})
    await_rates(streams, 4, 4)


def test_a_flapping_link_is_relieved_and_recovers(lab):
    lab.intents.between("h5", "h8")
    stream = lab.udp("h5", "h8", GREEDY)
    arc = lab.link_id("s2", "s4")
    for up in (False, True) * 3:
        lab.link("s2", "s4", up)
        wait_until(lambda: up == any(seen["id"] == arc for seen in lab.weir.arcs()), "Weir to see the link change")

    await_rates([stream], 15)
    assert "keeps going down" in explanation(lab, "h5")

    lab.weir.configure(riskHalfLife="2s")
    await_rates([stream], 20)


def test_a_port_that_counts_errors_is_relieved_and_recovers(lab, request):
    """Open vSwitch's virtual ports never count errors, so this reads the limit from the test switch."""
    switch = FaultySwitch(lab, ports=2, port_mbps=60)
    request.addfinalizer(switch.remove)
    request.addfinalizer(lab.intents.withdraw_all)
    switch.connect()
    lab.intents.add({"type": "PointToPointIntent", "key": "through",
                     "ingressPoint": {"device": switch.id, "port": "1"},
                     "egressPoint": {"device": switch.id, "port": "2"}})
    switch.offer(1, 60)

    def await_limit(mbps):
        wait_until(lambda: switch.limits() == approx({1: mbps}, rel=0.05), f"a limit of {mbps}")

    await_limit(60)
    switch.set(send_error_ratio=0.2)
    await_limit(30)
    switch.set(send_error_ratio=0)
    lab.weir.configure(riskHalfLife="1s")
    await_limit(60)


def test_a_dry_run_touches_no_switch_and_a_pause_holds_the_limits(lab):
    lab.weir.configure(dryRun=True)
    wait_until(lambda: lab.weir.status()["mode"] == "dry-run", "the dry run to begin")
    connect(lab, "only")
    set_classes(lab, {"match": {}, "cap": 5})
    streams = flood(lab, 1)
    wait_until(lambda: [flow["limit"] for flow in lab.weir.flows()] == [5, 5], "the dry run's limits")
    await_rates(streams, 20)
    assert not lab.switches["s1"].meters()

    lab.weir.configure(dryRun=False)
    await_rates(streams, 5)
    lab.onos.console("weir:pause")
    set_classes(lab, {"match": {}, "cap": 10})
    wait_until(lambda: "still set to 5 Mbit/s" in explanation(lab, "h1"), "a cycle under the new policy")
    await_rates(streams, 5)

    lab.onos.console("weir:resume")
    await_rates(streams, 10)
