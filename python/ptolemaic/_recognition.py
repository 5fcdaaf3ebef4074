"""Tests a graph, and gives its inter-clique digraph."""

import json
from collections.abc import Hashable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from ._cliques import as_digraph
from ._problems import problem_of
from ._weights import Weight
from ._worker import interruptibly


@dataclass(frozen=True)
class Obstruction:
    """A hole in cyclic order, or a gem as its path and then its apex. Iterating over it gives the nodes."""

    kind: Literal["hole", "gem"]
    nodes: tuple[Hashable, ...]

    def __iter__(self) -> Iterator[Hashable]:
        return iter(self.nodes)

    def __getitem__(self, position: int) -> Hashable:
        return self.nodes[position]

    def __len__(self) -> int:
        return len(self.nodes)


def find_obstruction(graph: Any) -> Obstruction | None:
    """An induced hole or gem, or None if the graph is ptolemaic. It takes near-linear time.

    >>> hole = find_obstruction([(1, 2), (2, 3), (3, 4), (4, 1), (4, 5)])
    >>> hole.kind, sorted(hole)
    ('hole', [1, 2, 3, 4])
    """
    problem, nodes = problem_of(graph)
    found = interruptibly(problem.find_obstruction)
    if found is None:
        return None
    return Obstruction("gem" if found.is_gem else "hole", tuple(nodes[index] for index in found.vertices))


def is_ptolemaic(graph: Any) -> bool:
    """Whether the graph has no hole and no gem.

    >>> is_ptolemaic([(1, 2), (2, 3), (3, 1), (3, 4)])
    True
    """
    return find_obstruction(graph) is None


def inter_clique_digraph(graph: Any, weight: Weight = None) -> Any:
    """The maximal cliques and their intersections as frozensets in a networkx.DiGraph, which needs NetworkX.

    An arc leads from each to the next smaller ones. A node's `members` are the graph's nodes of which it is
    the smallest, `weight` is their total, and `index` is its number in an artifact. A graph with an induced
    four-cycle or gem raises ValueError. Any other is ptolemaic just when the digraph has no undirected cycle.

    >>> digraph = inter_clique_digraph([("a", "b"), ("b", "c")])
    >>> sorted((sorted(larger), sorted(smaller)) for larger, smaller in digraph.edges)
    [(['a', 'b'], ['b']), (['b', 'c'], ['b'])]
    """
    problem, nodes = problem_of(graph, weight)
    try:
        interruptibly(problem.build_digraph)
    except ValueError as error:
        raise ValueError(str(error).removesuffix(", so run forbid-lp first")) from None
    section = json.loads(interruptibly(problem.json))["icd"]
    return as_digraph(nodes, section["members"], section["weights"], section["arcs"])
