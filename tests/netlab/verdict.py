"""Judges measured traffic against the limits on the switches."""

from dataclasses import dataclass

UDP_TOLERANCE = 0.05
TCP_FLOOR = 0.8


@dataclass(frozen=True)
class Reading:
    """One flow under Weir, in Mbit/s. TCP has no offered rate: it takes what it can."""

    offered: float | None
    rate: float
    limit: float | None
    measured: float

    @property
    def saturating(self) -> bool:
        return self.offered is None or (self.limit is not None and self.offered > self.limit)

    def fault(self) -> str | None:
        """How the flow misses its mark, if it does."""
        if self.limit is None:
            return "it has no meter"
        share = self.measured / self.limit
        if self.offered is None:
            return f"TCP got {share:.0%} of its limit, under {TCP_FLOOR:.0%}" if share < TCP_FLOOR else None
        if self.saturating and abs(share - 1) > UDP_TOLERANCE:
            return f"UDP got {share:.1%} of its limit, more than {UDP_TOLERANCE:.0%} off"
        return None
