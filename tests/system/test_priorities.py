"""Intents whose metered copy has other rules in its way: they are metered wherever no packet changes its path."""

import socket

import pytest

from netlab.controller import weir
from netlab.traffic.streams import await_rates
from netlab.waiting import eventually, wait_until


@pytest.fixture
def capped(lab):
    lab.weir.set_policy({"classes": [{"name": "all", "match": {}, "cap": 3}]})
    return lab


def copies(lab, switch):
    """Weir's rules on a switch, lowest first."""
    application = lab.onos.rest.get(f"applications/{weir.APPLICATION}")["id"]
    return sorted((rule for rule in lab.switches[switch].rules() if rule.application == application),
                  key=lambda rule: rule.priority)


def await_copies(lab, switch, metered):
    def check():
        found = copies(lab, switch)
        assert sum(bool(rule.meter) for rule in found) == metered, found
        return found

    return eventually(check, f"{metered} metered rules on {switch}")


def arp_reply(sender, receiver):
    addresses = "".join(host.mac + socket.inet_aton(host.ip).hex() for host in (sender, receiver))
    return f"0806 0001 0800 0604 0002 {addresses}"


def lldp(sender, _):
    """The three fields that it must have: a chassis, a port and a lifetime."""
    return f"88cc 0207 04{sender.mac} 0407 03{sender.mac} 0602 0078 0000"


def send_frames(lab, source, destination, content, count):
    """Sends frames from one host straight to the MAC address of another, so that their intent matches them."""
    sender, receiver = lab.hosts[source], lab.hosts[destination]
    frame = f"{receiver.mac} {sender.mac} {content(sender, receiver)}".replace(":", "")
    script = ("import socket; wire = socket.socket(socket.AF_PACKET, socket.SOCK_RAW);"
              f"wire.bind(('{lab.layout.ports(source)[0].interface}', 0));"
              f"[wire.send(bytes.fromhex('{frame}')) for _ in range({count})]")
    assert lab.on(source, f'python3 -c "{script}"').status == 0


@pytest.mark.parametrize("priority", [39999, 40000])
def test_an_intent_beside_onos_own_rules_is_metered_and_lldp_and_arp_still_reach_onos(capped, priority):
    switch = capped.switches["s1"]
    punts = [rule for rule in switch.rules() if "CONTROLLER" in rule.actions and rule.priority == 40000]
    capped.intents.between("h1", "h4", priority=priority)

    copy, *guards = await_copies(capped, "s1", metered=1)
    assert len(punts) >= 2
    assert sorted(sorted(guard.match.items()) for guard in guards) == sorted(
        sorted({**copy.match, **punt.match}.items()) for punt in punts)
    assert all(guard.priority > copy.priority and guard.actions == punts[0].actions for guard in guards)

    for content in (arp_reply, lldp):
        send_frames(capped, "h1", "h4", content, count=5)
    wait_until(lambda: sum(guard.packets >= 5 for guard in copies(capped, "s1")[1:]) == 2,
               "ARP and LLDP to go to ONOS, each by its guard")
    await_rates([capped.udp("h1", "h4", mbps=8)], 3)

    capped.intents.withdraw_all()
    wait_until(lambda: not copies(capped, "s1"), "the guards to go with the copy")


def test_layered_intents_are_both_metered_and_each_packet_keeps_its_path(capped):
    hosts, detour = capped.hosts, capped.switches["s3"]
    tcp = [{"type": "ETH_SRC", "mac": hosts["h1"].mac}, {"type": "ETH_DST", "mac": hosts["h4"].mac},
           {"type": "ETH_TYPE", "ethType": "0x800"}, {"type": "IP_PROTO", "protocol": 6}]
    # ONOS leaves an intent on the detour once it has gone there.
    capped.link("s1", "s2", up=False)
    shortest = f"paths/{capped.switches['s1'].id}/{capped.switches['s2'].id}"
    wait_until(lambda: [len(path["links"]) for path in capped.onos.rest.get(shortest)["paths"]] == [2],
               "ONOS's topology to lose the link")
    capped.intents.point("h1", "h4", key="tcp", priority=101, selector={"criteria": tcp})
    wait_until(lambda: any("dl_src" in rule.match for rule in detour.rules()), "TCP's intent to take the detour")
    capped.link("s1", "s2", up=True)
    capped.await_network()
    capped.intents.point("h1", "h4", key="all", priority=100)
    capped.intents.point("h4", "h1")

    def detoured():
        return sum(rule.bytes for rule in detour.rules() if rule.match.get("dl_src") == hosts["h1"].mac)

    def assert_tcp_alone_takes_the_detour():
        direct, before = copies(capped, "s1")[0].bytes, detoured()
        stream = capped.tcp("h1", "h4")
        wait_until(lambda: detoured() > before + 200_000, "TCP on the detour")
        stream.stop()
        assert copies(capped, "s1")[0].bytes < direct + 10_000

    assert [rule.priority for rule in await_copies(capped, "s1", metered=2)] == [101, 102]
    assert_tcp_alone_takes_the_detour()

    capped.weir.set_policy({"classes": [{"name": "free", "match": {"intentKey": "tcp"}, "exempt": True},
                                        {"name": "all", "match": {}, "cap": 3}]})
    assert [bool(rule.meter) for rule in await_copies(capped, "s1", metered=1)] == [True, False]
    assert_tcp_alone_takes_the_detour()
    await_rates([capped.udp("h1", "h4", mbps=8)], 3)


def test_a_flow_whose_packets_a_higher_rule_takes_is_not_shown_as_metered(capped):
    capped.intents.point("h1", "h4")
    capped.await_limits({("h1", "h4"): 3})
    switch = capped.switches["s1"]

    capped.onos.rest.post(f"flows/{switch.id}?appId=org.example.hand", {
        "priority": 10000, "isPermanent": True, "deviceId": switch.id,
        "selector": {"criteria": [{"type": "IN_PORT", "port": capped.intents.connect_point("h1")["port"]}]},
        "treatment": {"instructions": [{"type": "OUTPUT", "port": capped.intents.connect_point("h2")["port"]}]}})

    [flow] = wait_until(lambda: [flow for flow in capped.weir.flows() if flow["state"] == "unmetered"], "the reason")
    assert "org.example.hand at priority 10000 takes all of its packets" in flow["reason"]
    wait_until(lambda: not switch.meters(), "its meter to go")
