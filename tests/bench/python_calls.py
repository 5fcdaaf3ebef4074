#!/usr/bin/python3
"""Time the Python module's calls."""

import random
import statistics
import time
from collections.abc import Callable

import networkx
import numpy
import ptolemaic._problems
import scipy.sparse
from families import clique_tree


def seconds(call: Callable[[], object], repeats: int = 1) -> float:
    """The median."""
    times = []
    for _ in range(repeats):
        started = time.monotonic()
        call()
        times.append(time.monotonic() - started)
    return statistics.median(times)


def main() -> None:
    karate = networkx.karate_club_graph()
    print(f"solve on karate: {1000 * seconds(lambda: ptolemaic.solve(karate), 21):.1f} ms")

    graph = networkx.Graph(clique_tree(5000, random.Random(1)))
    assert ptolemaic.is_ptolemaic(graph)
    ours = seconds(lambda: ptolemaic.is_ptolemaic(graph), 5)
    theirs = seconds(lambda: networkx.is_chordal(graph))
    print(f"{graph}: is_ptolemaic {ours:.4f} s, networkx.is_chordal {theirs:.1f} s")

    ends = numpy.random.default_rng(1).integers(500_000, size=(2, 2_000_000))
    ends = ends[:, ends[0] != ends[1]]
    matrix = scipy.sparse.csr_matrix((numpy.ones(ends.shape[1]), tuple(ends)), shape=(500_000, 500_000))
    matrix += matrix.T
    passing = seconds(lambda: ptolemaic._problems.problem_of(matrix), 3)
    testing = seconds(lambda: ptolemaic.is_ptolemaic(matrix), 3)
    print(f"matrix of {matrix.nnz // 2} edges: passed in {passing:.2f} s, passed and tested {testing:.2f} s")


if __name__ == "__main__":
    main()
