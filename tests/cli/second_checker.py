"""Checks the priced and scoped rows of a ptolemaic certificate from the manual alone, in fractions.

Reads an artifact with whole weights, and prints what each list of rows proves with the lists before it.
It trusts the rank rows, and does not round up groups of rows on their own.
"""

import itertools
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


def is_ptolemaic(graph):
    fives = (graph.subgraph(five) for five in itertools.combinations(graph, 5))
    gem_degrees = [2, 2, 3, 3, 4]
    return nx.is_chordal(graph) and all(sorted(dict(five.degree).values()) != gem_degrees for five in fives)


def least_cost(graph, row, v, payments):
    scope = row["scopes"][v]
    assert scope == sorted(set(scope)) and v in scope and all(u == v or u in graph[v] for u in scope)

    def cost(kept):
        total = sum(table[sum((u in kept) << i for i, u in enumerate(shared))] for shared, table in payments)
        if v not in kept:
            return total + row["coefficients"][v]
        earlier = graph.subgraph(u for u in graph[v] if u < v and (u in kept or u not in scope))
        components = sum(bool(part & kept) for part in nx.connected_components(earlier))
        return total + row["prices"][v] * (components - 1)

    subsets = (set(kept) for size in range(len(scope) + 1) for kept in itertools.combinations(scope, size))
    by_cost = sorted(subsets, key=cost)
    return next(cost(kept) for kept in by_cost if not kept or is_ptolemaic(graph.subgraph(kept)))


def check_scoped_row(graph, row):
    ordered = nx.relabel_nodes(graph.subgraph(row["vertices"]), {v: i for i, v in enumerate(row["vertices"])})
    assert row["prices"] == sorted(row["prices"], reverse=True) and row["prices"][-1] >= 0
    payments = {v: [] for v in ordered}
    transfers = iter(row["transfers"])
    for payer, payee in row["links"]:
        shared = sorted(set(row["scopes"][payer]) & set(row["scopes"][payee]))
        table = [next(transfers) for _ in range(2 ** len(shared))]
        payments[payer].append((shared, table))
        payments[payee].append((shared, [-transfer for transfer in table]))
    assert next(transfers, None) is None
    assert 0 <= row["at_least"] <= sum(least_cost(ordered, row, v, payments[v]) for v in ordered)


def coefficients_of(graph, row):
    if row.get("kind") == "rank":
        return dict(zip(row["vertices"], row.get("coefficients", [1] * len(row["vertices"]))))
    assert len(set(row["vertices"])) == len(row["vertices"])
    if "scopes" in row:
        check_scoped_row(graph, row)
        return dict(zip(row["vertices"], row["coefficients"], strict=True))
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
    lists = (certificate[key] for key in ("rows", "priced_rows", "scoped_rows") if key in certificate)
    print(*(bound_of(graph, weights, rows) for rows in itertools.accumulate(lists)))


main()
