"""The lab takes the files that people have. All but the last test only read them."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from pytest import approx

from netlab.errors import LabError
from netlab.lab import Lab
from netlab.machine.paths import CHECKOUT
from netlab.network.layout import Shaping
from netlab.spec import Spec
from netlab.topology import reading, values
from netlab.waiting import wait_until

FILES = Path(__file__).with_name("topologies")
IMPORTS = "from mininet.topo import Topo; from mininet.net import Mininet; from mininet.link import TCLink\n"
PAIR = """
class Pair(Topo):
    def build(self, rate=5):
        self.addLink(self.addSwitch("s1"), self.addSwitch("s2"), bw=rate)
"""
LONE = """
class Lone(Topo):
    def build(self):
        self.addSwitch("s7")
"""


@pytest.fixture
def read(tmp_path):
    def read(text, name="mine.py", **options):
        (tmp_path / name).write_text(IMPORTS + text if name.endswith(".py") else text)
        return reading.read(Spec(custom=str(tmp_path / name), **options))

    return read


def rates(layout):
    return [(link.name, link.a.shaping.mbps, link.b.shaping.mbps) for link in layout.links
            if link.a.shaping.mbps or link.b.shaping.mbps]


def script(*lines):
    return "net = Mininet(); s1 = net.addSwitch('s1'); h1 = net.addHost('h1')\n" + "\n".join(lines)


@pytest.mark.parametrize("text, topo, mbps", [
    (PAIR, None, 5),
    (PAIR + LONE + "topos = {'fast': lambda: Pair(50)}", None, 50),
    (PAIR + "topos = {'a': Pair, 'b': Pair}", "b,rate=6", 6),
    (PAIR + LONE, "Pair,7", 7),
    (PAIR + LONE + "if __name__ == '__main__':\n    Mininet(Pair(8)).start()", None, 8),
    (PAIR + "if __name__ == '__main__':\n    import sys; Mininet(Pair(sys.argv[1]))", None, 5),
    ("from beside import RATE" + PAIR + "Mininet(Pair(RATE)).pingAll()", None, 11),
    ("class Slow(TCLink):\n    def __init__(self, *ends, **options): super().__init__(*ends, **options | {'bw': 0.5})"
     + PAIR + "Mininet(Pair(), link=Slow)", None, 0.5),
], ids=["class", "topos", "chosen", "chosen class", "main", "failing main", "module beside", "link class"])
def test_a_python_file_gives_its_network(read, tmp_path, text, topo, mbps):
    (tmp_path / "beside.py").write_text("RATE = 11")

    assert rates(read(text, topo=topo)) == [("s1-s2", mbps, mbps)]


def test_switches_get_ids_of_their_own(read):
    layout = read(script("for name in ('core1', 's0', 'west'): net.addSwitch(name)",
                         "net.addSwitch('s5', dpid='0x1f'); net.addSwitch('s6', dpid=2); net.addSwitch('s31')"))

    assert {name: int(dpid, 16) for name, dpid in layout.dpids.items()} == {
        "s1": 1, "core1": 3, "s0": 4, "west": 5, "s5": 31, "s6": 2, "s31": 6}
    assert "core1 of:0000000000000003" in layout.notes[0]


def test_reading_a_script_changes_nothing(read, tmp_path):
    tmp_path.chmod(0o755)
    layout = read(script(f"import os; os.system('touch {tmp_path}/a'); open('{tmp_path}/b', 'w').write('b')",
                         # Past the stand-ins, the reader still has no rights and no network.
                         f"try: os.mkdir('{tmp_path}/c')\nexcept PermissionError: net.addSwitch('refused')",
                         "net.addSwitch(os.readlink('/proc/self/ns/net').strip('net:[]'))", "net.start()"))

    assert [file.name for file in tmp_path.iterdir()] == ["mine.py"]
    [_, refused, namespace] = layout.dpids
    assert refused == "refused" and namespace not in os.readlink("/proc/self/ns/net")
    assert "The script's commands are not run: line 3" in layout.notes


@pytest.mark.parametrize("file, encoding", [("islands.gml", "cp1252"), ("islands.graphml", "utf-16")])
def test_a_zoo_graph_gives_a_switch_and_a_host_for_each_node(tmp_path, file, encoding):
    (tmp_path / "islands.txt").write_text((FILES / file).read_text("utf-8"), encoding, newline="\r\n")

    layout = reading.read(Spec(custom=str(tmp_path / "islands.txt")))

    assert layout.labels == {"s1": "Inner & Outer", "s2": "Skärö", "s3": "Far [East]"}
    assert [layout.attachment(host).node for host in layout.ips] == ["s1", "s2", "s3"]
    assert rates(layout) == [("s1-s2", 155, 155), ("s1-s2", 500, 500)]
    assert layout.notes == ["These edges have no speed, so only --bw shapes them: s2-s3"]


def test_a_miniedit_drawing_keeps_its_addresses():
    layout = reading.read(Spec(custom=str(FILES / "shop.mn"), bw=30))

    assert layout.ips == {"office": "172.20.9.9", "till": "172.20.0.5"}
    assert (layout.dpids, layout.routes) == ({"s1": "00000000000000a0"}, {"office": "via 172.20.0.1"})
    assert [link.a.shaping for link in layout.links] == [Shaping(2, delay_ms=3), Shaping(30)]
    assert layout.notes == ["The lab leaves out cpu: till"]


@pytest.mark.parametrize("name, text, refusal", [
    ("a.py", PAIR + LONE, "a.py: it has several topologies; choose one with --topo: Lone, Pair"),
    ("a.py", "RATE = 1", "a.py: it has no Topo class"),
    ("a.py", "print 'hello'", "a.py, line 2: it is not Python 3"),
    ("a.py", "import absent", "a.py, line 2: ModuleNotFoundError"),
    ("a.py", PAIR.replace("=5", "='9 MB/s'"), "a.py, line 5: link s1-s2: bw '9 MB/s' may mean bytes"),
    ("a.py", PAIR.replace('self.addSwitch("s2")', '"s9"'), "a.py, line 5: link s1-s9: there is no node s9"),
    ("a.py", script("net.addSwitch('a', dpid='7')", "net.addSwitch('b', dpid=7)"),
     "a.py, line 4: switch b: a has the same datapath id, 0000000000000007"),
    ("a.py", script("net.addLink(h1, s1, 0, 1)", "net.addLink(h1, s1, 1, 1)"),
     "a.py, line 4: link h1-s1: port 1 of s1 already has a link"),
    ("a.py", script("net.addHost('h1')"), "a.py, line 3: there are two nodes named h1"),
    ("a.gml", "graph [\n node [ id 1 ]\n edge [ source 1 target 2 ] ]", "a.gml, line 3: edge 1-2: there is no node 2"),
    ("a.gml", "graph [\n node [ id 1", "a.gml, line 2: the [ after node is never closed"),
    ("a.graphml", "<graphml>\n<node></graphml>", "a.graphml, line 2: it is not XML: mismatched tag"),
    ("a.mn", '{"hosts": []}', "a.mn: it is not a MiniEdit drawing: it lacks 'switches'"),
], ids=lambda value: value.rpartition(": ")[2] if value.startswith("a.") else "")
def test_what_cannot_be_read_is_refused_with_its_line_and_cause(read, name, text, refusal):
    with pytest.raises(LabError) as error:
        read(text, name)

    assert refusal in str(error.value) and "\n" not in str(error.value)


@pytest.mark.parametrize("options, shaping", [
    ({"bw": "9Mbps"}, Shaping(9)), ({"bw": "1.5 Gbit/s"}, Shaping(1500)), ({"bw": "800k"}, Shaping(0.8)),
    ({"bw": 0, "delay": "0ms"}, Shaping()), ({"delay": 2000, "jitter": "1s"}, Shaping(None, 2, 1000)),
    ({"loss": "2.5%", "max_queue_size": 50}, Shaping(loss_percent=2.5, queue_packets=50)),
])
def test_link_options_are_understood(options, shaping):
    assert values.shaping(options) == shaping


@pytest.mark.parametrize("option, value", [
    ("bw", "1,5"), ("bw", -1), ("bw", float("nan")), ("bw", 10_000_000), ("delay", "soon"), ("loss", 100)])
def test_a_bad_link_option_is_named(option, value):
    with pytest.raises(ValueError, match=f"^{option} "):
        values.shaping({option: value})


@pytest.mark.quiet
def test_a_first_experiment_on_a_script_takes_three_commands():
    name = f"{os.environ.get('WEIR_TEST_LAB', 'tests')}-script"

    def command(*arguments):
        return subprocess.run([CHECKOUT / "tests" / "lab", *arguments], env=os.environ | {"WEIR_LAB": name}, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout

    try:
        report = command("up", "--custom", FILES / "campus.py")
        assert "ann 192.168.4.1, bob 192.168.4.77, eve 192.168.4.3" in report
        assert "tests/lab connect ann bob" in command("send", "ann", "bob")
        assert "3 intents are installed" in command("connect")
        lab = Lab.attach(name)
        assert "1 intent is" in command("connect", "bob", "ann") and len(lab.intents.all()) == 3

        arcs = wait_until(lambda: {arc["id"]: arc["capacity"] for arc in lab.weir.arcs()}, "Weir's arcs")
        assert [arcs[lab.link_id(*ends)] for ends in (("library0", "physics-laboratory"),
                                                      ("physics-laboratory", "library0"))] == [3, 9]
        assert {4, 6} <= set(arcs.values())

        # Without Weir, only the shapers can explain the rates.
        lab.weir.deactivate()
        table = command("send", "--seconds", "3", "ann", "bob", "12", "bob", "ann", "12")
        assert [float(cell) for cell in re.search("mean(.*)", table)[1].split()] == approx([3, 9], rel=0.1), table

        pings = lab.on("bob", "ping -q -c 400 -i 0.002 -W 1 192.168.4.3").output
        assert 15 < float(re.search(r"([\d.]+)% packet loss", pings)[1]) < 40, pings
        quickest = float(re.search(r"= ([\d.]+)/", pings)[1])
        assert (quickest >= 40) != ("leaves out delay, since this kernel has no netem: annex1-store1" in report)
    finally:
        command("down")
