"""Opens the page of `show-artifact --as html` in headless Chromium, at a desktop's size and at a phone's."""

import os
import subprocess
from functools import cache
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
TOOLS = {**os.environ, "PATH": f"{ROOT}/build/bin:{os.environ['PATH']}"}
SIZES = {"desktop": (1366, 650), "phone": (390, 720)}


@cache
def html_for(command, flags, feed):
    return subprocess.run(f"{command} | show-artifact -q --as html {flags}", shell=True, check=True, cwd=ROOT,
                          env=TOOLS, input=feed.encode(), stdout=subprocess.PIPE).stdout


class Page:
    def __init__(self, driver, size):
        self.driver, self.size, self.run = driver, size, driver.execute_script

    def settle(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.find(selector).text

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

    def search(self, text):
        self.run("document.getElementById('search').select()")
        self.find("#search").send_keys(text)
        self.settle()

    def rows(self):
        return [row.text.split("\n") for row in self.all("#list .row")]

    def facts(self):
        return {name.text: value.text for name, value in zip(self.all("#panel dt"), self.all("#panel dd"))}

    def can_see(self, selector):
        """Whether there are such elements, and each lies on the screen with nothing over it."""
        return self.run("""
            const found = [...document.querySelectorAll(arguments[0])];
            return found.length > 0 && found.every((element) => {
              const { left, right, top, bottom } = element.getBoundingClientRect();
              return right > left && [[left + 2, top + 2], [right - 2, bottom - 2]].every(
                ([x, y]) => element.contains(document.elementFromPoint(x, y)));
            });""", selector)

    def place_of(self, kind, label):
        """Scrolls the drawing into view, and returns where on the screen the item of this label is."""
        self.run("panes[arguments[0]].canvas.scrollIntoView()", kind)
        self.settle()
        return self.run("""
            const [kind, label] = arguments;
            const entry = entriesOf(kind).find((other) => labelOf(other) === label);
            const [[x, y], { left, top }] = [panes[kind].placeOf(itemOf(entry)),
                                             panes[kind].canvas.getBoundingClientRect()];
            return [left + x, top + y];""", kind, label)

    def click(self, kind, label):
        x, y = self.place_of(kind, label)
        for event in "mousePressed", "mouseReleased":
            self.driver.execute_cdp_cmd("Input.dispatchMouseEvent",
                                        {"type": event, "x": x, "y": y, "button": "left", "clickCount": 1})
        self.settle()

    def swipe(self, x, y, right, down):
        def touch(event, *shares):
            points = [{"x": x + share * right, "y": y + share * down} for share in shares]
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": event, "touchPoints": points})
            self.settle()

        touch("touchStart", 0)
        for share in 0.2, 0.4, 0.6, 0.8, 1, 1, 1, 1, 1, 1:  # It comes to rest, so that nothing glides on.
            touch("touchMove", share)
        touch("touchEnd")

    def ringed(self, kind):
        return sorted(self.run("return [...panes[arguments[0]].focus.chosen].map("
                               "({ index }) => labelOf({ kind: arguments[0], index }))", kind))


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    # The sandbox cannot start as root. The page needs no network, so every host is made unknown.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in "--headless", *as_root, "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND":
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as driver:
        yield driver


@pytest.fixture
def open_page(browser, tmp_path):
    def show(command, flags="", feed="", size="desktop"):
        path = tmp_path / "page.html"
        path.write_bytes(html_for(command, flags, feed))
        width, height = SIZES[size]
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": size == "phone"})
        browser.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": size == "phone"})
        browser.get(path.as_uri())
        page = Page(browser, size)
        page.settle()
        return page

    yield show
    assert browser.get_log("browser") == []
