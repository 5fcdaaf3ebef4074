#!/usr/bin/python3
"""Run pipelines and the lazy-row ILP side by side, on generated families or on the graphs given."""

import argparse
import json
import math
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from families import FAMILIES, Edges, clique_tree

HERE = Path(__file__).resolve().parent
TOOLS = HERE.parent.parent / "build" / "bin"


def timed(*command: str | Path, feed: str = "") -> tuple[str, float]:
    started = time.monotonic()
    output = subprocess.run(command, input=feed, stdout=subprocess.PIPE, text=True, check=True).stdout
    return output, time.monotonic() - started


def write_edges(path: Path, edges: Edges) -> Path:
    path.write_text("".join(f"{u} {v}\n" for u, v in edges))
    return path


def graph_files(named: list[Path], sizes: list[int], scratch: Path) -> Iterator[Path]:
    for path in named:
        yield from sorted(path.iterdir()) if path.is_dir() else [path]
    for size in [] if named else sizes:
        for family in FAMILIES:
            chance = random.Random(1)
            edges = family(size, chance)
            chance.shuffle(edges)  # The order in which they were made would give much away.
            yield write_edges(scratch / f"{family.__name__}-{size}", edges)


def print_row(graph: Path, solver: str, weight: float, bound: float, seconds: float) -> None:
    print(f"{graph.name:26}{solver:10}{weight:12.8g}{bound:12.8g}{seconds:9.2f}", flush=True)


def compare_solvers(graph: Path, pipelines: list[str], seconds: str, with_baseline: bool) -> None:
    for pipeline in pipelines:
        command = ["--quiet", "--json", "--pipeline", pipeline, "--time-limit", seconds]
        output, taken = timed(TOOLS / "ptolemaic", *command, graph)
        solution = json.loads(output)["solution"]
        print_row(graph, pipeline, solution["weight"], solution["lower_bound"], taken)
    if with_baseline:
        artifact, _ = timed(TOOLS / "read-graph", "--quiet", graph)
        output, taken = timed(HERE / "lazy_ilp.py", seconds, feed=artifact)
        weight, bound = map(float, output.split())
        print_row(graph, "lazy ILP", weight, bound, taken)


class Outcome(NamedTuple):
    weight: float
    bound: float
    used: list[str]  # The techniques that had any time.

    @property
    def gap(self) -> float:
        return self.weight / self.bound if self.bound > 0 else math.inf

    @property
    def is_proven(self) -> bool:
        return self.bound >= self.weight


def outcome_of(graph: Path, flags: list[str]) -> Outcome:
    command: list[str | Path] = [TOOLS / "ptolemaic", "--quiet", "--json", "--stats", *flags, graph]
    artifact = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    bound = artifact["verdict"].get("confirmed_bound", 0)
    used = [entry["name"] for entry in artifact["stats"]["techniques"] if entry["seconds"] > 0]
    return Outcome(artifact["solution"]["weight"], bound, used)


def leave_each_out(graphs: list[Path], flags: list[str]) -> None:
    """A technique that the full run did not use is not tried: its absence changes nothing."""
    trials: dict[str, list[tuple[Outcome, Outcome]]] = {}
    print(f"{'graph':26}{'without':16}{'weight':>12}{'gap':>9}")
    for graph in graphs:
        full = outcome_of(graph, flags)
        print(f"{graph.name:26}{'-':16}{full.weight:12.8g}{full.gap:9.4f}", flush=True)
        for technique in (name for name in full.used if name != "presolve" and full.bound > 0):
            own = outcome_of(graph, [*flags, "--without", technique])
            trials.setdefault(technique, []).append((own, full))
            print(f"{graph.name:26}{technique:16}{own.weight:12.8g}{own.gap:9.4f}", flush=True)
    print(f"\n{'without':16}{'graphs':>7}{'weight':>9}{'gap':>9}{'proofs':>8}")
    for technique, pairs in trials.items():
        weight = statistics.geometric_mean(own.weight / full.weight for own, full in pairs) - 1
        gap = statistics.geometric_mean(own.gap / full.gap for own, full in pairs) - 1
        proofs = sum(own.is_proven - full.is_proven for own, full in pairs)
        print(f"{technique:16}{len(pairs):7}{weight:+9.2%}{gap:+9.2%}{proofs:+8}")


def compare_reading(scratch: Path) -> None:
    """igraph's times leave out Python's start, and ours include writing the artifact."""
    import igraph

    path = write_edges(scratch / "edges.txt", clique_tree(1_000_000, random.Random(1)))
    started = time.monotonic()
    graph = igraph.Graph.Read_Ncol(str(path), directed=False)
    read = time.monotonic() - started
    assert graph.is_chordal()
    both = time.monotonic() - started
    ours_read = timed(TOOLS / "read-graph", "--quiet", "-o", "/dev/null", path)[1]
    ours_both = timed(TOOLS / "verify-ptolemaic", path)[1]
    print(f"read {graph.ecount()} edges: read-graph {ours_read:.2f} s, igraph Read_Ncol {read:.2f} s")
    print(f"read and test: verify-ptolemaic {ours_both:.2f} s, igraph is_chordal {both:.2f} s")
    path = write_edges(path, clique_tree(10_000_000, random.Random(1)))
    print(f"ten times as many: read-graph {timed(TOOLS / 'read-graph', '-qo', '/dev/null', path)[1]:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", type=Path, help="graph files, or folders of them")
    parser.add_argument("--pipelines", default="fast,default", help="between commas")
    parser.add_argument("--time-limit", default="5", help="seconds for each run")
    parser.add_argument("--sizes", default="100,2000", help="of the generated graphs, between commas")
    parser.add_argument("--no-baseline", action="store_true")
    parser.add_argument("--large", action="store_true", help="default alone, 10 s, on 200,000 vertices")
    parser.add_argument("--reading", action="store_true", help="instead, compare reading with igraph")
    parser.add_argument("--without-each", action="store_true", help="instead, leave each technique out")
    parser.add_argument("--threads", default="0", help="for --without-each")
    parser.add_argument("--class", dest="graph_class", default="ptolemaic", help="for --without-each")
    if parser.parse_args().large:
        parser.set_defaults(pipelines="default", time_limit="10", sizes="200000", no_baseline=True)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if args.reading:
            return compare_reading(Path(scratch))
        graphs = graph_files(args.graphs, [int(size) for size in args.sizes.split(",")], Path(scratch))
        if args.without_each:
            flags = ["--time-limit", args.time_limit, "--threads", args.threads, "--class", args.graph_class]
            return leave_each_out(list(graphs), flags)
        print(f"{'graph':26}{'solver':10}{'weight':>12}{'bound':>12}{'seconds':>9}")
        for graph in graphs:
            compare_solvers(graph, args.pipelines.split(","), args.time_limit, not args.no_baseline)


if __name__ == "__main__":
    main()
