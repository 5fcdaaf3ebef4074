"""What a user can see and do on the page."""

import itertools
import json

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

VILLAGE_FILES = "--weights examples/village-weights.csv examples/village.csv"
VILLAGE = f"ptolemaic -q --json --stats {VILLAGE_FILES}"
PAPER = f"ptolemaic -q --json --pipeline paper {VILLAGE_FILES}"
DENSE = "nauty-genrang -q -S1 -e6000 500 1 | ptolemaic -q --json --pipeline fast"
EITHER_SIZE = pytest.mark.parametrize("size", ["desktop", "phone"])
EITHER_GRAPH = pytest.mark.parametrize("command", [VILLAGE, DENSE], ids=["small", "dense"])
ORANGE, GREEN = [0xE6, 0x9F, 0x00], [0x00, 0x9E, 0x73]


def artifact(labels, edges, deleted=None, weights=None, **sections):
    solution = {} if deleted is None else {"solution": {"deleted": list(deleted)}}
    graph = {"labels": labels, "edges": edges, "weights": weights}
    return json.dumps({"artifact": 1, "graph": graph, **solution, **sections})


def ring(labels):
    return artifact(labels, [[v, (v + 1) % len(labels)] for v in range(len(labels))], [0])


def are_apart(boxes):
    return all(a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"]
               or b["bottom"] <= a["top"] for a, b in itertools.combinations(boxes, 2))


def assert_reason_is_legible(page):
    assert page.can_see("#reason") and page.can_see("#picture .spot span")
    assert are_apart(page.run("return [...document.querySelectorAll('#picture .spot > *')]"
                              ".map((part) => part.getBoundingClientRect().toJSON())"))


@EITHER_SIZE
@EITHER_GRAPH
def test_the_answer_its_quality_and_the_list_come_first(open_page, command, size):
    page = open_page(command, size=size)
    assert page.can_see("#answer, #quality, #terms, #search, #row-0 span, #row-1 span")
    assert page.text("#answer").startswith("Delete 2 of 11 vertices, of total weight 4" if command == VILLAGE
                                           else "Delete ")
    assert ("optimal: the bound is 4, and its proof has been checked" if command == VILLAGE
            else "% above the optimum") in page.text("#quality")
    assert all(word in page.text("#terms") for word in ("hole", "gem", "bound"))
    assert page.run("return document.documentElement.scrollWidth <= document.documentElement.clientWidth")
    assert not page.can_see("#stages")


def test_the_stages_and_the_stats_follow(open_page):
    page = open_page(VILLAGE)
    assert "\nsolution 4 4 deleted 2 of 11 vertices" in page.text("#stages")
    assert "presolve" in page.text("#stats")


@pytest.mark.parametrize("change, answer, quality", [
    (".solution.deleted = []", "This answer fails its check.", "not ptolemaic: hole"),
    (".solution.weight = 3", "This answer fails its check.", "invalid: solution.weight"),
    ("del(.certificate, .proof)", "Delete 2", "the bound is 4, but has no proof to check"),
    ("{artifact, graph}", "No answer yet: 11 vertices", "run ptolemaic"),
])
def test_the_page_believes_no_stored_verdict(open_page, change, answer, quality):
    page = open_page(f"{VILLAGE} | jq -c '{change}'")
    assert page.text("#answer").startswith(answer) and quality in page.text("#quality")


@EITHER_SIZE
@EITHER_GRAPH
def test_a_reason_and_its_picture_share_a_screen(open_page, command, size):
    page = open_page(command, size=size)
    page.find("#row-0").click()
    for _ in range(6):
        page.settle()
        assert_reason_is_legible(page)
        name, words = page.text("#panel h2"), page.text("#reason").replace(",", " ").replace(".", " ").split()
        assert words[0] == name == page.text("#picture .spot i.deleted + span")
        assert {label.text for label in page.all("#picture button")} <= set(words) or "more" in words
        assert page.all("#picture i.instead") and page.all("#picture path")
        page.press(Keys.ARROW_DOWN)


@EITHER_SIZE
def test_a_long_hole_with_long_labels_stays_legible(open_page, size):
    page = open_page("cat", feed=ring([f"Upper Little Snoring {v}" for v in range(60)]), size=size)
    page.find("#row-0").click()
    page.settle()
    assert_reason_is_legible(page)
    skipped = sum(int(gap.text.split()[0]) for gap in page.all("#picture span.spot"))
    assert skipped + len(page.all("#picture button")) == 60


