"""The front page's game, played in the browser and held against the library."""

from fractions import Fraction
from random import Random

import pytest
from built_site import opened

import ocrs
from book.adversary import POINT, ROADS, SCALES

ROWS = """rows => rows.map(row => [...row.cells].map(cell => cell.textContent))"""
CHANCES = """cells => cells.map(cell => [
  cell.querySelector(".exact").textContent,
  cell.querySelector(".percent").textContent,
  cell.querySelector(".bar").style.getPropertyValue("--chance"),
  cell.querySelector(".bar").style.getPropertyValue("--guarantee"),
])"""


@pytest.fixture
def page(browser):
    page, trouble = opened(browser, "index.html")
    yield page
    page.close()
    assert trouble == []


def papers_scheme(b):
    return ocrs.matroid_scheme(ROADS, {road: b * share for road, share in POINT.items()}, b)


def first_come_chance(road, x):
    """The chance that the other active roads do not span this one."""
    is_free = ocrs.SetFunction(ROADS.elements, lambda A: int(road not in ROADS.span(A - {road})))
    return is_free.multilinear(x)


def percent(number):
    return pytest.approx(100 * float(number), abs=0.0501)  # the page shows one decimal


def move_b(page, b):
    page.get_by_role("slider", name="b").fill(str(SCALES.index(b)))


def button(page, name):
    return page.locator("#game").get_by_role("button", name=name, exact=True)


def decisions(page):
    return page.locator("#decisions tbody tr").evaluate_all(ROWS)


def fates(page, scheme):
    paths = page.locator(f"[data-scheme={scheme}] [data-road]")
    return dict(paths.evaluate_all("ps => ps.map(p => [p.dataset.road, p.classList.value])"))


def test_the_chances_are_the_librarys_at_every_b(page):
    for b in SCALES:
        move_b(page, b)
        scheme = papers_scheme(b)
        assert Fraction(page.locator("#b").inner_text()) == b
        assert Fraction(page.locator("#guarantee").inner_text().split()[0]) == 1 - b
        assert page.locator("#chances tbody th").all_text_contents() == [
            f"{road}x = {scheme.x[road]}" for road in ROADS.elements
        ]
        of_paper = ocrs.selectability_by_definition(scheme)
        chances = [
            chance
            for road in ROADS.elements
            for chance in (first_come_chance(road, scheme.x), of_paper[road])
        ]
        shown = page.locator("#chances td").evaluate_all(CHANCES)
        for chance, (exact, text, bar, line) in zip(chances, shown, strict=True):
            assert Fraction(exact) == chance
            assert ("too low" in text) == (chance < 1 - b)
            assert float(text.partition("%")[0]) == float(bar[:-1]) == percent(chance)
            assert float(line[:-1]) == percent(1 - b)


@pytest.mark.parametrize("seed", range(3), ids="seed {}".format)
def test_a_random_game_follows_the_library_as_b_moves(page, seed):
    rng = Random(seed)
    offers = [(road, rng.random() < 0.8) for road in rng.sample(ROADS.elements, 8)]
    for road, active in offers:
        page.get_by_label("active" if active else "not active", exact=True).check()
        button(page, road).click()
    for b in SCALES[0], Fraction(1, 2), SCALES[-1]:
        move_b(page, b)
        run, forest = papers_scheme(b).start(), set()
        expected = {"first-come": {}, "paper": {}}
        for road, active in offers:
            if active and forest | {road} in ROADS:
                forest.add(road)
            refusal = "rejected" if active else "inactive"
            expected["first-come"][road] = "accepted" if road in forest else refusal
            expected["paper"][road] = "accepted" if run.offer(road, active) else refusal
        words = {"accepted": "Accepted", "rejected": "Rejected", "inactive": "Not active"}
        for column, (scheme, fate_of) in enumerate(expected.items(), start=1):
            assert fates(page, scheme) == fate_of
            said = [row[column].partition(".")[0] for row in decisions(page)]
            assert said == [words[fate] for fate in fate_of.values()]


def test_the_suggested_attack_by_touch_beats_only_first_come(phone):
    page, _ = opened(phone, "index.html")
    assert page.locator("#chances .short").count() == 1
    places = set()
    for road in "WA", "AE", "lane":
        button(page, road).tap()
        places.add(page.locator(".roads").evaluate("roads => roads.offsetTop"))
    assert decisions(page)[1:] == [
        [
            "2. AE",
            "Accepted. It closes no cycle.",
            "Rejected. With WA it would take the room kept for the lane and the highway.",
        ],
        [
            "3. lane",
            "Rejected. It would close a cycle with WA and AE.",
            "Accepted. Room was kept for it.",
        ],
    ]
    assert len(places) == 1, "the buttons moved under the reader's finger"


def test_the_keyboard_is_enough(page):
    def press(*keys):
        for key in keys:
            page.keyboard.press(key)

    page.get_by_label("active", exact=True).focus()
    press("ArrowRight", "Tab", "Enter", "Enter", "Tab", "Space")
    assert [row[0] for row in decisions(page)] == ["1. lane", "2. highway"]
    assert "highway: Not active." in page.get_by_role("status").text_content()
    press(*["Tab"] * 7, "Enter")  # Undo
    assert [row[0] for row in decisions(page)] == ["1. lane"]
    press("Tab", "Enter")  # Start again
    assert decisions(page) == []
    press("Tab", "ArrowRight")
    assert page.locator("#b").inner_text() == "3/4"
