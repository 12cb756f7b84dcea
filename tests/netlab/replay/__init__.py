"""Replays changing Abilene demands with no Weir, fixed shares and demand-aware Weir: tests/bench replay."""
