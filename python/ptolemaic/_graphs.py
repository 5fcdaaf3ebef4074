"""From the kinds of graph that people hold to nodes and numbered edges. It imports none of their packages."""

import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ._notes import note


@dataclass
class Edges:
    nodes: Sequence[Hashable]
    ends: Any  # A buffer of 32-bit indices, two for each edge.
    is_directed: bool = False
    loops: int = 0
    repeats: int = 0
    are_repeats_meant: bool = True  # Not so for plain pairs, which often list each edge from both ends.
    has_arcs: bool = False  # Pairs that were taken from a directed graph.
    # Each node's value of an attribute, or None where it has none. Not every kind of graph has attributes.
    attribute: Callable[[str], Sequence[Any]] | None = None


def edges_of(graph: Any) -> Edges:
    if _is_instance(graph, "networkx", "Graph"):
        return _from_networkx(graph)
    if _is_instance(graph, "igraph", "Graph"):
        return _from_igraph(graph)
    if _is_sparse_matrix(graph):
        return _from_sparse_matrix(graph)
    if _is_instance(graph, "pandas", "DataFrame"):
        return _from_table(graph)
    if hasattr(graph, "shape") and hasattr(graph, "tolist"):  # NumPy's arrays, and PyTorch's tensors.
        return _from_array(graph)
    if type(graph).__module__ == "networkx.classes.reportviews" and "Edge" in type(graph).__name__:
        return _from_edge_view(graph)
    if isinstance(graph, Mapping):
        raise ValueError("this dict is no artifact; give a dict of neighbours as networkx.Graph(neighbours)")
    if not isinstance(graph, Iterable):
        raise ValueError(f"a value of the type {type(graph).__name__} is no graph; give a NetworkX or igraph "
                         "graph, a SciPy sparse matrix, pairs of nodes, or a path")
    return _from_pairs(graph)


def arcs_of(digraph: Any) -> Edges:
    """The same, with each pair of ends from its tail to its head. Refuses what has no directions."""
    edges = edges_of(digraph)
    if _is_sparse_matrix(digraph):
        edges.ends = array("I", chain.from_iterable(zip(*digraph.tocsr().nonzero())))
    are_plain_pairs = not edges.are_repeats_meant
    if len(edges.ends) > 0 and not (edges.is_directed or edges.has_arcs or are_plain_pairs):
        raise ValueError("the graph is undirected; give a digraph, or pairs of a tail and a head")
    return edges


def _is_sparse_matrix(value: Any) -> bool:
    return sys.modules.get("scipy.sparse") is not None and sys.modules["scipy.sparse"].issparse(value)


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


def _from_table(table: Any) -> Edges:
    names = [str(name).lower() for name in table.columns]
    for source, target in ("source", "target"), ("from", "to"):
        if source in names and target in names:
            table = table.iloc[:, [names.index(source), names.index(target)]]
            break
    if table.shape[1] != 2:
        raise ValueError(f"the table has {table.shape[1]} columns, and none are named source and target; "
                         'choose the two ends, as in table[["a", "b"]]')
    return _from_pairs(zip(table.iloc[:, 0].tolist(), table.iloc[:, 1].tolist()))


def _from_array(ends: Any) -> Edges:
    """A row for each edge, or as in PyTorch Geometric a row of sources and a row of targets."""
    shape = tuple(ends.shape)
    if shape == (2, 2):
        return _from_two_by_two(ends.tolist())
    if len(shape) == 2 and shape[1] == 2:
        return _from_pairs(ends.tolist())
    if len(shape) == 2 and shape[0] == 2 and shape[1] != 3:
        return _from_pairs(zip(*ends.tolist()))
    if shape == (2, 3):
        advice = "give array.T if its rows are the sources and the targets, or array[:, :2] if they are edges"
    elif len(shape) == 2 and shape[0] != shape[1]:
        advice = "if its first two columns are the ends of edges, give array[:, :2]"
    else:
        advice = "give an adjacency matrix as scipy.sparse.csr_array(matrix)"
    raise ValueError(f"an array of the shape {shape} is no list of pairs; {advice}")


def _from_two_by_two(rows: list[list[Any]]) -> Edges:
    """Its edges may be its rows or its columns. The rows are taken, unless only they give a loop."""
    by_rows, by_columns = _from_pairs(rows), _from_pairs(zip(*rows))
    if {frozenset(row) for row in rows} == {frozenset(column) for column in zip(*rows)}:
        return by_rows
    doubt = ("an array of 2 by 2 may list its edges by rows or by columns; to be clear, give array.tolist() "
             "or array.T.tolist()")
    if by_rows.loops + by_rows.repeats > by_columns.loops + by_columns.repeats:
        raise ValueError(doubt)
    note(doubt + ". The rows were taken")
    return by_rows


def _from_edge_view(view: Any) -> Edges:
    """After its ends, an edge of such a view may have a key and data."""
    edges = _from_pairs(edge[:2] for edge in view)
    edges.has_arcs = type(view).__name__.startswith(("Out", "In"))
    edges.are_repeats_meant = True
    return edges


def _is_missing(node: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return (node is None or (isinstance(node, float) and node != node)
            or (pandas is not None and (node is pandas.NA or node is pandas.NaT)))


def undouble(edges: Edges) -> bool:
    """If several edges are all listed once in each direction, keeps one of each, and returns True."""
    are_all_repeated = len(edges.ends) // 2 == 2 * edges.repeats + edges.loops
    if edges.are_repeats_meant or edges.repeats < 2 or not are_all_repeated:
        return False
    arcs = list(zip(edges.ends[::2], edges.ends[1::2]))
    distinct = {(u, v) for u, v in arcs if u != v}
    if len(distinct) != 2 * edges.repeats or any((v, u) not in distinct for u, v in distinct):
        return False
    edges.ends, edges.repeats = array("I", chain.from_iterable((u, v) for u, v in arcs if u <= v)), 0
    return True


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
            if _is_missing(node):
                raise ValueError(f"edge {number} has the node {node!r}, which marks a missing value; "
                                 "leave out the edges that lack an end")
    edges = _counted(list(index), ends)
    edges.are_repeats_meant = False
    return edges
