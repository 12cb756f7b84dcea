"""Makes Mininet go through its motions without touching the system, so that a script's network can be read off it."""

import builtins
import contextlib
import inspect
import os
import subprocess
import time
import traceback
from collections.abc import Callable, Iterator
from pathlib import Path
from types import FrameType
from typing import Any

from mininet import clean, cli, link, net, node, nodelib, topo

from netlab.topology.sketch import End, Sketch

STOPPED_EARLY = "The script is read only as far as it begins to use its network"

_UNUSED_OPTIONS = ("cpu", "cores", "privateDirs", "speedup", "use_hfsc", "enable_ecn", "enable_red", "latency_ms")
_USES_OF_A_NETWORK = ("run", "ping", "pingFull", "iperf", "runCpuLimitTest", "monitor", "configLinkStatus")


class Finished(BaseException):
    """The script has built its network, and goes on to use it. No `except Exception` of the script's holds this up."""


class Rehearsal:
    """Changes Mininet and parts of Python for good, so it is only for the confined reader."""

    def __init__(self, script: str | None, sketch: Sketch) -> None:
        self.network: net.Mininet | None = None
        self.started = False
        self._script = script
        self._sketch = sketch
        self._lines: dict[object, list[int | None]] = {}
        self._routes: dict[str, str] = {}
        self._disarm_mininet()
        self._disarm_python()
        self._record()

    def draw(self, network: net.Mininet) -> None:
        """Adds a network's nodes and links to the sketch."""
        for host in network.hosts:
            self._sketch.add_host(self._line_of(host.name), host.name, self._routes.get(host.name))
            if not host.inNamespace:
                self._sketch.note("These hosts have no way out of the lab", host.name)
        for switch in network.switches:
            self._sketch.add_switch(self._line_of(switch.name), switch.name, switch.dpid, switch.params.get("label"))
        for cable in network.links:
            ends = (cable.intf1, cable.intf2)
            names = tuple(end.node.name for end in ends)
            self._sketch.add_link(self._line_of(names), *(_end(end) for end in ends))
            for end in ends:
                self._note_unused(end.params, "-".join(map(str, names)))
        for owner in network.hosts + network.switches:
            self._note_unused(owner.params, owner.name)
            for interface in owner.intfList():
                if interface.name != "lo" and interface.link not in network.links:
                    self._sketch.note("Interfaces that are no link of the network are left out", interface.name)

    def _disarm_mininet(self) -> None:
        for owner, names in {
            node.Node: "startShell checkSetup mountPrivateDirs terminate setARP",
            node.CPULimitedHost: "init cgroupSet cgroupGet setCPUFrac setCPUs",
            node.Controller: "checkListening",
            node.RemoteController: "checkListening",
            net.Mininet: "init randMac startTerms configureControlNetwork waitConnected",
            link.Link: "makeIntfPair",
            link.OVSIntf: "ifconfig",
            nodelib.NAT: "setManualConfig",
            node: "pathCheck moduleDeps",
            clean: "cleanup",
            clean.Cleanup: "cleanup",
        }.items():
            for name in names.split():
                setattr(owner, name, _nothing)
        node.CPULimitedHost.__init__ = node.Host.__init__
        node.Switch.defaultDpid = lambda _, dpid=None: dpid
        net.Mininet.addController = _add_controller
        for name in ("cmd", "cmdPrint", "sendCmd", "waitOutput"):
            setattr(node.Node, name, self._command(""))
        node.Node.pexec = self._command(("", "", 0))
        for kind in (net.Mininet, node.Switch, *_descendants(node.Switch)):
            kind.start = self._start()
        for kind in _descendants(node.Node):
            kind.setup = _nothing
        for kind in (node.Controller, *_descendants(node.Controller)):
            kind.start = _nothing
        for name in _USES_OF_A_NETWORK:
            setattr(net.Mininet, name, self._stop_early)
        cli.CLI.__init__ = net.Mininet.stop = _finish

    def _disarm_python(self) -> None:
        real_open, real_popen = open, subprocess.Popen.__init__

        def open_harmlessly(file: Any, mode: str = "r", *arguments: Any, **options: Any) -> Any:
            if set(mode) & set("wax+") and not isinstance(file, int):
                self._sketch.note("These files are not written", str(file))
                file, mode = os.devnull, mode.replace("x", "w")
            return real_open(file, mode, *arguments, **options)

        def run_nothing(process: Any, *_: Any, **options: Any) -> None:
            self._command(None)()
            real_popen(process, ["true"], **{name: value for name, value in options.items() if name in (
                "stdin", "stdout", "stderr", "text", "universal_newlines", "encoding")})

        def wait(*_: object) -> str:
            if self.started:
                self._stop_early()
            return ""

        for owner, name, stand_in in [
                (builtins, "open", open_harmlessly), (subprocess.Popen, "__init__", run_nothing),
                (os, "system", self._command(0)), (time, "sleep", wait), (builtins, "input", wait),
                (os, "getuid", lambda: 0), (os, "geteuid", lambda: 0)]:
            setattr(owner, name, stand_in)

    def _record(self) -> None:
        def remember_network(network: net.Mininet, *_: Any, **__: Any) -> None:
            self.network = network

        def remember_node(_: object, name: Any, *__: Any, **___: Any) -> None:
            self._remember(name)

        def remember_link(_: object, node1: Any, node2: Any, *__: Any, **___: Any) -> None:
            self._remember(tuple(getattr(end, "name", end) for end in (node1, node2)))

        _before(net.Mininet, "__init__", remember_network)
        for owner, name in ((topo.Topo, "addNode"), (net.Mininet, "addHost"), (net.Mininet, "addSwitch")):
            _before(owner, name, remember_node)
        for owner in (topo.Topo, net.Mininet):
            _before(owner, "addLink", remember_link)
            _before(owner, "addLink", self._check_ends)
        node.Node.setDefaultRoute = lambda host, intf=None: self._routes.update({host.name: str(intf or "")})
        link.Intf.config = link.TCIntf.config = _configure

    def _check_ends(self, owner: Any, node1: Any, node2: Any, *_: Any, **__: Any) -> None:
        for end in (node1, node2):
            if not isinstance(end, node.Node) and end not in (owner.g.node if isinstance(owner, topo.Topo) else owner):
                raise self._sketch.refusal(self._script_line(), f"link {node1}-{node2}: there is no node {end}")

    def _command(self, result: object) -> Callable[..., object]:
        """A stand-in for something that runs a command. Mininet's own are of no interest."""
        def run(*_: object, **__: object) -> object:
            caller = inspect.currentframe()
            while caller and caller.f_code.co_filename in (__file__, subprocess.__file__):
                caller = caller.f_back
            if caller and self._script and Path(caller.f_code.co_filename).parent == Path(self._script).parent:
                if self.started:
                    self._stop_early()
                self._sketch.note("The script's commands are not run", f"line {self._script_line()}")
            return result

        return run

    def _stop_early(self, *_: object, **__: object) -> None:
        self._sketch.note(STOPPED_EARLY, f"line {self._script_line()}")
        raise Finished

    def _start(self) -> Callable[..., None]:
        def start(*_: object, **__: object) -> None:
            if self.network is not None and not self.network.built:
                self.network.build()
            self.started = True

        return start

    def _remember(self, key: object) -> None:
        # Mininet's copying of a Topo is not the place where the script made the node or link.
        if not any(frame.f_code.co_name == "buildFromTopo" for frame in _frames()):
            self._lines.setdefault(key, []).append(self._script_line())

    def _line_of(self, key: object) -> int | None:
        return lines.pop(0) if (lines := self._lines.get(key)) else None

    def _script_line(self) -> int | None:
        return next((frame.f_lineno for frame in _frames() if frame.f_code.co_filename == self._script), None)

    def _note_unused(self, options: dict[str, object], owner: object) -> None:
        for option in _UNUSED_OPTIONS:
            if options.get(option):
                self._sketch.note(f"The lab leaves out {option}", str(owner))


