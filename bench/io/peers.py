#!/usr/bin/env python3
"""Checks MPS, LP and solution files against HiGHS (highspy) and GLPK (glpsol), and times HiGHS's MPS reader.

Random models go both ways: the peers must find our optimum in what we write, and we theirs in what they write.
"""

import argparse
import json
import random
import re
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import highspy


def dualcover(command: Path, *arguments: str | Path) -> Any:
    printed = subprocess.run([command, *arguments], capture_output=True, text=True, check=True).stdout
    return json.loads(printed) if printed else None


def open_in_highs(file: Path) -> Any:
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0)
    if highs.readModel(str(file)) == highspy.HighsStatus.kError:
        raise SystemExit(f"HiGHS refuses {file}")
    return highs


def highs_optimum(file: Path) -> float | None:
    highs = open_in_highs(file)
    highs.run()
    return float(highs.getObjectiveValue()) if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal else None


def random_model(draw: random.Random, plain: bool) -> str:
    """A covering or packing in LP form. GLPK has no constants and no sense in MPS, which a `plain` one does without."""
    names = [f"v{k}({k},a)" for k in range(draw.randint(2, 9))]
    packs = draw.random() < 0.4
    sign = (-1 if packs else 1) if plain else draw.choice([1, -1])
    costs = " ".join(f"{sign * draw.randint(0, 40) / 4:+} {name}" for name in names)
    lines = ["max" if packs == (sign > 0) else "min", f"obj: {costs}" + ("" if plain else f" {draw.randint(-9, 9) / 2:+}"), "st"]
    for row in range(draw.randint(1, 5)):
        flip = draw.choice([1, -1])
        weights = {name: draw.choice([1, 1, 2, 3.5]) for name in draw.sample(names, draw.randint(1, len(names)))}
        terms = " ".join(f"{flip * weight:+} {name}" for name, weight in weights.items())
        side = draw.randint(0, int(sum(weights.values())))
        lines.append(f"r{row}: {terms} {'<=' if packs == (flip > 0) else '>='} {flip * side}")
    if not plain and draw.random() < 0.5:
        lines += ["bounds", f"{names.pop()} = {draw.randint(0, 1)}"]
    return "\n".join(lines + ["bin", " ".join(names), "end", ""])


def check_model(command: Path, folder: Path, text: str, plain: bool) -> None:
    model, start = folder / "model.lp", folder / "start.sol"
    model.write_text(text)
    ours = dualcover(command, "solve", model, "--json", "--solution", start)["objective"]

    def agree(theirs: float | None, where: str) -> None:
        if (ours is None) != (theirs is None) or (theirs is not None and abs(ours - theirs) > 1e-6):
            raise SystemExit(f"{where}: {theirs} instead of {ours} for\n{text}")

    agree(highs_optimum(model), "HiGHS on the model")
    if ours is not None:
        highs = open_in_highs(model)
        accepted = highs.readSolution(str(start), 0) == highspy.HighsStatus.kOk
        cost = zip(highs.getLp().col_cost_, highs.getSolution().col_value)
        agree(highs.getLp().offset_ + sum(c * x for c, x in cost) if accepted else None, "HiGHS on our solution")
    for suffix, glpk_flags in ((".mps", ["--freemps", "--wmps", "--wfreemps"]), (".lp", ["--lp", "--wlp"])):
        written, theirs = folder / f"ours{suffix}", folder / f"theirs{suffix}"
        dualcover(command, "convert", model, written)
        agree(highs_optimum(written), f"HiGHS on our {suffix}")
        open_in_highs(model).writeModel(str(theirs))
        agree(dualcover(command, "solve", theirs, "--json")["objective"], f"we on HiGHS's {suffix}")
        for flag in glpk_flags[1:] if plain else []:
            report = folder / "report"
            subprocess.run(["glpsol", glpk_flags[0], written, flag, theirs, "-o", report], capture_output=True, check=True)
            found = re.search(r"INTEGER OPTIMAL\nObjective:.* = (\S+)", report.read_text())
            agree(float(found[1]) if found else None, f"GLPK on our {suffix}")
            agree(dualcover(command, "solve", theirs, "--json")["objective"], f"we on GLPK's {flag}")


def time_readers(command: Path, file: Path) -> None:
    def highs_seconds() -> float:
        begin = time.perf_counter()
        open_in_highs(file)
        return time.perf_counter() - begin

    theirs = min(highs_seconds() for _ in range(3))
    ours = min(dualcover(command, "solve", file, "--json", "--method", "primal-dual")["seconds"]["read"] for _ in range(3))
    print(f"{file.name}: {ours:.3f} s, HiGHS {theirs:.3f} s, {theirs / ours:.1f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", type=Path, help="the dualcover program")
    parser.add_argument("files", type=Path, nargs="*", help="MPS files to time, named *.mps")
    parser.add_argument("--models", type=int, default=200)
    options = parser.parse_args()
    draw = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        for count in range(options.models):
            check_model(options.command, Path(folder), random_model(draw, count % 2 == 0), count % 2 == 0)
    print(f"{options.models} models agree")
    for file in options.files:
        time_readers(options.command, file)


if __name__ == "__main__":
    main()
