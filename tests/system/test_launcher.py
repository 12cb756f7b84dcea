"""What the lab needs of its controller's launcher, with a stand-in for Karaf."""

import os
import shutil
import subprocess

import pytest

from netlab.machine.paths import CHECKOUT


@pytest.fixture
def home(tmp_path):
    home = tmp_path / "an onos"
    shutil.copytree(CHECKOUT / "tests/controller/src/main/dist", home, ignore=shutil.ignore_patterns("karaf"))
    karaf = home / "apache-karaf-1" / "bin" / "karaf"
    karaf.parent.mkdir(parents=True)
    karaf.write_text('#!/bin/sh\necho "$$ $PWD $*"\nexit 7\n')
    karaf.chmod(0o755)
    return home


def launch(home, applications):
    return subprocess.Popen(["bash", home / "bin" / "onos-service", "server"], text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, env=os.environ | {"ONOS_APPS": applications})


@pytest.mark.parametrize("applications, active", [
    ("", []),
    ("drivers", ["drivers"]),
    ("drivers,openflow", ["drivers", "openflow"]),
    ("org.onosproject.openflow-base", ["openflow-base"]),
])
def test_it_marks_the_named_applications_and_becomes_karaf(home, applications, active):
    with launch(home, applications) as launcher:
        assert launcher.stdout.read() == f"{launcher.pid} {home}/apache-karaf-1 server\n"

    assert launcher.returncode == 7
    assert sorted(mark.parent.name.split(".")[-1] for mark in home.glob("apps/*/active")) == active


def test_it_refuses_an_application_that_the_lab_lacks(home):
    with launch(home, "drivers,gui2") as launcher:
        assert "no application gui2" in launcher.stdout.read()

    assert launcher.returncode == 1