def _end(interface: link.Intf) -> End:
    address = interface.ip and f"{interface.ip}/{interface.prefixLen}"
    return End(interface.node.name, interface.params | {"ip": address, "mac": interface.mac},
               interface.node.ports[interface], interface.name)


def _configure(interface: link.Intf, mac: object = None, ip: object = None, **options: object) -> dict[str, object]:
    interface.params = interface.params | options
    interface.mac = mac or interface.mac
    if ip:
        interface.setIP(str(ip), 8)
    return {}


def _add_controller(network: net.Mininet, name: Any = "c0", *_: object, **__: object) -> node.Controller:
    controller = name if isinstance(name, node.Controller) else node.Controller(name)
    network.controllers.append(controller)
    network.nameToNode[controller.name] = controller
    return controller


def _before(owner: type, name: str, observer: Callable[..., None]) -> None:
    original = getattr(owner, name)

    def observed(*arguments: Any, **options: Any) -> Any:
        # The original says better what is wrong with a call.
        with contextlib.suppress(TypeError):
            observer(*arguments, **options)
        return original(*arguments, **options)

    setattr(owner, name, observed)


def _frames() -> Iterator[FrameType]:
    return (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))


def _descendants(kind: type) -> list[Any]:
    return [each for child in kind.__subclasses__() for each in (child, *_descendants(child))]


def _nothing(*_: object, **__: object) -> None:
    pass


def _finish(*_: object, **__: object) -> None:
    raise Finished
