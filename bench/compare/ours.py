"""Runs the dualcover command, which verifies each answer's certificate before it prints it."""

import json
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Answer:
    objective: float
    bound: float
    certified_bound: float
    dual_objective: float
    gap: float
    closed: bool
    solve_seconds: float
    total_seconds: float


def solve(command: Path, file: Path, *options: str) -> Answer:
    start = time.perf_counter()
    printed = subprocess.run([command, "solve", file, "--json", *options], capture_output=True, check=True).stdout
    total_seconds = time.perf_counter() - start
    found = json.loads(printed)
    if not found["verified"]:
        raise RuntimeError(f"the answer for {file} was not verified")
    objective, bound, certified, dual, gap = (
        float(found[key]) for key in ("objective", "bound", "certified_bound", "dual_objective", "gap")
    )
    closed = found["status"] == "optimal"
    return Answer(objective, bound, certified, dual, gap, closed, found["seconds"]["solve"], total_seconds)


def solve_for(command: Path, file: Path, seconds: float, *options: str) -> Answer:
    return solve(command, file, "--time-limit", str(seconds), *options)


def primal_dual(command: Path, file: Path, *options: str) -> Answer:
    return solve(command, file, "--method", "primal-dual", *options)
