"""From the released commit, built from the git history, to this checkout."""

import zipfile

import pytest
import surface

from netlab.machine import build
from netlab.machine.paths import CHECKOUT
from netlab.waiting import eventually, wait_until

POLICY = {
    "classes": [
        {"name": "gold", "match": {"intentKey": "gold", "app": "*"}, "weight": 3, "guarantee": "1 Mbit/s",
         "utility": "log"},
        {"name": "free", "match": {"protocol": "udp", "port": "5000-5010", "vlan": 7, "dscp": 46}, "exempt": True},
        {"name": "rest", "match": {"src": "10.0.0.2/31"}, "sharedWeight": True, "cap": 18, "totalCap": "0.1 gbps"}],
    "links": {"of:0000000000000001/5-of:0000000000000003/2": {"targetLoad": 0.7},
              "of:0000000000000003/2-of:0000000000000001/5": {"nonReliability": {"linear": 0.1, "quadratic": 0.01}}}}
SETTINGS = {"period": "700ms", "budget": "2s", "gap": "0.0001", "threads": "2", "maxNonReliability": "50",
            "burst": "300ms", "changeThreshold": "0.01", "writesPerSecond": "90", "followDemand": "false",
            "learnRisk": "false", "riskHalfLife": "10m", "dryRun": "false"}
SHARES = {("h1", "h4"): 15, ("h2", "h5"): 5}
STATE = "weir-state"
# A console function that opens one of ONOS's consistent maps as the release does.
OPEN_MAP = """
storage = (service:get org.onosproject.store.service.StorageService);
api = (($.context getServiceReference org.onosproject.store.service.StorageService) bundle);
bytes = (($api loadClass java.lang.Class) forName '[B');
kryo = (((($api loadClass org.onlab.util.KryoNamespace) newBuilder) register [$bytes]) build weir-state);
serializer = (($api loadClass org.onosproject.store.service.Serializer) using $kryo);
map = { (((($storage consistentMapBuilder) withName $1) withSerializer $serializer) build) asJavaMap };
"""


@pytest.fixture
def released(lab):
    """The lab, with the release sharing s1-s2 by the policy, and its settings changed."""
    lab.weir.uninstall()
    lab.onos.console(f"{OPEN_MAP} (map {STATE}) clear")
    install(lab, next(build.release().glob("app/archive/target/weir-*.oar")))
    try:
        lab.weir.configure(**SETTINGS)
        lab.weir.set_policy(POLICY)
        lab.intents.point("h1", "h4", "gold")
        lab.intents.point("h2", "h5", "plain")
        await_shares(lab)
        yield lab
    finally:
        if not runs(lab, build.application()):
            lab.weir.install()


def install(lab, archive):
    lab.weir.install(archive)
    assert runs(lab, archive), "Karaf has kept the bundles of the earlier archive"


def runs(lab, archive):
    loaded = {file.read_bytes() for file in lab.onos.home.glob("apache-karaf-*/data/cache/*/*/bundle.jar")
              if b"org/weir/" in file.read_bytes()}
    with zipfile.ZipFile(archive) as files:
        return {files.read(name) for name in files.namelist() if name.endswith(".jar") and "/weir-" in name} <= loaded


def await_shares(lab):
    lab.await_limits(SHARES)
    wait_until(lambda: {flow["state"] for flow in lab.weir.flows()} == {"metered"}, "Weir to report its meters")


def test_an_upgrade_keeps_the_policy_and_the_settings_and_loses_no_ping(released):
    lab = released
    lab.intents.point("h4", "h1")
    ping = lab.ping("h1", "h4")

    install(lab, build.application())

    await_shares(lab)
    assert ping.stop() == []
    status = lab.weir.status()
    assert SETTINGS.items() <= status["settings"].items()
    assert status["warnings"] == ["Class free matches no flow"]
    assert lab.onos.rest.get("network/configuration/apps/org.weir.app/weir") == POLICY


def test_the_state_that_the_release_stored_opens_whole(released):
    lab = released
    lab.onos.console("weir:pause")
    # From here on, only the stored limits can explain unequal shares.
    lab.weir.set_policy({"classes": []})
    # The release forgets its state when it is removed, but not when its nodes are stopped for an upgrade.
    stored = lab.onos.console(f"{OPEN_MAP} (map kept) putAll (map {STATE}); echo ((map kept) keySet)")
    assert all(key in stored for key in ("pause", "prices", "limits/of:0000000000000001")), stored
    lab.weir.uninstall()
    lab.await_limits(dict.fromkeys(SHARES))
    lab.onos.console(f"{OPEN_MAP} (map {STATE}) putAll (map kept); (map kept) clear")

    install(lab, build.application())

    lab.await_limits(SHARES)
    assert lab.weir.status()["mode"] == "paused"
    assert not [warning for warning in lab.weir.status()["warnings"] if "Stored entry" in warning]
    assert wait_until(lab.weir.history, "a cycle")[0]["number"] > 1
    lab.onos.console("weir:resume")
    lab.await_limits(dict.fromkeys(SHARES, 10))


def test_a_pause_outlasts_deactivation_and_reinstalling(lab):
    lab.weir.set_policy({"classes": [{"name": "capped", "match": {}, "cap": 4}]})
    lab.intents.point("h1", "h4")
    lab.await_limits({("h1", "h4"): 4})
    lab.onos.console("weir:pause")

    for leave, come_back in ((lab.weir.deactivate, lab.weir.activate), (lab.weir.uninstall, lab.weir.install)):
        leave()
        come_back()
        assert lab.weir.status()["mode"] == "paused"
        assert not lab.weir.optimize()["applied"]
        lab.await_limits({("h1", "h4"): None})

    lab.onos.console("weir:resume")
    lab.await_limits({("h1", "h4"): 4})


def test_the_application_keeps_all_that_was_released(released, tmp_path):
    lab = released
    promised = surface.of_application(lab, "gold", tmp_path)
    assert {"weir:optimize --cold", "weir:flows -s", "weir:explain .flow .limit: float", "setting period: string",
            "GET /flows?arc", "POST /preview .items .proposedLimit", 'metric weir_flows{state="metered"}',
            "gauge Weir.loop.gap", "log field solveMillis"} <= promised

    install(lab, build.application())

    def check():
        await_shares(lab)
        assert sorted(promised - surface.of_application(lab, "gold", tmp_path)) == []

    # A figure that needs counters has no type until they have been read.
    eventually(check, "everything that was released", timeout=20)


def test_the_programs_keep_all_that_was_released():
    promised = surface.of_programs(build.release())
    assert {"cli/weir solve --epsilon-factor", "cli/weir paper --seed", "cli/weir --version", "tests/lab up --bw",
            "cli/weir solve --method dual .gap: float"} <= promised

    assert sorted(promised - surface.of_programs(CHECKOUT)) == []
