#!/usr/bin/env python3
"""Times the command on a DIMACS file of 1 GB beside `wc -w`, and on 10^9 edges from a pipe, with peak memory."""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import IO

VERTICES = 1_000_000


def measure(label: str, arguments: list[str | Path], source: IO[bytes] | None = None) -> None:
    begin = time.perf_counter()
    process = subprocess.Popen(arguments, stdin=source, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{label} failed")
    print(f"{label:44}{time.perf_counter() - begin:7.2f} s{usage.ru_maxrss * 1024 / VERTICES:7.0f} bytes an item")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a Release build with the benchmarks")
    parser.add_argument("--only", choices=["file", "pipe"])
    options = parser.parse_args()
    generate = [options.build / "bench/io/random_dimacs", str(VERTICES)]
    solve = [options.build / "dualcover", "solve", "--method", "primal-dual"]
    if options.only != "pipe":
        with tempfile.NamedTemporaryFile() as file:
            subprocess.run([*generate, "63000000"], stdout=file, check=True)
            os.fsync(file.fileno())
            measure("1 GB: wc -w", ["wc", "-w", file.name])
            for threads in ("1", "2"):
                measure(f"1 GB: verified answer, --threads {threads}", [*solve, file.name, "--threads", threads])
    if options.only != "file":
        with subprocess.Popen([*generate, "1000000000"], stdout=subprocess.PIPE) as generator:
            measure("10^9 edges from the generator's pipe", [*solve, "-"], generator.stdout)


if __name__ == "__main__":
    main()
