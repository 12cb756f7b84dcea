"""Checks that the switches, ONOS's stores and Weir all tell the same story."""

from collections import Counter

from netlab.controller import weir
from netlab.waiting import eventually


def await_agreement(lab, flows, warnings=False):
    """Waits until exactly this many flows are metered, each by one rule and one meter that all three know of.

    Weir's other rules and its groups must be those of the routes that it reports. Returns how many routes there are.
    """
    application = lab.onos.rest.get(f"applications/{weir.APPLICATION}")["id"]

    def agreement():
        reported = lab.weir.flows()
        assert [flow["state"] for flow in reported] == ["metered"] * flows, reported
        assert all(abs(flow["limit"] - flow["appliedLimit"]) <= 0.001 for flow in reported), reported
        routes = [flow["route"] for flow in reported if flow["route"] and flow["route"]["paths"]]
        assert all(route["state"] == "moved" for route in routes), routes
        held = Counter()
        for switch in lab.switches.values():
            held += _limits_at(lab, switch, application, routes)
        assert held == Counter((flow["ingress"], flow["appliedLimit"]) for flow in reported), (held, reported)
        status = lab.weir.status()
        assert warnings or not status["warnings"], status["warnings"]
        return len(routes)

    return eventually(agreement, "switches, ONOS and Weir to agree", timeout=150, every=0.5)


def _steps_at(switch, routes):
    """What the routes do at a switch: each step is whether it is the first, an input port, and an action."""
    steps = Counter()
    for route in routes:
        own = set()
        for path in route["paths"]:
            for arrival, departure in zip(path["arcs"], path["arcs"][1:]):
                device, _, port = arrival.rpartition("-")[2].partition("/")
                first = arrival.startswith("edge")
                output = departure.partition("-")[0].partition("/")[2]
                if device == switch.id:
                    own.add((first, port, "group" if first and len(route["paths"]) > 1 else f"output:{output}"))
        steps.update(own)
    return steps


def _limits_at(lab, switch, application, routes):
    rules, meters = switch.rules(), switch.meters()
    own = [rule for rule in rules if rule.application == application]
    copies = [rule for rule in own if rule.meter is not None]
    originals = [(rule.priority + 1, rule.match, rule.actions) for rule in rules if rule.application != application]
    wanted, diverting = _steps_at(switch, routes), Counter()
    for rule in own:
        actions = rule.actions.removeprefix(f"meter:{rule.meter},")
        step = (rule.meter is not None, rule.match["in_port"], "group" if actions.startswith("group") else actions)
        if rule.meter is None or (rule.priority, rule.match, actions) not in originals:
            diverting[step] += 1
    # A route may begin as its intent does.
    assert not diverting - wanted and all(first for first, _, _ in wanted - diverting), (switch.name, wanted, diverting)
    groups = sum(count for (_, _, action), count in wanted.items() if action == "group")
    assert len(switch.groups()) == groups, (switch.name, switch.groups())
    assert Counter(copy.meter for copy in copies) == Counter(list(meters)), (switch.name, copies, meters)

    stored_rules = [int(rule["id"]) for rule in lab.onos.rest.get(f"flows/{switch.id}")["flows"]
                    if rule["appId"] == weir.APPLICATION]
    assert sorted(stored_rules) == sorted(rule.cookie for rule in own), (switch.name, stored_rules, own)
    stored_meters = {int(str(meter["id"]), 16): meter["bands"][0]["rate"] / 1000
                     for meter in lab.onos.rest.get(f"meters/{switch.id}")["meters"]}
    assert stored_meters == {meter.id: meter.rate for meter in meters.values()}, (switch.name, stored_meters, meters)
    return Counter((f"{switch.id}/{copy.match['in_port']}", meters[copy.meter].rate) for copy in copies)
