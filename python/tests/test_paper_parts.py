"""The parts of the paper, each by itself."""

import itertools
import random
from pathlib import Path

import igraph
import networkx as nx
import pytest

import ptolemaic


def test_a_function_after_a_stage_sees_its_point_and_may_round_it_anew():
    def delete_all(artifact):
        assert 0 < max(artifact["fvsp"]["lp"]["z"]) <= 1
        artifact["fvsp"]["deleted"] = range(len(artifact["icd"]["weights"]))

    graph = nx.petersen_graph()
    seen = []
    plain = ptolemaic.solve(graph, pipeline="paper", after={"fvsp-round": seen.append})
    assert seen[0]["fvsp"]["weight"] == plain.weight < 10
    assert ptolemaic.solve(graph, pipeline="paper", after={"fvsp-round": delete_all}).weight == 10


def test_what_a_function_after_a_stage_does_is_checked():
    graph = nx.cycle_graph(5)
    with pytest.raises(ValueError, match="the cycle on nodes"):
        ptolemaic.solve(graph, pipeline="paper",
                        after={"fvsp-round": lambda run: run["fvsp"].update(deleted=[])})
    with pytest.raises(ValueError, match="failed its check: not ptolemaic"):
        ptolemaic.solve(graph, pipeline="paper",
                        after={"lift-solution": lambda run: run["solution"].update(deleted=[])})
    with pytest.raises(ValueError, match='no stage "verify-ptolemaic" that can be followed'):
        ptolemaic.solve(graph, after={"verify-ptolemaic": print})


def leaves_a_forest(digraph, deleted):
    rest = nx.Graph(digraph.subgraph(set(digraph) - deleted))
    return all(nx.descendants(digraph, node) <= deleted for node in deleted) and not nx.cycle_basis(rest)


@pytest.mark.parametrize("seed", range(10))
def test_solve_fvsp_meets_brute_force(seed):
    chance = random.Random(seed)
    digraph = nx.DiGraph((("top", u), v) for u in range(4) for v in chance.sample(range(4), 3))
    digraph.add_edge(0, "below")
    costs = {node: chance.randint(0, 9) for node in digraph}
    nx.set_node_attributes(digraph, costs, "cost")
    sets = (set(nodes) for size in range(10) for nodes in itertools.combinations(digraph, size))
    best = min(sum(map(costs.get, nodes)) for nodes in sets if leaves_a_forest(digraph, nodes))
    for method in "lp", "local-ratio", "belief", "exact":
        result = ptolemaic.solve_fvsp(digraph, weight="cost", method=method)
        assert leaves_a_forest(digraph, result.deleted)
        assert result.lower_bound <= best <= result.weight == sum(map(costs.get, result.deleted))
        assert set(result.lp) == set(digraph) if method == "lp" else result.lp is None
    assert result.weight == best and result.optimal


def test_each_kind_of_digraph_keeps_its_directions():
    digraph = nx.DiGraph()
    digraph.add_nodes_from(range(5))
    digraph.add_edges_from([(3, 1), (3, 2), (4, 1), (4, 2), (1, 0)])
    weights = {0: 1, 1: 1, 2: 3, 3: 9, 4: 9}
    for kind in (digraph, digraph.edges, list(digraph.edges), nx.to_scipy_sparse_array(digraph),
                 igraph.Graph(list(digraph.edges), directed=True)):
        assert ptolemaic.solve_fvsp(kind, weights, method="exact").deleted == {0, 1}
    result = ptolemaic.solve_fvsp(Path(__file__).parents[2] / "examples" / "streams.dot")
    assert ptolemaic.load(result.artifact).deleted == result.deleted == {"brook", "pond"}
    assert ptolemaic.solve_fvsp(result.artifact, method="given").lp == result.lp
    assert "brook" in result._repr_html_()


def test_what_is_no_such_digraph_is_refused():
    for graph in nx.path_graph(3), nx.path_graph(3).edges, nx.to_scipy_sparse_array(nx.path_graph(3)):
        with pytest.raises(ValueError, match="undirected"):
            ptolemaic.solve_fvsp(graph)
    with pytest.raises(ValueError, match='from node "a" to node "c"'):
        ptolemaic.solve_fvsp([("a", "b"), ("b", "c"), ("a", "c")])
    with pytest.raises(ValueError, match='the method "best" is not one of'):
        ptolemaic.solve_fvsp([(1, 2)], method="best")
