"""Any graph as the library's Problem, beside the caller's own node for each of its vertices."""

import json
import os
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from typing import Any

from . import _core
from ._graphs import Edges, arcs_of, edges_of, undouble
from ._notes import note
from ._weights import Weight, weights_of
from ._worker import interruptibly

Nodes = Sequence[Hashable]

_DIRECTED = ("the graph is directed, and breaking directed cycles is another problem; "
             "give an undirected graph or a symmetric matrix")


def problem_of(graph: Any, weight: Weight = None, forest: bool = False) -> tuple[_core.Problem, Nodes]:
    remainder = _core.Remainder.multigraph_forest if forest else _core.Remainder.ptolemaic
    if isinstance(graph, (str, bytes, os.PathLike)):
        return _from_file(graph, weight, remainder)
    if _is_artifact(graph, weight):
        problem = from_artifact(graph)
        if problem.is_for_forest() != forest:
            raise ValueError("the artifact is of another class than this function is for")
        return problem, interruptibly(problem.labels)

    edges = edges_of(graph)
    if forest and edges.is_directed:
        raise ValueError(_DIRECTED)
    if forest and edges.has_arcs:
        note("these edges are directed, but directions are ignored; "
             "breaking directed cycles is another problem")
    if forest and undouble(edges):
        note("every edge is listed in both directions, and counts once; "
             "if the two are a cycle, give a networkx.MultiGraph")
    if not forest:
        _note_what_is_dropped(edges)
    weights, labels = weights_of(edges, weight), _labels_of(edges.nodes)
    return interruptibly(lambda: _core.Problem(weights, edges.ends, labels, remainder)), edges.nodes


def digraph_problem_of(digraph: Any, weight: Weight) -> tuple[_core.Problem, Nodes]:
    if isinstance(digraph, (str, bytes, os.PathLike)):
        attribute = _attribute_of_file(weight)
        problem, notes = interruptibly(lambda: _core.Problem.read_digraph(os.fsencode(digraph), attribute))
        for message in notes:
            note(message)
    elif _is_artifact(digraph, weight):
        problem = from_artifact(digraph)
    else:
        arcs = arcs_of(digraph)
        section = {"labels": _labels_of(arcs.nodes) or None, "weights": weights_of(arcs, weight),
                   "arcs": list(zip(arcs.ends[::2], arcs.ends[1::2]))}
        return from_artifact({"artifact": 1, "icd": section}), arcs.nodes
    return problem, interruptibly(problem.labels)


def _is_artifact(graph: Any, weight: Weight) -> bool:
    # G.edges of NetworkX is a mapping and a set, and raises when it is asked for a string.
    is_artifact = isinstance(graph, Mapping) and not isinstance(graph, Set) and "artifact" in graph
    if is_artifact and weight is not None:
        raise ValueError("an artifact has its own weights, so weight must be None")
    return is_artifact


def from_artifact(artifact: Mapping[str, Any]) -> _core.Problem:
    text = as_json(artifact)
    return interruptibly(lambda: _core.Problem.from_json(text))


def as_json(artifact: Any) -> str:
    def plain(value: Any) -> Any:
        if hasattr(value, "tolist"):  # NumPy's arrays and numbers.
            return value.tolist()
        if isinstance(value, (set, frozenset, range)):
            return sorted(value)
        raise ValueError(f"an artifact cannot hold {value!r}, which is no JSON")

    return json.dumps(artifact, separators=(",", ":"), default=plain)


def _attribute_of_file(weight: Weight) -> str:
    if not isinstance(weight, (str, type(None))):
        raise ValueError("with a file, weight must be the name of a vertex attribute")
    return weight or ""


def _from_file(path: Any, weight: Weight, remainder: _core.Remainder) -> tuple[_core.Problem, Nodes]:
    attribute = _attribute_of_file(weight)
    problem, notes = interruptibly(lambda: _core.Problem.read(os.fsencode(path), remainder, attribute))
    for message in notes:
        if ": the graph is directed, but" in message:
            raise ValueError(f"{os.fsdecode(path)}: {_DIRECTED}")
    for message in notes:
        note(message)
    return problem, interruptibly(problem.labels)


def _note_what_is_dropped(edges: Edges) -> None:
    dropped = ["the directions"] if edges.is_directed and len(edges.ends) > 0 else []
    for count, thing in ((edges.loops, "loop"), (edges.repeats, "repeated edge")):
        if count > 0:
            dropped.append(f"{count} {thing}{'s' * (count > 1)}")
    if dropped:
        note("dropped " + ", ".join(dropped))


def _labels_of(nodes: Nodes) -> list[str]:
    """Distinct texts for the artifact and for messages. None are needed where the nodes are their indices."""
    if isinstance(nodes, range):
        return []
    spellings: tuple[Callable[[Hashable], str], ...] = (str, repr)
    for spell in spellings:
        labels = [spell(node).encode(errors="backslashreplace").decode() for node in nodes]
        if len(set(labels)) == len(labels):
            return labels
    return [f"{label} #{index}" for index, label in enumerate(labels)]
