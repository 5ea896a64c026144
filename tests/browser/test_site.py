"""The static site: its links, its maths, and what it may replace."""

import re
from urllib.parse import unquote

import pytest
from chromium import chromium
from support import ROOT

from frpbook.cli import main


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "public"
    folder.mkdir()
    (folder / ".frpbook-0123456789ab.part").write_text("half a page")
    assert main(["site", str(folder)]) == 0
    return folder


def test_every_notebook_is_a_page_that_the_index_leads_to(site):
    books = [*ROOT.glob("workbooks/*.ipynb"), *ROOT.glob("workbooks/[lj]*/*.ipynb")]
    wanted = {x.relative_to(ROOT / "workbooks").with_suffix(".html").as_posix() for x in books}
    index = (site / "index.html").read_text(encoding="utf-8")
    assert set(re.findall(r'href="([^"#]+\.html)', index)) == wanted - {"index.html"}


def test_links_lead_somewhere_and_no_code_or_raw_maths_shows(site):
    for path in site.rglob("*.html"):
        page = path.read_text(encoding="utf-8").partition("<body>")[2]
        for target in re.findall(r'(?:href|src)="(?!data:|https?:)([^"]*)"', page):
            name, _, within = unquote(target).partition("#")
            other = path.parent / name if name else path
            assert other.is_file(), (path.name, target)
            assert not within or f'id="{within}"' in other.read_text("utf-8"), (path.name, target)
        text = re.sub(r"(?s)<annotation.*?</annotation>|<code>.*?</code>|<[^>]*>", "", page)
        assert not re.findall(r"\\[a-z]{2,}|\$|%%calc|sheet\.[a-z]+\(|import frpbook", text), (
            path.name
        )


def test_the_pages_work_offline_in_a_browser(site):
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 390, "height": 800})
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        page.goto((site / "index.html").as_uri())
        assert page.evaluate("[...document.images].every(x => x.naturalWidth > 0)")
        page.locator('a[href="shear_strengthening.html"]').first.click()
        page.wait_for_url("**/shear_strengthening.html")
        fraction = page.locator("mfrac").first.locator("> *")
        assert fraction.nth(0).bounding_box()["y"] < fraction.nth(1).bounding_box()["y"]
        assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
        page.get_by_text("All lessons and workbooks").click()
        page.wait_for_url("**/index.html")
    assert all(url.startswith(("file:", "data:")) for url in asked)


CUT_OFF = """() => {
    const isCut = (x) => {
        const box = x.getBoundingClientRect();
        let holder = x.parentElement;
        for (; holder; holder = holder.parentElement) {
            const clips = getComputedStyle(holder).overflowX !== "visible";
            if (clips && box.right > holder.getBoundingClientRect().right + 1) return true;
        }
        return box.right > window.innerWidth + 1;
    };
    const lastPart = (x) => [...x.querySelectorAll("math")].at(-1);
    const results = [...document.querySelectorAll(".equation")].map(lastPart);
    return [results.length, results.filter(isCut).map((x) => x.textContent.slice(0, 80))];
}"""


@pytest.mark.parametrize("width", [390, 1366])
def test_every_steps_result_is_in_sight(site, width):
    steps = 0
    with chromium() as browser:
        page = browser.new_page(viewport={"width": width, "height": 800})
        for path in sorted(site.rglob("*.html")):
            page.goto(path.as_uri())
            count, cut = page.evaluate(CUT_OFF)
            assert cut == [], path.name
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path.name
            steps += count
    assert steps > 500


def test_no_page_asks_a_visitor_to_run_or_press_anything(site):
    for path in site.rglob("*.html"):
        assert not re.findall("Run All|Make the memo", path.read_text("utf-8")), path.name


def test_a_site_removes_what_a_killed_run_left(site):
    assert list(site.rglob("*.part")) == []


def test_a_site_replaces_only_its_own_pages(tmp_path, capsys):
    (tmp_path / "index.html").write_text("My own page")
    assert main(["site", str(tmp_path)]) == 2 and "index.html is not" in capsys.readouterr().err
    assert [x.read_text() for x in tmp_path.iterdir()] == ["My own page"]
