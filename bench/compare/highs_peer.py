"""Runs HiGHS on one thread and records how its answer and its bound move over CPU time."""

import json
import math
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
import numpy as np

from models import Model, read_model


@dataclass(frozen=True)
class Progress:
    seconds: float
    objective: float | None
    bound: float | None
    closed: bool


def _load(model: Model, integral: bool) -> tuple[highspy.Highs, float]:
    # HiGHS reads a cost of 1e20 or more as infinite.
    scale = 2.0 ** max(0, math.ceil(math.log2(max(model.cost.max(), 1) / 1e9)))
    rows, items = model.matrix.shape
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = items, rows
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = model.cost / scale, np.zeros(items), np.ones(items)
    lp.row_lower_ = np.full(rows, -np.inf) if model.packing else model.rhs
    lp.row_upper_ = model.rhs if model.packing else np.full(rows, np.inf)
    lp.sense_ = highspy.ObjSense.kMaximize if model.packing else highspy.ObjSense.kMinimize
    matrix = lp.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = model.matrix.indptr, model.matrix.indices, model.matrix.data
    if integral:
        lp.integrality_ = [highspy.HighsVarType.kInteger] * items
    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    if not integral:
        highs.setOptionValue("solver", "ipm")
        highs.setOptionValue("run_crossover", "on")
    highs.passModel(lp)
    return highs, scale


def _trace(model: Model, integral: bool, seconds: float) -> None:
    highs, scale = _load(model, integral)
    start = time.process_time()
    last: list[float | None] = []

    def report(objective: float, bound: float, closed: bool = False) -> None:
        values = [value * scale if math.isfinite(value) else None for value in (objective, bound)]
        if closed or values != last:
            last[:] = values
            print(json.dumps([time.process_time() - start, *values, closed]), flush=True)

    for callback in (highs.cbMipImprovingSolution, highs.cbMipInterrupt):
        callback.subscribe(lambda event: report(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound))
    # HiGHS can overrun its own limit by minutes, so the process is ended from outside.
    signal.setitimer(signal.ITIMER_PROF, seconds)
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        optimum = highs.getInfo().objective_function_value
        report(optimum, optimum, True)


def optimum(model: Model) -> float:
    """Of a small problem that has one, found in this process."""
    highs, scale = _load(model, True)
    highs.run()
    if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {highs.getModelStatus()}")
    return float(highs.getInfo().objective_function_value) * scale


def run(path: Path, file_format: str, seconds: float, cache: Path, integral: bool = True) -> list[Progress]:
    """The trace of the 0-1 program or of its LP relaxation; reading the file is not timed."""
    if not cache.exists():
        command = [sys.executable, __file__, str(path), file_format, str(seconds), "mip" if integral else "lp"]
        finished = subprocess.run(command, capture_output=True, text=True, check=False)
        if finished.returncode not in (0, -signal.SIGPROF):
            raise RuntimeError(f"HiGHS failed on {path}: {finished.stderr}")
        cache.parent.mkdir(parents=True, exist_ok=True)
        cache.write_text(finished.stdout)
    return [Progress(*json.loads(line)) for line in cache.read_text().splitlines()]


def state_at(trace: list[Progress], seconds: float) -> Progress:
    return next((point for point in reversed(trace) if point.seconds <= seconds), Progress(0, None, None, False))


if __name__ == "__main__":
    _trace(read_model(Path(sys.argv[1]), sys.argv[2]), sys.argv[4] == "mip", float(sys.argv[3]))
