"""tests/lab pictures: loads the Abilene backbone, and takes the manual's pictures of Weir's page."""

import base64
import json
import time
from pathlib import Path
from typing import Any

from netlab.browser import Page, browse
from netlab.lab import Lab
from netlab.machine.process import Process
from netlab.network import abilene
from netlab.progress import say
from netlab.spec import Spec
from netlab.waiting import wait_until

SPEC = Spec(topo="abilene,10", bw=100)
_DEMAND_SCALE = 0.06
_SHOWN = ("WASH", "LOSA")
_RIVALS = (("WASH", "ATLA"), ("NYCM", "LOSA"))
_ACT_SECONDS = 18
_WIDTH = 1400

_CLASSES: list[dict[str, Any]] = [
    {"name": "voice", "match": {"intentKey": "IPLS-CHIN"}, "priority": 2},
    {"name": "video", "match": {"intentKey": "WASH-*"}, "weight": 2},
    {"name": "backup", "match": {"intentKey": "LOSA-*"}, "cap": "3 Mbit/s"}]
_TENANTS = {
    "fairness": "maxMin",
    "groups": [{"name": "east", "weight": 2}, {"name": "studio", "parent": "east", "weight": 3},
               {"name": "west", "cap": "6 Mbit/s"}],
    "classes": [_CLASSES[0], {**_CLASSES[1], "group": "studio"},
                {"name": "office", "match": {"intentKey": "NYCM-*"}, "group": "east"},
                {**_CLASSES[2], "group": "west"}]}


def run(name: str, folder: Path) -> None:
    with Lab.start(name, SPEC) as lab:
        say("Playing traffic")
        play(lab)
        with browse(lab.url) as page:
            take(page, folder)


def play(lab: Lab) -> None:
    """Leaves all demands running, after a minute in which the shown flow and its rivals have changed."""
    def send(pair: tuple[str, str], scale: float = _DEMAND_SCALE) -> Process:
        return lab.saturate((abilene.host(pair[0]), abilene.host(pair[1])), mbps=abilene.DEMANDS_MBPS[pair] * scale)[0]

    risky = lab.link_id(abilene.switch("LOSA"), abilene.switch("HSTN"))
    lab.weir.set_policy({"classes": _CLASSES, "links": {risky: {"targetLoad": 0.7}}})
    for source, destination in abilene.DEMANDS_MBPS:
        lab.intents.point(abilene.host(source), abilene.host(destination), f"{source}-{destination}")
    wait_until(lambda: int(lab.weir.status()["meteredFlows"]) == len(abilene.DEMANDS_MBPS), "all to be metered")
    for pair in abilene.DEMANDS_MBPS.keys() - {_SHOWN, *_RIVALS}:
        send(pair)
    quiet = send(_SHOWN, _DEMAND_SCALE / 3)
    time.sleep(_ACT_SECONDS)
    quiet.stop()
    send(_SHOWN)
    for rival in _RIVALS:
        time.sleep(_ACT_SECONDS)
        send(rival)
    time.sleep(_ACT_SECONDS)


def take(page: Page, folder: Path) -> None:
    def save(name: str, last_part: str) -> None:
        page.driver.execute_script("document.activeElement.blur(); scrollTo(0, 0)")
        bottom, = page.read(last_part, "element.getBoundingClientRect().bottom")
        clip = {"x": 0, "y": 0, "width": _WIDTH, "height": round(bottom) + 10, "scale": 1}
        picture = page.driver.execute_cdp_cmd("Page.captureScreenshot", {"clip": clip})
        (folder / name).write_bytes(base64.b64decode(picture["data"]))
        print(folder / name)

    page.resize(_WIDTH, 900)
    page.open()
    page.click(f"#flows tbody [title*='/{'-'.join(_SHOWN)}@']")
    page.await_text("#close-explanation", "Close")
    save("page.png", "#flow")

    page.resize(_WIDTH, 600)
    page.go_to("policy")
    page.paste_policy(_laid_out(_TENANTS))
    page.click("#policy-preview")
    page.await_text("#preview-title", "would change")
    save("policy.png", "#preview")

    page.click("#policy-apply")
    page.await_text("#policy-outcome", "Applied")
    page.go_to("groups")
    page.await_text("#groups-view", "studio")
    time.sleep(_ACT_SECONDS / 3)  # The traffic follows its new limits.
    save("groups.png", "#groups-view")


def _laid_out(policy: dict[str, Any]) -> str:
    def section(value: object) -> str:
        if not isinstance(value, list):
            return json.dumps(value)
        return "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"

    return "{\n" + ",\n".join(f'  "{name}": {section(value)}' for name, value in policy.items()) + "\n}"
