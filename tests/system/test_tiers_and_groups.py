"""The examples of docs/sharing.md, by measured traffic and on the default settings."""

import json
from pathlib import Path

import pytest
from pytest import approx

from netlab.network.shaping import change_rate
from netlab.traffic.timetable import Role, play
from netlab.waiting import wait_until

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples"
SETTLED, END = 3, 6
FLOOR = 0.05

pytestmark = pytest.mark.quiet


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text())["apps"]["org.weir.app"]["weir"]


def connect(lab, ends):
    for key, pair in ends.items():
        lab.intents.between(*pair, key)
    wait_until(lambda: all(lab.limit(*pair) for pair in ends.values()), "a meter for each flow")


def udp(lab, pair, mbps, *spells):
    return Role("udp", lab.hosts[pair[0]], lab.hosts[pair[1]], spells or [(0, END)], mbps)


def settled_rates(lab, ends, offers):
    played = play(lab.spawn, [udp(lab, pair, mbps) for pair, mbps in zip(ends.values(), offers)])
    return [recording.rate(SETTLED, END) for recording in played]


@pytest.fixture
def share_link(lab):
    """Gives the link from s1 to s2 another rate, and sets a policy that says so."""
    port = next(end for end in lab.layout.links_between("s1", "s2")[0].ends if end.node == "s1")

    def share(mbps, policy):
        change_rate(lab.sandbox, port, mbps)
        lab.weir.set_policy({**policy, "links": {lab.link_id("s1", "s2"): {"capacity": mbps}}})

    yield share
    change_rate(lab.sandbox, port, 20)


def test_tiers_are_served_in_turn_and_the_starved_one_keeps_its_floor(lab):
    ends = {"voice": ("h7", "h8"), "alarms": ("h7", "h4"), "web": ("h4", "h8"), "video": ("h5", "h8"),
            "backup": ("h6", "h8")}
    lab.weir.set_policy(example("tiers"))
    connect(lab, ends)

    *served, starved = settled_rates(lab, ends, [12, 4, 6, 14, 3])
    assert served == approx([8, 2, 3, 9], rel=0.05)
    assert starved == approx(FLOOR, rel=0.2)


def test_a_tree_of_three_levels_divides_a_link(lab, share_link):
    ends = {"run-1": ("h1", "h4"), "run-2": ("h1", "h5"), "sync-1": ("h2", "h5"), "plain": ("h3", "h6")}
    share_link(24, example("groups"))
    connect(lab, ends)

    assert settled_rates(lab, ends, [8, 8, 16, 16]) == approx([3, 3, 10, 8], rel=0.05)

    lab.saturate(ends["sync-1"])
    wait_until(lambda: "The cap of group genomics binds" in lab.onos.console(
        "weir:explain 'org.onosproject.cli/sync-1@of:0000000000000001/2'"), "the explanation to name the cap")
    nodes = {node["name"]: node for node in lab.onos.rest.get("/onos/weir/v1/groups")["nodes"]}
    assert (nodes["genomics"]["boundBy"], nodes["genomics"]["share"]) == ("cap", approx(10, rel=0.05))
    assert "\n  genomics/" in lab.onos.console("weir:groups")


def test_steps_favour_a_flow_until_it_has_its_first_ten(lab, share_link):
    ends = {"video": ("h1", "h4"), "plain": ("h2", "h5")}
    connect(lab, ends)

    for mbps, rates in ((5.5, [5, 0.5]), (21, [15, 6])):
        share_link(mbps, example("steps"))
        assert settled_rates(lab, ends, [20, 10]) == approx(rates, rel=0.05)


def test_a_share_goes_to_siblings_then_to_the_rest_and_comes_back(lab):
    ends = {"red-1": ("h1", "h4"), "red-2": ("h1", "h5"), "blue": ("h2", "h5"), "urgent": ("h3", "h6")}
    lab.weir.set_policy({"fairness": "maxMin", "groups": [{"name": "red"}], "classes": [
        {"name": "red", "match": {"intentKey": "red-*"}, "group": "red"},
        {"name": "urgent", "match": {"intentKey": "urgent"}, "priority": 1}]})
    connect(lab, ends)

    first, second, blue, urgent = play(lab.spawn, [
        udp(lab, ends["red-1"], 14, (0, 2), (8, 11)), udp(lab, ends["red-2"], 14, (0, 5)),
        udp(lab, ends["blue"], 22, (0, 14)), udp(lab, ends["urgent"], 22, (11, 14))])

    assert [second.rate(3.5, 5), blue.rate(3.5, 5)] == approx([10, 10], rel=0.05)
    assert blue.rate(6.5, 8) == approx(20, rel=0.05)
    assert first.until_second_at(0.8 * 10, 8, 11) <= 1
    assert urgent.until_second_at(0.8 * 20, 11, 14) <= 1
