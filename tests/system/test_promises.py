"""The page of promises stays tied to the tests."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def test_each_promise_names_a_test_that_exists():
    page = (ROOT / "docs" / "promises.md").read_text()
    named = set(re.findall(r"`(test_\w+|[a-z]+[A-Z]\w+)`", page))
    sources = [*ROOT.glob("tests/system/test_*.py"), *ROOT.glob("app/agent/src/test/**/*Test.java")]
    defined = {name for source in sources for name in re.findall(r"(?:def|void) (\w+)\(", source.read_text())}

    assert named
    assert named - defined == set()
