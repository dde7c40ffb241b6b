"""Chromium, on the site that `make docs` built. It can reach no host."""

import os
import shutil
from pathlib import Path

import pytest
from selenium.webdriver import Chrome, ChromeOptions, ChromeService

SITE = Path(__file__).parents[2] / "build" / "site"
FLAGS = """
    --headless --disable-gpu --disable-quic --disable-dev-shm-usage --no-first-run
    --disable-background-networking --disable-component-update --disable-sync
"""


@pytest.fixture(scope="session")
def browser():
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.fail("install chromium and chromedriver, such as Debian's chromium-driver")
    if not SITE.exists():
        pytest.fail("run `make docs` first")
    options = ChromeOptions()
    options.binary_location = chromium
    for flag in [*FLAGS.split(), "--host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root with it.
    with Chrome(options, ChromeService(driver)) as chrome:
        chrome.implicitly_wait(20)
        yield chrome


@pytest.fixture
def visit(browser):
    """Return a function that opens a page on a desk, or on a phone in dark mode."""

    def open_page(page, phone=False):
        screen = {"width": 390 if phone else 1280, "height": 844, "deviceScaleFactor": 1}
        scheme = {"name": "prefers-color-scheme", "value": "dark" if phone else "light"}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen | {"mobile": False})
        browser.execute_cdp_cmd("Emulation.setScrollbarsHidden", {"hidden": phone})
        browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": [scheme]})
        browser.get((SITE / f"{page}.html").as_uri())
        return browser

    return open_page
