"""An answer that the verifier has passed."""

import html
import json
import os
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any

from . import _core
from ._notes import note
from ._problems import Nodes, from_artifact
from ._worker import interruptibly

_MOST_NODES_PRINTED = 12
_MOST_NODES_IN_NOTEBOOK = 5000  # Laying out more would hold the notebook up.


class Result:
    """What `solve`, `feedback_vertex_set` and `load` return.

    deleted: a set of the graph's own nodes.
    weight: their total.
    lower_bound: no answer is lighter.
    confirmed_bound: as much of that bound as the verifier has checked.
    optimal: the bound meets the weight.

    >>> from ptolemaic import solve
    >>> result = solve([(1, 2), (2, 3), (3, 4), (4, 1)], weight={1: 0.5})
    >>> result
    <Result: delete 1 of 4 nodes, weight 0.5, optimal: {1}>
    >>> result.artifact["graph"]["labels"]
    ['1', '2', '3', '4']
    """

    def __init__(self, problem: _core.Problem, nodes: Nodes, found: _core.Result) -> None:
        self._problem = problem
        self._size = len(nodes)
        self._in_order = [nodes[index] for index in found.deleted]
        self.deleted: set[Hashable] = set(self._in_order)
        self.weight: float = found.weight
        self.lower_bound: float = found.lower_bound
        self.confirmed_bound: float = found.confirmed_bound
        self.optimal: bool = found.optimal

    @cached_property
    def artifact(self) -> dict[str, Any]:
        """Every stage's work, as a dict that the tools accept as JSON. Vertex i is the i-th node."""
        artifact: dict[str, Any] = json.loads(interruptibly(self._problem.json))
        return artifact

    def show(self, kind: str = "summary", of: str = "") -> str:
        """What `show-artifact --as KIND --of OF` writes, such as "svg" of "icd", or "html"."""
        problem = self._problem.copy()
        return interruptibly(lambda: problem.show(kind, of))

    def __repr__(self) -> str:
        quality = "optimal" if self.optimal else f"at least {self.lower_bound:.15g} needed"
        shown = [repr(node) for node in self._in_order[:_MOST_NODES_PRINTED]]
        listing = ", ".join(shown + ["..."] * (len(self._in_order) > len(shown)))
        return (f"<Result: delete {len(self._in_order)} of {self._size} nodes, weight {self.weight:.15g}, "
                f"{quality}: {{{listing}}}>")

    def _repr_svg_(self) -> str | None:
        try:
            return self.show("svg", "graph")
        except ValueError:  # It is too large to read.
            return None

    def _repr_html_(self) -> str:
        text = f"<p><code>{html.escape(repr(self))}</code></p>"
        if (svg := self._repr_svg_()) is not None:
            return text + svg[svg.index("<svg"):]
        if self._size > _MOST_NODES_IN_NOTEBOOK:
            return text
        try:
            page = html.escape(self.show("html", "graph"))
        except ValueError:
            return text
        return f'{text}<iframe sandbox="allow-scripts" width="100%" height="600" srcdoc="{page}"></iframe>'


def load(artifact: Mapping[str, Any] | str | os.PathLike[str]) -> Result:
    """The answer in an artifact, which is a dict, JSON text or a file's path. It is verified again.

    The nodes are the artifact's labels. An answer that fails its check raises ValueError.

    >>> graph = {"labels": ["a", "b"], "edges": [[0, 1]]}
    >>> load({"artifact": 1, "graph": graph, "solution": {"deleted": [1]}})
    <Result: delete 1 of 2 nodes, weight 1, at least 0 needed: {'b'}>
    """
    if isinstance(artifact, Mapping):
        problem = from_artifact(artifact)
    elif isinstance(artifact, str) and artifact.lstrip().startswith("{") and not os.path.exists(artifact):
        text = artifact
        problem = interruptibly(lambda: _core.Problem.from_json(text))
    else:
        path = os.fsencode(artifact)
        problem, notes = interruptibly(lambda: _core.Problem.read(path, None, ""))
        for message in notes:
            note(message)
    return Result(problem, interruptibly(problem.labels), interruptibly(problem.check))
