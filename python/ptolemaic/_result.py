"""An answer that the verifier has passed."""

import html
import json
import math
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _core
from ._cliques import as_digraph
from ._notes import note
from ._problems import Nodes, from_artifact
from ._worker import interruptibly

_MOST_NODES_PRINTED = 12
_MOST_NODES_IN_NOTEBOOK = 5000  # Laying out more would hold the notebook up.


@dataclass(frozen=True)
class Reason:
    """Why a node is deleted, and what it would take to keep it.

    kind: what would return with it: "hole", "gem" or "cycle". None if the node need not go at all.
    obstruction: its nodes, in cyclic order, or for a gem the path and then the apex. Empty if it is too
        long to list.
    instead: kept nodes whose deletion lets this one stay. None if no exchange exists.
    extra: what that exchange adds to the weight.
    """

    kind: str | None
    obstruction: tuple[Hashable, ...]
    instead: frozenset[Hashable] | None
    extra: float | None


class Result:
    """What `solve`, `feedback_vertex_set`, `solve_fvsp` and `load` return.

    deleted: a set of the graph's own nodes.
    weight: their total.
    lower_bound: no answer is lighter.
    confirmed_bound: as much of that bound as the verifier has checked.
    optimal: the bound meets the weight.
    gap: the weight over the bound; 1 if the answer is optimal.
    stopped: why the work ended, such as "proven" or "time-limit", or None if no stage says.
    stats: with `stats=True`, a dict of where the time went and what each technique gained; otherwise None.

    >>> from ptolemaic import solve
    >>> result = solve([(1, 2), (2, 3), (3, 4), (4, 1)], weight={1: 0.5})
    >>> result
    <Result: delete 1 of 4 nodes, weight 0.5, optimal: {1}>
    >>> result.artifact["graph"]["labels"]
    ['1', '2', '3', '4']
    """

    def __init__(self, problem: _core.Problem, nodes: Nodes, found: _core.Result) -> None:
        self._problem = problem
        self._nodes = nodes
        self._in_order = [nodes[index] for index in found.deleted]
        self.deleted: set[Hashable] = set(self._in_order)
        self.weight: float = found.weight
        self.lower_bound: float = found.lower_bound
        self.confirmed_bound: float = found.confirmed_bound
        self.optimal: bool = found.optimal
        self.stopped: str | None = found.stopped or None
        self.stats: dict[str, Any] | None = json.loads(found.stats) if found.stats else None

    @property
    def gap(self) -> float:
        if self.optimal:
            return 1.0
        return self.weight / self.lower_bound if self.lower_bound > 0 else math.inf

    @property
    def lp(self) -> dict[Hashable, float] | None:
        """Each node's value in the paper's LP: x in a graph, z in a digraph. None if no LP was solved."""
        section, key = ("forbid", "x") if "graph" in self.artifact else ("fvsp", "z")
        values = ((self.artifact.get(section) or {}).get("lp") or {}).get(key)
        return None if values is None else dict(zip(self._nodes, map(float, values)))

    def explain(self) -> dict[Hashable, Reason]:
        """A reason for each deleted node. It is worked out once, so ask as often as you like.

        >>> from ptolemaic import solve
        >>> reason = solve([(1, 2), (2, 3), (3, 4), (4, 1)], weight={1: 0.5, 2: 0.75}).explain()[1]
        >>> reason.kind, sorted(reason.obstruction), reason.instead, reason.extra
        ('hole', [1, 2, 3, 4], frozenset({2}), 0.25)
        """
        return dict(self._reasons)

    @cached_property
    def _reasons(self) -> dict[Hashable, Reason]:
        node_at = self._nodes.__getitem__
        reasons = {}
        for found in interruptibly(self._problem.copy().explain):
            instead = None if found.instead is None else frozenset(map(node_at, found.instead))
            obstruction = tuple(map(node_at, found.obstruction))
            reasons[node_at(found.vertex)] = Reason(found.kind or None, obstruction, instead, found.extra)
        return reasons

    def cliques(self) -> Any:
        """The tree of cliques that the answer leaves, as `inter_clique_digraph` gives it. Needs NetworkX."""
        found = interruptibly(self._problem.copy().cliques)
        return as_digraph(self._nodes, found.members, found.weights, found.arcs)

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
        return (f"<Result: delete {len(self._in_order)} of {len(self._nodes)} nodes, "
                f"weight {self.weight:.15g}, {quality}: {{{listing}}}>")

    def _repr_svg_(self) -> str | None:
        try:
            return self.show("svg", "graph")
        except ValueError:  # It is too large to read.
            return None

    def _repr_html_(self) -> str:
        text = f"<p><code>{html.escape(repr(self))}</code></p>"
        if (svg := self._repr_svg_()) is not None:
            return text + svg[svg.index("<svg"):]
        if len(self._nodes) > _MOST_NODES_IN_NOTEBOOK:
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


def load_all(path: str | os.PathLike[str]) -> list[Result]:
    """The answer in each artifact of a file, such as `ptolemaic --json` writes for a batch. See `load`."""
    problems, notes = interruptibly(lambda: _core.Problem.read_all(os.fsencode(path)))
    for message in notes:
        note(message)
    results = []
    for number, problem in enumerate(problems, 1):
        try:
            results.append(Result(problem, interruptibly(problem.labels), interruptibly(problem.check)))
        except ValueError as error:
            raise ValueError(f"{os.fsdecode(path)}: instance {number}: {error}") from None
    return results
