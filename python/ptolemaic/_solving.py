"""Runs a pipeline on a graph."""

import json
import math
import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from numbers import Integral, Number
from typing import Any, NamedTuple

from . import _core
from ._node_sets import indices_of
from ._notes import note
from ._problems import Nodes, as_json, digraph_problem_of, problem_of
from ._result import Result
from ._weights import Weight
from ._worker import Worker

Stage = Callable[[dict[str, Any]], dict[str, Any] | None]
Stages = Mapping[str, Stage] | None
Start = Result | Iterable[Hashable] | None

_MOST_THREADS = 1024


class Standing(NamedTuple):
    """How a run stands. `weight` is None until the search has an answer."""

    stage: str
    seconds: float
    weight: float | None
    lower_bound: float


def solve(graph: Any, weight: Weight = None, time_limit: float | None = None, *,
          pipeline: str | os.PathLike[str] = "default", seed: int | None = 1, threads: int | None = None,
          protect: Iterable[Hashable] | None = None, start: Start = None,
          at_most: float | None = None, gap: float | None = None, stages: Stages = None,
          progress: bool | Callable[[Standing], None] = False, stats: bool = False,
          without: str | Iterable[str] = (), after: Stages = None) -> Result:
    """A light set of nodes whose deletion leaves a ptolemaic graph. Directions are ignored.

    weight: a node attribute's name, a dict, a function, or a number for each node. A node without one
        weighs 1.
    time_limit: in seconds. The default is the pipeline's: 10 for "default" and "search", and none for others.
    pipeline: "default", "exact", "search", "fast", "paper", or the path of a YAML file.
    threads: the default is every core.
    seed: None means 1, so that a run can always be repeated.
    protect: nodes that must stay, or a mask of True and False.
    start: the deleted nodes of an answer, or an earlier Result, whose bound and evidence are kept too. The
        result is no heavier, unless one of those nodes is protected.
    at_most: stop at an answer of this weight or less, or at a bound above it.
    gap: stop once the weight is at most this many times the bound.
    stages: functions to run in place of the stages of these names. Each is given the artifact as a dict, and
        adds its section. The later stages check its work.
    after: the same, but each runs after its stage, and may change what that has written.
    progress: True to show a line on standard error, or a function that is given each Standing.
    stats: True to fill in the result's `stats`.
    without: the names of techniques to leave out, such as "annealing".

    >>> gem = [(1, 2), (2, 3), (3, 4), (0, 1), (0, 2), (0, 3), (0, 4)]
    >>> result = solve(gem, weight={0: 2, 1: 5, 2: 4, 3: 3, 4: 6})
    >>> result.deleted, result.weight, result.optimal
    ({0}, 2.0, True)
    """
    options = _options(time_limit, seed, threads, at_most, gap, stats, without)
    return _run(*problem_of(graph, weight), options, pipeline, protect, start, stages, after, progress)


def feedback_vertex_set(graph: Any, weight: Weight = None, time_limit: float | None = None, *,
                        pipeline: str | os.PathLike[str] = "default", seed: int | None = 1,
                        threads: int | None = None, protect: Iterable[Hashable] | None = None,
                        start: Start = None, at_most: float | None = None,
                        gap: float | None = None, stages: Stages = None,
                        progress: bool | Callable[[Standing], None] = False, stats: bool = False,
                        without: str | Iterable[str] = (), after: Stages = None) -> Result:
    """A light set of nodes whose deletion leaves no cycle. The arguments are those of `solve`.

    Loops and parallel edges are cycles. A directed graph raises ValueError.

    >>> two_triangles = [(1, 2), (2, 3), (3, 1), (3, 4), (4, 5), (5, 3)]
    >>> feedback_vertex_set(two_triangles).deleted
    {3}
    """
    options = _options(time_limit, seed, threads, at_most, gap, stats, without)
    problem, nodes = problem_of(graph, weight, forest=True)
    return _run(problem, nodes, options, pipeline, protect, start, stages, after, progress)


