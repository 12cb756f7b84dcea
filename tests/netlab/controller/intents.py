"""Submits and withdraws intents."""

from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import quote

from netlab.controller import scripted_intents
from netlab.controller.onos import Onos
from netlab.network.host import hosts_of
from netlab.network.layout import Layout
from netlab.waiting import wait_until

APPLICATION = "org.onosproject.cli"


class Intents:
    """Each method that adds an intent returns its key once it is installed.

    Further keyword arguments are fields of ONOS's JSON for an intent, such as priority, selector and constraints.
    """

    def __init__(self, onos: Onos, layout: Layout) -> None:
        self._onos = onos
        self._layout = layout
        self._hosts = hosts_of(layout)

    def between(self, one: str, two: str, key: str | None = None, wait: bool = True, **fields: Any) -> str:
        """A host-to-host intent."""
        return self.add({"type": "HostToHostIntent", "key": key or f"{one}-{two}",
                         "one": self._hosts[one].id, "two": self._hosts[two].id, **fields}, wait)

    def point(self, source: str, destination: str, key: str | None = None, **fields: Any) -> str:
        """A point-to-point intent, one way, which by default matches the two hosts' MAC addresses."""
        criteria = [{"type": "ETH_SRC", "mac": self._hosts[source].mac},
                    {"type": "ETH_DST", "mac": self._hosts[destination].mac}]
        return self.add({"type": "PointToPointIntent", "key": key or f"{source}-to-{destination}",
                         "ingressPoint": self.connect_point(source), "egressPoint": self.connect_point(destination),
                         "selector": {"criteria": criteria}, **fields})

    def two_way(self, one: str, two: str, key: str = "two-way") -> str:
        """A two-way intent for all traffic between two hosts' ports."""
        calls = scripted_intents.two_way(self._hosts[one].location, self._hosts[two].location)
        return self._add_by_script("TwoWayP2PIntent", key, None, calls)

    def protected(self, source: str, destination: str, key: str = "protected") -> str:
        """A point-to-point intent with a backup path."""
        calls = scripted_intents.protected(self._hosts[source].location, self._hosts[destination].location)
        return self._add_by_script("PointToPointIntent", key, (source, destination), calls)

    def path(self, source: str, switches: Sequence[str], destination: str, key: str = "path") -> str:
        """A path intent, one way, over these switches."""
        calls = scripted_intents.path(*self._route(source, switches, destination))
        return self._add_by_script("PathIntent", key, (source, destination), calls)

    def link_collection(self, source: str, switches: Sequence[str], destination: str, key: str = "links") -> str:
        """A link collection intent, one way, over these switches."""
        calls = scripted_intents.link_collection(*self._route(source, switches, destination))
        return self._add_by_script("LinkCollectionIntent", key, (source, destination), calls)

    def add(self, intent: Mapping[str, Any], wait: bool = True) -> str:
        """Any intent that ONOS's REST API takes. It must have a key."""
        key = str(intent["key"])
        self._onos.rest.post("intents", {"appId": APPLICATION, **intent})
        if wait:
            self.await_installed(key)
        return key

    def add_by_console(self, command: str, key: str) -> str:
        """Runs a command such as "add-multi-to-single-intent A B C", with the key added."""
        name, _, arguments = command.partition(" ")
        self._onos.console(f"{name} --key {key} {arguments}")
        self.await_installed(key)
        return key

    def connect_point(self, host: str) -> dict[str, str]:
        device, _, port = self._hosts[host].location.partition("/")
        return {"device": device, "port": port}

    def all(self) -> list[dict[str, Any]]:
        return list(self._onos.rest.get("intents")["intents"])

    def states(self) -> dict[str, str]:
        return {intent["key"]: intent.get("state", "") for intent in self.all()}

    def await_installed(self, *keys: str) -> None:
        wait_until(lambda: {(key, "INSTALLED") for key in keys} <= self.states().items(),
                   f"the intents {', '.join(keys[:5])} to be installed", every=0.1)

    def withdraw(self, key: str, application: str = APPLICATION) -> None:
        """Withdraws and purges an intent."""
        self._onos.rest.delete(f"intents/{application}/{quote(key, safe='')}")

    def withdraw_all(self) -> None:
        def all_gone() -> bool:
            remaining = self.all()
            for application in {intent["appId"] for intent in remaining}:
                self._onos.console(f"remove-intent --purge {application}")
            return not remaining

        wait_until(all_gone, "all intents to go", every=0.1)

    def _route(self, source: str, switches: Sequence[str], destination: str) -> tuple[str, list[tuple[str, str]], str]:
        hops = [(self._layout.port_towards(one, other), self._layout.port_towards(other, one))
                for one, other in zip(switches, switches[1:])]
        return self._hosts[source].location, hops, self._hosts[destination].location

    def _add_by_script(self, kind: str, key: str, hosts: tuple[str, str] | None, calls: list[str]) -> str:
        macs = (self._hosts[hosts[0]].mac, self._hosts[hosts[1]].mac) if hosts else None
        self._onos.console(scripted_intents.script(kind, APPLICATION, key, macs, calls))
        self.await_installed(key)
        return key
