"""What kind of lab to start."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Spec:
    """The options of `tests/lab up`."""

    topo: str = "linear,4,2"
    custom: str | None = None
    bw: float | None = None
    nodes: int = 1
    weir: bool = True
    capacities: bool = True
    """Whether ONOS is told the rates to which the links are shaped."""
