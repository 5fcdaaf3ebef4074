import doctest
import itertools
import json
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import igraph
import networkx as nx
import numpy
import pandas
import pytest
import scipy.sparse

import ptolemaic

ROOT = Path(__file__).resolve().parents[2]
KARATE = nx.karate_club_graph()
HARD = nx.random_regular_graph(6, 400, seed=1)


def tool(name, *arguments, feed=None):
    command = [ROOT / "build" / "bin" / name, "-q", *arguments]
    return subprocess.run(command, input=feed, stdout=subprocess.PIPE, text=True, check=True).stdout


def is_ptolemaic_by_networkx(graph):
    gem = nx.Graph([(1, 2), (2, 3), (3, 4), (0, 1), (0, 2), (0, 3), (0, 4)])
    return nx.is_chordal(graph) and not nx.isomorphism.GraphMatcher(graph, gem).subgraph_is_isomorphic()


def has_no_cycle(graph):
    return len(graph) == 0 or nx.is_forest(graph)


def lightest(graph, is_good, protected):
    free = set(graph) - set(protected)
    subsets = (set(subset) for size in range(len(free) + 1) for subset in itertools.combinations(free, size))
    by_weight = sorted(subsets, key=lambda subset: sum(graph.nodes[node]["cost"] for node in subset))
    best = next(subset for subset in by_weight if is_good(graph.subgraph(set(graph) - subset).copy()))
    return sum(graph.nodes[node]["cost"] for node in best)


@pytest.mark.parametrize("name", ["", "._recognition", "._result", "._solving"])
def test_the_docstrings_examples_hold(name):
    failed, attempted = doctest.testmod(sys.modules["ptolemaic" + name])
    assert failed == 0 and attempted > 0


def test_the_manuals_examples_hold():
    text = (ROOT / "docs" / "python.md").read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 and attempted > 0


@pytest.mark.parametrize("solve, is_good", [(ptolemaic.solve, is_ptolemaic_by_networkx),
                                            (ptolemaic.feedback_vertex_set, has_no_cycle)])
def test_answers_equal_brute_force(solve, is_good):
    for seed in range(40):
        chance = random.Random(seed)
        graph = nx.relabel_nodes(nx.gnp_random_graph(8, 0.5, seed=seed), lambda node: (node, "x"))
        nx.set_node_attributes(graph, {node: chance.randint(0, 9) for node in graph}, "cost")
        protected = chance.sample(list(graph), seed % 3)
        result = solve(graph, weight="cost", protect=protected)
        assert result.weight == result.confirmed_bound == lightest(graph, is_good, protected)
        assert is_good(graph.subgraph(set(graph) - result.deleted).copy())
        assert result.optimal and result.deleted.isdisjoint(protected)


def test_recognition_agrees_with_networkx():
    for graph in nx.graph_atlas_g()[1:209]:
        found = ptolemaic.find_obstruction(graph)
        assert ptolemaic.is_ptolemaic(graph) == (found is None) == is_ptolemaic_by_networkx(graph)
        if found:
            assert graph.subgraph(found).size() == (7 if found.kind == "gem" else len(found))


def test_the_digraph_holds_the_cliques_and_their_intersections():
    graph = nx.Graph(["ab", "bc", "ca", "bd", "cd", "ce"])
    digraph = ptolemaic.inter_clique_digraph(graph)
    assert set(digraph.edges) == {(frozenset(a), frozenset(b))
                                  for a, b in [("abc", "bc"), ("bcd", "bc"), ("bc", "c"), ("ce", "c")]}
    assert digraph.nodes[frozenset("bc")]["members"] == {"b"}
    assert list(ptolemaic.inter_clique_digraph(nx.complete_graph(3))) == [frozenset({0, 1, 2})]
    with pytest.raises(ValueError, match="induced C4"):
        ptolemaic.inter_clique_digraph(nx.cycle_graph(4))


@pytest.mark.parametrize("graph", [
    KARATE, igraph.Graph(list(KARATE.edges)), scipy.sparse.csr_matrix(nx.to_numpy_array(KARATE)),
    scipy.sparse.coo_array(nx.to_numpy_array(KARATE)), KARATE.edges, KARATE.edges(data=True),
    iter(list(KARATE.edges)), numpy.array(list(KARATE.edges))])
def test_every_kind_of_graph_gets_its_own_nodes(graph):
    result = ptolemaic.solve(graph)
    assert len(result.deleted) == 5 and all(type(node) is int for node in result.deleted)
    assert is_ptolemaic_by_networkx(KARATE.subgraph(set(KARATE) - result.deleted))


