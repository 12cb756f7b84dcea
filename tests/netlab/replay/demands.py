"""The series of demands to replay, in Mbit/s at Abilene's own scale."""

import random
from pathlib import Path

from netlab.errors import LabError
from netlab.network import abilene

PAIRS = list(abilene.DEMANDS_MBPS)
_IDLE_CHANCE = 0.15
_FACTORS = (0.3, 1.7)
_VALUES_PER_PAIR = 5
_MBPS_PER_UNIT = 8 / 3 / 1e6


def generated(steps: int, seed: int) -> list[list[float]]:
    """At each step every one of the largest demands is drawn anew around its measured value, or falls idle."""
    dice = random.Random(seed)
    return [[0 if dice.random() < _IDLE_CHANCE else mbps * dice.uniform(*_FACTORS)
             for mbps in abilene.DEMANDS_MBPS.values()] for _ in range(steps)]


def measured(file: Path, steps: int) -> list[list[float]]:
    """The same pairs' demands at evenly spaced lines of one of Yin Zhang's files, which have a matrix to a line."""
    try:
        lines = [(number, line.split()) for number, line in enumerate(file.read_text().splitlines(), 1) if line.strip()]
    except (OSError, UnicodeError) as error:
        raise LabError(f"cannot read {file}: {error}") from error
    if len(lines) < steps:
        raise LabError(f"{file} has {len(lines)} matrices, and {steps} are needed")
    return [_demands(f"{file}, line {number}", values) for number, values in lines[::len(lines) // steps][:steps]]


def _demands(place: str, values: list[str]) -> list[float]:
    size = len(abilene.ROUTERS)
    if len(values) != size * size * _VALUES_PER_PAIR:
        raise LabError(f"{place}: {len(values)} values, where a matrix has {size * size * _VALUES_PER_PAIR}")
    cells = (abilene.ROUTERS.index(source) * size + abilene.ROUTERS.index(target) for source, target in PAIRS)
    try:
        return [float(values[cell * _VALUES_PER_PAIR]) * _MBPS_PER_UNIT for cell in cells]
    except ValueError as error:
        raise LabError(f"{place}: {error}") from error
