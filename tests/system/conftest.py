"""The labs on which the system tests run. See docs/lab.md."""

import contextlib
import os
import shutil
import subprocess
from dataclasses import replace

import pytest

from netlab.machine import packages

packages.prepare()

from manual import Page  # noqa: E402 (these need the packages that were just installed)
from netlab.baseline import Baseline  # noqa: E402
from netlab.errors import LabError  # noqa: E402
from netlab.lab import Lab, sandbox_of  # noqa: E402
from netlab.machine.paths import WORK  # noqa: E402
from netlab.spec import Spec  # noqa: E402

SHARED = os.environ.get("WEIR_TEST_LAB", "tests")


def pytest_addoption(parser):
    parser.addoption("--keep-lab", action="store_true",
                     help=f"keep and reuse the shared lab, until: WEIR_LAB={SHARED} tests/lab down")
    parser.addoption("--refresh-manual", action="store_true", help="write what the samples print into the manual")


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item, call):
    """Adds Weir's own view to a failure, since the next test's baseline will erase it."""
    report = (yield).get_result()
    if call.when == "call" and report.failed and (lab := item.funcargs.get("lab")):
        with contextlib.suppress(LabError):
            for command in ("weir:status", "weir:flows", "weir:arcs"):
                report.sections.append((command, lab.onos.console(command)))


class SharedLab:
    """Starts the lab on first use, and again if a test has left it beyond repair."""

    def __init__(self, keep):
        self._keep = keep
        self._lab = None

    def restored(self):
        try:
            self._lab = self._lab or self._open()
            Baseline(self._lab).restore()
        except LabError:
            if self._lab and not self._keep:
                self.close()
            raise
        return self._lab

    def close(self):
        if self._lab and not self._keep:
            self._lab.sandbox.destroy()
        self._lab = None

    def _open(self):
        if self._keep and sandbox_of(SHARED).exists():
            lab = Lab.attach(SHARED)
            lab.weir.install()
            return lab
        lab = Lab.start(SHARED, Spec(topo="kite"))
        if self._keep:
            lab.sandbox.outlive_this_process()
        return lab


@pytest.fixture(scope="session")
def shared_lab(request):
    with contextlib.closing(SharedLab(request.config.getoption("--keep-lab"))) as shared:
        yield shared


@pytest.fixture
def lab(shared_lab):
    """The shared lab, on the kite topology, at its baseline."""
    lab = shared_lab.restored()
    yield lab
    lab.stop_processes()


@pytest.fixture(scope="module")
def start_lab(request):
    """Starts a lab of the module's own, at its baseline. Takes the fields of a Spec."""
    with contextlib.ExitStack() as labs:
        def start(**options):
            lab = labs.enter_context(Lab.start(request.module.__name__, replace(Spec(topo="kite"), **options)))
            Baseline(lab).restore()
            return lab

        yield start


@pytest.fixture
def manual(request):
    """Opens a page of the manual by its file name."""
    with contextlib.ExitStack() as pages:
        yield lambda name: pages.enter_context(contextlib.closing(Page(name, request.config.option.refresh_manual)))


@pytest.fixture(scope="session")
def promtool():
    """Debian ships it with the Prometheus server, which would start if it were installed; so it is only unpacked."""
    unpacked = WORK / "prometheus" / "usr" / "bin" / "promtool"
    if not (shutil.which("promtool") or unpacked.exists()):
        subprocess.run("apt-get -qq update && apt-get -qq download prometheus && "
                       "dpkg-deb -x prometheus_*.deb prometheus && rm prometheus_*.deb",
                       shell=True, cwd=WORK, check=True)
    return shutil.which("promtool") or unpacked
