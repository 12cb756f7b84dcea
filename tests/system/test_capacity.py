"""Nobody has told ONOS that the link from s1 to s2 carries 20 Mbit/s, and its ports claim 10 Gbit/s."""

import time

import pytest
from pytest import approx

from netlab.network.shaping import change_rate
from netlab.traffic.timetable import Role, play
from netlab.waiting import wait_until

PROMISED_SECONDS = 10
WEIGHTS = {"classes": [{"name": "gold", "match": {"intentKey": "gold"}, "weight": 3}]}


@pytest.fixture
def untold(lab):
    lab.onos.rest.delete("network/configuration/ports")
    lab.weir.set_policy(WEIGHTS)
    lab.intents.between("h1", "h4", "gold")
    lab.intents.between("h2", "h5", "plain")
    wait_until(lambda: lab.limit("h1", "h4") == lab.limit("h2", "h5") == 10_000, "limits at the port speed")
    return lab


def bottleneck(lab):
    return next(arc for arc in lab.weir.arcs() if arc["id"] == lab.link_id("s1", "s2"))


@pytest.mark.quiet
@pytest.mark.parametrize("kind, mbps, seconds", [("udp", 20, 3), ("tcp", 0, 8)], ids=["udp", "tcp"])
def test_congestion_teaches_the_capacity_and_the_shares_follow(untold, kind, mbps, seconds):
    """TCP flows take turns at emptying their buckets, so their mean needs longer."""
    hosts, end = untold.hosts, PROMISED_SECONDS + seconds
    gold, plain = play(untold.spawn, [Role(kind, hosts["h1"], hosts["h4"], [(0, end)], mbps),
                                      Role(kind, hosts["h2"], hosts["h5"], [(0, end)], mbps)])

    assert [gold.rate(PROMISED_SECONDS, end), plain.rate(PROMISED_SECONDS, end)] == approx([15, 5], rel=0.1)
    assert bottleneck(untold)["capacitySource"] == "learnt"
    assert bottleneck(untold)["capacity"] == approx(20, rel=0.05)


@pytest.mark.quiet
def test_the_limits_are_the_policys_shares_within_ten_seconds_of_congestion(untold):
    start = time.monotonic()
    untold.saturate(("h1", "h4"), ("h2", "h5"))
    untold.await_limits({("h1", "h4"): 15, ("h2", "h5"): 5}, tolerance=0.05)

    print("seconds to the limits:", time.monotonic() - start)
    assert time.monotonic() - start < PROMISED_SECONDS


def test_a_learnt_capacity_follows_the_link_upward_and_the_policy_overrules_it(untold, request):
    def shape_to(mbps):
        change_rate(untold.sandbox, port, mbps)

    port = next(end for end in untold.layout.links_between("s1", "s2")[0].ends if end.node == "s1")
    request.addfinalizer(lambda: shape_to(20))
    shape_to(8)
    untold.saturate(("h1", "h4"), ("h2", "h5"))
    untold.await_limits({("h1", "h4"): 6, ("h2", "h5"): 2}, tolerance=0.05)
    assert "a learnt" in untold.onos.console("weir:explain 'org.onosproject.cli/gold@of:0000000000000001/1'")

    shape_to(20)
    untold.await_limits({("h1", "h4"): 15, ("h2", "h5"): 5}, tolerance=0.05)

    untold.weir.set_policy({**WEIGHTS, "links": {untold.link_id("s1", "s2"): {"capacity": 2.5}}})
    untold.await_limits({("h1", "h4"): 1.875, ("h2", "h5"): 0.625})

    untold.weir.set_policy({**WEIGHTS, "links": {untold.link_id("s1", "s2"): {"capacity": "100M"}}})
    wait_until(lambda: any("has a capacity of 100 Mbit/s, but under load it carries" in warning
                           for warning in untold.weir.status()["warnings"]), "a warning with both figures")
