"""The labs on which the system tests run. See docs/lab.md."""

import contextlib
import os
from dataclasses import replace

import pytest

from netlab.machine import packages

packages.prepare()

from netlab.baseline import Baseline  # noqa: E402 (these need the packages that were just installed)
from netlab.errors import LabError  # noqa: E402
from netlab.lab import Lab, sandbox_of  # noqa: E402
from netlab.spec import Spec  # noqa: E402

SHARED = os.environ.get("WEIR_TEST_LAB", "tests")


def pytest_addoption(parser):
    parser.addoption("--keep-lab", action="store_true",
                     help=f"keep and reuse the shared lab, until: WEIR_LAB={SHARED} tests/lab down")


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
