"""The drawings that MiniEdit saves, in JSON."""

import ipaddress
import json
from typing import Any

from netlab.topology.sketch import End, Sketch

_UNUSED_OPTIONS = ("cpu", "cores", "privateDirectory", "startCommand", "vlanInterfaces", "externalInterfaces",
                   "speedup")


def read(text: str, sketch: Sketch) -> None:
    try:
        _add(json.loads(text), sketch)
    except json.JSONDecodeError as cause:
        raise sketch.refusal(cause.lineno, f"it is not JSON: {cause.msg}") from cause
    except KeyError as cause:
        raise sketch.refusal(None, f"it is not a MiniEdit drawing: it lacks {cause}") from cause
    except (AttributeError, TypeError, ValueError, RecursionError) as cause:
        raise sketch.refusal(None, f"it is not a MiniEdit drawing: {cause}") from cause


def _add(drawing: Any, sketch: Sketch) -> None:
    base = ipaddress.IPv4Network(drawing.get("application", {}).get("ipBase") or "10.0.0.0/8", strict=False)
    addresses = {}
    for host in sorted(drawing["hosts"], key=lambda host: int(host["number"])):
        options = host["opts"]
        name, gateway = _name(host, "h", sketch), options.get("defaultRoute")
        sketch.add_host(None, name, gateway and f"via {gateway}")
        addresses[name] = {"ip": options.get("ip") or f"{base.network_address + int(host['number'])}/{base.prefixlen}",
                           "mac": options.get("mac")}
    for switch in sorted(drawing["switches"], key=lambda switch: int(switch["number"])):
        name = _name(switch, "s", sketch)
        if switch["opts"].get("switchType") == "legacyRouter":
            sketch.add_host(None, name)
            sketch.note("These routers are plain hosts here", name)
        else:
            sketch.add_switch(None, name, switch["opts"].get("dpid"))
    for link in drawing["links"]:
        options = link.get("opts", {})
        _note_unused(options, f"{link['src']}-{link['dest']}", sketch)
        # A host's addresses go to its first link.
        sketch.add_link(None, *(End(link[end], options | addresses.pop(link[end], {})) for end in ("src", "dest")))


def _name(node: Any, letter: str, sketch: Sketch) -> str:
    name = str(node["opts"].get("hostname") or f"{letter}{node['number']}")
    _note_unused(node["opts"], name, sketch)
    return name


def _note_unused(options: Any, owner: str, sketch: Sketch) -> None:
    for option in _UNUSED_OPTIONS:
        if options.get(option):
            sketch.note(f"The lab leaves out {option}", owner)
