"""Flows whose class has a route leave a full link for the kite's detour over s3, and never lose their way."""

import pytest
from pytest import approx

from netlab.network import shaping
from netlab.traffic.timetable import Role, play
from netlab.waiting import eventually, wait_until
from routes import PAIRS, await_detour, await_no_route, flow_from, hops, policy, route_of, rules_for, takes_detour

PINGS_A_SECOND = 50


@pytest.fixture
def wide_detour(lab):
    """Gives the detour 20 Mbit/s from s1 to s2, and returns the links of a policy that say so."""
    arcs = [("s1", "s3"), ("s3", "s2")]
    ports = [end for one, other in arcs for link in lab.layout.links_between(one, other)
             for end in lab.layout.switch_ends(link) if end.node == one]
    for port in ports:
        shaping.change_rate(lab.sandbox, port, 20)
    yield {lab.link_id(*arc): {"capacity": 20} for arc in arcs}
    for port in ports:
        shaping.change_rate(lab.sandbox, port, 10)


@pytest.fixture
def crowded(lab):
    """With fixed shares the flows contend for s1-s2 without traffic, so every lost ping is a route's fault."""
    lab.weir.configure(followDemand=False)
    for pair in PAIRS:
        lab.intents.between(*pair)
    lab.await_limits(dict.fromkeys(PAIRS, 10))
    return lab


def add_rule(lab, switch, priority, criteria):
    """Adds a rule that drops, as a firewall application would."""
    device = lab.switches[switch].id
    lab.onos.rest.post(f"flows/{device}?appId=org.example.firewall", {
        "priority": priority, "isPermanent": True, "deviceId": device, "selector": {"criteria": criteria},
        "treatment": {"instructions": []}})
    wait_until(lambda: any(rule.priority == priority for rule in lab.switches[switch].rules()), "the rule", every=0.1)


def telnet():
    return [{"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 6},
            {"type": "TCP_DST", "tcpPort": 23}]


def await_reason(lab, words):
    def check():
        route = route_of(lab)
        assert route and route["state"] == "intent" and words in route["reason"], route
    eventually(check, f"the reason '{words}'", every=0.1)


def await_split(lab):
    wait_until(lambda: "group:" in rules_for(lab, "s1", "h1", "h4")[0].actions, "the flow to be split")


@pytest.mark.quiet
def test_two_floods_get_a_link_each_within_three_seconds_and_then_stay(lab, wide_detour):
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "route": "best"}], "links": wide_detour})
    for pair in PAIRS:
        lab.intents.between(*pair)
    lab.await_limits(dict.fromkeys(PAIRS, 20))

    start, end = 1, 9
    floods = play(lab.spawn, [Role("udp", lab.hosts[source], lab.hosts[destination], [(start, end)], mbps=30)
                              for source, destination in PAIRS])

    print("seconds to 19 Mbit/s:", [flood.until_second_at(19, start, end) for flood in floods])
    assert [flood.rate(start + 3, end) for flood in floods] == approx([20, 20], rel=0.05)
    assert sum(takes_detour(lab, *pair) for pair in PAIRS) == 1
    assert {name for name, _ in hops(lab)} == {"s2", "s3"}
    assert all(rule.seconds > end - start - 3 for _, rule in hops(lab))


def test_status_and_preview_foretell_a_move_and_explain_reports_it(crowded):
    lab = crowded
    assert "Routes: if every flow could move, 2 would, and throughput would go from 40 to 60" in lab.onos.console(
        "weir:status")
    changes = lab.onos.rest.post("/onos/weir/v1/preview", {"policy": policy()})["items"]
    assert sorted(round(change["proposedLimit"]) for change in changes) == [10, 10, 10, 20]
    assert not hops(lab) and route_of(lab) is None

    lab.weir.set_policy(policy())
    await_detour(lab)
    lab.await_limits(dict(zip(PAIRS, [10, 20])))

    flow = flow_from(lab.weir.flows(), "h1")
    assert flow["path"][1:-1] == [lab.link_id("s1", "s3"), lab.link_id("s3", "s2")]
    assert flow["route"]["replaced"][1:-1] == [lab.link_id("s1", "s2")]
    assert [change["proposedRoute"]["paths"] for change in changes if change["proposedRoute"]] == [
        flow["route"]["paths"]]
    explanation = lab.onos.console(f"weir:explain {flow['id']}")
    print(lab.onos.console("weir:flows"), explanation)
    assert "gained the network 0.693" in explanation


@pytest.mark.quiet
def test_moves_and_deactivation_lose_no_packet_and_leave_nothing(crowded):
    lab = crowded
    stream = lab.udp("h1", "h4", mbps=5)
    ping = lab.ping("h1", "h4")
    for _ in range(3):
        lab.weir.set_policy(policy())
        await_detour(lab)
        lab.weir.set_policy({})
        await_no_route(lab)
    lab.weir.set_policy(policy())
    await_detour(lab)
    lab.weir.deactivate()

    assert not hops(lab)
    assert ping.stop() == []
    assert sum(sample.lost for sample in stream.samples()) == 0


