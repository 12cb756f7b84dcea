"""Runs every command of docs/tutorial.md, in order, and checks what its text says of the output."""

import json
import os
import re
import subprocess

import pytest
from pytest import approx

from netlab.machine.paths import CHECKOUT
from netlab.waiting import eventually

USUAL_ADDRESS = "http://127.0.0.1:8181"


class Reader:
    """Types the tutorial's blocks into a shell, one after the other."""

    def __init__(self, page, folder):
        self.page = page
        self.address = USUAL_ADDRESS
        self._folder = folder

    def run(self, part):
        """Runs the next block, which must contain this part."""
        sample = self.page.take(part)
        output = self.shell(sample.command)
        self.page.compare(sample, output)
        return output

    def repeat(self, part, until):
        """Runs the next block again until its output is as expected, as the tutorial tells its reader to."""
        sample = self.page.take(part)

        def check():
            output = self.shell(sample.command)
            assert until(output), output
            self.page.compare(sample, output)

        eventually(check, sample.command, every=1)

    def shell(self, script):
        script = script.replace(USUAL_ADDRESS, self.address).replace("/tmp/", f"{self._folder}/")
        done = subprocess.run(["bash", "-ec", script], cwd=CHECKOUT, env=os.environ | {"WEIR_LAB": "tutorial"},
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        assert done.returncode == 0, f"{script}{done.stdout}{done.stderr}"
        return done.stdout


@pytest.fixture
def reader(manual, tmp_path):
    reader = Reader(manual("tutorial.md").scripts(), tmp_path)
    yield reader
    reader.shell("tests/lab down")


def column(table, heading, flow=""):
    """The numbers in a column of weir:flows, from the rows whose id contains the flow."""
    header, *rows = [[cell.strip() for cell in line.split("|")] for line in table.splitlines() if "|" in line] or [[]]
    cells = [row[header.index(heading)] for row in rows if flow in row[0]]
    return [float(cell) for cell in cells if cell != "-"]


def received(report):
    return float(re.search(r"([\d.]+) Mbits/sec +receiver", report).group(1))


def test_the_tutorial(reader):
    flood = "backup@of:0000000000000001"
    reader.address = re.search(r"(http://\S+)/onos/weir/ui/", reader.run("lab up")).group(1)
    reader.run("add-host-intent")
    reader.repeat("weir:flows", lambda table: column(table, "Limit") == [20] * 4)

    reader.run("--udp")
    reader.repeat("--client", lambda report: received(report) < 3)
    reader.run("dryRun false")
    reader.repeat("dump-meters",
                  lambda meters: sorted(map(int, re.findall(r"rate=(\d+)", meters))) == approx([9750, 19500], rel=0.09))
    reader.repeat("--client", lambda report: 8 < received(report) < 11)

    reader.run("weight")
    reader.repeat("preview", lambda answer: [json.loads(change)["proposedLimit"] for change in answer.splitlines()]
                  == approx([5, 15], rel=0.05))
    reader.run("netcfg")
    reader.repeat("weir:explain", lambda text: re.search(r"\b(5|5\.0\d*|4\.9\d*) Mbit/s", text))

    reader.run("kill")
    reader.repeat("weir:flows", lambda table: sum(column(table, "Measured", flood)) > 16)
    reader.run("link s1 s2 down")
    reader.repeat("weir:flows", lambda table: 7 < sum(column(table, "Limit", flood)) <= 10)
    reader.run("lab down")
    assert reader.page.samples == []
