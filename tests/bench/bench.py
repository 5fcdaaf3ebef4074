#!/usr/bin/python3
"""Run pipelines and the lazy-row ILP side by side, on generated families or on the graphs given."""

import argparse
import json
import random
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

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


def weight_and_gap(graph: Path, flags: list[str]) -> tuple[float, float, list[str]]:
    """With the techniques that had any time."""
    command: list[str | Path] = [TOOLS / "ptolemaic", "--quiet", "--json", "--stats", *flags, graph]
    artifact = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    weight = artifact["solution"]["weight"]
    bound = max(artifact["solution"]["lower_bound"], artifact["verdict"].get("confirmed_bound", 0))
    used = [entry["name"] for entry in artifact["stats"]["techniques"] if entry["seconds"] > 0]
    return weight, weight / bound if bound > 0 else 1, used


def leave_each_out(graphs: list[Path], flags: list[str]) -> None:
    """A technique that the full run did not use is not tried: its absence changes nothing."""
    changes: dict[str, list[tuple[float, float]]] = {}
    print(f"{'graph':26}{'without':16}{'weight':>12}{'gap':>9}")
    for graph in graphs:
        weight, gap, used = weight_and_gap(graph, flags)
        print(f"{graph.name:26}{'-':16}{weight:12.8g}{gap:9.4f}", flush=True)
        for technique in (name for name in used if name != "presolve" and weight > 0):
            own_weight, own_gap, _ = weight_and_gap(graph, [*flags, "--without", technique])
            changes.setdefault(technique, []).append((own_weight / weight, own_gap / gap))
            print(f"{graph.name:26}{technique:16}{own_weight:12.8g}{own_gap:9.4f}", flush=True)
    print(f"\n{'without':16}{'graphs':>7}{'weight':>9}{'gap':>9}")
    for technique, pairs in changes.items():
        means = (statistics.geometric_mean(ratios) - 1 for ratios in zip(*pairs))
        print(f"{technique:16}{len(pairs):7}" + "".join(f"{mean:+9.2%}" for mean in means))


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
    if parser.parse_args().large:
        parser.set_defaults(pipelines="default", time_limit="10", sizes="200000", no_baseline=True)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if args.reading:
            return compare_reading(Path(scratch))
        graphs = graph_files(args.graphs, [int(size) for size in args.sizes.split(",")], Path(scratch))
        if args.without_each:
            return leave_each_out(list(graphs), ["--time-limit", args.time_limit, "--threads", args.threads])
        print(f"{'graph':26}{'solver':10}{'weight':>12}{'bound':>12}{'seconds':>9}")
        for graph in graphs:
            compare_solvers(graph, args.pipelines.split(","), args.time_limit, not args.no_baseline)


if __name__ == "__main__":
    main()
