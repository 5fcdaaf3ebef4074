#!/usr/bin/python3
"""The baseline: a hitting-set ILP whose rows are added lazily, solved by SciPy's HiGHS.

usage: lazy_ilp.py SECONDS < artifact.json
Prints the weight and the lower bound. Out of time, it deletes greedily from the last ILP answer.
"""

import json
import sys
import time

from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import dok_matrix

Adjacency = list[set[int]]


def gem_with_apex(around: Adjacency, apex: int) -> list[int]:
    """A gem, or a C4 if the path's ends are adjacent."""
    for b in around[apex]:
        of_b = around[b] & around[apex]
        for c in of_b:
            of_c = around[c] & around[apex]
            if (only_b := of_b - of_c - {c}) and (only_c := of_c - of_b - {b}):
                a, d = min(only_b), min(only_c)
                return [a, b, c, d] if d in around[a] else [a, b, c, d, apex]
    return []


def hole_through(around: Adjacency, v: int) -> list[int]:
    for start in around[v]:
        ends = around[v] - around[start] - {start}
        blocked = (around[v] - ends) | {v}
        paths = {start: [v, start]}
        while paths and ends:
            paths = {u: [*path, u] for x, path in paths.items() for u in around[x] - blocked}
            if reached := ends & paths.keys():
                return paths[min(reached)]
            blocked |= paths.keys()
    return []


def obstruction_at(around: Adjacency, v: int) -> list[int]:
    return gem_with_apex(around, v) or hole_through(around, v)


def remainder(size: int, edges: list[list[int]], deleted: set[int]) -> Adjacency:
    around: Adjacency = [set() for _ in range(size)]
    for u, v in edges:
        if not deleted & {u, v}:
            around[u].add(v)
            around[v].add(u)
    return around


def solve(weights: list[float], edges: list[list[int]], deadline: float) -> tuple[set[int], float]:
    size = len(weights)
    rows: set[frozenset[int]] = set()
    deleted: set[int] = set()
    bound = 0.0
    while time.monotonic() < deadline:
        around = remainder(size, edges, deleted)
        found = {frozenset(obstruction_at(around, v)) for v in range(size) if time.monotonic() < deadline}
        if not any(found):
            break
        rows |= found - {frozenset()}
        matrix = dok_matrix((len(rows), size))
        for index, row in enumerate(rows):
            matrix[index, list(row)] = 1
        options = {"time_limit": max(0.01, deadline - time.monotonic()), "mip_rel_gap": 0}
        result = milp(weights, integrality=1, bounds=Bounds(0, 1), options=options,
                      constraints=LinearConstraint(matrix, lb=1))
        if result.x is not None:
            deleted = {v for v in range(size) if result.x[v] > 0.5}
            bound = max(bound, result.mip_dual_bound)

    around = remainder(size, edges, deleted)
    for v in range(size):
        while obstruction := obstruction_at(around, v):
            victim = min(obstruction, key=lambda u: weights[u] / len(around[u]))
            deleted.add(victim)
            while around[victim]:
                around[around[victim].pop()].remove(victim)
    return deleted, bound


if __name__ == "__main__":
    graph = json.load(sys.stdin)["graph"]
    answer, proven = solve(graph["weights"], graph["edges"], time.monotonic() + float(sys.argv[1]))
    print(sum(graph["weights"][v] for v in answer), proven)