def test_nodes_that_print_alike_stay_apart():
    class Alike:
        def __repr__(self):
            return "\udc80"

    for nodes in ([1, "1", 2, "2"], [Alike() for _ in range(4)]):
        assert ptolemaic.solve(nx.cycle_graph(nodes), protect=nodes[:3]).deleted == {nodes[3]}


def test_igraph_names_and_weights_are_used():
    graph = igraph.Graph.Ring(4)
    graph.vs["name"], graph.vs["cost"] = list("abcd"), [3, 2, None, 4]
    assert ptolemaic.solve(graph, weight="cost").deleted == {"c"}


def test_it_imports_none_of_the_graph_packages():
    code = ("import sys; sys.modules.update(dict.fromkeys(['networkx', 'igraph', 'scipy', 'numpy']));"
            "import ptolemaic; assert ptolemaic.solve([(1, 2), (2, 3), (3, 4), (4, 1)]).weight == 1")
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "", "")


def test_what_is_dropped_is_a_warning_at_the_callers_line():
    with pytest.warns(ptolemaic.Note, match="dropped the directions, 1 loop, 1 repeated edge") as heard:
        assert ptolemaic.solve(nx.DiGraph([(1, 2), (2, 1), (3, 3)])).deleted == set()
    assert heard[0].filename == __file__
    with pytest.warns(ptolemaic.Note, match="no node has the attribute 'weight'"):
        ptolemaic.solve(KARATE, weight="weight")


def test_loops_and_parallel_edges_are_cycles_and_directions_are_refused(tmp_path):
    graph = nx.MultiGraph([(1, 2), (1, 2), (2, 3), (3, 2), (4, 4)])
    assert ptolemaic.feedback_vertex_set(graph).deleted == {2, 4}
    assert ptolemaic.feedback_vertex_set(scipy.sparse.csr_matrix([[0, 2], [2, 1]])).deleted == {1}
    (tmp_path / "arcs.dot").write_text("digraph { a -> b }")
    for directed in (nx.DiGraph([(1, 2)]), igraph.Graph([(0, 1)], directed=True), tmp_path / "arcs.dot",
                     scipy.sparse.csr_matrix([[0, 1], [0, 0]])):
        with pytest.raises(ValueError, match="directed"):
            ptolemaic.feedback_vertex_set(directed)


@pytest.mark.parametrize("graph, arguments, message", [
    *((nx.cycle_graph("abcd"), {"weight": {"c": bad}}, "node 'c' has the weight")
      for bad in (-1, float("nan"), float("inf"), "3", 10**400, [1])),
    (nx.cycle_graph("abcd"), {"weight": {"z": 1}}, "node 'z'"),
    (nx.cycle_graph("abcd"), {"protect": ["z"]}, "node 'z'"),
    (nx.cycle_graph("abcd"), {"protect": list("abcd")}, "hold the hole [a-d] [a-d]"),
    ([(1, 2), "ab"], {}, "edge 1 is 'ab'"),
    ([(1, [2])], {}, r"node \[2\]"),
    ([(1, 2)], {"weight": "cost"}, "has none"),
    (scipy.sparse.csr_matrix((2, 3)), {}, "square"),
    (numpy.ones((3, 3)), {}, "no list of pairs"),
    ({1: [2]}, {}, "no artifact"),
    (7, {}, "no graph"),
    ("no-such-file", {}, "no-such-file"),
    (KARATE, {"pipeline": "quick"}, "one of paper, fast"),
    (KARATE, {"time_limit": -1}, "time_limit is -1"),
    (KARATE, {"seed": 0.5}, "seed is 0.5"),
    (KARATE, {"stages": {"rounding": print}}, 'no stage "rounding"'),
])
def test_bad_input_is_named(graph, arguments, message):
    with pytest.raises(ValueError, match=message):
        ptolemaic.solve(graph, **arguments)


@pytest.mark.parametrize("pipeline", ["fast", "paper"])
def test_the_tools_give_the_same_answer(pipeline, tmp_path):
    path = tmp_path / "graph.gml"
    nx.write_gml(HARD, path)
    theirs = json.loads(tool("ptolemaic", "--json", "--pipeline", pipeline, "--seed", "7", path))
    assert ptolemaic.solve(path, pipeline=pipeline, seed=7).artifact == theirs
    assert ptolemaic.solve(HARD, pipeline=pipeline, seed=7).artifact["solution"] == theirs["solution"]


