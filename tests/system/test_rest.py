"""REST, its login and roles, and metrics, on a running ONOS."""

import csv
import json
import subprocess
from urllib.parse import quote

import jsonschema
import pytest
from pytest import approx

from netlab.controller.rest import VIEWER
from netlab.waiting import wait_until

ROOT = "/onos/weir"
V1 = f"{ROOT}/v1"
ODD_KEY = "a/b <i>100%"


@pytest.fixture
def rest(lab):
    """Two floods share s1-s2."""
    lab.intents.point("h1", "h4", key="plain")
    lab.intents.point("h2", "h5", key=ODD_KEY)
    lab.saturate(("h1", "h4"), ("h2", "h5"), mbps=35)
    lab.await_limits({("h1", "h4"): 10, ("h2", "h5"): 10})
    wait_until(lambda: lab.onos.rest.get(f"{V1}/status")["meteredFlows"] == 2, "Weir to report both meters")
    return lab.onos.rest


def routes(rest):
    """Each described route, as its method, its address and its description."""
    for path, methods in rest.get(f"{V1}/openapi.json")["paths"].items():
        for method, operation in methods.items():
            address = V1 + path.replace("{id}", "plain") + ("?id=plain" if path in ("/flow", "/trend") else "")
            yield method.upper(), address, operation


def test_every_described_route_answers_as_described(rest):
    components = rest.get(f"{V1}/openapi.json")["components"]
    for method, address, operation in routes(rest):
        answer = rest.request(method, address)
        assert answer.status == 200, f"{address}: {answer.text}"
        kind = answer.headers.get_content_type()
        schema = operation["responses"]["200"]["content"][kind]["schema"]
        jsonschema.validate(answer.json() if kind == "application/json" else answer.text,
                            {**schema, "components": components})


def test_only_administrators_change_and_only_from_this_site(rest):
    others = [("GET", f"{ROOT}/{path}", None) for path in ("metrics", "ui/", "ui/main.js")]
    for method, address, _ in [*routes(rest), *others]:
        for login in (None, ("onos", "wrong")):
            refusal = rest.request(method, address, login=login)
            assert (refusal.status, refusal.json()["code"]) == (401, 401), address
        assert rest.request(method, address, login=VIEWER).status == (200 if method == "GET" else 403), address
    assert rest.request("POST", f"{V1}/pause", headers={"Origin": "http://other.test"}).status == 403
    assert rest.get(f"{V1}/status")["mode"] == "enforcing"
    assert rest.post(f"{V1}/pause")["mode"] == "paused"
    assert rest.post(f"{V1}/resume")["mode"] == "enforcing"


def test_lists_are_filtered_and_paged_and_errors_give_their_cause(lab, rest):
    def keys(query):
        return [flow["intentKey"] for flow in rest.get(f"{V1}/flows?{query}")["items"]]

    assert keys("sort=-id") == ["plain", ODD_KEY]
    assert keys("limit=1&offset=1") == keys("search=PLAIN") == ["plain"]
    assert keys("state=unmetered") == keys(f"arc={lab.link_id('s2', 's1')}") == []
    odd = rest.get(f"{V1}/flows?limit=1")["items"][0]["id"]
    assert rest.get(f"{V1}/flows/{quote(odd, safe='')}")["flow"]["bottleneck"] == lab.link_id("s1", "s2")

    for method, path, body, status, cause in [
            ("GET", "flows/nothing", None, 404, "nothing"),
            ("GET", "flows?sort=colour", None, 400, "colour"),
            ("POST", "optimize", {"budget": "soon"}, 400, "soon"),
            ("POST", "preview", {"policy": {"classes": [{"name": "a", "wieght": 1}]}}, 400, "wieght"),
            ("POST", "preview", b" " * (2 ** 20 + 1), 413, "limit")]:
        answer = rest.request(method, f"{V1}/{path}", body)
        assert answer.status == status and cause in answer.json()["message"], answer.text


def test_preview_changes_nothing(lab, rest):
    lab.await_floods("s1", 2)
    policy = {"classes": [{"name": "gold", "match": {"intentKey": "plain"}, "weight": 3}]}
    proposal = {"policy": policy, "capacities": {lab.link_id("s1", "s2"): "40 Mbit/s"}}
    [change] = rest.post(f"{V1}/preview?search=plain", proposal)["items"]
    assert (change["className"], change["proposedClassName"]) == (None, "gold")
    assert (change["limit"], change["proposedLimit"]) == approx((10, 30), rel=0.03)
    assert rest.post(f"{V1}/optimize")["metersChanged"] == 0
    assert lab.limit("h1", "h4") == approx(10, rel=0.03)


def test_the_console_gives_the_same_json(lab, rest, tmp_path):
    console = lab.onos.console
    pairs = {"weir:flows": "flows", "weir:arcs": "arcs", "weir:history": "history", "weir:status": "status",
             f"weir:explain '{ODD_KEY}'": f"flow?id={quote(ODD_KEY)}"}
    for command, path in pairs.items():
        wait_until(lambda: console.json(command) == rest.get(f"{V1}/{path}"), f"{command} to equal {path}")
    wait_until(lambda: console("weir:history --csv -n 1").split()
               == rest.request("GET", f"{V1}/history.csv?last=1").text.split(), "the same CSV")
    wait_until(lambda: console(f"weir:export {tmp_path}/problem.json")
               and json.loads((tmp_path / "problem.json").read_text()) == rest.get(f"{V1}/problem"), "the same problem")
    refusal = console.attempt("weir:explain nothing")
    assert refusal.status != 0 and len(refusal.output.splitlines()) == 1, refusal.output


def test_metrics_pass_promtool_and_agree_with_the_history(lab, rest, promtool):
    lab.weir.optimize()
    text = rest.request("GET", f"{ROOT}/metrics").text
    verdict = subprocess.run([promtool, "check", "metrics"], input=text, text=True, capture_output=True)
    assert verdict.returncode == 0, verdict.stderr
    series = {name: float(value) for name, value in (line.split() for line in text.splitlines() if line[0] != "#")}
    assert series['weir_flows{state="metered"}'] == 2
    assert series[f'weir_arc_load_bytes_per_second{{arc="{lab.link_id("s1", "s2")}"}}'] == approx(2.5e6, rel=0.03)
    [last] = csv.DictReader(rest.request("GET", f"{V1}/history.csv?last=1").text.splitlines())
    assert series["weir_utility"] == approx(float(last["utility"]), rel=0.01)