def solve_fvsp(digraph: Any, weight: Weight = None, time_limit: float | None = None, *, method: str = "auto",
               threads: int | None = None) -> Result:
    """A light set of nodes, with all their descendants, that leaves no cycle once directions are ignored.

    The digraph must have no directed cycle, and at most one directed path from any node to another.
    method: that of fvsp-round: "lp", "local-ratio", "belief", "exact", "given" or "auto".
    The other arguments are those of `solve`.

    >>> arcs = [(spring, stream) for spring in "abc" for stream in "xy"]
    >>> result = solve_fvsp(arcs, weight={"a": 9, "b": 9, "c": 9, "x": 2, "y": 3})
    >>> result.deleted, result.weight, result.lp["x"]
    ({'x'}, 2.0, 0.5)
    """
    options = _options(time_limit, threads=threads)
    problem, nodes = digraph_problem_of(digraph, weight)
    worker = Worker()
    found = worker.run(lambda: problem.solve_digraph(options, str(method), worker.cancel))
    for warning in found.warnings:
        note(warning)
    return Result(problem, nodes, found)


def _options(time_limit: Any, seed: Any = None, threads: Any = None, at_most: Any = None, gap: Any = None,
             stats: Any = False, without: str | Iterable[str] = ()) -> _core.Options:
    def number(name: str, value: Any, least: int) -> float | None:
        if value is None:
            return None
        if not isinstance(value, Number) or isinstance(value, complex) or not _as_float(value) >= least:
            raise ValueError(f"{name} is {value!r}; it must be a number of {least} or more")
        return _as_float(value)

    def count(name: str, value: Any, most: int) -> int:
        if not isinstance(value, Integral) or not 0 <= int(value) <= most:
            raise ValueError(f"{name} is {value!r}; it must be a whole number from 0 to {most}")
        return int(value)

    options = _core.Options()
    options.time_limit = number("time_limit", time_limit, 0)
    options.at_most = number("at_most", at_most, 0)
    options.gap = number("gap", gap, 1)
    options.seed = count("seed", 1 if seed is None else seed, 2**64 - 1)
    options.threads = count("threads", 0 if threads is None else threads, _MOST_THREADS)
    options.stats = bool(stats)
    options.without = [without] if isinstance(without, str) else [str(name) for name in without]
    return options


def _as_float(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def _on_json(stage: Stage) -> Callable[[str], str]:
    def run(text: str) -> str:
        artifact = json.loads(text)
        returned = stage(artifact)
        if not isinstance(returned, (dict, type(None))):
            raise ValueError(f"a stage returned a {type(returned).__name__}; it must add its section to the "
                             "artifact, and return that or None")
        return as_json(artifact if returned is None else returned)

    return run


def _print_standing(standing: Standing) -> None:
    weight = "?" if standing.weight is None else f"{standing.weight:.7g}"
    line = f"{standing.stage}: weight {weight}, bound {standing.lower_bound:.7g}, {standing.seconds:.0f} s"
    print(f"\r{line:64}", end="", file=sys.stderr, flush=True)


def _run(problem: _core.Problem, nodes: Nodes, options: _core.Options, pipeline: Any,
         protect: Iterable[Hashable] | None, start: Start, stages: Stages, after: Stages,
         progress: bool | Callable[[Standing], None]) -> Result:
    options.protect = [] if protect is None else indices_of("protect", protect, nodes)
    earlier = start._problem.copy() if isinstance(start, Result) else None
    options.start = None if start is None or isinstance(start, Result) else indices_of("start", start, nodes)
    name = os.fsencode(pipeline) if isinstance(pipeline, (str, os.PathLike)) else b""
    if not name:
        raise ValueError(f"pipeline is {pipeline!r}; give the name of one, or the path of a YAML file")
    worker = Worker()
    stand_ins, followers = (
        {tool: worker.on_callers_thread(_on_json(stage)) for tool, stage in (own or {}).items()}
        for own in (stages, after))
    hear = progress if callable(progress) else _print_standing
    report = worker.on_callers_thread(lambda *values: hear(Standing(*values))) if progress else None
    try:
        found = worker.run(
            lambda: problem.solve(options, name, stand_ins, followers, earlier, worker.cancel, report))
    finally:
        if progress and not callable(progress):
            print(file=sys.stderr)
    for warning in found.warnings:
        note(warning)
    return Result(problem, nodes, found)
