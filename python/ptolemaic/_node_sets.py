"""A set of the caller's nodes as indices."""

from collections.abc import Hashable, Iterable, Mapping, Set
from numbers import Real
from typing import Any

from ._notes import note
from ._problems import Nodes


def indices_of(name: str, chosen: Any, nodes: Nodes) -> list[int]:
    """`chosen` holds nodes, or says of each node whether it is one. `name` is the argument's, for errors."""
    if isinstance(chosen, (str, bytes)) or not isinstance(chosen, Iterable):
        raise ValueError(f"{name} is {chosen!r}; give a list or a set of nodes")
    if hasattr(chosen, "items") and all(_is_boolean(value) for _, value in chosen.items()):
        chosen = [node for node, is_chosen in chosen.items() if is_chosen]
    elif isinstance(chosen, Mapping) and _are_bits(chosen.values()) and not all(chosen.values()):
        raise ValueError(f"{name} maps nodes to 0 and 1; give True and False, or just the nodes")
    wanted = chosen.tolist() if hasattr(chosen, "tolist") else list(chosen)

    # False and True equal 0 and 1, and would pass for those nodes.
    if any(map(_is_boolean, wanted)) and not any(map(_is_boolean, nodes)):
        if len(wanted) != len(nodes) or not all(map(_is_boolean, wanted)):
            raise ValueError(f"{name} holds True or False, but is no mask with an entry for each of the "
                             f"{len(nodes)} nodes")
        if list(nodes) != list(range(len(nodes))) and set(nodes) == set(range(len(nodes))):
            raise ValueError(f"{name} is a mask, but the graph's numbered nodes are not in rising order, so "
                             "its entries could go by number or by position; give the nodes themselves")
        return [index for index, is_chosen in enumerate(wanted) if is_chosen]

    if len(wanted) == len(nodes) > 1 and _are_bits(wanted) and not any(map(_is_boolean, nodes)):
        if len(set(wanted)) < len(wanted):
            raise ValueError(f"{name} has a 0 or a 1 for each node, so it could be a mask or those two "
                             "nodes; give a mask as True and False, or each node once")
        if not isinstance(chosen, Set):
            note(f"{name} is taken for the nodes 0 and 1; give a mask as True and False")

    index = {node: i for i, node in enumerate(nodes)} if wanted else {}
    for node in wanted:
        if not isinstance(node, Hashable) or node not in index:
            raise ValueError(f"{name} has the node {node!r}, which is not in the graph")
    return [index[node] for node in wanted]


def _are_bits(values: Iterable[Any]) -> bool:
    return all(isinstance(value, Real) and value in (0, 1) for value in values)


def _is_boolean(value: Any) -> bool:
    return isinstance(value, bool) or type(value).__name__ in ("bool_", "bool")
