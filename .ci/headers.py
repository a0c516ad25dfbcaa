#!/usr/bin/env python3
"""Compiles every header by itself: headers.py JOBS CLANG [FLAG...]

A few headers are precompiled, and each other starts from the largest of those that it includes anyway. That hides no
missing include, and spares reading the same text hundreds of times.
"""

import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE = Path(__file__).resolve().parent.parent / "include"
BASES = 20


@cache
def includes(header: str) -> list[str]:
    """Directly and whatever macros are defined; none for another library's header."""
    if not header.startswith("dualcover/"):
        return []
    text = re.sub(r"^#if.*?^#endif", "", (INCLUDE / header).read_text(), flags=re.M | re.S)
    return re.findall(r"^#include <(.+?)>", text, flags=re.M)


@cache
def reach(header: str) -> frozenset[str]:
    return frozenset({header}).union(*map(reach, includes(header)))


def choose_bases(headers: list[str]) -> dict[str, str]:
    """For each header that has one, the header to start from: greedily, those that spare the most files."""
    base_of: dict[str, str] = {}

    def savings(base: str) -> dict[str, int]:
        spared = {user: len(reach(base)) - len(reach(base_of.get(user, ""))) for user in headers if base in reach(user)}
        return {user: files for user, files in spared.items() if files > 0}

    for _ in range(BASES):
        best = max(headers, key=lambda base: sum(savings(base).values()) - len(reach(base)))
        base_of |= dict.fromkeys(savings(best), best)
    return base_of


def main() -> None:
    jobs, compiler = int(sys.argv[1]), sys.argv[2:]
    headers = sorted(file.relative_to(INCLUDE).as_posix() for file in INCLUDE.rglob("*.hpp"))
    base_of = choose_bases(headers)
    bases = set(base_of.values())

    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as pool:
        def compiles(header: str) -> bool:
            unit = f"{folder}/{headers.index(header)}"
            Path(unit).write_text(f"#include <{header}>\n")
            if header in bases:
                mode = ["-fpch-instantiate-templates", "-x", "c++-header", "-o", f"{unit}.pch"]
            else:
                start = ["-include-pch", f"{folder}/{headers.index(base_of[header])}.pch"] if header in base_of else []
                mode = [*start, "-fsyntax-only", "-x", "c++"]
            return subprocess.run([*compiler, f"-I{INCLUDE}", *mode, unit], check=False).returncode == 0

        passed = sum(pool.map(compiles, bases))
        if passed == len(bases):
            passed += sum(pool.map(compiles, (header for header in headers if header not in bases)))
    print(f"{passed} of {len(headers)} headers compile by themselves")
    sys.exit(0 if passed == len(headers) else 1)


if __name__ == "__main__":
    main()
