"""Console scripts that submit the intents for which ONOS has neither a REST form nor a command."""

from collections.abc import Sequence

_PRELUDE = """
api = (($.context getServiceReference org.onosproject.net.intent.IntentService) bundle);
net = { $api loadClass "org.onosproject.net.$1" };
setOf = { ($api loadClass java.util.Set) copyOf $1 };
port = { (net ConnectPoint) deviceConnectPoint $1 };
filtered = { new (net FilteredConnectPoint) (port $1) };
edge = { (net DefaultEdgeLink) createEdgeLink (port $1) $2 };
link = { (service:get org.onosproject.net.link.LinkService) getLink (port $1) (port $2) };
"""


def script(kind: str, application: str, key: str, macs: tuple[str, str] | None, calls: Sequence[str]) -> str:
    """Builds an intent by these calls on its builder, matching a source and a destination address if given."""
    if macs:
        source, destination = (f'(($api loadClass org.onlab.packet.MacAddress) valueOf "{mac}")' for mac in macs)
        builder = "((net flow.DefaultTrafficSelector) builder)"
        calls = [*calls, f"selector ((({builder} matchEthSrc {source}) matchEthDst {destination}) build)"]
    return ";\n".join([
        f"{_PRELUDE}app = ((service:get org.onosproject.core.CoreService) getAppId {application})",
        f"builder = ((net intent.{kind}) builder)",
        *(f"$builder {call}" for call in ["appId $app", f'key ((net intent.Key) of "{key}" $app)', *calls]),
        "(service:get org.onosproject.net.intent.IntentService) submit ($builder build)"])


def two_way(one: str, two: str) -> list[str]:
    return [f'one (port "{one}")', f'two (port "{two}")']


def protected(ingress: str, egress: str) -> list[str]:
    return [f'filteredIngressPoint (filtered "{ingress}")', f'filteredEgressPoint (filtered "{egress}")',
            "constraints [((net intent.constraint.ProtectionConstraint) protection)]"]


def path(ingress: str, hops: Sequence[tuple[str, str]], egress: str) -> list[str]:
    links = f'[(edge "{ingress}" true) {_links(hops)} (edge "{egress}" false)]'
    weight = "(($api loadClass org.onlab.graph.ScalarWeight) toWeight 1)"
    return [f"path (new (net DefaultPath) (new (net provider.ProviderId) lab path) {links} {weight} [])"]


def link_collection(ingress: str, hops: Sequence[tuple[str, str]], egress: str) -> list[str]:
    return [f'filteredIngressPoints (setOf [(filtered "{ingress}")])', f"links (setOf [{_links(hops)}])",
            f'filteredEgressPoints (setOf [(filtered "{egress}")])']


def _links(hops: Sequence[tuple[str, str]]) -> str:
    return " ".join(f'(link "{source}" "{destination}")' for source, destination in hops)
