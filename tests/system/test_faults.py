"""After each fault the switches come back to the right limits by themselves, with no duplicates."""

import contextlib
import random

import pytest
from agreement import await_agreement
from pytest import approx

from netlab.controller import weir
from netlab.traffic.streams import await_rates
from netlab.waiting import eventually, wait_until

HALF = approx(10, rel=0.04)


@pytest.fixture
def shared(lab):
    """The lab, with two host pairs that are each capped at half of the 20 Mbit/s between s1 and s2."""
    lab.weir.set_policy({"classes": [{"name": "half", "match": {}, "cap": 10}]})
    lab.intents.between("h1", "h4")
    lab.intents.between("h2", "h5")
    await_halves(lab)
    return lab


def await_halves(lab):
    wait_until(lambda: lab.limit("h1", "h4") == HALF and lab.limit("h2", "h5") == HALF, "half of s1-s2 for each")
    await_agreement(lab, flows=4)


def metered_rule(lab, source):
    return next(rule for rule in lab.switches["s1"].rules()
                if rule.meter and rule.match["dl_src"] == lab.hosts[source].mac)


def await_held_back(lab):
    await_rates([lab.udp("h1", "h4", mbps=30)], 10)


def await_warning(lab, *words):
    wait_until(lambda: any(all(word in warning for word in words) for warning in lab.weir.status()["warnings"]),
               f"a warning with {words}")


def test_a_restarted_switch_gets_its_limits_back(shared):
    shared.switches["s1"].restart()
    shared.await_network()

    await_halves(shared)
    await_held_back(shared)


def test_a_switch_that_is_cut_off_keeps_its_limits_and_is_reported(shared):
    switch = shared.switches["s1"]
    before = switch.meters()
    switch.disconnect()
    await_warning(shared, switch.id)
    assert switch.meters() == before

    switch.reconnect()
    shared.await_network()
    await_halves(shared)


def test_a_switch_that_was_away_at_deactivation_is_cleaned_when_it_returns(lab):
    switch = lab.switches["s1"]
    # An intent within one switch has no link to lose, so it stays installed.
    lab.intents.point("h1", "h2")
    await_agreement(lab, flows=1)
    switch.disconnect()
    wait_until(lambda: not lab.onos.rest.get(f"devices/{switch.id}")["available"], "ONOS to miss s1")
    lab.weir.deactivate()
    switch.reconnect()

    def nothing_is_left():
        assert not switch.meters() and not lab.onos.rest.get("meters")["meters"]
        assert not [rule for rule in lab.onos.rest.get("flows")["flows"] if rule["appId"] == weir.APPLICATION]

    eventually(nothing_is_left)


def test_changes_by_hand_are_undone_and_cost_no_packet(shared):
    switch, ping = shared.switches["s1"], shared.ping("h1", "h4")

    switch.ofctl("del-meter", f"meter={metered_rule(shared, 'h1').meter}")
    await_halves(shared)

    switch.ofctl("mod-meter", f"meter={metered_rule(shared, 'h1').meter},kbps,band=type=drop,rate=77000")
    await_halves(shared)

    rule = metered_rule(shared, "h1")
    match = ",".join(f"{field}={value}" for field, value in rule.match.items())
    switch.ofctl("mod-flows", "--strict", f"priority={rule.priority},{match},actions={rule.actions.partition(',')[2]}")
    await_halves(shared)

    shared.onos.rest.delete(f"meters/{switch.id}/{metered_rule(shared, 'h1').meter}")
    await_halves(shared)
    assert ping.stop() == []


def test_a_storm_of_topology_events_ends_in_the_right_limits(shared):
    shared.weir.set_policy({"classes": []})
    # What Weir learns from the flaps would lower each link by another amount.
    shared.weir.configure(learnRisk=False)
    chance = random.Random(1)
    for _ in range(60):
        shared.link(*chance.choice([("s1", "s2"), ("s1", "s3"), ("s2", "s3"), ("s2", "s4")]), up=chance.random() < 0.6)
    shared.set_links(shared.layout.links, up=True)
    shared.await_network()

    # ONOS leaves an intent on the detour if it went there.
    def shares_fill_the_paths():
        limits = sorted(shared.limit(source, destination) or 0 for source, destination in (("h1", "h4"), ("h2", "h5")))
        paths = sorted(len(flow["path"]) for flow in shared.weir.flows()
                       if flow["ingress"].startswith(shared.switches["s1"].id))
        return limits == approx({(3, 3): [10, 10], (3, 4): [10, 20], (4, 4): [5, 5]}.get(tuple(paths)), rel=0.04)

    shared.saturate(("h1", "h4"), ("h2", "h5"))
    wait_until(shares_fill_the_paths, "the limits to fit the paths")
    shared.stop_processes()
    await_agreement(shared, flows=4)
    assert shared.weir.status()["failedCycles"] == 0
    assert shared.reaches("h1", "h4")


@contextlib.contextmanager
def provider_hidden(lab):
    """Hides ONOS's meter provider from Weir alone, as a release that does not publish it would."""
    # Karaf's own config commands would bind the configuration to another bundle.
    def edit(change):
        lab.onos.console(f"""
            admin = (service:get org.osgi.service.cm.ConfigurationAdmin);
            all = ($admin listConfigurations "(service.pid={weir.COMPONENT})");
            each $all {{ values = ($it getProperties); $values {change}; $it update $values }}""")

    edit('put meterProviders.target "(objectClass=none)"')
    try:
        yield
    finally:
        edit("remove meterProviders.target")


def test_without_the_change_in_place_meters_are_replaced_and_no_packet_is_lost(shared):
    ping = shared.ping("h1", "h4")
    with provider_hidden(shared):
        await_warning(shared, "in place")
        old = metered_rule(shared, "h1").meter
        shared.intents.withdraw("h2-h5")
        shared.weir.set_policy({"classes": []})
        wait_until(lambda: shared.limit("h1", "h4") == approx(20, rel=0.04), "all of s1-s2")
        assert metered_rule(shared, "h1").meter != old
        await_agreement(shared, flows=2, warnings=True)
    await_agreement(shared, flows=2)
    assert ping.stop() == []


def test_limits_outlive_openflow_being_restarted(shared):
    for application in ("openflow", "openflow-base"):
        shared.onos.rest.delete(f"applications/org.onosproject.{application}/active")
    try:
        wait_until(lambda: ":6653 " not in shared.on("onos", "ss -Hltn").output, "OpenFlow to stop")
        assert shared.limit("h1", "h4") == HALF
    finally:
        shared.onos.rest.post("applications/org.onosproject.openflow/active")
    shared.await_network()
    await_halves(shared)

    # Only the switch's own list of meters shows this.
    shared.switches["s1"].ofctl("mod-meter", f"meter={metered_rule(shared, 'h1').meter},kbps,band=type=drop,rate=77000")
    await_halves(shared)


def test_a_controller_killed_in_mid_cycle_takes_up_its_work_again(shared):
    shared.intents.add({"type": "HostToHostIntent", "key": "late", "one": shared.hosts["h3"].id,
                        "two": shared.hosts["h6"].id})
    shared.onos.kill()
    await_held_back(shared)

    shared.onos.start()
    shared.weir.await_active()
    shared.await_network()
    # Both web applications start at once, and neither may keep the other down.
    eventually(lambda: shared.onos.rest.get("/onos/weir/v1/status"), "Weir's REST API")
    # A lone ONOS node forgets its intents, but not its meters.
    await_agreement(shared, flows=0, warnings=True)
    shared.intents.between("h1", "h4")
    shared.intents.between("h2", "h5")
    await_halves(shared)
