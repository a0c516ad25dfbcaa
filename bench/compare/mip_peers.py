"""HiGHS and SCIP on an MPS file, each on one thread and without a gap. They are timed in CPU seconds, without reading."""

import json
import math
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import highspy
import pyscipopt


@dataclass(frozen=True)
class Ending:
    seconds: float
    objective: float
    bound: float
    closed: bool

    @property
    def gap(self) -> float:
        """As dualcover counts it; 1 without an answer or a bound."""
        larger = max(abs(self.objective), abs(self.bound))
        if self.closed or larger == 0:
            return 0.0
        return abs(self.objective - self.bound) / larger if larger < 1e19 else 1.0


def _highs(model: Path, seconds: float) -> Ending:
    highs = highspy.Highs()
    for option, value in (("log_to_console", False), ("threads", 1), ("mip_rel_gap", 0.0), ("time_limit", seconds)):
        highs.setOptionValue(option, value)
    highs.readModel(str(model))
    start = time.process_time()
    highs.run()
    found = highs.getInfo()
    closed = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Ending(time.process_time() - start, found.objective_function_value, found.mip_dual_bound, closed)


def _scip(model: Path, seconds: float) -> Ending:
    scip = pyscipopt.Model()
    scip.hideOutput()
    scip.readProblem(str(model))
    scip.setParams({"limits/time": seconds, "timing/clocktype": 1})
    start = time.process_time()
    scip.optimize()
    closed = scip.getStatus() == "optimal"
    return Ending(time.process_time() - start, scip.getPrimalbound(), scip.getDualbound(), closed)


SOLVERS = {"HiGHS": _highs, "SCIP": _scip}


def run(solver: str, model: Path, seconds: float) -> Ending:
    """In a process of its own, which is ended if it overruns. The result is kept beside the model."""
    kept = model.with_suffix(f".{solver}-{seconds:g}")
    if not kept.exists():
        command = [sys.executable, __file__, solver, str(model), str(seconds)]
        try:
            printed = subprocess.run(command, capture_output=True, text=True, check=True, timeout=2 * seconds + 10).stdout
        except subprocess.TimeoutExpired:
            printed = json.dumps([seconds, math.inf, 0, False])
        kept.write_text(printed)
    return Ending(*json.loads(kept.read_text()))


if __name__ == "__main__":
    ending = SOLVERS[sys.argv[1]](Path(sys.argv[2]), float(sys.argv[3]))
    print(json.dumps([ending.seconds, ending.objective, ending.bound, ending.closed]))
