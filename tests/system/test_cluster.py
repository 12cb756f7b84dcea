"""Weir on three ONOS nodes. The tests share one cluster and run in order, since the last ones take nodes away."""

import signal
import time

import pytest
from pytest import approx

from netlab.controller.weir import Weir
from netlab.traffic.streams import measure
from netlab.waiting import eventually, wait_until
from samples import overhear

PAIRS = [("h1", "h4"), ("h2", "h5")]
PERIOD_MILLIS = 1000


@pytest.fixture(scope="module")
def cluster(start_lab):
    lab = start_lab(nodes=3)
    for switch, node in zip(["s1", "s2", "s3"], followers(lab) + [leader(lab)]):
        give(lab, node, switch)
    lab.await_network()
    for pair in PAIRS:
        lab.intents.between(*pair)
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
    lab.await_limits(dict(zip(PAIRS, limits)))


def weigh_first(node, weight):
    Weir(node).set_policy({"classes": [{"name": "first", "match": {"intentKey": "h1-h4"}, "weight": weight}]})


def meters(lab):
    return {name: switch.meters() for name, switch in lab.switches.items()}


def await_new_leader(node, old):
    return wait_until(lambda: (status := Weir(node).status())["leader"] != old.address and status["lastCycle"]
                      and status, "a new leader's first cycle")


def test_one_node_solves_and_each_master_applies_and_measures(cluster):
    master = cluster.onos.rest.get(f"mastership/{cluster.switches['s1'].id}/master")["nodeId"]
    assert master != leader(cluster).address
    streams = [cluster.udp(*pair, mbps=15) for pair in PAIRS]

    def check():
        assert measure(streams, 2) == approx([10, 10], rel=0.05)
        seen = [flow["measured"] or 0 for flow in cluster.weir.flows()
                if flow["ingress"].startswith(cluster.switches["s1"].id)]
        assert seen == approx([10, 10], rel=0.1)

    eventually(check, "the meters to hold the traffic, and the leader to hear of it", timeout=30)
    cluster.stop_processes()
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
    cluster.weir.configure(period=f"{PERIOD_MILLIS}ms")


def test_a_new_master_takes_over_the_meters_as_they_are(cluster):
    before = meters(cluster)
    ping = cluster.ping(*PAIRS[0])

    give(cluster, leader(cluster), "s1")
    wait_until(lambda: cluster.weir.optimize() and cluster.weir.status()["meteredFlows"] == 4, "the new master")

    assert meters(cluster) == before
    assert ping.stop() == []


def test_deactivation_clears_the_switches_of_every_master(cluster):
    ping = cluster.ping(*PAIRS[0])

    cluster.weir.deactivate()
    wait_until(lambda: not any(meters(cluster).values()), "every meter to go")
    cluster.weir.activate()

    await_limits(cluster, 10, 10)
    assert ping.stop() == []


def test_a_leader_that_comes_back_deposed_changes_nothing(cluster, thawed):
    old, survivor = leader_and_heir(cluster)
    thawed.append(old)
    old.signal(signal.SIGSTOP)
    try:
        wait_until(lambda: elected(survivor)["leader"] not in ("none", old.address), "ONOS to elect another node")
        weigh_first(survivor, 3)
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
    weigh_first(survivor, 4)
    await_limits(cluster, 16, 4)


def test_when_the_leader_dies_the_limits_stay_and_another_goes_on_from_its_prices(cluster):
    old, survivor = leader_and_heir(cluster)
    last = Weir(old).status()["lastCycle"]
    before = meters(cluster)
    ping = cluster.ping(*PAIRS[0])

    old.kill()
    killed = time.time() * 1000
    wait_until(lambda: meters(cluster) != before or elected(survivor)["leader"] == survivor.address, "the election")
    await_new_leader(survivor, old)

    first = Weir(survivor).history()[0]
    assert meters(cluster) == before
    assert first["timeMillis"] - max(killed, elected(survivor)["termStartTime"]) < 2 * PERIOD_MILLIS
    assert first["number"] >= last["number"] and first["metersChanged"] == 0
    assert ", from 0 stored prices" not in survivor.log().rpartition("Leading in term")[2]
    assert ping.stop() == []
    weigh_first(survivor, 1)
    await_limits(cluster, 10, 10)


def elected(node):
    """ONOS's own record of who leads Weir."""
    return next((topic for topic in node.console.json("leaders") if topic["topic"] == "org.weir.app"),
                {"leader": "none"})
