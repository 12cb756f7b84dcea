"""Forwarding stays the intents' business."""

import contextlib
import time

import pytest

from netlab.waiting import wait_until

OTHER_APPLICATION = "org.example.acl"


def sent_by(lab, host):
    """The rules for a host's packets on its own switch, lowest first: the intent's, then Weir's copy."""
    sender = lab.hosts[host]
    rules = [rule for rule in lab.switches[sender.port.node].rules() if rule.match.get("dl_src") == sender.mac]
    return sorted(rules, key=lambda rule: rule.priority)


def tables(lab):
    return {name: (sorted((rule.cookie, rule.priority, rule.actions) for rule in switch.rules()), switch.meters())
            for name, switch in lab.switches.items()}


def add_rule(lab, priority, criteria, instructions):
    """Adds another application's rule to s1."""
    rule = {"priority": priority, "isPermanent": True, "deviceId": lab.switches["s1"].id,
            "selector": {"criteria": criteria}, "treatment": {"instructions": instructions}}
    lab.onos.rest.post(f"flows/{rule['deviceId']}?appId={OTHER_APPLICATION}", rule)
    wait_until(lambda: any(rule.priority == priority and "dl_dst" not in rule.match
                           for rule in lab.switches["s1"].rules()), "the other application's rule")


def add_drop_of_pings(lab, priority):
    add_rule(lab, priority, [{"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 1}], [])


def unmetered_reason(lab, host):
    return wait_until(lambda: next((flow["reason"] for flow in lab.weir.flows() if flow["state"] == "unmetered"
                                    and flow["ingress"] == lab.hosts[host].location), None), "an unmetered flow")


def seconds_between(first, then):
    wait_until(first, "ONOS's part", every=0.01)
    start = time.monotonic()
    wait_until(then, "Weir's part", every=0.01)
    return time.monotonic() - start


@contextlib.contextmanager
def enforcing(_):
    yield


@contextlib.contextmanager
def paused(lab):
    lab.onos.console("weir:pause")
    yield


@contextlib.contextmanager
def solving(lab):
    """No problem this small takes long, so the loop's thread is suspended, as an endless solve would occupy it."""
    def tell_loop(method):
        found = lab.onos.console(
            "threads = ((($.context getBundle 0) loadClass java.lang.Thread) getAllStackTraces) keySet;"
            f" each $threads {{ if {{ ($it getName) startsWith weir-loop }} {{ $it {method}; echo found }} }}")
        assert "found" in found

    lab.weir.optimize()
    tell_loop("suspend")
    try:
        yield
    finally:
        tell_loop("resume")


def test_no_ping_is_lost_in_weirs_whole_life_and_nothing_is_left(lab):
    lab.weir.uninstall()
    lab.intents.between("h1", "h4")
    s1 = lab.switches["s1"]
    lab.onos.rest.post(f"meters/{s1.id}", {"deviceId": s1.id, "unit": "KB_PER_SEC", "burst": True,
                                           "bands": [{"type": "DROP", "rate": 777, "burstSize": 100}]})
    [meter] = wait_until(s1.meters, "the other application's meter")
    add_rule(lab, 500, [{"type": "ETH_TYPE", "ethType": "0x8847"}],
             [{"type": "METER", "meterId": meter}, {"type": "OUTPUT", "port": "3"}])
    ping = lab.ping("h1", "h4")
    without_weir = tables(lab)

    def await_limit(mbps):
        lab.await_limits({("h1", "h4"): mbps, ("h4", "h1"): mbps})

    def await_no_trace():
        wait_until(lambda: tables(lab) == without_weir, "the switches to be as they were")
        wait_until(lambda: "org.weir.app" not in str([lab.onos.rest.get("flows"), lab.onos.rest.get("meters")]),
                   "ONOS to forget Weir's rules and meters")

    lab.weir.install()
    await_limit(20)
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "cap": 10}]})
    await_limit(10)
    lab.weir.set_policy({"classes": []})
    await_limit(20)
    lab.weir.install()  # An upgrade.
    await_limit(20)
    lab.weir.deactivate()
    await_no_trace()
    lab.weir.activate()
    await_limit(20)
    lab.weir.uninstall()
    await_no_trace()

    assert ping.stop() == []
    assert lab.intents.states() == {"h1-h4": "INSTALLED"}


