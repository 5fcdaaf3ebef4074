"""The caller's weights as doubles. Each fault is named with its node."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from ._graphs import Edges
from ._notes import note

Weight = str | Mapping[Any, float] | Iterable[Any] | Callable[[Any], float] | None

_HEAVIEST = 1e200


def weights_of(edges: Edges, weight: Weight) -> "array[float]":
    if weight is None:
        return array("d", [1]) * len(edges.nodes)
    return array("d", map(_as_double, edges.nodes, _values_of(edges, weight)))


def _values_of(edges: Edges, weight: Any) -> Sequence[Any]:
    """None stands for a node that has no weight."""
    if isinstance(weight, str):
        if edges.attribute is None:
            raise ValueError(f"weight={weight!r} names a node attribute, but this kind of graph has none; "
                             "give a dict from nodes to weights")
        values = edges.attribute(weight)
        if values and all(value is None for value in values):
            note(f"no node has the attribute {weight!r}, so each weighs 1; those of edges do not count")
        return values
    if type(weight).__module__ == "networkx.classes.reportviews" and not hasattr(weight, "items"):
        weight = dict(weight)  # G.degree and G.nodes(data="cost") give pairs of a node and its value.
    if hasattr(weight, "items"):
        by_node, known = dict(weight.items()), set(edges.nodes)
        for node in by_node:
            if node not in known:
                raise ValueError(f"weight has the node {node!r}, which is not in the graph")
        return [by_node.get(node) for node in edges.nodes]
    if callable(weight):
        return [weight(node) for node in edges.nodes]
    if not isinstance(weight, Iterable):
        raise ValueError(f"weight is {weight!r}; give an attribute's name, a dict, a function, "
                         "or a number for each node")
    values = list(weight)
    if len(values) != len(edges.nodes):
        raise ValueError(f"weight has {len(values)} entries for {len(edges.nodes)} nodes")
    numbers = range(len(values))
    if list(edges.nodes) != list(numbers) and set(edges.nodes) == set(numbers):
        note("weight goes by the order in which the graph lists its nodes, which is not that of their "
             "numbers; give a dict to be clear")
    return values


def _as_double(node: Hashable, value: Any) -> float:
    if value is None:
        return 1
    try:
        double = None if isinstance(value, (str, bytes)) else float(value)
    except (TypeError, ValueError, OverflowError):
        double = None
    if double is None or not 0 <= double <= _HEAVIEST:
        raise ValueError(f"node {node!r} has the weight {value!r}; weights must be numbers from 0 to 1e200")
    if double >= 2**53 and isinstance(value, Integral) and int(double) != int(value):
        note(f"node {node!r} has the weight {value}, which has more digits than are kept, and is rounded")
    return abs(double)
