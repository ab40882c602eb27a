"""A test case with a server and a headless Chromium of its own."""

import os
import shutil
import unittest
from pathlib import Path

from harness import Server
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

CHROMIUM_FLAGS = [
    "--headless",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-dev-shm-usage",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--hide-scrollbars",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--no-first-run",
]


def start_chromium():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        raise RuntimeError("run: ./run setup chromium chromium-driver python3-selenium")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    # Chromium refuses to start its sandbox as root.
    for flag in CHROMIUM_FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(driver), options=options)


class BrowserTest(unittest.TestCase):
    server: Server
    browser: webdriver.Chrome

    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server("--threads", "1"))
        cls.browser = cls.enterClassContext(start_chromium())

    def setUp(self):
        self.emulate(width=1280, scheme="light")

    def tearDown(self):
        """Script errors and breaches of the content security policy fail any test."""
        log = self.browser.get_log("browser")
        refusal = "/v1/"
        unexpected = [e for e in log if e["source"] != "network" or refusal not in e["message"]]
        self.assertEqual(unexpected, [])

    def emulate(self, width, scheme, height=1130):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        """With the operators that are typeset by position, as in x^2."""
        return self.texts(selector)[0]

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((n) => n.textContent)"
        return self.browser.execute_script(script, selector)

    def wait_for(self, condition):
        return WebDriverWait(self.browser, 60, poll_frequency=0.02).until(lambda _: condition())

    def assert_fits_the_width(self):
        page = self.find("html")
        self.assertLessEqual(page.get_property("scrollWidth"), page.get_property("clientWidth"))

    def screenshot(self, name):
        """Kept for people to look at, if TRUNCRES_SCREENSHOTS names a directory."""
        if directory := os.environ.get("TRUNCRES_SCREENSHOTS"):
            Path(directory, f"{name}.png").write_bytes(self.browser.get_screenshot_as_png())
