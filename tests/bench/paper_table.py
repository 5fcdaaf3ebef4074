#!/usr/bin/python3
"""Print what each step of the paper's algorithm does to a range of graphs, as a Markdown table."""

import argparse
import json
import tempfile
from pathlib import Path

from bench import TOOLS, graph_files, timed

HEADINGS = [
    "Graph", "Edges", "First LP", "Deleted at ⅕", "Nodes", "Arcs", "Second LP", "Step (i)", "Step (iii)",
    "Last cycles", "Weight", "Ratio, of 68", "Seconds",
]


def print_cells(cells: list[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def cells_for(graph: Path, seconds: str) -> list[str]:
    output, taken = timed(TOOLS / "ptolemaic", "--quiet", "--json", "--pipeline", "paper", graph)
    run = json.loads(output)
    # The default pipeline's bound is near the optimum, so the ratio to it says what the paper really loses.
    output, _ = timed(TOOLS / "ptolemaic", "--quiet", "--json", "--time-limit", seconds, graph)
    bound = json.loads(output)["verdict"]["confirmed_bound"]

    forbid, digraph, fvsp, weight = run["forbid"], run["icd"], run["fvsp"], run["solution"]["weight"]
    by_step = [sum(digraph["weights"][node] for node in fvsp["steps"].get(step, []))
               for step in ("i", "iii", "clean_up")]
    amounts = [
        len(run["graph"]["edges"]), forbid["lp"]["value"], forbid["weight"],
        len(digraph["weights"]), len(digraph["arcs"]), fvsp["lp"]["value"], *by_step, weight,
    ]
    ratio = f"{weight / bound:.2f}" if bound else ""
    return [graph.name.split(".")[0], *(f"{amount:,.0f}" for amount in amounts), ratio, f"{taken:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", type=Path, help="graph files, or folders of them")
    parser.add_argument("--size", type=int, default=20_000, help="of the generated graphs, if none is named")
    parser.add_argument("--time-limit", default="10", help="seconds in which to find each lower bound")
    args = parser.parse_args()
    print_cells(HEADINGS)
    print("|---" * len(HEADINGS) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for graph in graph_files(args.graphs, [args.size], Path(scratch)):
            print_cells(cells_for(graph, args.time_limit))


if __name__ == "__main__":
    main()
