"""Seeded graph families for the benchmarks. Each function takes a size of about that many vertices."""

import math
import random
from collections.abc import Callable

Edges = list[tuple[int, int]]


def sparse_random(size: int, chance: random.Random) -> Edges:
    return [(chance.randrange(size), chance.randrange(size)) for _ in range(2 * size)]


def roads(size: int, chance: random.Random) -> Edges:
    """A grid with a fifth of its streets missing."""
    side = math.isqrt(size)
    streets = [(v, v + 1) for v in range(side * side) if (v + 1) % side]
    streets += [(v, v + side) for v in range(side * (side - 1))]
    return [street for street in streets if chance.random() < 0.8]


def social(size: int, chance: random.Random) -> Edges:
    """Each newcomer befriends both ends of one friendship and one end of another: hubs and triangles."""
    edges = [(0, 1)]
    for v in range(2, size):
        edges += [(u, v) for u in {*chance.choice(edges), chance.choice(chance.choice(edges))}]
    return edges


def coauthors(size: int, chance: random.Random) -> Edges:
    """A union of small cliques among nearby vertices."""
    edges: Edges = []
    for _ in range(size // 2):
        centre = chance.randrange(size)
        team = [(centre + chance.randrange(20)) % size for _ in range(chance.randint(2, 5))]
        edges += [(u, v) for u in team for v in team if u < v]
    return edges


def clique_tree(size: int, chance: random.Random) -> Edges:
    """Cliques of four, each hung on one earlier vertex: ptolemaic, with two edges for each vertex."""
    edges: Edges = []
    for first in range(1, size, 3):
        clique = [chance.randrange(first), first, first + 1, first + 2]
        edges += [(u, v) for u in clique for v in clique if u < v]
    return edges


FAMILIES: list[Callable[[int, random.Random], Edges]] = [sparse_random, roads, social, coauthors]
