"""Lists what a program can rely on: commands, options, settings, routes, JSON fields and metrics, one a line."""

import json
import re
import subprocess

from netlab.controller.weir import COMPONENT

V1 = "/onos/weir/v1"
PROBLEM = {"version": 1, "arcs": [{"id": "a", "capacity": 10, "nonReliability": {"quadratic": 0.01}}],
           "flows": [{"id": "f", "path": ["a"], "max": 20}]}


def of_application(lab, flow, scratch):
    """Of the Weir that is running, which must have a metered flow of this name."""
    return {*_console(lab.onos.console, flow, scratch), *_settings(lab), *_routes(lab.onos.rest, flow),
            *_metrics(lab)}


def of_programs(checkout):
    """Of cli/weir and tests/lab."""
    weir, lab = checkout / "cli" / "weir", checkout / "tests" / "lab"
    found = set()
    for name, program, listed in (("cli/weir", weir, r"(?m)^  ([a-z]+)  "), ("tests/lab", lab, r"(?m)^    ([a-z]+) ")):
        overview = _run(program, "--help")
        found |= _options(name, overview)
        for command in re.findall(listed, overview):
            found |= {f"{name} {command}", *_options(f"{name} {command}", _run(program, command, "--help"))}
    for method in ("newton", "uzawa", "dual"):
        solution = _run(weir, "solve", "--json", "--gap", "0.01", "--method", method, "-", stdin=json.dumps(PROBLEM))
        found |= _fields(f"cli/weir solve --method {method}", json.loads(solution))
    return found


def _console(console, flow, scratch):
    arguments = {"weir:explain": flow, "weir:export": scratch / "problem.json"}
    for command in sorted(set(re.findall(r"weir:[\w-]+", console("echo $.commands")))):
        yield command
        yield from _options(command, console(f"{command} --help"))
        # A later command may need arguments, and then has no answer to compare.
        outcome = console.attempt(f"{command} -j {arguments.get(command, '')}")
        if outcome.status == 0:
            # On stock ONOS, a line of the release's log may come first.
            yield from _fields(command, json.loads(outcome.output.splitlines()[-1]))


def _settings(lab):
    for setting in lab.onos.console.json(f"cfg get {COMPONENT}")["properties"]:
        yield f"setting {setting['name']}: {setting['type']}"


def _routes(rest, flow):
    description = rest.get(f"{V1}/openapi.json")

    def resolved(item):
        while "$ref" in item:
            _, _, kind, name = item["$ref"].split("/")
            item = description["components"][kind][name]
        return item

    for name, schema in description["components"]["schemas"].items():
        yield from (f"schema {name}.{field}" for field in schema.get("properties", {}))
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            yield from (f"{route}?{resolved(parameter)['name']}" for parameter in operation.get("parameters", []))
            answer = rest.request(method.upper(), V1 + path.replace("{id}", flow) + f"?id={flow}" * (path == "/flow"))
            yield f"{route}: {answer.status} {answer.headers.get_content_type()}"
            if path.endswith(".csv"):
                yield from (f"{route} column {column}" for column in enumerate(answer.text.split()[0].split(",")))
            elif path != "/openapi.json" and answer.headers.get_content_type() == "application/json":
                yield from _fields(route, answer.json())
    yield f"GET the page: {rest.request('GET', '/onos/weir/ui/').status}"


def _metrics(lab):
    for line in lab.onos.rest.request("GET", "/onos/weir/metrics").text.splitlines():
        if line.startswith("# TYPE"):
            yield line
        elif not line.startswith("#"):
            yield "metric " + re.sub(r'arc="[^"]*"', "arc", line.rpartition(" ")[0])
    yield from (f"gauge {name}" for name in re.findall(r"Weir\.loop\.\w+", lab.onos.console("onos:metrics")))
    logged = re.findall(r"org\.weir\.agent.* (cycle=\d+ .*)", lab.onos.log())[-1]
    yield from (f"log field {name}" for name in re.findall(r"(\w+)=", logged))


def _options(command, help_text):
    defined = re.findall(r"(?m)^\s+(--?[a-zA-Z][\w-]*(?:,\s+--?[\w-]+)*)", help_text)
    return {f"{command} {name.strip()}" for names in defined for name in names.split(",")}


def _fields(owner, value):
    """Each field's path, and its type too unless it is null."""
    if isinstance(value, dict):
        return {line for name, member in value.items()
                for line in (f"{owner} .{name}", *_fields(f"{owner} .{name}", member))}
    if isinstance(value, list):
        return {f"{owner}: list"}.union(*(_fields(owner, item) for item in value))
    return set() if value is None else {f"{owner}: {type(value).__name__.replace('int', 'float')}"}


def _run(*command, stdin=""):
    return subprocess.run(command, input=stdin, text=True, capture_output=True, check=True).stdout