def test_artifacts_go_both_ways(tmp_path):
    result = ptolemaic.solve(KARATE)
    assert "optimal" in tool("verify-ptolemaic", feed=json.dumps(result.artifact))
    text = tool("ptolemaic", "--json", ROOT / "examples" / "karate.txt")
    (tmp_path / "run.json").write_text(text)
    for artifact in (text, json.loads(text), tmp_path / "run.json"):
        loaded = ptolemaic.load(artifact)
        assert loaded.confirmed_bound == 5 and "34" in loaded.deleted
    assert ptolemaic.solve(json.loads(text)).weight == 5
    assert pickle.loads(pickle.dumps(result)).show() == result.show()
    with pytest.raises(ValueError, match="not ptolemaic"):
        ptolemaic.load({**result.artifact, "solution": {"deleted": []}})


def test_a_function_stands_in_for_a_stage_and_is_checked():
    def solve_with(rounding):
        return ptolemaic.solve(nx.cycle_graph(6), pipeline="paper", stages={"fvsp-round": rounding})

    def fail(artifact):
        raise KeyError(threading.current_thread().name)

    assert solve_with(lambda artifact: artifact.update(fvsp={"deleted": {2, 4}})).deleted == {2, 4}
    with pytest.raises(ValueError, match="the cycle on nodes"):
        solve_with(lambda artifact: {**artifact, "fvsp": {"deleted": []}})
    with pytest.raises(ValueError, match="changed the graph"):
        solve_with(lambda artifact: artifact["graph"].update(edges=[]))
    with pytest.raises(KeyError, match="MainThread"):
        solve_with(fail)


def test_a_result_draws_itself():
    result = ptolemaic.solve(nx.cycle_graph(["<b>", 1, 2, 3]), protect=[1, 2, 3])
    assert "<svg" in result._repr_svg_() and "<b>" not in result._repr_html_()
    larger = ptolemaic.solve(nx.cycle_graph(500))
    assert larger._repr_svg_() is None and "<iframe" in larger._repr_html_()


def test_targets_end_a_run_that_would_not_end():
    result = ptolemaic.solve(HARD, pipeline="exact", at_most=100)
    assert result.confirmed_bound > 100 and result.artifact["solution"]["stopped"] == "target"


def test_nothing_is_printed_unless_progress_is_asked_for(capfd):
    ptolemaic.solve(HARD, time_limit=0.3)
    assert capfd.readouterr() == ("", "")
    ptolemaic.solve(HARD, time_limit=0.3, progress=True)
    assert "weight" in capfd.readouterr().err


@pytest.fixture
def usual_ctrl_c():
    """A shell starts a job in the background with SIGINT ignored, and Python then leaves it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_ends_a_run_that_would_not_end(usual_ctrl_c):
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        ptolemaic.solve(HARD, pipeline="exact")
    for thread in threading.enumerate():
        if thread.name == "ptolemaic":
            thread.join(60)
            assert not thread.is_alive()


def test_two_threads_solve_at_once():
    both_are_solving = threading.Barrier(2, timeout=60)

    def run(graph):
        def meet(standing):
            both_are_solving.wait()
            raise InterruptedError

        with pytest.raises(InterruptedError):
            ptolemaic.solve(graph, pipeline="exact", progress=meet)
        return ptolemaic.solve(graph, pipeline="fast").deleted

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(run, [HARD, HARD])) == [ptolemaic.solve(HARD, pipeline="fast").deleted] * 2


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)


def test_the_interpreter_exits_while_a_daemon_thread_solves():
    for _ in range(6):
        done = run_python("""import ptolemaic, threading, time
def work():
    while True:
        ptolemaic.solve([(u, (u * k + 1) % 50) for u in range(50) for k in (2, 7)], pipeline="fast").artifact
import warnings; warnings.simplefilter("ignore")
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)""")
        assert (done.returncode, done.stderr) == (0, "")


def test_solving_reading_and_drawing_leave_the_process_as_it_was(tmp_path):
    (tmp_path / "exact.yaml").write_text("stages: [{run: forbid-lp}, {run: icd-build}, "
                                         "{run: fvsp-round, with: {method: exact}}, {run: lift-solution}]")
    done = run_python(f"""import ctypes, locale, os, zipfile, networkx, ptolemaic
