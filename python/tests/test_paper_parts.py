"""The parts of the paper, each by itself."""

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
