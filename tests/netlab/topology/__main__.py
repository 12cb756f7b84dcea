"""The confined reader. It takes a Spec and a file's text on standard input, and prints a Layout or a refusal."""

import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

from netlab.errors import LabError
from netlab.spec import Spec
from netlab.topology import miniedit, script, zoo
from netlab.topology.sketch import Sketch

_FORMATS: list[tuple[str, str, Callable[[str, Sketch], None]]] = [
    (".graphml", r"\s*<", zoo.read_graphml),
    (".gml", r"(\s*(#.*|[A-Z]\w* .*)\n)*\s*graph\s*\[", zoo.read_gml),
    (".mn", r"\s*\{", miniedit.read),
]


def _fill(sketch: Sketch, spec: Spec, text: str) -> None:
    suffix = Path(spec.custom or "").suffix.lower()
    for known_suffix, beginning, read in _FORMATS:
        if suffix == known_suffix or (suffix != ".py" and re.match(beginning, text)):
            if spec.topo:
                raise sketch.refusal(None, "it holds one network, so leave out --topo")
            return read(text, sketch)
    script.read(spec, text, sketch)


def main() -> None:
    request = json.load(sys.stdin)
    spec = Spec(**request["spec"])
    # What a script prints must not mix with the answer.
    answer = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)
    sketch = Sketch(spec.custom or f"--topo {spec.network}")
    try:
        _fill(sketch, spec, request["text"])
        outcome, status = sketch.layout(spec.bw).to_json(), 0
    except LabError as error:
        outcome, status = str(error), 1
    print(outcome, file=answer, flush=True)
    os._exit(status)  # A script's threads and exit handlers get no turn.


main()
