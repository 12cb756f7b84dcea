"""The entry point of tests/bench react."""

import argparse
import sys

from netlab.errors import LabError
from netlab.machine import packages


def _compare(names: list[str]) -> None:
    # These need the packages that were just installed.
    from netlab.lab import Lab
    from netlab.progress import say
    from netlab.react import scenes
    from netlab.spec import Spec

    if unknown := set(names) - set(scenes.SCENES):
        raise LabError(f"there is no scene {min(unknown)}; there are {' '.join(scenes.SCENES)}")

    def play_all(title: str) -> scenes.Figures:
        figures: scenes.Figures = {}
        for name in names or scenes.SCENES:
            say(f"Playing {name} {title}")
            figures.update(scenes.SCENES[name](lab))
        return figures

    with Lab.start("react", Spec(topo="kite")) as lab:
        scenes.prepare(lab)
        governed = play_all("with Weir")
        lab.weir.deactivate()
        bare = play_all("without Weir")
    print("\n| Scene | Without Weir | With Weir |\n|---|---|---|")
    for scene, figure in governed.items():
        print(f"| {scene} | {bare[scene]} | {figure} |")


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="tests/bench react", description="Plays scenes on one link, with Weir and without. Needs root.")
    parser.add_argument("scenes", nargs="*", metavar="SCENE", help="some of the scenes, in place of all")
    try:
        names = parser.parse_args().scenes
        packages.prepare()
        _compare(names)
    except LabError as error:
        print(f"bench: {error}", file=sys.stderr)
        return 1
    return 0


sys.exit(main())