@EITHER_GRAPH
def test_in_the_drawing_a_reason_lies_on_top_with_all_its_labels(open_page, command):
    page = open_page(command)
    page.find("#row-0").click()
    for _ in range(20):
        page.settle()
        colours, labels, expected = page.run("""
            const pane = panes.graph;
            const copy = new OffscreenCanvas(pane.canvas.width, pane.canvas.height)
              .getContext('2d', { willReadFrequently: true });
            copy.drawImage(pane.canvas, 0, 0);
            const colourAt = (item) => [...copy.getImageData(...pane.placeOf(item), 1, 1).data].slice(0, 3);
            const { vertex, obstruction, instead } = reasonFor(state.selection);
            return [[vertex, instead[0]].map((v) => colourAt(itemOf(vertexAt(v)))), pane.labels,
                    [...obstruction, ...instead].map((v) => data.labels[v])];""")
        assert colours[0] == ORANGE and (colours[1] == GREEN or command == DENSE)
        assert {label["text"] for label in labels} == set(expected) and are_apart(labels)
        page.press(Keys.ARROW_DOWN)


def test_a_list_of_50000_rows_is_sorted_and_reached_by_keys(open_page):
    count = 50_000
    edges = [[4 * i + k, 4 * i + (k + 1) % 4] for i in range(count) for k in range(4)]
    weights = [weight for i in range(count) for weight in (1 + i, *[2 * count - i] * 3)]
    page = open_page("cat", feed=artifact([f"v{v}" for v in range(4 * count)], edges, range(0, 4 * count, 4),
                                          weights))
    assert page.text("#count") == "50,000 deleted" and page.rows()[0] == ["v199996", "50000", "1"]
    assert "too large" in page.text("#graph .empty") and page.can_see("#graph .empty")
    Select(page.find("#sort")).select_by_value("dearest")
    assert page.rows()[0] == ["v0", "1", "99999"] and len(page.rows()) < 40
    page.press(Keys.TAB, Keys.END)
    assert page.text("#panel h2") == "v199996" and page.can_see("#row-49999[aria-selected=true]")
    assert page.find("#list").get_attribute("aria-activedescendant") == "row-49999"
    assert_reason_is_legible(page)


def test_the_end_of_a_list_that_is_taller_than_a_browser_allows_is_reached(open_page):
    page = open_page("echo 'p edge 1200000 0'")
    page.find("#list").send_keys(Keys.END)
    page.settle()
    assert page.text("#panel h2") == "1200000" and page.can_see("#row-1199998 span")


def test_the_keyboard_reaches_kept_vertices_and_nodes(open_page):
    page = open_page(PAPER)
    page.press(Keys.TAB, Keys.TAB, Keys.ARROW_DOWN)
    assert len(page.rows()) == 11 and "kept" in {row[2] for row in page.rows()}
    page.press(Keys.ARROW_DOWN, Keys.TAB, Keys.TAB, Keys.ARROW_DOWN)
    assert page.text("#panel h2").startswith("Node #") and len(page.ringed("digraph")) == 1


def test_search_ignores_case_accents_and_spaces_at_the_ends(open_page):
    page = open_page("forbid-lp -q | icd-build -q", feed=ring(["Zürich", "Łódź", "Bern", "Zur", "Sao Tome"]))
    for typed, found in (" zuri ", "Zürich"), ("zur", "Zur"), ("LODZ", "Łódź"), ("são", "Sao Tome"):
        page.search(typed)
        assert page.ringed("graph") == [found] and page.rows()[0][0] == found
    page.search("#7")
    assert page.text("#panel h2") == "Node #7"
    page.search("nowhere")
    assert page.text("#list") == "Nothing matches." and page.ringed("digraph") == []


def test_the_panel_and_both_drawings_follow_one_selection(open_page):
    page = open_page(PAPER)
    page.click("digraph", "forge")
    facts = page.facts()
    assert float(facts.pop("LP value")) > 0 and page.ringed("graph") == ["forge"]
    assert facts == {"Clique": "forge", "Weight": "3", "Fate": "deleted by step (i): a high LP value"}
    page.all("nav button")[1].click()
    assert page.text("#panel h2") == "Why this vertex?"
    assert page.ringed("graph") == page.ringed("digraph") == page.ringed("cliques") == []
    page.click("graph", "barn")
    assert page.text("#reason") == "The answer keeps it." and "barn" in page.ringed("cliques")[0]
    page.press(Keys.ESCAPE)
    assert page.ringed("graph") == page.ringed("cliques") == [] and page.facts() == {}


