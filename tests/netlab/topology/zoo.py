"""Graphs in GraphML and GML, as the Internet Topology Zoo has them. Each node becomes a switch with one host."""

import html
import re
from dataclasses import dataclass, field
from xml.parsers import expat

from netlab.topology import values
from netlab.topology.sketch import End, Sketch

_GML_TOKEN = re.compile(r'\s+|#.*|(?P<token>"[^"]*"|[\[\]]|[^\s\[\]"]+|")')


@dataclass
class _Element:
    kind: str
    line: int
    attributes: dict[str, str] = field(default_factory=dict)


def read_graphml(text: str, sketch: Sketch) -> None:
    parser = expat.ParserCreate(namespace_separator=" ")
    elements: list[_Element] = []
    path: list[_Element] = []
    names: dict[str, str] = {}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "all": {}}

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = _Element(tag.rpartition(" ")[2], parser.CurrentLineNumber, attributes)
        path.append(element)
        if element.kind == "key":
            names[attributes.get("id", "")] = attributes.get("attr.name", "")
        elif element.kind in ("node", "edge"):
            element.attributes = defaults["all"] | defaults[element.kind] | attributes
            elements.append(element)

    def characters(data: str) -> None:
        path[-1].attributes["text"] = path[-1].attributes.get("text", "") + data

    def end(_: str) -> None:
        element = path.pop()
        content, owner = element.attributes.get("text", "").strip(), path[-1].attributes if path else {}
        if element.kind == "default":
            defaults.get(owner.get("for", "all"), {})[owner.get("attr.name", "")] = content
        # The Zoo gives some nodes and edges a datum "id", which is not the one that edges refer to.
        elif element.kind == "data" and (name := names.get(element.attributes.get("key", ""), "id")) != "id":
            owner[name] = content

    parser.StartElementHandler, parser.CharacterDataHandler, parser.EndElementHandler = start, characters, end
    # XML allows nothing before its declaration; the line breaks are kept for the line numbers.
    body = re.sub(r"\A(\s*)<\?xml.*?\?>", r"\1", text)
    try:
        parser.Parse(body, True)
    except expat.ExpatError as cause:
        raise sketch.refusal(cause.lineno, f"it is not XML: {expat.ErrorString(cause.code)}") from cause
    _add(elements, sketch)


def read_gml(text: str, sketch: Sketch) -> None:
    elements: list[_Element] = []
    path = [_Element("", 1)]
    key, line = "", 1
    for match in _GML_TOKEN.finditer(text):
        token = match["token"]
        if token is None:
            pass
        elif token == "]" and not key and len(path) > 1:
            path.pop()
        elif not key and re.fullmatch(r"[A-Za-z_]\w*", token):
            key = token
        elif not key or token in ('"', "]"):
            raise sketch.refusal(line, f"expected {f'a value for {key}' if key else 'a key'}, and found {token}")
        elif token == "[":
            path.append(_Element(key, line))
            if len(path) == 3 and key in ("node", "edge"):
                elements.append(path[-1])
            key = ""
        else:
            path[-1].attributes[key] = html.unescape(token.strip('"'))
            key = ""
        line += match[0].count("\n")
    if len(path) > 1:
        raise sketch.refusal(path[-1].line, f"the [ after {path[-1].kind} is never closed")
    _add(elements, sketch)


def _add(elements: list[_Element], sketch: Sketch) -> None:
    switches: dict[str, str] = {}
    for number, node in enumerate((element for element in elements if element.kind == "node"), 1):
        identity = node.attributes.get("id")
        if identity is None or identity in switches:
            raise sketch.refusal(node.line, f"there are two nodes with id {identity}" if identity
                                 else "the node has no id")
        switches[identity] = f"s{number}"
        sketch.add_switch(node.line, f"s{number}", label=node.attributes.get("label"))
        sketch.add_host(node.line, f"h{number}")
        sketch.add_link(node.line, End(f"h{number}"), End(f"s{number}"))
    for edge in (element for element in elements if element.kind == "edge"):
        source, target = (edge.attributes.get(end, "") for end in ("source", "target"))
        with sketch.checking(edge.line, f"edge {source}-{target}"):
            for end in (source, target):
                if end not in switches:
                    raise ValueError(f"there is no node {end}" if end else "it needs a source and a target")
            options = {**edge.attributes, "bw": _speed(edge.attributes)}
        sketch.add_link(edge.line, End(switches[source], options), End(switches[target], options))
        if not options["bw"] and source != target:
            sketch.note("These edges have no speed, so only --bw shapes them", f"{switches[source]}-{switches[target]}")


def _speed(edge: dict[str, str]) -> object:
    if raw := edge.get("LinkSpeedRaw"):
        return values.rate("LinkSpeedRaw", f"{raw} bit/s")
    if (speed := edge.get("LinkSpeed")) and (unit := edge.get("LinkSpeedUnits")):
        return values.rate("LinkSpeed", f"{speed} {unit}")
    return edge.get("bw")