@pytest.mark.quiet
def test_deactivation_lifts_the_limits_from_running_traffic(lab):
    lab.weir.set_policy({"classes": [{"name": "slow", "match": {"src": lab.hosts["h1"].ip}, "cap": "5 Mbit/s"}]})
    lab.intents.between("h1", "h4")
    lab.await_limits({("h1", "h4"): 5})
    stream = lab.udp("h1", "h4", mbps=15)
    wait_until(lambda: stream.rate(1) == pytest.approx(5, rel=0.05), "the limit to bite")

    lab.weir.deactivate()

    lab.await_limits({("h1", "h4"): None})
    assert stream.rate(2) == pytest.approx(15, rel=0.05)


@pytest.mark.quiet
@pytest.mark.parametrize("state", [enforcing, paused, solving])
def test_weirs_rule_follows_a_reroute_and_a_withdrawal_within_a_second(lab, state):
    lab.weir.configure(period="1h")
    key = lab.intents.between("h1", "h4")
    lab.await_limits({("h1", "h4"): 20, ("h4", "h1"): 20})
    detour = "output:" + lab.layout.port_towards("s1", "s3").partition("/")[2]

    with state(lab):
        lab.link("s1", "s2", up=False)
        assert seconds_between(
            lambda: any(rule.actions == detour for rule in sent_by(lab, "h1")),
            lambda: [(rule.actions.endswith(detour), bool(rule.meter)) for rule in sent_by(lab, "h1")]
            == [(True, False), (True, True)]) < 1
        wait_until(lambda: lab.reaches("h1", "h4"), "pings over the detour")

        lab.onos.console(f"remove-intent org.onosproject.cli {key}")
        assert seconds_between(lambda: all(rule.meter for rule in sent_by(lab, "h1")),
                               lambda: not sent_by(lab, "h1")) < 1
        assert not lab.reaches("h1", "h4")


def test_a_drop_one_priority_above_the_intent_still_wins(lab):
    add_drop_of_pings(lab, priority=101)
    lab.intents.between("h1", "h4", priority=100)

    assert "priority 101" in unmetered_reason(lab, "h1")
    lab.await_limits({("h1", "h4"): None, ("h4", "h1"): 20})
    assert not lab.reaches("h1", "h4")
    assert lab.udp("h1", "h4", mbps=2).rate(1) > 1


def test_weir_gives_way_to_a_drop_that_comes_later(lab):
    lab.intents.between("h1", "h4", priority=100)
    lab.await_limits({("h1", "h4"): 20})

    add_drop_of_pings(lab, priority=101)

    assert "priority 101" in unmetered_reason(lab, "h1")
    lab.await_limits({("h1", "h4"): None})
    assert not lab.reaches("h1", "h4")


def test_a_drop_well_above_the_intent_costs_no_meter(lab):
    add_drop_of_pings(lab, priority=102)
    lab.intents.between("h1", "h4", priority=100)

    lab.await_limits({("h1", "h4"): 20})
    assert not lab.reaches("h1", "h4")


def test_an_intent_at_the_top_priority_stays_unmetered(lab):
    lab.intents.between("h1", "h4", priority=65535)

    assert "top priority" in unmetered_reason(lab, "h1")
    assert lab.limit("h1", "h4") is None
    assert lab.reaches("h1", "h4")


@pytest.mark.quiet
def test_a_new_intent_is_limited_within_two_seconds(lab):
    lab.weir.configure(period="1h")
    # Three in a row cannot all just precede one of ONOS's meter polls.
    for source, destination in (("h1", "h4"), ("h2", "h5"), ("h3", "h6")):
        lab.intents.point(source, destination)
        lab.await_limits({(source, destination): 20})

        original, copy = sent_by(lab, source)
        assert original.seconds - copy.seconds < 2


@pytest.mark.quiet
def test_new_limits_are_on_the_switch_within_a_second_of_a_reroute(lab):
    lab.weir.configure(period="1h")
    lab.intents.point("h1", "h4")
    lab.intents.point("h2", "h5")
    lab.await_limits({("h1", "h4"): 20, ("h2", "h5"): 20})

    lab.link("s1", "s2", up=False)

    assert seconds_between(
        lambda: sum("dl_src" in rule.match for rule in lab.switches["s3"].rules()) == 2,
        lambda: [lab.limit("h1", "h4"), lab.limit("h2", "h5")] == pytest.approx([10, 10], rel=0.03)) < 1
