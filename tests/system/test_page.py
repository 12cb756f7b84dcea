"""The page, in Chromium."""

import functools
import http.server
import os
import shutil
import threading

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from netlab.controller.rest import ADMIN, VIEWER
from netlab.waiting import eventually, wait_until

KEY = "<img src=x onerror=alert(1)>"
CLASS = "<b>gold</b>"
KEYS_COLUMN = "#flows tbody button"


class Page:
    def __init__(self, driver, lab):
        self.driver = driver
        self._lab = lab

    def open(self, login=ADMIN):
        self.driver.get(self._lab.url.replace("//", f"//{':'.join(login)}@") + "/onos/weir/ui/")
        self.await_text("#mode", "enforcing")

    def read(self, selector, expression="element.innerText"):
        """Evaluates an expression on each visible match at once, so that no refresh comes between."""
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            f".filter(element => element.checkVisibility()).map(element => {expression})", selector)

    def await_text(self, selector, part):
        def check():
            assert part in " ".join(self.read(selector))

        eventually(check, f"the text of {selector}")

    def await_rows(self, keys):
        wait_until(lambda: self.read(KEYS_COLUMN) == keys, f"the rows {keys}")

    def arcs(self, selector):
        return set(self.read(f"#map {selector}", "element.closest('.arc').dataset.id"))

    def click(self, selector):
        self.driver.find_element(By.CSS_SELECTOR, selector).click()

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()


@pytest.fixture
def page(lab):
    options = webdriver.ChromeOptions()
    for flag in ("headless", "window-size=1400,1200", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield Page(driver, lab)


def test_it_follows_the_network_and_keeps_markup_as_text(lab, page):
    page.open()
    page.await_text("#no-flows", "No flows yet")
    shared, risky = lab.link_id("s1", "s2"), lab.link_id("s2", "s4")
    lab.weir.set_policy({"classes": [{"name": CLASS, "match": {"src": "10.0.0.1"}, "weight": 3}],
                         "links": {risky: {"targetLoad": 0.9}}})
    lab.intents.point("h1", "h8", key=KEY)
    lab.intents.point("h2", "h5", key="plain")
    lab.saturate(("h1", "h8"), ("h2", "h5"))
    page.await_rows([KEY, "plain"])
    page.await_text("#flows tbody tr:first-child", CLASS)
    assert len(page.read("#map .switch")) == 4
    assert page.arcs(".mark") == {risky}

    page.click("#flows tbody tr")
    page.await_text("#sentences", CLASS)
    flow = lab.onos.rest.get("/onos/weir/v1/flows?limit=1")["items"][0]
    assert page.read("#explanation-title") == [KEY]
    assert page.arcs(".lit") == set(flow["path"]) > {shared, risky}
    assert page.arcs(".bottleneck") == {flow["bottleneck"]}
    page.click("#optimize")
    page.await_text("#outcome", "optimal")
    assert "–" not in page.read("#charts .reading")

    assert page.read("main img, main b") == []
    assert page.driver.get_log("browser") == []
    hosts = page.driver.execute_script("return performance.getEntriesByType('resource').map(r => new URL(r.name).host)")
    assert set(hosts) == {lab.url.removeprefix("http://")}


def test_the_keyboard_searches_sorts_pages_and_selects(lab, page):
    pairs = [(f"h{one}", f"h{two}") for one in range(1, 5) for two in range(1, 9) if one != two]
    keys = [lab.intents.point(*pair, key="".join(pair), wait=False) for pair in pairs]
    page.open()
    page.await_rows(keys[:25])
    page.press("/", Keys.TAB * 3, Keys.ENTER)
    page.await_rows(keys[25:])
    page.press(Keys.TAB, Keys.ENTER)
    page.await_rows(keys[::-1][:25])
    page.press("/", "h2h")
    page.await_rows([key for key in keys[::-1] if key.startswith("h2")])

    headers = len(page.read("#flows th button"))
    page.press(Keys.TAB * (3 + headers + 1), Keys.DOWN, Keys.ENTER)
    page.await_text("#explanation-title", "h2h7")
    assert page.read(":focus") == ["h2h7"]
    page.press(Keys.ESCAPE)
    page.await_text("aside", "Fullest arcs")
    page.press("/", "x")
    page.await_text("#no-flows", "No flow matches")


def test_a_viewer_is_told_why_optimize_is_refused(page):
    page.open(VIEWER)
    page.click("#optimize")
    page.await_text("#outcome", "needs the role admin")


def test_it_says_what_is_wrong_and_recovers(lab, page):
    page.open()
    lab.weir.deactivate()
    page.await_text("#failure", "Weir is not active")
    lab.weir.activate()
    wait_until(lambda: not page.read("#failure"), "the page to recover")


def test_another_site_cannot_post_through_a_logged_in_browser(lab, page, tmp_path):
    page.open()
    (tmp_path / "index.html").write_text(
        f"<form method=post action={lab.url}/onos/weir/v1/pause><button>Go</button></form>")
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=tmp_path)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as other_site:
        threading.Thread(target=other_site.serve_forever, daemon=True).start()
        page.driver.get(f"http://127.0.0.1:{other_site.server_port}/")
        other_site.shutdown()
    page.click("button")
    page.await_text("body", "another site")
    assert lab.weir.status()["mode"] == "enforcing"
