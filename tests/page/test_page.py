"""The page of `show-artifact --as html`, in headless Chromium."""

import json
import os
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By

ROOT = Path(__file__).resolve().parents[2]
TOOLS = {**os.environ, "PATH": f"{ROOT}/build/bin:{os.environ['PATH']}"}
VILLAGE = f"--weights {ROOT}/examples/village-weights.csv {ROOT}/examples/village.csv"


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    # The sandbox cannot start as root. The page needs no network, so every host is made unknown.
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    for flag in ("--headless", *as_root, "--disable-dev-shm-usage", "--window-size=1400,900",
                 "--host-resolver-rules=MAP * ~NOTFOUND"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as driver:
        yield driver


@pytest.fixture
def open_page(browser, tmp_path):
    def show(command, feed=""):
        page = tmp_path / "page.html"
        subprocess.run(f"{command} | show-artifact --as html -o {page}", shell=True, check=True, env=TOOLS,
                       input=feed.encode())
        browser.get(page.as_uri())
        settle(browser)
        return browser

    yield show
    assert browser.get_log("browser") == []


def settle(page):
    page.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")


def details(page):
    names, values = (page.find_elements(By.CSS_SELECTOR, f"#details {tag}") for tag in ("dt", "dd"))
    return {name.text: value.text for name, value in zip(names, values)}


def marked_labels(page):
    return sorted(page.execute_script("return [...panes.graph.marked].map((vertex) => vertex.label)"))


def click_node(page, labels):
    """Clicks where the node of this clique is drawn, and returns its index."""
    index, x, y = page.execute_script("""
        const node = data.digraph.items.find((item) =>
            item.clique.map((member) => member.label).sort().join() === arguments[0]);
        const [x, y] = panes.digraph.screenPosition(node);
        const { clientWidth, clientHeight } = panes.digraph.canvas;
        return [node.index, x - clientWidth / 2, y - clientHeight / 2];""", labels)
    canvas = page.find_element(By.CSS_SELECTOR, "#digraph canvas")
    ActionChains(page).move_to_element_with_offset(canvas, round(x), round(y)).click().perform()
    return index


def test_the_stages_stand_with_their_weights_and_bounds(open_page):
    page = open_page(f"ptolemaic -q --json --pipeline paper {VILLAGE}")
    rows = page.find_element(By.ID, "stages").text.splitlines()
    assert {"forbid-lp 1 1", "fvsp-round 3 3", "solution 4 3"} <= set(rows)


def test_a_click_on_a_node_describes_it_and_marks_its_vertices(open_page):
    page = open_page(f"ptolemaic -q --json --pipeline paper {VILLAGE}")
    index = click_node(page, "forge")
    facts = details(page)
    assert float(facts.pop("LP value")) > 0
    assert facts == {"Index": str(index), "Clique": "forge", "Weight": "3",
                     "Fate": "deleted by step (i): a high LP value"}
    click_node(page, "barn,farm")
    assert marked_labels(page) == ["barn", "farm"]


def test_search_finds_a_label_or_a_node(open_page):
    page = open_page(f"ptolemaic -q --json {VILLAGE}")
    search = page.find_element(By.ID, "search")
    search.send_keys("HU")
    assert marked_labels(page) == ["hut"] and details(page)["Fate"] == "deleted"
    search.send_keys("x")
    assert page.find_element(By.ID, "matches").text == "Nothing matches."
    search.clear()
    search.send_keys("#12")
    assert details(page)["Index"] == "12"


def click_vertex(page, label):
    x, y = page.execute_script("""
        const vertex = data.graph.items.find((item) => item.label === arguments[0]);
        const [x, y] = panes.graph.screenPosition(vertex);
        return [x - panes.graph.canvas.clientWidth / 2, y - panes.graph.canvas.clientHeight / 2];""", label)
    canvas = page.find_element(By.CSS_SELECTOR, "#graph canvas")
    ActionChains(page).move_to_element_with_offset(canvas, round(x), round(y)).click().perform()
    settle(page)


def has_colour(page, red, green, blue):
    return page.execute_script("""
        const { canvas } = panes.graph;
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
        copy.drawImage(canvas, 0, 0);
        const pixels = copy.getImageData(0, 0, canvas.width, canvas.height).data;
        return pixels.some((_, i) => i % 4 === 0 && [0, 1, 2].every((k) => pixels[i + k] === arguments[k]));
        """, red, green, blue)


def test_a_click_on_a_deleted_vertex_draws_its_reason_and_says_it(open_page):
    page = open_page(f"ptolemaic -q --json {VILLAGE}")
    green = 0x00, 0x9E, 0x73
    assert not has_colour(page, *green)
    click_vertex(page, "hut")
    assert page.find_element(By.ID, "reason").text.startswith("hut goes because it would make a hole with")
    drawn = page.execute_script("return [...panes.graph.obstruction].map((vertex) => vertex.label)")
    assert sorted(drawn) == ["barn", "farm", "hut", "shed"] and has_colour(page, *green)
    click_vertex(page, "barn")
    assert not page.find_elements(By.ID, "reason") and not has_colour(page, *green)


def test_the_tree_of_cliques_is_offered_beside_the_papers_digraph(open_page):
    page = open_page(f"ptolemaic -q --json {VILLAGE}")
    assert not page.find_element(By.ID, "cliques").is_displayed()
    page.find_element(By.XPATH, "//*[@id='digraph']//button[text()='Tree of cliques']").click()
    settle(page)
    assert page.find_element(By.ID, "cliques").is_displayed()
    click_vertex(page, "barn")
    node = page.execute_script("return [...panes.cliques.marked][0].clique.map((member) => member.label)")
    assert "barn" in node
    labels = page.execute_script("return [...data.cliques.members.values()].map((member) => member.label)")
    assert len(labels) == 9 and not {"forge", "hut"} & set(labels)


def test_labels_stay_text_in_a_reason(open_page):
    labels = ["<b>bold", "<img src=x>", "</script>", "d"]
    graph = {"labels": labels, "edges": [[0, 1], [1, 2], [2, 3], [3, 0]]}
    page = open_page("cat", json.dumps({"artifact": 1, "graph": graph, "solution": {"deleted": [0]}}))
    page.find_element(By.ID, "search").send_keys("bold")
    assert all(label in page.find_element(By.ID, "reason").text for label in labels)
    assert not page.find_elements(By.CSS_SELECTOR, "b, img")


def test_dragging_pans_and_the_wheel_zooms(open_page):
    page = open_page(f"read-graph -q {ROOT}/examples/karate.txt")
    canvas = page.find_element(By.CSS_SELECTOR, "#graph canvas")

    def state():
        settle(page)
        return page.execute_script("const { x, scale, canvas } = panes.graph;"
                                   "return [x, scale, canvas.toDataURL()]")

    x, scale, picture = state()
    ActionChains(page).drag_and_drop_by_offset(canvas, 50, 0).perform()
    assert state()[:2] == pytest.approx([x + 50, scale]) and state()[2] != picture
    ActionChains(page).scroll_from_origin(ScrollOrigin.from_element(canvas), 0, -300).perform()
    assert state()[1] > 1.5 * scale


def test_labels_stay_text(open_page):
    labels = ["</script><script>document.title = 'ran'</script>", "<!--<b>", "{{data}} &amp; \\", "a\u2028b"]
    graph = {"labels": labels, "edges": [[0, 1], [1, 2], [2, 3]]}
    page = open_page("icd-build -q", json.dumps({"artifact": 1, "graph": graph}))
    assert page.execute_script("return data.graph.items.map((vertex) => vertex.label)") == labels
    page.find_element(By.ID, "search").send_keys("<b>")
    assert page.find_element(By.CSS_SELECTOR, "#details h2").text == "Vertex <!--<b>"
    assert page.title != "ran" and not page.find_elements(By.TAG_NAME, "b")


@pytest.mark.parametrize("artifact, panes", [
    ({"icd": {"weights": [3, 2, 0], "arcs": [[2, 0], [2, 1]]}}, ["digraph"]),
    ({"graph": {"labels": [], "edges": []}}, ["graph"]),
    ({"class": "forest", "graph": {"labels": ["a", "b"], "edges": [[0, 0], [0, 1], [0, 1]],
                                   "multigraph": True}}, ["graph"]),
])
def test_a_page_has_a_pane_for_what_the_artifact_holds(open_page, artifact, panes):
    page = open_page("cat", json.dumps({"artifact": 1, **artifact}))
    assert [figure.get_attribute("id") for figure in page.find_elements(By.TAG_NAME, "figure")] == panes
