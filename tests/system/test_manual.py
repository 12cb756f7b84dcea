"""The manual's samples, its example application and the files for monitoring, on a running ONOS."""

import re

import pytest

import monitoring
from netlab.machine import build
from netlab.machine.paths import CHECKOUT
from netlab.waiting import wait_until

GOLD = {"classes": [{"name": "gold", "match": {"intentKey": "video"}, "weight": 3}]}


@pytest.fixture
def run(lab):
    def run(sample):
        if sample.prompt == "onos>":
            return lab.onos.console.attempt(sample.command).output
        command = re.sub(r"target/release/\S+\.oar", lambda _: str(build.application()), sample.command)
        return lab.on("onos", f"cd '{CHECKOUT}'; {command}").output

    return run


def flood(lab):
    """The scene of docs/commands.md."""
    lab.weir.set_policy(GOLD)
    lab.intents.point("h1", "h4", "video")
    lab.intents.point("h2", "h5", "backup")
    lab.saturate(("h1", "h4"), ("h2", "h5"))
    wait_until(lambda: [round(flow["measured"] or 0) for flow in lab.weir.flows() if flow["state"] == "metered"]
               == [5, 15], "both shares to be measured")


def test_a_first_run_goes_as_the_manual_says(lab, manual, run):
    page = manual("install.md").sessions()
    lab.weir.uninstall()
    page.check(run, "applications?activate", has="org.weir.app")
    page.check(run, "weir:status", has="No intent")
    lab.intents.point("h1", "h4", "video")
    lab.onos.netcfg({"ports": {f"{lab.switches['s1'].id}/44": {"bandwidthCapacity": {"capacityMbps": 5}}}})
    page.check(run, "weir:check", has="(?s)no port 44.*1 of 1")
    page.check(run, "DELETE", has="204")
    assert page.samples == []


def test_a_setting_changes_as_the_manual_says(lab, manual, run):
    page = manual("settings.md").sessions()
    page.check(run, "cfg set")
    page.check(run, "cfg get", has="value=2s")
    wait_until(lambda: lab.weir.status()["settings"]["period"] == "2s", "Weir to take the setting")


def test_the_samples_the_example_and_the_monitoring_show_a_full_link(lab, manual, run, promtool, tmp_path):
    page = manual("troubleshooting.md").sessions()
    lab.onos.console("weir:pause")
    page.check(run, "weir:check", has="(?s)add-host-intent.*weir:resume")
    lab.onos.console("weir:resume")
    page.check_remaining(run)

    flood(lab)
    page = manual("commands.md").sessions()
    page.check(run, "weir:status", has="Routes:")
    page.check_remaining(run)
    manual("rest.md").sessions().check_remaining(run)

    scrape = lab.onos.rest.request("GET", "/onos/weir/metrics").text
    monitoring.check(promtool, scrape, tmp_path)

    page = manual("applications.md").sessions()
    logged = len(lab.onos.log())
    try:
        page.check(run, "applications?activate", has="org.weir.example")
        # Karaf loses what is logged while log:display runs, and the example logs each flow only once.
        wait_until(lambda: lab.onos.log()[logged:].count(" is held to ") >= 2, "the example to log both flows")
        page.check(run, "log:display", has=r"(?s)backup\S+ is held to [45]\.\d+.*video\S+ is held to 1[45]")
    finally:
        # Removed while it is active, it would go on requiring Weir, which then could not be deactivated.
        lab.onos.rest.delete("applications/org.weir.example/active")
        lab.onos.rest.delete("applications/org.weir.example")
    wait_until(lambda: "weir-example" not in lab.onos.console("bundle:list"), "the example to go")
    assert lab.weir.state() == "ACTIVE"


def test_each_command_route_and_metric_is_in_the_manual():
    def named(pattern, *files):
        return {name for file in files for name in re.findall(pattern, file.read_text(), re.MULTILINE)}

    docs, web = CHECKOUT / "docs", CHECKOUT / "app/web/src/main"
    commands = named(r'scope = "weir", name = "([\w-]+)"', *CHECKOUT.glob("cli/console/src/main/**/*.java"))
    routes = named(r'^    "/([\w.-]+)', web / "resources/openapi.json")
    metrics = named(r'"(weir_\w+)"', *web.glob("java/**/*.java"))

    assert commands and commands <= named(r"^\| \[?`weir:([\w-]+)", docs / "commands.md")
    assert routes and routes <= named(r"`([\w.-]+)", docs / "rest.md")
    assert metrics == named(r"`(weir_\w+)", docs / "rest.md")
