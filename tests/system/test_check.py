"""weir:check names each fault, and the commands that it gives, run as they are, mend it."""

import pytest

from netlab.controller import foreign
from netlab.traffic.streams import await_rates
from netlab.waiting import eventually, wait_until

CAP = {"classes": [{"name": "all", "match": {}, "cap": 3}]}


def findings(lab):
    return lab.onos.rest.get("/onos/weir/v1/check")["findings"]


def await_findings(lab, *kinds):
    """Waits until the findings are of exactly these kinds, and returns them."""
    def check():
        found = findings(lab)
        assert sorted(finding["kind"] for finding in found) == sorted(kinds), found
        return found

    return eventually(check, f"the findings {kinds}")


def obey(lab, found, mbps=None):
    for command in (command for finding in found for command in finding["commands"]):
        if command["where"] == "console":
            lab.onos.console(command["text"])
        else:
            outcome = lab.on("onos", command["text"].replace("MBPS", str(mbps)))
            assert outcome.status == 0 and '"code"' not in outcome.output, (command, outcome)


@pytest.fixture
def connected(lab):
    lab.intents.between("h1", "h4")
    await_findings(lab)
    return lab


def test_traffic_without_an_intent_is_named_and_its_command_gets_it_metered(lab):
    lab.weir.set_policy(CAP)
    foreign.connect_by_rules(lab.onos, lab.layout, lab.hosts["h2"], lab.hosts["h5"])
    stream = lab.udp("h2", "h5", mbps=8)

    found = wait_until(lambda: [each for each in findings(lab) if lab.hosts["h2"].location in each["message"]],
                       "the traffic to be named")
    assert [(finding["kind"], finding["severity"]) for finding in found] == [("no-intents", "problem")]
    status = lab.onos.console("weir:status")
    assert "meters only the traffic of intents" in status and "weir:check" in status
    obey(lab, found)

    lab.await_limits({("h2", "h5"): 3})
    await_findings(lab)
    await_rates([stream], 3)
    assert lab.onos.console("weir:check").strip() == "All is well. 2 of 2 flows are metered."


def test_a_failed_intent_a_pause_and_settings_are_mended(connected):
    lab = connected
    lab.intents.add({"type": "HostToHostIntent", "key": "two words; $x", "one": lab.hosts["h1"].id,
                     "two": "00:00:00:00:00:BB/None"}, wait=False)
    lab.onos.console("weir:pause")
    lab.weir.configure(dryRun=True)
    lab.onos.configure("org.onosproject.net.flow.impl.FlowRuleManager", allowExtraneousRules=True)
    lab.onos.configure("org.onosproject.provider.of.flow.impl.OpenFlowRuleProvider", flowPollFrequency=60)

    found = await_findings(lab, "intents-failed", "paused", "dry-run", "onos-setting", "onos-setting")
    assert "ONOS does not know host 00:00:00:00:00:BB/None" in found[0]["message"]
    obey(lab, found)

    await_findings(lab)
    assert lab.intents.states() == {"h1-h4": "INSTALLED"}


def test_wrong_and_missing_capacities_are_mended(connected):
    lab, s1, link = connected, connected.switches["s1"].id, connected.link_id("s1", "s2")
    nowhere = {"bandwidthCapacity": {"capacityMbps": 5}}
    lab.onos.rest.delete(f"network/configuration/ports/{lab.hosts['h1'].location.replace('/', '%2F')}")
    lab.onos.netcfg({"ports": {f"{s1}/44": nowhere, "of:00000000000000ff/1": nowhere},
                     "links": {link: {"basic": {"bandwidth": 12_500_000, "latency": 7}},
                               f"{s1}/9-{s1}/8": {"basic": {"bandwidth": 5}},
                               lab.link_id("s2", "s4"): {"basic": {"bandwidth": -5, "latency": 9}}}})

    obey(lab, await_findings(lab, "capacity-above-speed", "capacity-from-port-speed", *["capacity-without-effect"] * 4),
         mbps=100)

    await_findings(lab)
    lab.await_limits({("h1", "h4"): 12.5})
    links = lab.onos.rest.get("network/configuration/links")
    assert links[link]["basic"] == {"bandwidth": 12.5, "latency": 7}
    assert links[lab.link_id("s2", "s4")]["basic"] == {"latency": 9}


def test_a_capacity_that_the_counters_contradict_is_corrected(connected):
    connected.onos.netcfg({"links": {connected.link_id("s1", "s2"): {"basic": {"bandwidth": 100}}}})
    connected.saturate(("h1", "h4"), mbps=40)

    obey(connected, await_findings(connected, "capacity-contradicted"))

    connected.await_limits({("h1", "h4"): 20}, tolerance=0.1)
    await_findings(connected)


def test_a_switch_that_speaks_openflow_1_0_is_mended(lab, request):
    def speak(version):
        lab.sandbox.run(["ovs-vsctl", "set", "bridge", lab.switches["s4"].bridge, f"protocols={version}"])

    request.addfinalizer(lambda: speak("OpenFlow13"))
    # ONOS may not note the protocol of a switch that returns before it has been missed.
    lab.switches["s4"].disconnect()
    wait_until(lambda: not lab.onos.rest.get(f"devices/{lab.switches['s4'].id}")["available"], "ONOS to miss it")
    speak("OpenFlow10")
    lab.switches["s4"].reconnect()
    found = wait_until(lambda: lab.announce_hosts() or [
        each for each in findings(lab) if each["kind"] == "old-openflow"], "the switch to be named")
    assert lab.switches["s4"].id in found[0]["message"]
    obey(lab, found)

    lab.await_network()
    lab.intents.between("h8", "h4")
    lab.await_limits({("h8", "h4"): 20})
    await_findings(lab)
