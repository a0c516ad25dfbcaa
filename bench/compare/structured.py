"""Seeded problems of 20 to 60 items, with the structure that reductions, cuts and special searches look for."""

from collections.abc import Callable
from itertools import combinations
from pathlib import Path
from random import Random

import numpy as np
from scipy import sparse

from models import Model

# The weight of each item, and the demand.
Row = tuple[dict[int, int], int]
Family = Callable[[Random, range], list[Row]]


def _ones(items: list[int], demand: int = 1) -> Row:
    return dict.fromkeys(items, 1), demand


def _weighted(random: Random, items: list[int], share: float) -> Row:
    heaviest = random.choice((4, 30, 200))
    weights = {item: random.randint(1, heaviest) for item in items}
    return weights, 1 + int(share * sum(weights.values()))


def _graph(random: Random, items: range) -> list[Row]:
    return [_ones(random.sample(items, 2)) for _ in range(random.randint(len(items), 3 * len(items)))]


def _cliques(random: Random, items: range) -> list[Row]:
    cliques = [random.sample(items, random.randint(3, 6)) for _ in range(len(items) // 2)]
    return [_ones(list(edge)) for clique in cliques for edge in combinations(clique, 2)]


def _set_cover(random: Random, items: range) -> list[Row]:
    return [_ones(random.sample(items, random.randint(2, 6))) for _ in range(3 * len(items) // 2)]


def _dominating_set(random: Random, items: range) -> list[Row]:
    edges = [edge for edge, _ in _graph(random, items)]
    return [_ones([item, *(end for edge in edges if item in edge for end in edge)]) for item in items]


def _multicover(random: Random, items: range) -> list[Row]:
    return [_ones(random.sample(items, random.randint(4, 8)), random.randint(1, 3)) for _ in items[::2]]


def _intervals(random: Random, items: range) -> list[Row]:
    """Rows of neighbouring items, so the width is small."""
    return [_weighted(random, list(items[first : first + random.randint(3, 6)]), random.uniform(0.2, 0.6))
            for first in range(0, len(items) - 2, 2)]


def _cip(random: Random, items: range) -> list[Row]:
    members = [random.sample(items, random.randint(3, 8)) for _ in items[::4]]
    return [_weighted(random, row, random.uniform(0.15, 0.6)) for row in members]


def _conflicts(random: Random, items: range) -> list[Row]:
    return [_weighted(random, list(items), random.uniform(0.6, 0.9)), *_graph(random, items)]


def _mixture(random: Random, items: range) -> list[Row]:
    rows = [row for family in (_graph, _cliques, _set_cover, _multicover, _cip) for row in family(random, items)]
    return random.sample(rows, 2 * len(items))


def _blocks(random: Random, items: range) -> list[Row]:
    middle = len(items) // 2
    families = [family for family in FAMILIES.values() if family is not _blocks]
    return [row for block in (items[:middle], items[middle:]) for row in random.choice(families)(random, block)]


FAMILIES: dict[str, Family] = {
    "graph": _graph, "cliques": _cliques, "set cover": _set_cover, "dominating set": _dominating_set,
    "multicover": _multicover, "intervals": _intervals, "CIP": _cip, "conflicts": _conflicts, "mixture": _mixture,
    "blocks": _blocks,
}  # fmt: skip


def generate(family: str, seed: int) -> Model:
    """Whole numbers only, and all items together are a cover."""
    random = Random(f"{family} {seed}")
    items = range(random.randint(20, 60))
    rows = FAMILIES[family](random, items)
    matrix = np.zeros((len(rows), len(items)))
    for at, (weights, _) in enumerate(rows):
        matrix[at, list(weights)] = list(weights.values())
    least, most = random.choice(((1, 1), (0, 3), (1, 100), (90, 100)))
    cost = np.array([random.randint(least, most) for _ in items], dtype=float)
    return Model(cost, sparse.csr_matrix(matrix), np.array([demand for _, demand in rows], dtype=float))


def write_opb(path: Path, model: Model) -> None:
    rows = model.matrix.toarray()
    lines = [f"* #variable= {len(model.cost)} #constraint= {len(rows)}"]
    lines.append("min: " + "".join(f"+{cost:.0f} x{item} " for item, cost in enumerate(model.cost, 1)) + ";")
    for row, demand in zip(rows, model.rhs):
        terms = "".join(f"+{weight:.0f} x{item} " for item, weight in enumerate(row, 1) if weight)
        lines.append(f"{terms}>= {demand:.0f} ;")
    path.write_text("\n".join(lines) + "\n")
