"""Weir's page in a headless Chromium."""

import contextlib
import os
import shutil
from collections.abc import Iterator
from typing import Any

from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from netlab.controller.rest import ADMIN
from netlab.waiting import eventually

_FLAGS = ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync", "disable-background-networking",
          "disable-component-update", "hide-scrollbars")


class Page:
    """Acts as a user does, and reads only what is visible."""

    def __init__(self, driver: Any, url: str) -> None:
        self.driver = driver
        self._url = url

    def visit(self, view: str = "traffic", login: tuple[str, str] = ADMIN) -> None:
        self.driver.get("about:blank")
        self.driver.get(self._url.replace("//", f"//{':'.join(login)}@") + f"/onos/weir/ui/#{view}")

    def open(self, view: str = "traffic", login: tuple[str, str] = ADMIN) -> None:
        """Visits the page, and waits until it has heard from Weir."""
        self.visit(view, login)
        self.await_text("#summary", "metered")

    def go_to(self, view: str) -> None:
        self.click(f"nav [href='#{view}']")
        self.await_text("nav [aria-current]", view.title())

    def resize(self, width: int, height: int) -> None:
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def read(self, selector: str, expression: str = "element.innerText") -> list[Any]:
        """Evaluates an expression on each visible match at once, so that no refresh comes between."""
        return list(self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            f".filter(element => element.checkVisibility()).map(element => {expression})", selector))

    def await_text(self, selector: str, part: str) -> None:
        def check() -> None:
            text = " ".join(self.read(selector))
            assert part in text, f"it is {text!r}"

        eventually(check, f"{part!r} in {selector}", every=0.1)

    def await_all(self, selector: str, wanted: list[Any], expression: str = "element.innerText") -> None:
        def check() -> None:
            found = self.read(selector, expression)
            assert found == wanted, f"it is {found}"

        eventually(check, f"{selector} to be {wanted}", every=0.1)

    def click(self, selector: str) -> None:
        self.driver.find_element(By.CSS_SELECTOR, selector).click()

    def press(self, *keys: str) -> None:
        ActionChains(self.driver).send_keys(*keys).perform()

    def press_with_control(self, key: str) -> None:
        ActionChains(self.driver).key_down(Keys.CONTROL).send_keys(key).key_up(Keys.CONTROL).perform()

    def paste_policy(self, text: str) -> None:
        """Replaces the text in the policy editor."""
        self.await_all("#editor textarea", [False], "element.readOnly")
        self.click("#editor textarea")
        self.press_with_control("a")
        self.driver.execute_cdp_cmd("Input.insertText", {"text": text})


@contextlib.contextmanager
def browse(url: str) -> Iterator[Page]:
    """Takes the address of a lab's ONOS."""
    options = webdriver.ChromeOptions()
    for flag in _FLAGS + (("no-sandbox",) if os.geteuid() == 0 else ()):
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        page = Page(driver, url)
        page.resize(1400, 900)
        yield page
