"""The state in which a system test finds the lab, and the way back to it."""

import json
import signal
from collections.abc import Container
from typing import Any

from netlab.controller import weir
from netlab.lab import Lab
from netlab.waiting import eventually

_CORE = "org.onosproject.core"


class Baseline:
    """No intents, no traffic, no policy and no meters; every link, switch and node up; the default settings."""

    def __init__(self, lab: Lab) -> None:
        self._lab = lab

    def restore(self) -> None:
        lab = self._lab
        lab.stop_processes()
        self._restore_nodes()
        self._restore_network()
        lab.intents.withdraw_all()
        self._restore_weir()
        self._restore_configuration()
        self._restore_settings()
        self._forget_flaps()
        self._empty_switches()

    def _restore_nodes(self) -> None:
        for node in self._lab.nodes:
            node.signal(signal.SIGCONT)
            if not node.is_running():
                node.start()

    def _restore_network(self) -> None:
        lab = self._lab
        lab.sandbox.run(["sh", "-ec", "nft flush ruleset; ip -all netns exec nft flush ruleset"])
        lab.set_links(lab.layout.links, up=True)
        bridges = lab.sandbox.run(["ovs-vsctl", "list-br"]).split()
        for switch in lab.switches.values():
            if switch.bridge not in bridges:
                switch.start()
            elif switch.is_disconnected():
                switch.reconnect()
        lab.await_network()

    def _restore_weir(self) -> None:
        app = self._lab.weir
        if not self._lab.spec.weir:
            return
        if app.state() is None:
            app.install()
        elif app.state() != "ACTIVE":
            app.activate()
        if eventually(app.status)["mode"] == "paused":
            self._lab.onos.console("weir:resume")

    def _restore_configuration(self) -> None:
        rest, capacities = self._lab.onos.rest, self._lab.capacities()
        present = rest.get("network/configuration")
        if present.get("apps", {}).get(weir.APPLICATION):
            rest.delete(f"network/configuration/apps/{weir.APPLICATION}")
        if any(present.get("links", {}).values()):
            rest.delete("network/configuration/links")
        if {port: value for port, value in present.get("ports", {}).items() if value} != capacities:
            rest.delete("network/configuration/ports")
            rest.post("network/configuration", {"ports": capacities})
            if self._lab.spec.weir:
                self._await_capacities(capacities)

    def _await_capacities(self, ports: Container[str]) -> None:
        """Weir forgets a learnt capacity only once a cycle has seen a configured one."""
        def check() -> None:
            untold = [arc["id"] for arc in self._lab.weir.arcs()
                      if arc["src"] in ports and arc["capacitySource"] in ("learnt", "port-speed")]
            assert not untold, f"it lacks those of {untold}"

        eventually(check, "Weir to take the configured capacities", every=0.1)

    def _restore_settings(self) -> None:
        onos, saved = self._lab.onos, self._lab.sandbox.folder / "settings.json"
        if not saved.exists():
            saved.write_text(json.dumps(onos.rest.get("configuration")))
        present = onos.rest.get("configuration")
        for component, wanted in json.loads(saved.read_text()).items():
            if present.get(component, wanted) != wanted:
                onos.configure(component, **wanted)

    def _forget_flaps(self) -> None:
        """Weir would otherwise relieve the links that earlier tests took down."""
        lab, seen = self._lab, self._lab.sandbox.folder / "topology-time"
        now = str(lab.onos.rest.get("topology")["time"])
        if lab.spec.weir and seen.exists() and seen.read_text() != now:
            lab.weir.configure(learnRisk=False)
            lab.weir.optimize()
            lab.weir.configure(learnRisk=True)
        seen.write_text(now)

    def _empty_switches(self) -> None:
        """What Weir added must go by itself. ONOS may keep the rules of an intent that went while a switch was away."""
        rest = self._lab.onos.rest
        for rule in self._left_by_others(rest.get("flows")["flows"]):
            rest.delete(f"flows/{rule['deviceId']}/{rule['id']}")
        for meter in self._left_by_others(rest.get("meters")["meters"]):
            rest.delete(f"meters/{meter['deviceId']}/{int(str(meter['id']), 16)}")

        def check() -> None:
            for switch in self._lab.switches.values():
                forwarding = [rule for rule in switch.rules() if "CONTROLLER" not in rule.actions]
                assert not forwarding, f"{switch.name} still has {forwarding[:3]}"
                assert not switch.meters(), f"{switch.name} still has meters"

        eventually(check, "the switches to be empty")

    @staticmethod
    def _left_by_others(entries: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [entry for entry in entries if entry["appId"] not in (_CORE, weir.APPLICATION)]
