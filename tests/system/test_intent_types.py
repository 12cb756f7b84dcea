"""Every type of intent that carries packets is metered, on the path that its rules take."""

import pytest

from netlab.controller.intents import APPLICATION
from netlab.traffic.streams import await_rates
from netlab.waiting import eventually, wait_until

COMPILERS = "org.onosproject.net.intent.impl.compiler.IntentConfigurableRegistrator"
CAP = 4


@pytest.fixture
def capped(lab):
    """Caps the flows of the intent "typed" well below any link, so that only a meter can explain their rate."""
    lab.weir.set_policy({"classes": [{"name": "typed", "match": {"intentKey": "typed"}, "cap": CAP}]})
    return lab


def port(lab, host):
    return lab.hosts[host].location


def await_paths(lab, *paths):
    """Waits until the intent "typed" is metered on these paths, each a list of the switches that it visits."""
    wanted = sorted([lab.link_id(*hop) for hop in zip(path, path[1:])] for path in paths)

    def check():
        flows = [flow for flow in lab.weir.flows() if flow["intentKey"] == "typed"]
        assert [(flow["state"], flow["reason"]) for flow in flows if flow["state"] != "metered"] == []
        assert sorted([arc for arc in flow["path"] if "edge" not in arc] for flow in flows) == wanted

    eventually(check, "the intent's flows to be metered")


def assert_held(streams, mbps):
    await_rates(streams, *[mbps] * len(streams))


@pytest.mark.parametrize("kind", ["path", "link_collection"])
def test_an_intent_that_names_its_links_is_metered_on_them(capped, kind):
    lab = capped
    getattr(lab.intents, kind)("h1", ["s1", "s3", "s2"], "h4", key="typed")
    lab.intents.point("h4", "h1")

    await_paths(lab, ["s1", "s3", "s2"])
    assert_held([lab.udp("h1", "h4", mbps=8)], CAP)


def test_a_two_way_intent_is_metered_each_way(capped):
    lab = capped
    lab.intents.two_way("h1", "h4", key="typed")

    await_paths(lab, ["s1", "s2"], ["s2", "s1"])
    assert_held([lab.udp("h1", "h4", mbps=8), lab.udp("h4", "h1", mbps=8)], CAP)


def test_an_intent_within_one_switch_is_metered(capped):
    lab = capped
    lab.intents.between("h1", "h2", key="typed")

    await_paths(lab, ["s1"], ["s1"])
    assert_held([lab.udp("h1", "h2", mbps=8)], CAP)


@pytest.mark.parametrize("label", ["VLAN", "MPLS"])
def test_an_encapsulated_intent_is_metered(capped, label):
    lab = capped
    lab.intents.add_by_console(f"add-point-intent -e {label} -t IPV4 {port(lab, 'h1')} {port(lab, 'h8')}", "typed")
    lab.intents.point("h8", "h1")

    await_paths(lab, ["s1", "s2", "s4"])
    assert any(f"push_{label.lower()}" in rule.actions for rule in lab.switches["s1"].rules() if rule.meter)
    assert_held([lab.udp("h1", "h8", mbps=8)], CAP)


def test_each_source_of_a_multipoint_intent_is_metered(capped):
    lab = capped
    lab.intents.add_by_console(
        f"add-multi-to-single-intent {port(lab, 'h1')} {port(lab, 'h4')} {port(lab, 'h8')}", "typed")
    lab.intents.point("h8", "h1")
    lab.intents.point("h8", "h4")

    await_paths(lab, ["s1", "s2", "s4"], ["s2", "s4"])
    assert_held([lab.udp("h1", "h8", mbps=8), lab.udp("h4", "h8", mbps=8)], CAP)


def test_a_tree_loads_each_arc_once(lab):
    lab.intents.add_by_console(
        f"add-single-to-multi-intent {port(lab, 'h1')} {port(lab, 'h4')} {port(lab, 'h5')}", "typed")
    lab.intents.point("h4", "h1")
    lab.intents.between("h2", "h6")

    await_paths(lab, ["s1", "s2"])
    streams = [lab.udp("h1", "h4", mbps=15), lab.udp("h2", "h6", mbps=15)]
    lab.await_limits({("h2", "h6"): 10})
    assert_held(streams, 10)


def test_a_protected_path_is_metered_before_and_after_it_fails_over(capped):
    lab = capped
    lab.intents.protected("h1", "h4", key="typed")
    lab.intents.point("h4", "h1")
    await_paths(lab, ["s1", "s2"])
    stream = lab.udp("h1", "h4", mbps=8)
    assert_held([stream], CAP)

    lab.link("s1", "s2", up=False)

    await_paths(lab, ["s1", "s3", "s2"])
    assert_held([stream], CAP)


def test_a_protected_path_is_followed_when_bfd_fails_it_over(capped):
    lab = capped
    lab.intents.protected("h1", "h4", key="typed")
    await_paths(lab, ["s1", "s2"])
    link = lab.layout.links_between("s1", "s2")[0]
    interface = next(end.interface for end in link.ends if end.node == "s1")

    # The far end does not answer, so the port is dead although it has carrier.
    lab.sandbox.run(["ovs-vsctl", "set", "interface", interface, "bfd:enable=true"])
    try:
        await_paths(lab, ["s1", "s3", "s2"])
    finally:
        lab.sandbox.run(["ovs-vsctl", "clear", "interface", interface, "bfd"])
    await_paths(lab, ["s1", "s2"])


def test_an_intent_compiled_to_flow_objectives_is_metered(capped):
    lab = capped
    lab.onos.configure(COMPILERS, useFlowObjectives=True)
    wait_until(lambda: lab.onos.log().rpartition("useFlowObjectives=")[2].startswith("true"),
               "ONOS to change its compilers")
    lab.intents.add_by_console(f"add-point-intent {port(lab, 'h1')} {port(lab, 'h4')}", "typed")
    lab.intents.add_by_console(f"add-point-intent {port(lab, 'h4')} {port(lab, 'h1')}", "back")
    assert "FlowObjectiveIntent" in lab.onos.rest.request("GET", f"intents/installables/{APPLICATION}/typed").text

    await_paths(lab, ["s1", "s2"])
    assert_held([lab.udp("h1", "h4", mbps=8)], CAP)


def test_an_intent_that_cannot_be_metered_safely_is_listed_with_the_reason(lab):
    lab.intents.point("h1", "h4", key="flooding", treatment={"instructions": [{"type": "OUTPUT", "port": "FLOOD"}]})

    flow = wait_until(lab.weir.flows, "the intent to be listed")[0]

    assert (flow["intentKey"], flow["state"]) == ("flooding", "unmetered")
    assert "outputs to FLOOD" in flow["reason"]
    assert not lab.switches["s1"].meters()
