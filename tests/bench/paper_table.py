#!/usr/bin/python3
"""Print what each step of the paper's algorithm does to a range of graphs, as a Markdown table."""

import argparse
import tempfile
from pathlib import Path

from bench import TOOLS, graph_files, timed

FIELDS = {
    "Edges": "edges", "First LP": "forbid_lp", "Deleted at ⅕": "forbid_weight", "Nodes": "nodes",
    "Arcs": "arcs", "Second LP": "fvsp_lp", "Step (i)": "step_i", "Step (iii)": "step_iii",
    "Last cycles": "clean_up", "Weight": "lifted_weight",
}
HEADINGS = ["Graph", *FIELDS, "Ratio, of 68", "Seconds"]


def print_cells(cells: list[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def figures(artifact: str, fields: str) -> list[float]:
    table, _ = timed(TOOLS / "show-artifact", "--as", "table", "--fields", fields, feed=artifact)
    return [float(cell) for cell in table.splitlines()[1].split("\t")]


def cells_for(graph: Path, seconds: str) -> list[str]:
    run, taken = timed(TOOLS / "ptolemaic", "--quiet", "--json", "--pipeline", "paper", graph)
    amounts = figures(run, ",".join(FIELDS.values()))
    # The default pipeline's bound is near the optimum, so the ratio to it says what the paper really loses.
    run, _ = timed(TOOLS / "ptolemaic", "--quiet", "--json", "--time-limit", seconds, graph)
    [bound] = figures(run, "confirmed_bound")
    ratio = f"{amounts[-1] / bound:.2f}" if bound else ""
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
