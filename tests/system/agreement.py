"""Checks that the switches, ONOS's stores and Weir all tell the same story."""

from collections import Counter

from netlab.controller import weir
from netlab.waiting import eventually


def await_agreement(lab, flows, warnings=False):
    """Waits until exactly this many flows are metered, each by one rule and one meter that all three know of."""
    application = lab.onos.rest.get(f"applications/{weir.APPLICATION}")["id"]

    def agreement():
        reported = lab.weir.flows()
        assert [flow["state"] for flow in reported] == ["metered"] * flows, reported
        assert all(abs(flow["limit"] - flow["appliedLimit"]) <= 0.001 for flow in reported), reported
        held = Counter()
        for switch in lab.switches.values():
            held += _limits_at(lab, switch, application)
        assert held == Counter((flow["ingress"], flow["appliedLimit"]) for flow in reported), (held, reported)
        status = lab.weir.status()
        assert warnings or not status["warnings"], status["warnings"]

    eventually(agreement, "switches, ONOS and Weir to agree", timeout=150, every=0.5)


def _limits_at(lab, switch, application):
    rules, meters = switch.rules(), switch.meters()
    copies = [rule for rule in rules if rule.application == application]
    originals = [(rule.priority + 1, rule.match, rule.actions) for rule in rules if rule.application != application]
    for copy in copies:
        assert (copy.priority, copy.match, copy.actions.removeprefix(f"meter:{copy.meter},")) in originals, copy
    assert Counter(copy.meter for copy in copies) == Counter(list(meters)), (switch.name, copies, meters)

    stored_rules = [int(rule["id"]) for rule in lab.onos.rest.get(f"flows/{switch.id}")["flows"]
                    if rule["appId"] == weir.APPLICATION]
    assert sorted(stored_rules) == sorted(copy.cookie for copy in copies), (switch.name, stored_rules, copies)
    stored_meters = {int(str(meter["id"]), 16): meter["bands"][0]["rate"] / 1000
                     for meter in lab.onos.rest.get(f"meters/{switch.id}")["meters"]}
    assert stored_meters == {meter.id: meter.rate for meter in meters.values()}, (switch.name, stored_meters, meters)
    return Counter((f"{switch.id}/{copy.match['in_port']}", meters[copy.meter].rate) for copy in copies)
