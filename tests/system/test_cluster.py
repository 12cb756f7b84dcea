"""Weir on three ONOS nodes. The tests share one cluster and run in order, since the last ones take nodes away."""

import signal
import time

import pytest
from pytest import approx

from netlab.controller.weir import Weir
from netlab.traffic.streams import measure
from netlab.waiting import eventually, wait_until
from routes import await_no_route, hops, policy, takes_detour
from samples import overhear

PAIRS = [("h1", "h4"), ("h2", "h5")]
PERIOD_MILLIS = 5000


@pytest.fixture(scope="module")
def cluster(start_lab):
    lab = start_lab(nodes=3)
    for switch, node in zip(["s1", "s2", "s3"], followers(lab) + [leader(lab)]):
        give(lab, node, switch)
    lab.await_network()
    for pair in PAIRS:
        lab.intents.between(*pair)
    cap(lab.onos, 10, 10)
    await_limits(lab, 10, 10)
    return lab


@pytest.fixture(scope="module")
def thawed():
    """The node that was frozen. ONOS never quite recovers from that, so it is the next to go."""
    return []


def running(lab):
    return [node for node in lab.nodes if node.is_running()]


def leader(lab):
    address = eventually(Weir(running(lab)[0]).status)["leader"]
    return next(node for node in lab.nodes if node.address == address)


def followers(lab):
    chosen = leader(lab)
    return [node for node in running(lab) if node is not chosen]


def give(lab, node, *switches):
    for name in switches:
        device = lab.switches[name].id
        node.console(f"device-role {device} {node.address} master")
        wait_until(lambda: node.rest.get(f"mastership/{device}/master")["nodeId"] == node.address, "the new master")


def leader_and_heir(lab):
    """The leader, and a follower that has taken over all switches.

    When a master goes, ONOS may take its switches for offline and fail their intents, whatever Weir does.
    """
    old, heir = leader(lab), followers(lab)[0]
    give(lab, heir, *lab.switches)
    wait_until(lambda: (status := Weir(heir).status())["meteredFlows"] == 4 and not status["warnings"],
               "the new master to take over the meters")
    return old, heir


def await_limits(lab, *limits):
    """Both ways, since the way back enters at another switch, whose master may be later."""
    lab.await_limits({ends: mbps for pair, mbps in zip(PAIRS, limits) for ends in (pair, pair[::-1])})


def cap(node, *caps):
    """Caps hold the limits still without floods, which would cost the pings their packets."""
    Weir(node).set_policy({"classes": [{"name": one, "match": {"intentKey": f"{one}-{other}"}, "cap": mbps}
                                       for (one, other), mbps in zip(PAIRS, caps)]})


def meters(lab):
    return {name: switch.meters() for name, switch in lab.switches.items()}


def await_new_leader(node, old):
    return wait_until(lambda: (status := Weir(node).status())["leader"] != old.address and status["lastCycle"]
                      and status, "a new leader's first cycle")


def test_one_node_solves_and_each_master_applies_and_measures(cluster):
    master = cluster.onos.rest.get(f"mastership/{cluster.switches['s1'].id}/master")["nodeId"]
    assert master != leader(cluster).address
    cap(cluster.onos)
    streams = [cluster.udp(*pair, mbps=15) for pair in PAIRS]

    def check():
        assert measure(streams, 2) == approx([10, 10], rel=0.05)
        seen = [flow["measured"] or 0 for flow in cluster.weir.flows()
                if flow["ingress"].startswith(cluster.switches["s1"].id)]
        assert seen == approx([10, 10], rel=0.1)

    eventually(check, "the meters to hold the traffic, and the leader to hear of it", timeout=30)
    cluster.stop_processes()
    cap(cluster.onos, 10, 10)
    assert [node for node in cluster.nodes if "cycle=" in node.log()] == [leader(cluster)]


def test_masters_send_their_samples_to_the_leader(cluster):
    s1 = cluster.switches["s1"]
    cluster.udp("h1", "h4", mbps=15)
    for master in followers(cluster):
        give(cluster, master, "s1")
        with overhear(leader(cluster)) as heard:
            heard.await_meter(s1, "h1-h4", offered=15, dropped=5)
    cluster.stop_processes()
    give(cluster, followers(cluster)[0], "s1")
    await_limits(cluster, 10, 10)


def test_every_node_gives_the_same_answers(cluster):
    one, other = followers(cluster)
    cluster.weir.configure(period="1h")
    one.console("weir:pause")

    def check():
        for command in ("weir:status", "weir:flows", "weir:arcs", "weir:history", "weir:explain no-such-flow"):
            assert len({node.console.attempt(command) for node in cluster.nodes}) == 1, command

    eventually(check, "the same answers between two cycles", timeout=20)
    assert Weir(other).status()["mode"] == "paused"
    other.console("weir:resume")
    assert Weir(one).optimize()["applied"]
    cluster.weir.configure(period="5s")


def test_a_new_master_takes_over_the_meters_as_they_are(cluster):
    before = meters(cluster)
    ping = cluster.ping(*PAIRS[0])

    give(cluster, leader(cluster), "s1")
    wait_until(lambda: cluster.weir.optimize() and cluster.weir.status()["meteredFlows"] == 4, "the new master")

    assert meters(cluster) == before
    assert ping.stop() == []


