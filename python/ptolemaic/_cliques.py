"""An inter-clique digraph as NetworkX holds it."""

from collections.abc import Sequence
from typing import Any

from ._problems import Nodes


def as_digraph(nodes: Nodes, members: Sequence[Sequence[int]], weights: Sequence[float],
               arcs: Sequence[Sequence[int]]) -> Any:
    """A networkx.DiGraph whose nodes are the cliques, as frozensets of the graph's `nodes`."""
    import networkx

    numbered = networkx.DiGraph([tuple(arc) for arc in arcs])
    numbered.add_nodes_from(range(len(members)))
    own = [frozenset(nodes[index] for index in indices) for indices in members]
    cliques = list(own)
    for node in reversed(list(networkx.topological_sort(numbered))):
        cliques[node] = own[node].union(*(cliques[child] for child in numbered[node]))

    digraph = networkx.DiGraph()
    for node, clique in enumerate(cliques):
        digraph.add_node(clique, members=own[node], weight=weights[node], index=node)
    digraph.add_edges_from((cliques[larger], cliques[smaller]) for larger, smaller in arcs)
    return digraph
