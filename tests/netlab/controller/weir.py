"""Weir, as an application of an ONOS node."""

from http import HTTPStatus
from pathlib import Path
from typing import Any

from netlab.controller.onos import Onos
from netlab.controller.rest import Response
from netlab.errors import LabError
from netlab.machine import build
from netlab.waiting import eventually, wait_until

APPLICATION = "org.weir.app"
COMPONENT = "org.weir.agent.WeirManager"


class Weir:
    """Each change of state returns once it has taken effect."""

    def __init__(self, onos: Onos) -> None:
        self._onos = onos

    def state(self) -> str | None:
        return self._onos.application_state(APPLICATION)

    def install(self, archive: Path | None = None) -> None:
        """Installs and activates an .oar, by default this checkout's, in place of any that is installed."""
        content = (archive or build.application()).read_bytes()
        if self.state():
            self.uninstall()

        def upload() -> Response:
            answer = self._onos.rest.request("POST", "applications?activate=true", content)
            # ONOS deletes the old archive a moment after it has stopped listing it.
            assert answer.status != HTTPStatus.CONFLICT, answer.text
            return answer

        answer = eventually(upload, "ONOS to take the archive")
        if answer.status != HTTPStatus.OK:
            raise LabError(f"ONOS refused Weir's archive with status {answer.status}: {answer.text}")
        self.await_active()

    def uninstall(self) -> None:
        self._onos.rest.delete(f"applications/{APPLICATION}")
        wait_until(lambda: self.state() is None and self._is_unloaded(), "Weir to be uninstalled")

    def activate(self) -> None:
        self._onos.rest.post(f"applications/{APPLICATION}/active")
        self.await_active()

    def deactivate(self) -> None:
        self._onos.rest.delete(f"applications/{APPLICATION}/active")
        wait_until(lambda: self.state() == "INSTALLED" and self._is_unloaded(), "Weir to be deactivated")

    def await_active(self) -> None:
        eventually(self.status, f"Weir to answer (see {self._onos.log_file})", timeout=180, every=0.5)

    def await_no_warnings(self) -> None:
        """A link that a busy machine slowed is flagged for a minute."""
        def check() -> None:
            warnings = self.status()["warnings"]
            assert not warnings, warnings

        eventually(check, "Weir to have no warnings", every=0.5)

    def settings(self) -> dict[str, str]:
        return self._onos.settings(COMPONENT)

    def configure(self, **settings: object) -> None:
        self._onos.configure(COMPONENT, **settings)
        # OSGi calls the component on another thread, a moment after ONOS has passed the properties on.
        stored = {name: text for name, text in self.settings().items() if name in settings}
        wait_until(lambda: stored.items() <= dict(self.status()["settings"]).items(), f"Weir to take {stored}",
                   every=0.05)

    def set_policy(self, policy: dict[str, Any]) -> None:
        """Posts a policy: the object that has "classes" and "links"."""
        self._onos.netcfg({"apps": {APPLICATION: {"weir": policy}}})

    def optimize(self) -> Any:
        return self._onos.console.json("weir:optimize")

    def status(self) -> Any:
        return self._onos.console.json("weir:status")

    def flows(self) -> list[dict[str, Any]]:
        return list(self._onos.console.json("weir:flows")["items"])

    def arcs(self) -> list[dict[str, Any]]:
        return list(self._onos.console.json("weir:arcs")["items"])

    def history(self) -> Any:
        return self._onos.console.json("weir:history")

    def _is_unloaded(self) -> bool:
        return "org.weir.agent" not in self._onos.console("bundle:list -s")
