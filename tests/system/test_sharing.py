"""The main job: fair rates, held by meters, seen on the switches and in measured traffic."""

from urllib.parse import quote

import pytest
from pytest import approx

from netlab.traffic.streams import measure
from netlab.waiting import wait_until


def test_the_archive_installs_and_its_bundles_run(lab):
    application = lab.onos.rest.get("applications/org.weir.app")
    bundles = [line for line in lab.onos.console("bundle:list -s").splitlines() if "org.weir." in line]

    assert application["state"] == "ACTIVE"
    assert bundles and all("Active" in bundle for bundle in bundles)
    lab.weir.await_no_warnings()


@pytest.mark.quiet
def test_a_lone_flow_may_fill_its_link(lab):
    lab.intents.between("h1", "h4")
    lab.await_limits({("h1", "h4"): 20, ("h4", "h1"): 20}, tolerance=0.01)

    assert lab.udp("h1", "h4", mbps=30).rate() == approx(20, rel=0.05)


@pytest.mark.quiet
def test_a_flow_over_two_bottlenecks_gets_its_proportionally_fair_third(lab):
    for one, other in (("h1", "h8"), ("h2", "h5"), ("h4", "h8")):
        lab.intents.between(one, other)
    streams = [lab.udp("h1", "h8", mbps=20), lab.udp("h2", "h5", mbps=20), lab.udp("h4", "h8", mbps=20)]
    # The maximum of log x + 2 log (20 - x).
    lab.await_limits({("h1", "h8"): 20 / 3, ("h2", "h5"): 40 / 3, ("h4", "h8"): 40 / 3})
    lab.await_floods("s1", 2)
    lab.await_floods("s2", 1)

    assert measure(streams) == approx([20 / 3, 40 / 3, 40 / 3], rel=0.05)


@pytest.mark.quiet
def test_meters_give_tcp_its_share_beside_a_udp_flood(lab):
    lab.weir.configure(dryRun=True)
    lab.intents.between("h1", "h4")
    lab.intents.between("h2", "h5")
    tcp, udp = lab.tcp("h1", "h4"), lab.udp("h2", "h5", mbps=40)
    assert tcp.rate(2) < 4

    lab.weir.configure(dryRun=False)
    wait_until(lambda: tcp.rate(1) > 8, "TCP to come out of its back-off")

    tcp_mbps, udp_mbps = measure([tcp, udp], 5)
    assert 8 <= tcp_mbps <= 11
    assert udp_mbps == approx(10, rel=0.05)


def test_each_flow_has_one_meter_at_its_ingress_and_it_changes_in_place(lab):
    s1 = lab.switches["s1"]
    lab.intents.point("h1", "h8")
    lab.await_limits({("h1", "h8"): 20})
    [meter] = s1.meters()

    lab.intents.point("h2", "h5")
    lab.saturate(("h1", "h8"), ("h2", "h5"))
    lab.await_limits({("h1", "h8"): 10, ("h2", "h5"): 10})

    assert {name: len(switch.meters()) for name, switch in lab.switches.items()} == {"s1": 2, "s2": 0, "s3": 0, "s4": 0}
    assert [rule.meter for rule in s1.rules() if rule.meter and rule.match["in_port"] == "1"] == [meter]


def test_capacity_comes_from_configuration_else_from_port_speed(lab):
    lab.intents.point("h1", "h4")
    lab.onos.rest.delete("network/configuration/ports")
    lab.await_limits({("h1", "h4"): 10_000})

    lab.onos.netcfg({"links": {lab.link_id("s1", "s2"): {"basic": {"bandwidth": 8}}}})
    lab.await_limits({("h1", "h4"): 8})

    lab.onos.netcfg({"ports": {lab.hosts["h4"].location: {"bandwidthCapacity": {"capacityMbps": 2.5}}}})
    lab.await_limits({("h1", "h4"): 2.5})


def test_a_fraction_counts_and_a_capacity_without_effect_is_named(lab):
    lab.intents.point("h1", "h4")
    missing = f"{lab.switches['s1'].id}/44"
    lab.onos.netcfg({"links": {lab.link_id("s1", "s2"): {"basic": {"bandwidth": 0.8}}},
                     "ports": {missing: {"bandwidthCapacity": {"capacityMbps": 5}}}})
    try:
        lab.await_limits({("h1", "h4"): 0.8})
        wait_until(lambda: any(f"port {missing} has no effect" in text for text in lab.weir.status()["warnings"]),
                   "a warning of the port")
    finally:
        lab.onos.rest.delete(f"network/configuration/ports/{quote(missing, safe='')}")
