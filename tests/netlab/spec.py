"""What kind of lab to start."""

from dataclasses import dataclass

DEFAULT_TOPOLOGY = "linear,4,2"


@dataclass(frozen=True)
class Spec:
    """The options of `tests/lab up`."""

    topo: str | None = None
    custom: str | None = None
    bw: float | None = None
    nodes: int = 1
    weir: bool = True
    capacities: bool = True
    """Whether ONOS is told the rates to which the links are shaped."""

    @property
    def network(self) -> str:
        """What to call the network in a message."""
        return self.topo or self.custom or DEFAULT_TOPOLOGY