def test_new_flows_are_metered_while_another_node_has_lost_their_switch(cluster):
    """That makes ONOS forget the switch's meter features on all nodes."""
    s1, lost = cluster.switches["s1"], followers(cluster)[0]
    give(cluster, leader(cluster), "s1")
    s1.reconnect(without=lost.address)
    wait_until(lambda: lost.address not in leader(cluster).rest.get(f"mastership/{s1.id}/role")["backups"],
               "the node to lose the switch")

    cluster.intents.between("h3", "h6")
    cluster.await_limits({("h3", "h6"): 20})

    cluster.intents.withdraw("h3-h6")
    s1.reconnect()
    wait_until(lambda: lost.address in leader(cluster).rest.get(f"mastership/{s1.id}/role")["backups"],
               "the node to have the switch again")


def move_first_flow(lab, node):
    """Fixed shares make it move without traffic, and nothing then makes it move back."""
    Weir(node).configure(followDemand=False)
    Weir(node).set_policy(policy())
    wait_until(lambda: takes_detour(lab), "the flow to take the detour", every=0.1)
    Weir(node).configure(followDemand=True)
    lab.await_limits(dict(zip(PAIRS, [10, 20])))


def test_a_route_crosses_the_switches_of_three_masters_and_outlasts_a_change_of_master(cluster):
    for switch, node in zip(["s1", "s2", "s3"], followers(cluster) + [leader(cluster)]):
        give(cluster, node, switch)
    ping = cluster.ping(*PAIRS[0])
    move_first_flow(cluster, cluster.onos)

    give(cluster, followers(cluster)[1], "s1", "s3")
    wait_until(lambda: cluster.weir.optimize() and cluster.weir.status()["meteredFlows"] == 4, "the new master")

    assert takes_detour(cluster)
    assert ping.stop() == []
    give(cluster, leader(cluster), "s1")


def test_deactivation_clears_the_switches_of_every_master(cluster):
    ping = cluster.ping(*PAIRS[0])

    cluster.weir.deactivate()
    wait_until(lambda: not any(meters(cluster).values()), "every meter to go")
    await_no_route(cluster)
    cluster.weir.activate()
    cap(cluster.onos, 10, 10)

    await_limits(cluster, 10, 10)
    assert ping.stop() == []


def test_a_leader_that_comes_back_deposed_changes_nothing(cluster, thawed):
    old, survivor = leader_and_heir(cluster)
    thawed.append(old)
    old.signal(signal.SIGSTOP)
    try:
        wait_until(lambda: elected(survivor)["leader"] not in ("none", old.address), "ONOS to elect another node")
        cap(survivor, 15, 5)
        await_limits(cluster, 15, 5)
    finally:
        old.signal(signal.SIGCONT)

    def has_given_way():
        seen.add(tuple(round(cluster.limit(*pair) or 0) for pair in PAIRS))
        return Weir(old).status()["leader"] != old.address

    seen = set()
    wait_until(has_given_way, "the old leader to follow the new", every=0.05)
    assert seen == {(15, 5)}
    wait_until(lambda: "No longer leading" in old.log().rpartition("Leading in term")[2], "its cycles to end")


def test_a_node_that_shuts_down_leaves_the_limits_in_place(cluster, thawed):
    leaving = (thawed or followers(cluster))[0]
    survivor = next(node for node in cluster.nodes if node is not leaving)
    before = meters(cluster)

    leaving.console.attempt("system:shutdown -f")
    wait_until(lambda: meters(cluster) != before or not leaving.is_running(), "the node to stop")

    assert meters(cluster) == before
    cap(survivor, 16, 4)
    await_limits(cluster, 16, 4)


def flood_until_stored(lab, node):
    """Only a leader that remembers the floods goes on giving each half of s2-s4, with a small bucket."""
    pairs = [("h5", "h8"), ("h6", "h8")]
    for one, other in pairs:
        node.console(f"add-host-intent {lab.hosts[one].id} {lab.hosts[other].id}")
    lab.saturate(*pairs, mbps=15)
    lab.await_floods("s2", 2)
    lab.await_limits(dict.fromkeys(pairs, 10))
    listed = len(Weir(node).history())
    wait_until(lambda: len(Weir(node).history()) >= listed + 2, "the memory to be stored")


def test_when_the_leader_dies_the_limits_stay_and_another_goes_on_from_its_memory(cluster):
    old, survivor = leader_and_heir(cluster)
    move_first_flow(cluster, old)
    flood_until_stored(cluster, old)
    history = Weir(old).history()
    before = meters(cluster)
    ping = cluster.ping(*PAIRS[0])

    old.kill()
    killed = time.time() * 1000
    wait_until(lambda: meters(cluster) != before or elected(survivor)["leader"] == survivor.address, "the election")
    await_new_leader(survivor, old)

    inherited = Weir(survivor).history()
    first = next(cycle for cycle in inherited if cycle["timeMillis"] > killed)
    assert meters(cluster) == before
    assert takes_detour(cluster) and all(rule.seconds > time.time() - killed / 1000 for _, rule in hops(cluster))
    assert first["timeMillis"] - max(killed, elected(survivor)["termStartTime"]) < 2 * PERIOD_MILLIS
    # The last entry may not have reached the store.
    assert inherited[:len(history) - 1] == history[:-1]
    assert first["number"] > history[-2]["number"] and first["metersChanged"] == 0
    assert ", from 0 stored prices" not in survivor.log().rpartition("Leading in term")[2]
    assert ping.stop() == []
    cap(survivor, 10, 10)
    await_limits(cluster, 10, 10)
    await_no_route(cluster)


def elected(node):
    """ONOS's own record of who leads Weir."""
    return next((topic for topic in node.console.json("leaders") if topic["topic"] == "org.weir.app"),
                {"leader": "none"})
