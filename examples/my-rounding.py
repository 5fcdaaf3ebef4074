#!/usr/bin/env python3
"""A replacement for fvsp-round: keep each node, parents first, unless it would close a cycle."""

import json
import sys
from graphlib import TopologicalSorter

for line in sys.stdin:
    artifact = json.loads(line)
    parents: dict[int, list[int]] = {node: [] for node in range(len(artifact["icd"]["weights"]))}
    for tail, head in artifact["icd"]["arcs"]:
        parents[head].append(tail)

    tree: dict[int, int] = {}  # Each kept node, and the name of its tree.
    for node in TopologicalSorter(parents).static_order():
        joined = {tree[parent] for parent in parents[node] if parent in tree}
        if len(joined) == len(parents[node]):
            tree = {kept: node if name in joined else name for kept, name in tree.items()} | {node: node}

    artifact["fvsp"] = {"deleted": [node for node in parents if node not in tree]}
    print(json.dumps(artifact), flush=True)
