"""The built site in headless Chromium, opened from disk. `make test-site` runs this."""

import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

import proofs_checks.claims  # noqa: F401 (registers the claims)
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, RESULTS

SITE = Path(__file__).parents[2].resolve() / "build/site"
PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.rglob("*.html"))
FACTS = """() => {
  const all = selector => [...document.querySelectorAll(selector)];
  const prose = document.querySelector("article").cloneNode(true);
  prose.querySelectorAll("pre, code, .math").forEach(node => node.remove());
  return {
    ids: all("[id]").map(node => node.id),
    links: all("a").map(a => a.href.baseVal ?? a.getAttribute("href"))
      .map(href => new URL(href, location).href),
    formulas: all(".math").length,
    typeset: all(".math").filter(node => node.querySelector("mjx-container svg")).length,
    mathErrors: all("[data-mjx-error], mjx-container [fill=red]").map(node => node.outerHTML),
    prose: prose.textContent,
    lostImages: all("img").filter(image => !image.naturalWidth).map(image => image.src),
    cutOff: all("article .math, article .table-wrapper, html")
      .filter(node => node.scrollWidth > node.clientWidth + 1 && node.clientWidth)
      .map(node => node.textContent.slice(0, 80)),
  };
}"""


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert chromium, "install Chromium, or name a browser in $CHROMIUM"
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium)
        yield launched.new_context(viewport={"width": 1400, "height": 900}, offline=True)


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
    page.goto((SITE / name).as_uri())
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    return page, trouble


@pytest.fixture(scope="module")
def facts_of(browser):
    """What `FACTS` finds on each page, by the page's path."""
    facts = {}
    for name in PAGES:
        page, trouble = opened(browser, name)
        facts[name] = page.evaluate(FACTS) | {"trouble": trouble}
        page.close()
    return facts


@pytest.mark.parametrize("name", PAGES)
def test_a_page_loads_whole_and_asks_for_nothing_remote(facts_of, name):
    facts = facts_of[name]
    assert facts["trouble"] == []
    assert facts["lostImages"] == []
    assert facts["cutOff"] == []


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_every_formula_is_typeset(facts_of, name):
    facts = facts_of[f"notebooks/{name}.html"]
    assert facts["typeset"] == facts["formulas"] > 0
    assert not facts["mathErrors"]
    assert "$" not in facts["prose"] and "\\" not in facts["prose"]


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_broken(facts_of, name):
    for link in map(urlsplit, facts_of[name]["links"]):
        if link.scheme == "file":
            target = Path(url2pathname(link.path)).relative_to(SITE).as_posix()
            assert target in facts_of
            assert unquote(link.fragment) in {"", *facts_of[target]["ids"]}, link.geturl()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_each_claim_links_to_its_source(browser, name):
    page, _ = opened(browser, f"notebooks/{name}.html")
    links = dict(page.eval_on_selector_all(".claim .source", "s => s.map(a => [a.text, a.href])"))
    assert links.keys() == {claim.id for claim in CLAIMS.values() if claim.notebook == name}
    assert all("/source/proofs_checks.claims." in link for link in links.values())
    page.close()


def test_a_source_link_lands_on_the_claim(browser):
    page, _ = opened(browser, "notebooks/thm_2_09_knapsack.html")
    page.get_by_role("link", name="2.9/big-item-algebra").click()
    assert '"2.9/big-item-algebra"' in page.locator(":target").inner_text()


def test_the_front_page_lists_and_maps_every_result(browser):
    page, _ = opened(browser, "index.html")
    assert page.locator(".results tbody tr").count() == len(RESULTS)
    assert page.locator(".map .node").count() == len(RESULTS)
    assert page.locator(".map .edge").count() == sum(
        len(result.uses) for result in RESULTS.values()
    )
    page.locator(".map .node", has_text="Lem 2.11").locator("text").click()
    page.wait_for_url(f"**/{NOTEBOOK_OF['2.11']}.html")


def test_search_finds_a_chapter(browser):
    page, _ = opened(browser, "index.html")
    page.get_by_role("textbox", name="Search").fill("Myerson")
    page.keyboard.press("Enter")
    page.locator("#search-results a", has_text="posted prices").first.click()
    assert "Myerson" in page.locator("article").inner_text()
