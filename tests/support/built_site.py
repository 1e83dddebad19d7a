"""Where the built site lies, and how a test opens one of its pages."""

from pathlib import Path

ROOT = Path(__file__).parents[2].resolve()
SITE = ROOT / "build/site"
DESKTOP = {"width": 1400, "height": 900}
PHONE = {"width": 360, "height": 740}


def opened(browser, name):
    """A loaded page, and a list of its remote requests, failed requests and script errors."""
    page = browser.new_page()
    trouble = []

    def note_if_remote(request):
        if not request.url.startswith(("file:", "data:")):
            trouble.append(request.url)

    page.on("request", note_if_remote)
    page.on("requestfailed", lambda request: trouble.append(request.url))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    go_to(page, name)
    return page, trouble


def go_to(page, name):
    """Load a page, and wait until its formulas are typeset."""
    page.goto((SITE / name).as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
