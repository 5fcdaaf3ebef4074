"""Checks the priced rows of a ptolemaic certificate from the manual alone, in fractions.

Reads an artifact with whole weights, and prints what its rows prove without the priced ones and with them.
It trusts the rank rows, and does not round up groups of rows on their own.
"""

import json
import math
import sys
from fractions import Fraction

import networkx as nx


def cliques_of(graph, order):
    cliques = []
    place = {v: i for i, v in enumerate(order)}
    for v in order:
        earlier = [u for u in graph[v] if place.get(u, math.inf) < place[v]]
        components = nx.connected_components(graph.subgraph(earlier))
        for component in sorted(components, key=lambda part: min(map(place.get, part))):
            inside = next((clique for clique in cliques if clique <= component), None)
            if inside is None:
                cliques.append({min(component, key=place.get), v})
            else:
                inside.add(v)
    return cliques


def coefficients_of(graph, row):
    if row.get("kind") == "rank":
        return dict(zip(row["vertices"], row.get("coefficients", [1] * len(row["vertices"]))))
    assert len(set(row["vertices"])) == len(row["vertices"])
    cliques = cliques_of(graph, row["vertices"])
    prices = row.get("prices", [1] * len(cliques))
    assert all(0 <= price < 10**9 for price in prices)
    own = {v: [0] for v in row["vertices"]}
    for clique, price in zip(cliques, prices, strict=True):
        for v in clique:
            own[v].append(price)
    coefficients = {v: sum(paid) - max(paid) for v, paid in own.items()}
    assert 0 <= row["at_least"] <= sum(coefficients.values()) - sum(prices) + max(prices)
    return coefficients


def bound_of(graph, weights, rows):
    loads = [Fraction(0)] * len(weights)
    total = Fraction(0)
    for row in rows:
        multiplier = Fraction(row["multiplier"])
        total += multiplier * row["at_least"]
        for v, coefficient in coefficients_of(graph, row).items():
            loads[v] += multiplier * coefficient
    return max(0, math.ceil(total - sum(max(0, load - w) for load, w in zip(loads, weights))))


def main():
    artifact = json.load(sys.stdin)
    graph = nx.Graph(artifact["graph"]["edges"])
    weights = artifact["graph"]["weights"]
    certificate = artifact["certificate"]
    for first, *others in certificate["twins"]:
        for v in others:
            weights[first], weights[v] = weights[first] + weights[v], 0
    rows = certificate["rows"]
    print(bound_of(graph, weights, rows), bound_of(graph, weights, rows + certificate["priced_rows"]))


main()
