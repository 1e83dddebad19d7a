"""Every page of the built site, opened from disk, on a desktop and on a phone."""

from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import pytest
from built_site import DESKTOP, PHONE, ROOT, SITE, go_to, opened

import proofs_checks.claims  # noqa: F401 (registers the claims)
from book.dependencies import chapter_arrows
from proofs_checks.evidence.registry import CLAIMS
from proofs_checks.paper.results import NOTEBOOK_OF, NOTEBOOKS, RESULTS

PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.rglob("*.html"))
FACTS = """() => {
  const all = selector => [...document.querySelectorAll(selector)];
  const prose = document.querySelector("article").cloneNode(true);
  prose.querySelectorAll("pre, code, script, .math").forEach(node => node.remove());
  return {
    ids: all("[id]").map(node => node.id),
    links: all("a:not([download])").map(a => a.href.baseVal ?? a.getAttribute("href"))
      .map(href => new URL(href, location).href),
    sources: all(".claim .source").map(a => [a.text, a.href]),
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
OFF_SCREEN = """() => {
  document.querySelectorAll("details").forEach(details => { details.open = true });
  const width = document.documentElement.clientWidth;
  const found = document.documentElement.scrollWidth > width ? ["the page scrolls sideways"] : [];
  const visit = node => {
    if (node.matches(".visually-hidden, .headerlink, mjx-assistive-mml")) return;
    const box = node.getBoundingClientRect();
    const overflow = getComputedStyle(node).overflowX;
    const sticksOut = box.width && (box.left < -1 || box.right > width + 1);
    const clips = ["hidden", "clip"].includes(overflow) && node.scrollWidth > node.clientWidth + 1;
    if (sticksOut || clips) found.push(node.outerHTML.slice(0, 200));
    else if (overflow === "visible" && node.tagName !== "svg") [...node.children].forEach(visit);
  };
  visit(document.querySelector("article"));
  return found;
}"""
"""With all folds open: what lies beyond the screen or is cut off, and cannot be scrolled to."""


@pytest.fixture(scope="module")
def facts_of(browser):
    """What `FACTS` and `OFF_SCREEN` find on each page, by the page's path."""
    facts = {}
    page, trouble = opened(browser, "search.html")  # one tab for all, as a new one is slow to start
    for name in PAGES:
        trouble.clear()
        go_to(page, name)
        page.set_viewport_size(DESKTOP)
        facts[name] = page.evaluate(FACTS)
        page.set_viewport_size(PHONE)
        facts[name]["offPhoneScreen"] = page.evaluate(OFF_SCREEN)
        facts[name]["trouble"] = list(trouble)
    page.close()
    return facts


@pytest.mark.parametrize("name", PAGES)
def test_a_page_loads_whole_and_asks_for_nothing_remote(facts_of, name):
    facts = facts_of[name]
    assert facts["trouble"] == []
    assert facts["lostImages"] == []
    assert facts["cutOff"] == []


@pytest.mark.parametrize("name", PAGES)
def test_nothing_runs_off_a_phone(facts_of, name):
    assert facts_of[name]["offPhoneScreen"] == []


WIDE_FORMULA = "+".join(["x_e"] * 40)
WIDE_TABLE = "<table><tr>" + "<td>column</td>" * 30 + "</tr></table>"


@pytest.mark.parametrize(
    ("html", "fits"),
    [
        pytest.param(rf'<div class="math">\[{WIDE_FORMULA}\]</div>', True, id="display"),
        pytest.param(rf'<p><span class="math">\({WIDE_FORMULA}\)</span></p>', True, id="inline"),
        pytest.param(WIDE_TABLE, True, id="bare table"),
        pytest.param(f"<pre>{'code ' * 40}</pre>", True, id="code"),
        pytest.param(f"<p>{'word' * 40}</p>", True, id="long word"),
        pytest.param('<p style="width: 500px">text</p>', False, id="control: too wide"),
        pytest.param(
            '<div style="overflow: hidden"><p style="width: 500px">text</p></div>',
            False,
            id="control: cut off",
        ),
    ],
)
def test_wide_content_in_a_fold_stays_on_a_phone(phone, html, fits):
    page, _ = opened(phone, "index.html")
    page.locator("article").evaluate(
        """(article, html) => {
          article.innerHTML = `<details><summary>More</summary>${html}</details>`;
          return MathJax.typesetPromise([article]);
        }""",
        html,
    )
    assert (page.evaluate(OFF_SCREEN) == []) == fits
    page.close()


def test_a_short_formula_does_not_scroll_on_a_phone(phone):
    page, _ = opened(phone, "index.html")
    excess = page.locator("span.math").evaluate_all(
        "s => s.map(m => m.scrollWidth - m.clientWidth)"
    )
    assert set(excess) == {0}


@pytest.mark.parametrize("name", ["index", "docs/notation", *(f"notebooks/{n}" for n in NOTEBOOKS)])
def test_every_formula_is_typeset(facts_of, name):
    facts = facts_of[f"{name}.html"]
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
def test_each_claim_links_to_its_source(facts_of, name):
    links = dict(facts_of[f"notebooks/{name}.html"]["sources"])
    assert links.keys() == {claim.id for claim in CLAIMS.values() if claim.notebook == name}
    assert all("/source/proofs_checks.claims." in link for link in links.values())


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_chapter_offers_its_notebook(browser, name):
    page = browser.new_page()
    page.route("**/tex-svg-full.js*", lambda route: route.abort())  # typesetting is slow
    page.goto((SITE / f"notebooks/{name}.html").as_uri())
    link = page.locator(".download-notebook a")
    with page.expect_download() as download:
        link.click()
    committed = (ROOT / f"notebooks/{name}.ipynb").read_bytes()
    assert download.value.suggested_filename == f"{name}.ipynb"
    assert download.value.path().read_bytes() == committed
    # A web server would send the file that the link names.
    assert (SITE / "notebooks" / link.get_attribute("href")).read_bytes() == committed
    page.close()


def test_a_source_link_lands_on_the_claim(browser):
    page, _ = opened(browser, "notebooks/thm_2_09_knapsack.html")
    page.locator("details").evaluate_all("folds => folds.forEach(fold => { fold.open = true })")
    page.locator("a.source", has_text="2.9/big-item-algebra").click()
    assert '"2.9/big-item-algebra"' in page.locator(":target").inner_text()


def test_the_table_lists_every_result(browser):
    page, _ = opened(browser, "docs/results.html")
    assert page.locator("article table").first.locator("tbody tr").count() == len(RESULTS)


def test_the_front_page_leads_to_every_chapter(browser):
    page, _ = opened(browser, "index.html")
    for name, results in NOTEBOOKS.items():
        place = ".map" if results else "#the-chapters li"
        assert page.locator(f"{place} a[*|href='notebooks/{name}.html']").count() == 1
    assert page.locator(".map .edge").count() == len(chapter_arrows())
    page.locator(".map text", has_text="Knapsacks").click()
    page.wait_for_url(f"**/{NOTEBOOK_OF['2.9']}.html")


@pytest.mark.parametrize("name", ["index.html", "docs/map.html"])
def test_a_map_stays_legible_on_a_phone(phone, name):
    page, _ = opened(phone, name)
    sizes = page.locator(".map text").evaluate_all(
        "texts => texts.map(t => parseFloat(getComputedStyle(t).fontSize) * t.getScreenCTM().a)"
    )
    assert round(min(sizes)) >= 11


def test_the_map_has_every_result(browser):
    page, _ = opened(browser, "docs/map.html")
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
