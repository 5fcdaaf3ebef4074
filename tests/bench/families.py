"""Seeded graph families for the benchmarks. Each function takes a size of about that many vertices."""

import itertools
import math
import random
from collections import defaultdict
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


def hubs(size: int, chance: random.Random) -> Edges:
    """Each newcomer links to five vertices, in proportion to their degrees: hubs, and few triangles."""
    edges = [(0, 1)]
    for v in range(2, size):
        edges += [(chance.choice(chance.choice(edges)), v) for _ in range(5)]
    return edges


def regular(size: int, chance: random.Random) -> Edges:
    """Five perfect matchings: few short cycles, and no degree to go by."""
    edges: Edges = []
    for _ in range(5):
        order = chance.sample(range(size), size)
        edges += zip(order[::2], order[1::2])
    return edges


def planted(size: int, chance: random.Random) -> Edges:
    """A ptolemaic graph, and one more vertex for every 250 that is linked to six at random."""
    strays = range(size + 3, size + 3 + size // 250 + 1)
    return clique_tree(size, chance) + [(chance.randrange(size), v) for v in strays for _ in range(6)]


def disks(size: int, chance: random.Random) -> Edges:
    """Random points of a square, linked if they are near, ten to a point: full of triangles."""
    side = math.sqrt(size * math.pi / 10)
    points = [(chance.uniform(0, side), chance.uniform(0, side)) for _ in range(size)]
    in_cell = defaultdict(list)
    for v, (x, y) in enumerate(points):
        in_cell[int(x), int(y)].append(v)
    edges: Edges = []
    for v, (x, y) in enumerate(points):
        for right, up in itertools.product((-1, 0, 1), repeat=2):
            near = in_cell.get((int(x) + right, int(y) + up), [])
            edges += [(u, v) for u in near if u < v and math.dist(points[u], points[v]) < 1]
    return edges


FAMILIES: list[Callable[[int, random.Random], Edges]] = [
    sparse_random, regular, hubs, planted, roads, disks, social, coauthors,
]
