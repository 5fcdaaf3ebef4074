"""From the kinds of graph that people hold to nodes and numbered edges. It imports none of their packages."""

import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any


@dataclass
class Edges:
    nodes: Sequence[Hashable]
    ends: Any  # A buffer of 32-bit indices, two for each edge.
    is_directed: bool = False
    loops: int = 0
    repeats: int = 0
    # Each node's value of an attribute, or None where it has none. Not every kind of graph has attributes.
    attribute: Callable[[str], Sequence[Any]] | None = None


def edges_of(graph: Any) -> Edges:
    if _is_instance(graph, "networkx", "Graph"):
        return _from_networkx(graph)
    if _is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if sys.modules.get("scipy.sparse") is not None and sys.modules["scipy.sparse"].issparse(graph):
        return _from_sparse_matrix(graph)
    if _is_instance(graph, "pandas", "DataFrame"):
        graph = graph.to_numpy()
    if _is_instance(graph, "numpy", "ndarray"):
        if graph.ndim != 2 or graph.shape[1] != 2:
            raise ValueError(f"an array of the shape {graph.shape} is no list of pairs; "
                             "give an adjacency matrix as scipy.sparse.csr_array(matrix)")
        graph = graph.tolist()
    if isinstance(graph, Mapping) and not _is_instance(graph, "networkx.classes.reportviews", "OutEdgeView"):
        raise ValueError("this dict is no artifact; give a dict of neighbours as networkx.Graph(neighbours)")
    if not isinstance(graph, Iterable):
        raise ValueError(f"a value of the type {type(graph).__name__} is no graph; give a NetworkX or igraph "
                         "graph, a SciPy sparse matrix, pairs of nodes, or a path")
    return _from_pairs(graph)


def _is_instance(value: Any, module: str, name: str) -> bool:
    return sys.modules.get(module) is not None and isinstance(value, getattr(sys.modules[module], name))


def _counted(nodes: Sequence[Hashable], ends: "array[int]", is_directed: bool = False) -> Edges:
    """For a graph that may have loops and repeated edges."""
    pairs = [(u, v) if u < v else (v, u) for u, v in zip(ends[::2], ends[1::2]) if u != v]
    return Edges(nodes, ends, is_directed, len(ends) // 2 - len(pairs), len(pairs) - len(set(pairs)))


def _from_networkx(graph: Any) -> Edges:
    nodes = list(graph)
    index = {node: i for i, node in enumerate(nodes)}
    ends = array("I", map(index.__getitem__, chain.from_iterable(graph.edges())))
    if graph.is_directed() or graph.is_multigraph():
        edges = _counted(nodes, ends, graph.is_directed())
    else:
        edges = Edges(nodes, ends, loops=sys.modules["networkx"].number_of_selfloops(graph))
    edges.attribute = lambda name: [value for _, value in graph.nodes(data=name)]
    return edges


def _from_igraph(graph: Any) -> Edges:
    def attribute(name: str) -> Sequence[Any]:
        return list(graph.vs[name]) if name in graph.vs.attributes() else [None] * graph.vcount()

    # igraph takes a string for the vertex of that name, and a number for an index.
    names = attribute("name")
    has_names = all(isinstance(name, str) for name in names) and len(set(names)) == len(names)
    nodes = names if has_names else range(graph.vcount())
    ends = array("I", chain.from_iterable(graph.get_edgelist()))
    is_plain = graph.is_simple() and not graph.is_directed()
    edges = Edges(nodes, ends) if is_plain else _counted(nodes, ends, graph.is_directed())
    edges.attribute = attribute
    return edges


def _from_sparse_matrix(matrix: Any) -> Edges:
    """Each entry other than 0 is an edge, and its mirror image is the same edge."""
    numpy, sparse = sys.modules["numpy"], sys.modules["scipy.sparse"]
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix has the shape {matrix.shape}; an adjacency matrix must be square")
    pattern = sparse.csr_matrix(matrix, copy=True) != 0
    mirrored = pattern + pattern.T
    entries = mirrored.tocoo()
    is_upper = entries.row <= entries.col
    ends = numpy.column_stack([entries.row[is_upper], entries.col[is_upper]]).astype(numpy.uint32).ravel()
    return Edges(range(matrix.shape[0]), ends, mirrored.nnz != pattern.nnz, int(pattern.diagonal().sum()))


def _from_pairs(pairs: Iterable[Any]) -> Edges:
    index: dict[Hashable, int] = {}
    ends = array("I")
    for number, pair in enumerate(pairs):
        is_collection = isinstance(pair, Iterable) and not isinstance(pair, (str, bytes))
        items = tuple(pair) if is_collection else ()
        # NetworkX lists an edge with a dict of its data.
        if len(items) != 2 and not (len(items) == 3 and isinstance(items[2], dict)):
            raise ValueError(f"edge {number} is {pair!r}, which is no pair of nodes")
        for node in items[:2]:
            try:
                ends.append(index.setdefault(node, len(index)))
            except TypeError:
                raise ValueError(f"edge {number} has the node {node!r}, which is not hashable") from None
            if isinstance(node, float) and node != node:
                raise ValueError(f"edge {number} has the node nan, which equals no node")
    return _counted(list(index), ends)
