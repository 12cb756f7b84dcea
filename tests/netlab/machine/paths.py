"""Where the lab finds its source, and where it keeps its files."""

from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
WORK = CHECKOUT / "tests" / "target"