@pytest.mark.quiet
@pytest.mark.parametrize("failure", ["link", "switch"])
def test_a_failure_on_the_route_costs_under_a_second_while_paused(crowded, failure):
    lab = crowded
    lab.weir.set_policy(policy())
    await_detour(lab)
    lab.onos.console("weir:pause")
    ping = lab.ping("h1", "h4")

    if failure == "link":
        lab.link("s3", "s2", up=False)
    else:
        lab.switches["s3"].restart()
    wait_until(lambda: not takes_detour(lab), "the flow to leave the detour", every=0.05)

    lost = ping.stop()
    print("pings lost:", len(lost))
    assert len(lost) < PINGS_A_SECOND
    await_no_route(lab)


def test_withdrawal_takes_the_route_with_it(crowded):
    lab = crowded
    lab.weir.set_policy(policy())
    await_detour(lab)
    lab.onos.console("weir:pause")

    lab.intents.withdraw("h1-h4")

    await_no_route(lab)
    wait_until(lambda: not rules_for(lab, "s1", "h1", "h4"), "the entrance to go")


def test_a_flow_is_not_moved_around_a_firewall_rule(crowded):
    lab = crowded
    port = lab.layout.port_towards("s2", "s1").partition("/")[2]
    add_rule(lab, "s2", 30000, [{"type": "IN_PORT", "port": port}, *telnet()])

    lab.weir.set_policy(policy())

    await_reason(lab, "of org.example.firewall at priority 30000 matches some of the same packets")
    assert not takes_detour(lab)
    await_no_route(lab)


def test_a_flow_leaves_a_route_on_which_a_firewall_rule_appears(crowded):
    lab = crowded
    lab.weir.set_policy(policy())
    await_detour(lab)
    ping = lab.ping("h1", "h4")

    add_rule(lab, "s3", 30000, telnet())

    await_reason(lab, "org.example.firewall")
    await_no_route(lab)
    assert ping.stop() == []


def test_a_route_takes_no_packet_of_another_intent_and_gives_it_none(crowded):
    lab = crowded
    lab.intents.point("h3", "h7", priority=50, selector={"criteria": []})

    lab.weir.set_policy({"classes": [*policy()["classes"], {"name": "slight", "match": {"intentKey": "h3-*"},
                                                            "cap": 0.1}]})

    await_reason(lab, "at priority 50")
    assert not takes_detour(lab)
    assert lab.reaches("h1", "h4")


def test_an_intents_obstacle_and_its_own_path_are_obeyed(lab):
    lab.weir.configure(followDemand=False)
    lab.intents.between("h1", "h4", constraints=[{"type": "ObstacleConstraint", "obstacles": [lab.switches["s3"].id]}])
    lab.intents.path("h2", ["s1", "s2"], "h5")
    lab.await_limits(dict.fromkeys(PAIRS, 10))

    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "route": "best"}]})
    lab.weir.optimize()

    assert route_of(lab, "h1")["reason"] == "no other path is worth a move"
    assert route_of(lab, "h2")["reason"] == "its intent names its path"
    assert not hops(lab)


@pytest.mark.quiet
def test_sixteen_connections_of_a_split_intent_fill_two_paths(lab):
    lab.weir.set_policy(policy("split"))
    lab.intents.between("h1", "h4")
    stream = lab.tcp("h1", "h4", connections=16)

    await_split(lab)
    wait_until(lambda: (lab.limit("h1", "h4") or 0) > 0.9 * 30, "the limit to follow")

    rate = stream.rate(5)
    print("split:", rate, lab.onos.console(f"weir:explain {flow_from(lab.weir.flows(), 'h1')['id']}"))
    assert rate >= 0.85 * 30
    lab.weir.deactivate()
    await_no_route(lab)


def test_a_split_leaves_nothing_at_an_upgrade_nor_on_a_switch_that_was_away(lab):
    s1 = lab.switches["s1"]
    lab.weir.configure(followDemand=False)
    lab.weir.set_policy(policy("split"))
    lab.intents.between("h1", "h4")
    await_split(lab)
    ping = lab.ping("h1", "h4")

    lab.weir.uninstall()
    await_no_route(lab)
    lab.weir.install()
    await_split(lab)
    assert len(s1.groups()) == 1
    assert ping.stop() == []

    s1.disconnect()
    wait_until(lambda: not lab.onos.rest.get(f"devices/{s1.id}")["available"], "ONOS to miss s1")
    lab.weir.deactivate()
    s1.reconnect()
    lab.await_network()
    await_no_route(lab)
    wait_until(lambda: lab.reaches("h1", "h4"), "the intent to return")
