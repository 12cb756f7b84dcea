"""Finds the network that --topo names, or that a Python file defines or builds."""

import contextlib
import io
import signal
import sys
import traceback
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

from mininet import net, topo
from mininet.util import splitArgs

from netlab.errors import LabError
from netlab.spec import Spec
from netlab.topology.built_in import BUILT_IN
from netlab.topology.rehearsal import STOPPED_EARLY, Finished, Rehearsal
from netlab.topology.sketch import Sketch

_PROCESSOR_SECONDS = 10


def read(spec: Spec, text: str, sketch: Sketch) -> None:
    _Script(spec, text, sketch).read()


class _Script:
    def __init__(self, spec: Spec, text: str, sketch: Sketch) -> None:
        self._spec, self._text, self._sketch = spec, text, sketch
        self._path = str(Path(spec.custom).resolve()) if spec.custom else None
        self._rehearsal = Rehearsal(self._path, sketch)

    def read(self) -> None:
        signal.signal(signal.SIGVTALRM, _give_up)
        signal.setitimer(signal.ITIMER_VIRTUAL, _PROCESSOR_SECONDS)
        network = self._find()
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        with self._running():
            if not network.built:
                network.build()
        self._rehearsal.draw(network)

    def _find(self) -> net.Mininet:
        """In this order: what --topo names, what loading builds, `topos`, what running builds, the Topo classes."""
        names = self._run("custom")
        listed = names["topos"] if isinstance(names.get("topos"), dict) else {}
        classes = {kind.__name__: kind for kind in names.values()
                   if isinstance(kind, type) and issubclass(kind, topo.Topo) and kind.__module__ == "custom"}
        if self._spec.topo or not self._path:
            return self._build(self._spec.network, BUILT_IN | classes | listed)
        if self._rehearsal.network is None and not listed:
            try:
                self._run("__main__")
            except LabError as failure:
                if not classes or self._rehearsal.network is not None:
                    raise
                self._sketch.note("The script fails as a program, so its class is built instead", str(failure))
        if self._rehearsal.network is not None:
            return self._rehearsal.network
        offered = listed or classes
        if len(offered) != 1:
            raise self._sketch.refusal(None, (
                f"it has several topologies; choose one with --topo: {', '.join(sorted(map(str, offered)))}" if offered
                else "it has no Topo class and no dictionary 'topos', and builds no Mininet when it is run"))
        return self._build(next(iter(offered)), offered)

    def _run(self, name: str) -> dict[str, Any]:
        """Runs the file as Python would, until it ends or uses its network, and returns what it defined."""
        module = ModuleType(name)
        if self._path:
            sys.modules[name] = module
            module.__file__ = self._path
            sys.argv = [self._path]
            sys.path.insert(0, str(Path(self._path).parent))
            with self._running():
                exec(compile(self._text, self._path, "exec"), vars(module))
        return vars(module)

    def _build(self, description: str, known: dict[str, Any]) -> net.Mininet:
        with self._running():
            name, arguments, options = splitArgs(description)
            if name not in known:
                raise LabError(f"--topo {description}: no such topology; there are {', '.join(sorted(known))}")
            self._rehearsal.network, self._rehearsal.started = None, False
            made = known[name](*arguments, **options) if callable(known[name]) else known[name]
            if isinstance(made, topo.Topo):
                net.Mininet(made)
        if self._rehearsal.network is None:
            raise self._sketch.refusal(None, f"{description} gives no Topo")
        return self._rehearsal.network

    @contextlib.contextmanager
    def _running(self) -> Iterator[None]:
        """Turns a failure of the user's code into a refusal, unless the network was complete by then."""
        complaints = io.StringIO()
        try:
            with contextlib.redirect_stderr(complaints):
                yield
        except Finished:
            pass
        except LabError:
            raise
        except (Exception, SystemExit, _TooSlow) as failure:
            lines = [number for frame, number in traceback.walk_tb(failure.__traceback__)
                     if frame.f_code.co_filename == self._path]
            line, cause = lines[-1] if lines else None, f"{type(failure).__name__}: {failure}"
            if isinstance(failure, SyntaxError) and failure.filename == self._path:
                line, cause = failure.lineno, f"it is not Python 3: {failure.msg}"
            elif isinstance(failure, _TooSlow):
                cause = f"it is still running after {_PROCESSOR_SECONDS} s"
            elif isinstance(failure, SystemExit):
                if not failure.code:
                    return
                cause = f"it exits: {(complaints.getvalue().strip() or str(failure)).splitlines()[-1]}"
            if not self._rehearsal.started:
                raise self._sketch.refusal(line, cause) from failure
            self._sketch.note(STOPPED_EARLY, f"line {line}")


class _TooSlow(BaseException):
    pass


def _give_up(*_: object) -> None:
    raise _TooSlow