os.chdir({str(tmp_path)!r})
libc = ctypes.CDLL(None)
libc.drand48.restype = ctypes.c_double
libc.getenv.restype = ctypes.c_char_p
with zipfile.ZipFile("a.zip", "w") as archive:
    archive.writestr("réseau.txt", "1 2\\n2 3\\n")
ptolemaic.is_ptolemaic([])  # The first thread makes the C library catch a signal of its own.

def state_after(work):
    libc.srand48(7), libc.srand(7)
    work()
    signals = [line for line in open("/proc/self/status") if line.startswith(("SigIgn", "SigCgt", "Umask"))]
    return (libc.drand48(), libc.rand(), libc.fegetround(), locale.setlocale(locale.LC_ALL), signals,
            os.listdir("/proc/self/fd"), os.getcwd(), os.nice(0), libc.getenv(b"PATH"))

def use_everything():
    ptolemaic.solve("a.zip")
    for pipeline in "default", "paper", "exact.yaml":
        result = ptolemaic.solve(networkx.dodecahedral_graph(), pipeline=pipeline)
    result.show("svg", "graph"), result.show("html")

assert state_after(lambda: None) == state_after(use_everything)""")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_a_value_with_two_meanings_is_refused_or_noted():
    square = nx.cycle_graph(4)
    for mask in [0, 0, 1, 1], numpy.array([0.0, 0, 1, 1]), pandas.Series([1, 1, 1, 1]), {0: 0, 1: 1}:
        with pytest.raises(ValueError, match="True and False"):
            ptolemaic.solve(square, protect=mask)
    assert ptolemaic.solve(square, protect=[0, 1], weight=[1, 1, 2, 3]).deleted == {2}
    with pytest.raises(ValueError, match="by rows or by columns"):
        ptolemaic.feedback_vertex_set(numpy.array([[0, 0], [1, 2]]))
    with pytest.warns(ptolemaic.Note, match="rows were taken"):
        ptolemaic.solve(numpy.array([[0, 1], [2, 3]]))
    with pytest.warns(ptolemaic.Note, match="order in which"):
        assert ptolemaic.solve(nx.cycle_graph([1, 0, 2, 3]), weight=[1, 5, 5, 5]).deleted == {1}


def test_a_mask_is_no_list_of_the_nodes_0_and_1():
    square, weight, mask = nx.cycle_graph(4), [5, 5, 1, 5], [False, True, True, True]
    for protect in mask, numpy.array(mask), dict(enumerate(mask)), pandas.Series(mask).iloc[::-1]:
        assert ptolemaic.solve(square, weight, protect=protect).deleted == {0}
    for graph, protect in (square, [True]), (nx.cycle_graph([1, 0, 2, 3]), mask):
        with pytest.raises(ValueError, match="mask"):
            ptolemaic.solve(graph, protect=protect)


@pytest.mark.parametrize("missing", [None, float("nan"), pandas.NA])
def test_a_missing_end_is_no_node(missing):
    with pytest.raises(ValueError, match="edge 1 .* missing value"):
        ptolemaic.is_ptolemaic(pandas.DataFrame({"source": ["a", "b"], "target": ["b", missing]}))


def test_an_array_that_lists_each_edge_both_ways_is_no_multigraph():
    path = numpy.array([[0, 1], [1, 0], [1, 2], [2, 1]])
    for ends in path, path.T:
        with pytest.warns(ptolemaic.Note, match="both directions"):
            assert ptolemaic.feedback_vertex_set(ends).weight == 0
    assert ptolemaic.feedback_vertex_set(nx.MultiGraph(path.tolist()).edges).deleted == {1}
    with pytest.raises(ValueError, match="array.T"):
        ptolemaic.solve(path[:3].T)


def test_the_habits_of_networkx():
    assert ptolemaic.solve(nx.to_pandas_edgelist(KARATE), seed=None).weight == 5
    by_degree = ptolemaic.solve(KARATE, dict(KARATE.degree)).weight
    for weight in KARATE.degree, lambda node: len(KARATE[node]):
        assert ptolemaic.solve(KARATE, weight).weight == by_degree


def test_a_run_is_no_heavier_than_its_start():
    best = ptolemaic.solve(KARATE)
    assert ptolemaic.solve(KARATE, pipeline="paper").weight > 5
    assert ptolemaic.solve(KARATE, pipeline="paper", start=best.deleted).deleted == best.deleted
    assert ptolemaic.solve(best.artifact, pipeline="paper").weight == 5
    with pytest.raises(ValueError, match="no answer"):
        ptolemaic.solve(KARATE, start=[])


@pytest.mark.parametrize("solve, is_in_class", [(ptolemaic.solve, ptolemaic.is_ptolemaic),
                                                (ptolemaic.feedback_vertex_set, nx.is_forest)])
def test_each_exchange_leaves_the_class_at_the_stated_cost(solve, is_in_class):
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: (node, "member"))
    weights = {node: 1 + node[0] % 3 / 4 for node in graph}
    result = solve(graph, weight=weights, pipeline="exact")
    assert (result.stopped, result.gap) == ("proven", 1)
    assert result.explain().keys() == result.deleted
    for node, reason in result.explain().items():
        assert set(reason.obstruction) & result.deleted == {node}
        assert not is_in_class(graph.subgraph(reason.obstruction))
        assert is_in_class(graph.subgraph(graph.nodes - (result.deleted - {node} | reason.instead)))
        assert reason.extra == sum(weights[other] for other in reason.instead) - weights[node] >= 0


def test_a_reason_says_where_no_exchange_exists():
    reason = ptolemaic.solve(nx.cycle_graph(4), protect=[0, 1, 2]).explain()[3]
    assert (reason.kind, reason.instead, reason.extra) == ("hole", None, None)


def test_cliques_are_the_digraph_of_what_is_left():
    graph = nx.les_miserables_graph()
    result = ptolemaic.solve(graph, pipeline="paper")
    expected = ptolemaic.inter_clique_digraph(graph.subgraph(graph.nodes - result.deleted))
    assert (set(result.cliques()), set(result.cliques().edges)) == (set(expected), set(expected.edges))
    assert nx.is_forest(result.cliques())
    assert result.gap == result.weight / result.lower_bound > 1


def test_start_takes_a_result_with_its_evidence_and_keeps_the_graphs_own_nodes():
    graph = nx.relabel_nodes(nx.random_regular_graph(6, 200, seed=1), lambda node: (node, "x"))
    first = ptolemaic.solve(graph, time_limit=0.3)
    assert ptolemaic.solve(graph, pipeline="fast").confirmed_bound == 0 < first.confirmed_bound
    for earlier in (first, ptolemaic.load(first.artifact)):
        later = ptolemaic.solve(graph, pipeline="fast", start=earlier)
        assert later.deleted <= set(graph) and later.weight <= first.weight
        assert later.confirmed_bound == first.confirmed_bound

    spared = ptolemaic.solve(graph, pipeline="fast", start=first, protect=[min(set(graph) - first.deleted)])
    assert spared.confirmed_bound > 0


def test_a_result_for_another_problem_gives_only_its_answer():
    cycle = nx.cycle_graph(5)
    costly = ptolemaic.solve(cycle, weight=[9, 9, 1, 9, 9], protect=[2])
    assert costly.lower_bound == 9
    for weight in ([9, 9, 1, 9, 9], [1] * 5):
        with pytest.warns(ptolemaic.Note, match="only its answer"):
            assert ptolemaic.solve(cycle, weight=weight, start=costly).lower_bound == 1


def test_stats_say_what_each_technique_did_and_without_leaves_it_out():
    graph = nx.random_regular_graph(6, 200, seed=1)
    assert ptolemaic.solve(graph, pipeline="fast").stats is None
    with pytest.warns(ptolemaic.Note, match="no technique"):
        stats = ptolemaic.solve(graph, pipeline="fast", stats=True, without=["beliefs", "tabu"]).stats
    gains = {entry["name"]: entry["weight_gain"] for entry in stats["techniques"]}
    assert gains["annealing"] > 0 and "beliefs" not in gains
    assert stats["pieces"][0]["vertices"] == 200


def test_load_all_reads_a_batch_and_names_a_faulty_line(tmp_path):
    artifacts = [ptolemaic.solve(graph).artifact for graph in (nx.cycle_graph(4), nx.petersen_graph())]
    path = tmp_path / "runs.jsonl"
    path.write_text("".join(json.dumps(artifact) + "\n" for artifact in artifacts))
    assert [result.weight for result in ptolemaic.load_all(path)] == [1, 3]
    artifacts[1]["solution"]["deleted"] = []
    path.write_text("".join(json.dumps(artifact) + "\n" for artifact in artifacts))
    with pytest.raises(ValueError, match="runs.jsonl: instance 2: .*hole"):
        ptolemaic.load_all(path)
