"""The built site, as a reader meets it in a browser. `make test-site` runs these."""

import subprocess
import sys

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from docs.extensions.entries import MODULES
from tests.test_docs import PAGES

SITE_PAGES = [*(page.stem for page in PAGES[1:]), *(f"api/{name}" for name in MODULES)]

# Returns the start of all that a reader could not read without scrolling sideways.
UNREADABLE = """
const lightness = (colour) => colour.match(/[\\d.]+/g).slice(0, 3).reduce((a, b) => +a + +b) / 3;
const faults = [];
for (const part of document.querySelectorAll("article :is(td, math, .sig, p)")) {
  const box = part.getBoundingClientRect(), style = getComputedStyle(part);
  const cut = box.left < 0 || box.left + Math.max(box.width, part.scrollWidth) > innerWidth;
  if (cut || parseFloat(style.fontSize) < 12 || lightness(style.color) < 128)
    faults.push(part.textContent.slice(0, 80));
}
for (const picture of document.querySelectorAll("article img")) {
  const drawn = parseFloat(picture.style.width || picture.getAttribute("width"));
  const shown = picture.getBoundingClientRect().width;
  if (!picture.naturalWidth || !(shown >= 0.69 * drawn)) faults.push(picture.src);
}
return faults;
"""


def find(page, selector):
    return page.find_element("css selector", selector)


def click(element):
    scroll = "arguments[0].scrollIntoView({block: 'center', behavior: 'instant'})"
    element.parent.execute_script(scroll, element)
    element.click()


def pasted(page, example):
    """Press the copy button of an example, and return what the clipboard then holds."""
    click(find(example, "button.copybtn"))
    box = page.execute_script(
        "return document.body.appendChild(document.createElement('textarea'))"
    )
    box.send_keys(Keys.COMMAND if sys.platform == "darwin" else Keys.CONTROL, "v")
    return box.get_property("value")


@pytest.mark.parametrize(
    ("name", "place"), [("recipes", 0), ("tutorial", 3), ("api/combstruct.verify", 1)]
)
def test_a_copied_example_prints_what_the_page_shows(visit, name, place, tmp_path):
    page = visit(name)
    example = page.find_elements("css selector", ".example:has(.highlight-pycon)")[place]
    shown = [line.text for line in example.find_elements("css selector", ".go")]
    code = pasted(page, example)
    assert ">>>" not in code
    prompt = [sys.executable, "-q", "-i"]
    run = subprocess.run(prompt, input=f"{code}\n", capture_output=True, text=True, cwd=tmp_path)
    assert "Error" not in run.stderr
    assert run.stdout.splitlines()[-len(shown) :] == shown


def test_a_copied_command_has_no_prompt_and_no_output(visit):
    page = visit("command-line")
    example = find(page, ".example:has(.highlight-console)")
    commands = [line[2:] for line in example.text.splitlines() if line.startswith("$ ")]
    assert pasted(page, example).splitlines() == commands


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("T(n,k)", "mathematics.html"),
        ("secret santa", "recipes.html"),
        ("Pruefer", "bijections.html"),
        ("assert_bijection", "api/combstruct.verify.html"),
    ],
)
def test_a_search_finds_the_right_page_first(visit, query, first):
    page = visit("index")
    find(page, "input.sidebar-search").send_keys(query, Keys.ENTER)
    assert f"/{first}" in find(page, "ul.search li a").get_attribute("href")


def test_a_name_in_a_guide_leads_to_its_entry(visit):
    page = visit("partitions")
    click(find(page, "article a[title='combstruct.SetPartitions']"))
    assert find(page, "dt:target").text.startswith("class SetPartitions(n, k=None")


def test_a_formula_is_typeset(visit):
    fraction = find(visit("mathematics"), "math[display=block] mfrac:not([linethickness])")
    above, below = (part.rect for part in fraction.find_elements("xpath", "*"))
    assert above["y"] + above["height"] <= below["y"]


def test_a_wide_picture_opens_at_its_full_size(visit):
    page = visit("mathematics")
    picture = find(page, "img[src$='/trees.png']")
    assert picture.size["width"] < (full := picture.get_property("naturalWidth"))
    click(picture)
    WebDriverWait(page, 20).until(lambda page: page.current_url.endswith("/trees.png"))
    assert find(page, "img").size["width"] == full


@pytest.mark.parametrize("name", SITE_PAGES)
def test_a_page_can_be_read_on_a_phone_in_dark_mode(visit, name):
    page = visit(name, phone=True)
    assert page.execute_script("return document.documentElement.scrollWidth") == 390
    assert page.execute_script(UNREADABLE) == []
    assert (
        page.execute_script("return document.querySelector('[src^=http], link[href^=http]')")
        is None
    )
    buttons, examples = (
        page.execute_script("return document.querySelectorAll(arguments[0]).length", selector)
        for selector in ("button.copybtn", ".highlight-pycon, .highlight-console, .highlight-sh")
    )
    assert buttons >= examples


@pytest.mark.parametrize(
    ("name", "style"),
    [
        ("benchmarks", "table.wide, table.wide * { white-space: nowrap }"),
        ("mathematics", "math { font-size: 3em }"),
        ("mathematics", "math { color: black }"),
        ("mathematics", "article a > img { max-width: 100% }"),
    ],
)
def test_a_planted_fault_of_the_layout_is_found(visit, name, style):
    page = visit(name, phone=True)
    page.execute_script(
        "document.body.insertAdjacentHTML('beforeend', arguments[0])", f"<style>{style}</style>"
    )
    assert page.execute_script(UNREADABLE)
