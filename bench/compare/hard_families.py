"""Seeded problems that are hard to prove, for the families that have no public files."""

import gzip
import itertools
import random
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from types import FrameType
from typing import Any

Row = tuple[Iterable[tuple[int, int]], int]


def _write_opb(path: Path, cost: Sequence[int], rows: Iterable[Row]) -> None:
    """A row is its (item, weight) pairs and its demand."""
    def terms(pairs: Iterable[tuple[int, int]]) -> str:
        return "".join(f"+{weight} x{item + 1} " for item, weight in pairs)

    lines = [f"min: {terms(enumerate(cost))};", *(f"{terms(pairs)}>= {demand} ;" for pairs, demand in rows)]
    path.write_text("\n".join(lines) + "\n")


def _write_clauses(path: Path, items: int, clauses: Iterable[Iterable[int]]) -> None:
    _write_opb(path, [1] * items, (([(item, 1) for item in clause], 1) for clause in clauses))


def write_multicover(path: Path, seed: int, items: int, rows: int, size: int) -> None:
    draw = random.Random(seed)
    _write_opb(path, [draw.randint(1, 100) for _ in range(items)],
               [([(item, 1) for item in draw.sample(range(items), size)], draw.randint(2, 5)) for _ in range(rows)])


def write_multiknapsack(path: Path, seed: int, items: int, rows: int, tightness: float) -> None:
    """Chu and Beasley's family, as the cover of what a packing leaves out."""
    draw = random.Random(seed)
    weights = [[draw.randint(1, 1000) for _ in range(items)] for _ in range(rows)]
    cost = [sum(column) // rows + draw.randint(0, 500) for column in zip(*weights)]
    _write_opb(path, cost, [(enumerate(row), int((1 - tightness) * sum(row))) for row in weights])


def write_dense_hitting_set(path: Path, seed: int, items: int, rows: int, density: float) -> None:
    draw = random.Random(seed)
    _write_clauses(path, items, [[item for item in range(items) if draw.random() < density] for _ in range(rows)])


def write_dense_dominating_set(path: Path, seed: int, items: int, density: float) -> None:
    draw = random.Random(seed)
    rows = [[vertex] for vertex in range(items)]
    for u, v in itertools.combinations(range(items), 2):
        if draw.random() < density:
            rows[u].append(v)
            rows[v].append(u)
    _write_clauses(path, items, rows)


def write_tripled_steiner(path: Path, _seed: int, source: Path) -> None:
    """The product construction, which makes the system of 45 points from that of 15."""
    points, _, *numbers = map(int, gzip.decompress(source.read_bytes()).split())
    triples = [[3 * point + copy for copy in range(3)] for point in range(points)]
    for triple in zip(numbers[::3], numbers[1::3], numbers[2::3]):
        for copies in [(0, 0, 0), (1, 1, 1), (2, 2, 2), *itertools.permutations(range(3))]:
            triples.append([3 * (point - 1) + copy for point, copy in zip(triple, copies)])
    _write_clauses(path, 3 * points, triples)


def write_narrow_kpcg(path: Path, seed: int, items: int, shape: str) -> None:
    """Conflicts that form a `tree`, an `interval` graph or a `3-tree`. Odd seeds correlate profit with weight."""
    draw = random.Random(seed)
    if shape == "interval":
        spans = [(start, start + draw.uniform(0, 8)) for start in sorted(draw.uniform(0, items) for _ in range(items))]
        edges = [(u, v) for u, v in itertools.combinations(range(items), 2) if spans[v][0] < spans[u][1]]
    else:
        width = 1 if shape == "tree" else 3
        cliques, edges = [tuple(range(width))], list(itertools.combinations(range(width), 2))
        for vertex in range(width, items):
            base = draw.choice(cliques)
            edges += [(other, vertex) for other in base]
            cliques += [(*rest, vertex) for rest in itertools.combinations(base, width - 1)]
    weight = [draw.randint(1, 100) for _ in range(items)]
    profit = [each + draw.randint(5, 15) if seed % 2 else draw.randint(1, 100) for each in weight]
    lines = [[items, len(edges), sum(weight) // 6], profit, weight, *([u + 1, v + 1] for u, v in edges)]
    path.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))


def _branches_of(call: Callable[[], object]) -> set[tuple[str, int, int]]:
    branches: set[tuple[str, int, int]] = set()
    last = 0

    def trace(frame: FrameType, _event: str, _argument: object) -> Any:
        nonlocal last
        branches.add((frame.f_code.co_name, last, frame.f_lineno))
        last = frame.f_lineno
        return trace

    sys.settrace(trace)
    try:
        call()
    except (re.error, OverflowError):
        pass
    finally:
        sys.settrace(None)
    return branches


def write_coverage(path: Path, seed: int, inputs: int) -> None:
    """The fewest of some random patterns that take every branch that any takes in Python's compiler of patterns."""
    draw = random.Random(seed)
    pieces = r"a b xy \d \w \s \b . ^ $ | * + ? *? {2} {1,3} [a-c] [^x\d] (a) (?:b|c) (?=a) (?<!b) (?P<n>c) \1 (?i:k) é".split()
    warnings.simplefilter("ignore")
    rows: dict[tuple[str, int, int], list[int]] = {}
    for item in range(inputs):
        pattern, flags = "".join(draw.choices(pieces, k=draw.randint(1, 12))), draw.choice([0, re.I, re.X, re.A, re.S | re.M])
        re.purge()
        for branch in _branches_of(lambda: re.compile(pattern, flags)):
            rows.setdefault(branch, []).append(item)
    _write_clauses(path, inputs, (rows[branch] for branch in sorted(rows)))
