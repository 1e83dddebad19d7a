"""One headless Chromium for all tests of the built site. `make test-site` runs them."""

import os
import shutil

import pytest
from built_site import DESKTOP, PHONE
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="session")
def chromium():
    program = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert program, "install Chromium, or name a browser in $CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="session")
def browser(chromium):
    return chromium.new_context(viewport=DESKTOP, offline=True)


@pytest.fixture(scope="session")
def phone(chromium):
    return chromium.new_context(viewport=PHONE, has_touch=True, offline=True)
