"""The lab command's refusals and its cleaning up, ONOS's log, and the demo's verdict."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

import pytest

from netlab.controller.onos import Onos
from netlab.lab import sandbox_of
from netlab.machine.paths import CHECKOUT
from netlab.machine.sandbox import Sandbox
from netlab.verdict import Reading
from netlab.waiting import wait_until

NAME = "command-test"


def start(*arguments):
    return subprocess.Popen([CHECKOUT / "tests" / "lab", *arguments], env=os.environ | {"WEIR_LAB": NAME},
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def processes_in(namespace):
    found = []
    for link in Path("/proc").glob("[0-9]*/ns/pid"):
        with contextlib.suppress(OSError):
            if os.readlink(link) == namespace:
                found.append(link)
    return found


@pytest.mark.parametrize("arguments, cause", [
    (["up", "--topo", "ring"], "no such topology"),
    (["up", "--topo", "fattree,3"], "even number"),
    (["up", "--custom", "absent.py"], "absent.py"),
    (["up", "--bw", "fast"], "'fast' is not a number"),
    (["netcfg", __file__], "is not JSON"),
    (["on", "h1", "true"], "not running"),
])
def test_bad_input_is_refused_with_its_cause(arguments, cause):
    command = start(*arguments)
    output, _ = command.communicate()

    assert command.returncode != 0
    assert cause in output and "Traceback" not in output
    assert not sandbox_of(NAME).exists()


@pytest.mark.parametrize("end", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_start_leaves_no_process(end):
    sandbox = sandbox_of(NAME)
    with start("up", "--topo", "minimal", "--without-weir") as command:
        assert any("Starting onos1" in line for line in command.stdout)
        namespace = sandbox.run(["readlink", "/proc/self/ns/pid"]).strip()
        wait_until(lambda: sandbox.signal_daemon("onos1", 0), "ONOS to be launched")
        assert processes_in(namespace)
        # An open descriptor keeps the kernel from giving the namespace's number to another.
        with open(processes_in(namespace)[0]):
            command.send_signal(end)
            wait_until(lambda: not sandbox.exists() and not processes_in(namespace), "the lab to end")


def test_a_log_that_has_rolled_is_read_whole(tmp_path):
    onos = Onos(Sandbox(tmp_path), 1)
    folder = onos.log_file.parent
    folder.mkdir()
    for second, name in enumerate(["karaf.log.1", "karaf.log.2", "security-1.log", "karaf.log"]):
        (folder / name).write_text(f"{name}\n")
        os.utime(folder / name, (second, second))

    assert onos.log().split() == ["karaf.log.1", "karaf.log.2", "karaf.log"]


@pytest.mark.parametrize("offered, limit, measured, passes", [
    (12, 10, 9.6, True), (12, 10, 9.4, False), (12, 10, 10.6, False), (4, 10, 4, True),
    (None, 10, 8.1, True), (None, 10, 7.9, False), (12, None, 10, False),
])
def test_the_demo_fails_a_flow_that_misses_its_limit(offered, limit, measured, passes):
    assert (Reading(offered, 10, limit, measured).fault() is None) == passes