def test_a_selection_has_a_link_that_survives_a_reload(open_page):
    page = open_page("ptolemaic -q --json", feed=ring(["a&b=c+d %#é", "x", "y", "z", "w"]))
    for query, heading in ("a&b", "a&b=c+d %#é"), ("#3", "Node #3"):
        page.search(query)
        page.driver.execute_async_script("setTimeout(arguments[0], 200)")
        page.driver.refresh()
        assert page.text("#panel h2") == heading
    page.run("location.hash = 'cliques=999'")
    page.settle()
    assert page.facts() == {}


def test_on_a_phone_a_tap_shows_the_reason_and_a_swipe_loses_nothing(open_page):
    page = open_page(VILLAGE, size="phone")
    x, y = page.place_of("graph", "hut")
    page.swipe(x, y, 200, 0)
    assert page.run("""return data.drawings.graph.items.map((item) => panes.graph.placeOf(item)).every(
        ([x, y]) => x > 0 && x < panes.graph.canvas.clientWidth && y > 0)""")
    before = page.run("return scrollY")
    page.swipe(x, 400, 0, -100)
    assert page.run("return scrollY") > before
    page.click("graph", "hut")
    assert page.text("#reason").startswith("hut goes because")
    assert_reason_is_legible(page)
    page.find("#clear").click()
    assert not page.find("#panel").is_displayed()
    page.run("scrollTo(0, 0)")
    page.search("forge")
    assert page.can_see("#search, #reason")


def test_a_drawing_is_zoomed_and_then_dragged(open_page):
    page = open_page("read-graph -q examples/karate.txt")

    def view():
        page.settle()
        return page.run("const { x, scale, canvas } = panes.graph; return [x, scale, canvas.toDataURL()]")

    fitted = view()
    for _ in range(2):
        page.find("#graph [aria-label='Zoom in']").click()
    x, scale, picture = view()
    assert scale == pytest.approx(4 * fitted[1]) and picture != fitted[2]
    ActionChains(page.driver).drag_and_drop_by_offset(page.find("#graph canvas"), 50, 0).perform()
    assert view()[:2] == pytest.approx([x + 50, scale])


def test_a_part_of_the_graph_changes_no_list(open_page):
    page = open_page(VILLAGE, "--around forge --radius 1")
    assert [row[0] for row in page.rows()] == ["forge", "hut"]
    page.search("forge")
    assert {label.text for label in page.all(".ring button")} == {"forge", "church", "school", "mill", "inn"}
    assert "has neighbours that are not drawn" in page.text("#graph .legend")
    page.search("hut")
    assert "outside the part" in page.text("#details") and len(page.all(".ring button")) == 4


def test_a_drawing_that_lacks_the_centre_says_why(open_page):
    page = open_page(PAPER, "--around hut")
    assert page.all("#graph:not(.blank)") and '"hut" is in forbid.deleted' in page.text("#digraph .empty")


def test_labels_stay_text(open_page):
    labels = ["</script><script>document.title = 'ran'</script>", "<!--<b>", "{{data}} &amp; \\",
              "<img src=x>"]
    page = open_page("cat", feed=ring(labels))
    page.find("#row-0").click()
    assert {label.text for label in page.all(".ring button")} == set(labels)
    assert page.text("#panel h2") == labels[0] and labels[3] in page.text("#reason")
    assert page.driver.title != "ran" and not page.all("b, img")


def test_a_bare_digraph_has_its_answer_by_name(open_page):
    page = open_page("fvsp-round -q examples/streams.dot")
    assert page.text("#answer") == "Delete 2 of 6 nodes, of total weight 3, and what is left is a forest."
    assert page.rows() == [["brook", "2", "deleted"], ["pond", "1", "deleted"]]
    page.click("graph", "brook")
    assert page.facts()["LP value"] == "0.5"


def test_an_empty_graph_says_so(open_page):
    page = open_page("cat", feed=artifact([], []))
    assert "no vertex" in page.text("#graph .empty") and "no vertices" in page.text("#list")


def test_a_loop_and_a_repeated_edge_have_their_pictures(open_page):
    graph = {"labels": ["a", "b", "c"], "edges": [[0, 0], [1, 2], [1, 2]], "multigraph": True}
    page = open_page("cat", feed=artifact([], [], [0, 1], graph=graph, **{"class": "forest"}))
    assert page.rows() == [["a", "1", "must go"], ["b", "1", "0"]]
    for label, edges in ("a", 1), ("b", 2):
        page.search(label)
        assert len(page.all(".ring path")) == edges
