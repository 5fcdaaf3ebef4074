#!/usr/bin/python3
"""Solves the paper's second LP with SciPy, and leaves the point for fvsp-round --method given."""

import json
import sys

from scipy.optimize import linprog
from scipy.sparse import lil_matrix, vstack

for line in sys.stdin:
    artifact = json.loads(line)
    weights, arcs = artifact["icd"]["weights"], artifact["icd"]["arcs"]
    n, m = len(weights), len(arcs)  # The columns are z, then x_tail, then x_head.

    shared, rising, loads = (lil_matrix((rows, n + 2 * m)) for rows in (m, m, n))
    for e, (u, v) in enumerate(arcs):
        shared[e, [v, n + e, n + m + e]] = 1
        rising[e, [u, v]] = 1, -1
        loads[u, n + e] = loads[v, n + m + e] = 1
    loads.setdiag(1)

    point = linprog(weights + [0] * 2 * m, vstack([rising, loads]), [0] * m + [1] * n, shared, [1] * m,
                    bounds=(0, 1)).x.tolist() if n > 0 else []
    artifact["fvsp"] = {"lp": {"z": point[:n], "x_tail": point[n:n + m], "x_head": point[n + m:]}}
    print(json.dumps(artifact), flush=True)
