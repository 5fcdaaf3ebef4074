from collections.abc import Callable
from typing import Any, ClassVar

version: str


class Remainder:
    ptolemaic: ClassVar[Remainder]
    forest: ClassVar[Remainder]
    multigraph_forest: ClassVar[Remainder]


class CancelFlag:
    def set(self) -> None: ...


class Obstruction:
    is_gem: bool
    vertices: list[int]


class Options:
    time_limit: float | None
    seed: int
    threads: int
    protect: list[int]
    start: list[int] | None
    stats: bool
    without: list[str]
    at_most: float | None
    gap: float | None


class Result:
    deleted: list[int]
    weight: float
    lower_bound: float
    confirmed_bound: float
    optimal: bool
    stopped: str
    stats: str
    warnings: list[str]


class Reason:
    vertex: int
    kind: str
    obstruction: list[int]
    instead: list[int] | None
    extra: float | None


class CliqueDigraph:
    members: list[list[int]]
    weights: list[float]
    arcs: list[tuple[int, int]]


class Problem:
    def __init__(self, weights: Any, ends: Any, labels: list[str], remainder: Remainder) -> None: ...
    @staticmethod
    def read(path: bytes, remainder: Remainder | None, attribute: str) -> tuple[Problem, list[str]]: ...
    @staticmethod
    def read_digraph(path: bytes, attribute: str) -> tuple[Problem, list[str]]: ...
    @staticmethod
    def read_all(path: bytes) -> tuple[list[Problem], list[str]]: ...
    @staticmethod
    def from_json(artifact: str) -> Problem: ...
    def copy(self) -> Problem: ...
    def labels(self) -> list[str]: ...
    def is_for_forest(self) -> bool: ...
    def json(self) -> str: ...
    def solve(self, options: Options, pipeline: bytes, stand_ins: dict[str, Callable[[str], str]],
              after: dict[str, Callable[[str], str]], earlier: Problem | None, cancel: CancelFlag,
              report: Callable[..., None] | None) -> Result: ...
    def solve_digraph(self, options: Options, method: str, cancel: CancelFlag) -> Result: ...
    def check(self) -> Result: ...
    def find_obstruction(self) -> Obstruction | None: ...
    def build_digraph(self) -> None: ...
    def explain(self) -> list[Reason]: ...
    def cliques(self) -> CliqueDigraph: ...
    def show(self, kind: str, of: str) -> str: ...
