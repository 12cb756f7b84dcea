"""Reads Weir's routes from the kite's switches."""

from netlab.waiting import eventually

PAIRS = [("h1", "h4"), ("h2", "h5")]
INTENT_PRIORITY = 100


def policy(route="best", **fields):
    """Lets the flows from h1 move."""
    return {"classes": [{"name": "free", "match": {"src": "10.0.0.1"}, "route": route}], **fields}


def rules_for(lab, switch, source, destination):
    """The switch's rules for the traffic between two hosts, the highest first."""
    match = {"dl_src": lab.hosts[source].mac, "dl_dst": lab.hosts[destination].mac}
    return sorted((rule for rule in lab.switches[switch].rules() if match.items() <= rule.match.items()),
                  key=lambda rule: -rule.priority)


def hops(lab):
    """Weir's rules that have no meter, which in these tests are those of routes."""
    return [(name, rule) for name, switch in lab.switches.items() for rule in switch.rules()
            if rule.priority == INTENT_PRIORITY + 1 and rule.meter is None]


def takes_detour(lab, source="h1", destination="h4"):
    port = lab.layout.port_towards("s1", "s3").partition("/")[2]
    return rules_for(lab, "s1", source, destination)[0].actions.endswith(f"output:{port}")


def await_detour(lab):
    def check():
        assert takes_detour(lab)
        assert (route_of(lab) or {}).get("state") == "moved"
    eventually(check, "the flow from h1 to take the detour", every=0.1)


def await_no_route(lab):
    def check():
        assert not hops(lab)
        assert not any(switch.groups() for switch in lab.switches.values())
    eventually(check, "the routes to leave the switches", every=0.1)


def flow_from(flows, source):
    return next(flow for flow in flows if flow["source"] == f"10.0.0.{source[1:]}")


def route_of(lab, source="h1"):
    return flow_from(lab.weir.flows(), source)["route"]
