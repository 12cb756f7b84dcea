"""One ONOS node: its files, its process, and its settings and applications."""

import json
import os
import re
import shutil
import signal
import socket
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from netlab.controller.console import Console
from netlab.controller.rest import Rest
from netlab.errors import LabError
from netlab.machine.sandbox import Sandbox
from netlab.network.wiring import node_address, node_name
from netlab.waiting import wait_until

OPENFLOW_PORT = 6653
STORAGE_ID = "storage"
STORAGE_PORT = 5679

# A quick start matters more here than peak speed. JAVA_OPTS replaces these.
_TUNING = "-Xmx1536m -Xmn64m -XX:+UseSerialGC -XX:TieredStopAtLevel=1"
# After a crash Atomix takes longer to start than OSGi waits by default.
_SLOW_START = "-Dds.lock.timeout.milliseconds=120000"
JDK_17_OPTIONS = (
    "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
    "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
    "-Djdk.util.zip.disableZip64ExtraFieldValidation=true",
)
# Karaf describes the running JDK by looking up its version, and that of ONOS 2.7.0 knows Java only up to 11.
_JDK_17_PROPERTIES = "\njre-17 = ${jre-11}\neecap-17 = ${eecap-11}\n"
_BOOT_SECONDS = 420


class Onos:
    """An ONOS node, which runs from a copy of a release."""

    def __init__(self, sandbox: Sandbox, number: int) -> None:
        self.name = node_name(number)
        self.address = node_address(number)
        self.home = sandbox.scratch / self.name
        self.rest = Rest(self.connect)
        self.console = Console(self.connect)
        self._sandbox = sandbox

    def connect(self, port: int) -> socket.socket:
        return self._sandbox.connect(self.address, port)

    def unpack(self, release: Path, clustered: bool) -> None:
        """Copies the release, without the state of any earlier run, and fits it for Java 17."""
        shutil.copytree(release, self.home, ignore=lambda folder, _: (
            ["data"] if Path(folder).name.startswith("apache-karaf") else []))
        for karaf in self.home.glob("apache-karaf-*"):
            (karaf / "data" / "tmp").mkdir(parents=True)
            self._log_folder.mkdir()
            (karaf / "data" / "log").symlink_to(self._log_folder)
            with (karaf / "etc" / "custom.properties").open("a") as properties:
                properties.write(_JDK_17_PROPERTIES)
        cluster = {"name": "lab", "node": {"id": self.address, "ip": self.address, "port": 9876},
                   "storage": [{"id": STORAGE_ID, "ip": node_address(0), "port": STORAGE_PORT}] if clustered else []}
        (self.home / "config").mkdir(exist_ok=True)
        (self.home / "config" / "cluster.json").write_text(json.dumps(cluster))

    def start(self, wait: bool = True) -> None:
        """Starts the node, or starts it again with the state that it had."""
        options = " ".join([os.environ.get("JAVA_OPTS", _TUNING), _SLOW_START, *JDK_17_OPTIONS])
        self._sandbox.start_daemon(self.name, [
            "env", f"ONOS_HOME={self.home}", "ONOS_APPS=drivers,openflow", f"JAVA_OPTS={options}",
            str(self.home / "bin" / "onos-service"), "server"], self.name)
        if wait:
            self.await_ready()

    def await_ready(self) -> None:
        wait_until(lambda: not self.is_running() or self._is_ready(), f"{self.name} to start (see {self.log_file})",
                   _BOOT_SECONDS, every=1)
        if not self.is_running():
            raise LabError(f"{self.name} stopped while starting; see {self._sandbox.folder / self.name}.log")

    def is_running(self) -> bool:
        return self._sandbox.signal_daemon(self.name, 0)

    def signal(self, number: int) -> None:
        """SIGSTOP and SIGCONT freeze and thaw the node."""
        self._sandbox.signal_daemon(self.name, number)

    def kill(self) -> None:
        """Ends the node as a crash would."""
        self.signal(signal.SIGKILL)
        self.console.close()
        wait_until(lambda: not self.is_running(), f"{self.name} to die")

    @property
    def log_file(self) -> Path:
        return self._log_folder / "karaf.log"

    def log(self) -> str:
        """The whole log. Karaf moves it to a numbered file whenever it reaches 16 MB."""
        rolled = sorted(self._log_folder.glob("karaf*[0-9]*"), key=os.path.getmtime)
        return "".join(file.read_text(errors="replace") for file in [*rolled, self.log_file])

    def settings(self, component: str) -> dict[str, str]:
        return dict(self.rest.get(f"configuration/{component}")[component])

    def configure(self, component: str, **settings: object) -> None:
        """Sets component properties, and waits until ONOS has passed them on, which it does in batches."""
        texts = {name: str(value).lower() if isinstance(value, bool) else str(value)
                 for name, value in settings.items()}
        if changes := dict(texts.items() - self.settings(component).items()):
            self.rest.post(f"configuration/{component}", changes)
            wait_until(lambda: changes.items() <= self._passed_on(component).items(), f"{component} to get {changes}",
                       every=0.05)

    def netcfg(self, configuration: Mapping[str, Any]) -> None:
        self.rest.post("network/configuration", configuration)

    def application_state(self, name: str) -> str | None:
        """ACTIVE, INSTALLED, or None if there is no such application."""
        return next((str(application["state"]) for application in self.rest.get("applications")["applications"]
                     if application["name"] == name), None)

    @property
    def _log_folder(self) -> Path:
        return self._sandbox.folder / self.name

    def _passed_on(self, component: str) -> dict[str, str]:
        listing = self.console(f"config:list '(service.pid={component})'")
        return dict(re.findall(r"^ +(\S+) = (.*)$", listing, re.MULTILINE))

    def _is_ready(self) -> bool:
        return (self.application_state("org.onosproject.openflow") == "ACTIVE"
                and f":{OPENFLOW_PORT} " in self._sandbox.run(["ss", "-Hltn"], self.name)
                and bool(self.console("onos:summary")))
