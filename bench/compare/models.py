"""Instances as matrices for HiGHS, read without any of dualcover's code."""

import gzip
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse


@dataclass
class Model:
    """min cost.x with matrix.x >= rhs, or, if `packing`, max cost.x with matrix.x <= rhs."""

    cost: NDArray[np.float64]
    matrix: sparse.csr_matrix
    rhs: NDArray[np.float64]
    packing: bool = False


def _pattern(rows: list[list[int]], items: int) -> sparse.csr_matrix:
    distinct = [sorted(set(row)) for row in rows]
    offsets = np.cumsum([0] + [len(row) for row in distinct])
    indices = [item for row in distinct for item in row]
    return sparse.csr_matrix((np.ones(len(indices)), indices, offsets), shape=(len(rows), items))


def _cover(cost: ArrayLike, rows: list[list[int]]) -> Model:
    costs = np.asarray(cost, dtype=float)
    return Model(costs, _pattern(rows, len(costs)), np.ones(len(rows)))


def _with_row(model: Model, weight: ArrayLike, rhs: float, packing: bool) -> Model:
    row = sparse.csr_matrix(np.asarray(weight, dtype=float))
    return Model(model.cost, sparse.vstack([row, model.matrix]).tocsr(), np.append(rhs, model.rhs), packing)


def _pairs(numbers: list[int], first: int) -> list[list[int]]:
    return [[u - first, v - first] for u, v in zip(numbers[::2], numbers[1::2])]


def _scp(text: str) -> Model:
    tokens = list(map(int, text.split()))
    at, rows = 2 + tokens[1], []
    for _ in range(tokens[0]):
        rows.append([item - 1 for item in tokens[at + 1 : at + 1 + tokens[at]]])
        at += 1 + tokens[at]
    return _cover(tokens[2 : 2 + tokens[1]], rows)


def _rail(text: str) -> Model:
    header, *columns = [list(map(int, line.split())) for line in text.splitlines() if line.strip()]
    rows: list[list[int]] = [[] for _ in range(header[0])]
    for item, column in enumerate(columns):
        for row in column[2:]:
            rows[row - 1].append(item)
    return _cover([column[0] for column in columns], rows)


def _steiner(text: str) -> Model:
    tokens = np.array(text.split(), dtype=int)
    return _cover(np.ones(tokens[0]), (tokens[2:].reshape(-1, 3) - 1).tolist())


def _kpcg(text: str) -> Model:
    tokens = list(map(int, re.findall(r"\d+", text)))
    n = tokens[0]
    if "param" in text:
        table = tokens[2 : 2 + 3 * n]
        return _with_row(_cover(table[1::3], _pairs(tokens[2 + 3 * n :], 0)), table[2::3], tokens[1], True)
    conflicts = _cover(tokens[3 : 3 + n], _pairs(tokens[3 + 2 * n :], 1))
    return _with_row(conflicts, tokens[3 + n : 3 + 2 * n], tokens[2], True)


def _dimacs(text: str) -> Model:
    lines = [line.split() for line in text.splitlines() if line.strip()]
    header = next(line for line in lines if line[0] == "p")
    cost, weight = np.ones(int(header[2])), np.zeros(int(header[2]))
    for line in lines:
        if line[0] == "n":
            cost[int(line[1]) - 1], weight[int(line[1]) - 1] = float(line[2]), float(line[-1])
    graph = _cover(cost, [[int(line[1]) - 1, int(line[2]) - 1] for line in lines if line[0] == "e"])
    return _with_row(graph, weight, float(header[4]), False) if header[1] == "mkpfg" else graph


def _metis(text: str) -> Model:
    header, *lines = [list(map(int, line.split())) for line in text.splitlines() if not line.startswith("%")]
    weighted = int(header[2:3] == [10])
    lines = (lines + [[]] * header[0])[: header[0]]
    edges = [[u, v - 1] for u, line in enumerate(lines) for v in line[weighted:] if u < v]
    return _cover([line[0] if weighted else 1 for line in lines], edges)


def _pace(text: str) -> Model:
    header, *lines = [line.split() for line in text.splitlines() if line.strip() and line[0] != "c"]
    rows = [[int(item) - 1 for item in line] for line in lines]
    if header[1] == "ds":
        edges, rows = rows, [[vertex] for vertex in range(int(header[2]))]
        for u, v in edges:
            rows[u].append(v)
            rows[v].append(u)
    return _cover(np.ones(int(header[2])), rows)


def _edges(text: str) -> Model:
    labels = [label for line in text.splitlines() if not line.startswith("#") for label in line.split()]
    distinct, ends = np.unique(labels, return_inverse=True)
    return _cover(np.ones(len(distinct)), _pairs(ends.tolist(), 0))


def _opb(text: str) -> Model:
    """Only the covering rows that generate.py writes."""
    objective, *rows = [np.array(re.findall(r"\d+", line), dtype=int) for line in text.splitlines()[1:]]
    offsets = np.cumsum([0] + [len(row) // 2 for row in rows])
    entries = np.concatenate([row[:-1] for row in rows]).reshape(-1, 2)
    matrix = sparse.csr_matrix(
        (entries[:, 0].astype(float), entries[:, 1] - 1, offsets), shape=(len(rows), len(objective) // 2)
    )
    return Model(objective[::2].astype(float), matrix, np.array([row[-1] for row in rows], dtype=float))


_READERS = {
    "scp": _scp, "rail": _rail, "steiner": _steiner, "kpcg": _kpcg, "dimacs": _dimacs,
    "mkpfg": _dimacs, "metis": _metis, "pace": _pace, "edges": _edges, "opb": _opb,
}  # fmt: skip


def read_model(path: Path, file_format: str) -> Model:
    content = path.read_bytes()
    return _READERS[file_format]((gzip.decompress(content) if path.suffix == ".gz" else content).decode())
