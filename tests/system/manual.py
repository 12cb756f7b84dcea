"""Holds the samples in a page of the manual to what the commands really print. See docs/contributing.md."""

import re
from dataclasses import dataclass

from netlab.machine.paths import CHECKOUT
from netlab.waiting import eventually

SESSION = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
EXCHANGE = re.compile(r"^(onos>|\$) ((?:.*[\\|]\n)*.*)\n((?:(?!onos> |\$ ).*\n)*)", re.MULTILINE)
SCRIPT = re.compile(r"^```sh\n((?:(?!```).*\n)*)```\n(?:\n```text\n((?:(?!```).*\n)*)```\n)?", re.MULTILINE)
# What differs from run to run: commits, the trigger of a cycle, figures, iperf's units, and the widths of tables.
CHANGING = re.compile(r'(?<=commit )[\w-]+|(?<="commit": ")[\w-]+|\b(period|change|traffic|command)\b|'
                      r"\b[KM]?Bytes|"
                      r"-?\d([\d.,]|(?<=\d)[eE][-+]?\d)*(?<![.,])|-{2,}|(?<= )-(?!\S)")


def wording(text):
    return [line.split() for line in CHANGING.sub("#", text).strip().splitlines()]


@dataclass
class Sample:
    prompt: str
    command: str
    output: str | None
    span: tuple
    """Where the output stands in the page."""


class Page:
    """Gives out the samples of a page in their order. With refresh, it writes what they print into the page."""

    def __init__(self, name, refresh):
        self._file = CHECKOUT / "docs" / name
        self._text = self._file.read_text()
        self._refresh = refresh
        self._printed = []
        self.samples = []

    def sessions(self):
        """Takes the commands that follow a prompt in the blocks marked console."""
        self.samples = [Sample(*found.groups(), found.span(3)) for block in SESSION.finditer(self._text)
                        for found in EXCHANGE.finditer(self._text, *block.span(1))]
        return self

    def scripts(self):
        """Takes the blocks marked sh, each with the block marked text that may follow it."""
        self.samples = [Sample("$", *found.groups(), found.span(2)) for found in SCRIPT.finditer(self._text)]
        return self

    def take(self, part):
        assert part in self.samples[0].command
        return self.samples.pop(0)

    def compare(self, sample, printed):
        if sample.output is None:
            return
        if self._refresh:
            self._printed.append((sample.span, "".join(line.rstrip() + "\n" for line in printed.rstrip().splitlines())))
        else:
            assert wording(printed) == wording(sample.output), f"{sample.command} now prints:\n{printed}"

    def check(self, run, part="", has=""):
        """Runs the next sample, which has this part, until it prints its words and matches a further pattern."""
        sample = self.take(part)

        def attempt():
            printed = run(sample)
            assert re.search(has, printed), printed
            self.compare(sample, printed)

        eventually(attempt, f"the sample in {self._file.name}; --refresh-manual rewrites it", every=0.5)

    def check_remaining(self, run):
        while self.samples:
            self.check(run)

    def close(self):
        text = self._text
        for (start, end), printed in sorted(self._printed, reverse=True):
            text = text[:start] + printed + text[end:]
        if text != self._text:
            self._file.write_text(text)
