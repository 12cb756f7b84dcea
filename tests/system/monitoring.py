"""Has Prometheus's own engine evaluate the alert rules and the dashboard's queries over a live scrape."""

import json
import re
import subprocess

from netlab.machine.paths import CHECKOUT

RULES = CHECKOUT / "app/monitoring/weir-alerts.yml"
DASHBOARD = CHECKOUT / "app/monitoring/weir-dashboard.json"
MINUTES = 40
# For each alert, a series and the values that must raise it, in promtool's notation.
FAULTS = {
    "WeirUnreachable": ("up", "0"),
    "WeirStalled": ("weir_cycle_timestamp_seconds", "0"),
    "WeirCyclesFail": ("weir_cycle_failures_total", "0+1"),
    "WeirNotEnforcing": ('weir_mode{mode="enforcing"}', "0"),
    "WeirWritesRefused": ("weir_meter_failures_total", "0+1"),
    "WeirFlowsPending": ('weir_flows{state="pending"}', "1"),
    "WeirFarFromOptimum": ("weir_gap", "0.01"),
    "WeirWarns": ("weir_warnings", "1"),
}


def check(promtool, scrape, folder):
    """Over a healthy scrape each panel has data and no alert fires. Each fault raises its own alert alone."""
    live = {"up": "1"} | {name: f"{float(value):f}" for name, value in (
        line.split() for line in scrape.splitlines() if line[0] != "#")}
    queries = [target["expr"].replace("$job", "weir")
               for panel in json.loads(DASHBOARD.read_text())["panels"] for target in panel["targets"]]
    assert queries and set(FAULTS) == set(re.findall(r"alert: (\w+)", RULES.read_text()))
    assert {series for series, _ in FAULTS.values()} <= set(live)

    firing = 'count by (alertname) (ALERTS{alertstate="firing"})'
    cases = [_case(live, {firing: [], **{f"count({query}) > bool 0": ["{}"] for query in queries}})]
    cases += [_case(live | {series: values}, {firing: [f'{{alertname="{alert}"}}']})
              for alert, (series, values) in FAULTS.items()]
    (folder / "cases.json").write_text(json.dumps({"rule_files": [str(RULES)], "tests": cases}))
    verdict = subprocess.run([promtool, "test", "rules", folder / "cases.json"], text=True, capture_output=True)
    assert verdict.returncode == 0, verdict.stdout + verdict.stderr


def _case(series, answers):
    def on_node(name, node):
        metric, _, labels = name.rstrip("}").partition("{")
        return f'{metric}{{job="weir",instance="{node}",{labels}}}'

    return {
        "interval": "1m",
        "input_series": [{"series": on_node(name, node), "values": f"{values}{'' if '+' in values else '+0'}x{MINUTES}"}
                         for name, values in series.items() for node in ("onos1", "onos2")],
        "promql_expr_test": [{"expr": query, "eval_time": f"{MINUTES}m",
                              "exp_samples": [{"labels": labels, "value": 1} for labels in answer]}
                             for query, answer in answers.items()],
    }
