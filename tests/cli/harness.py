"""Runs the command that $DUALCOVER names, each test in a folder of its own."""

import json
import os
import random
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path
from typing import Any

COMMAND = os.environ["DUALCOVER"]
ROOT = Path(__file__).resolve().parents[2]
SEEDS = ROOT / "tests/fuzz/seeds"
PAPER = ("--method", "primal-dual")


def random_graph(vertices: int, edges: int) -> str:
    """A weighted DIMACS file."""
    draw = random.Random(1).randint
    lines = [f"p edge {vertices} {edges}"] + [f"n {v + 1} {draw(1, 99)}" for v in range(vertices)]
    return "\n".join(lines + [f"e {draw(1, vertices)} {draw(1, vertices)}" for _ in range(edges)]) + "\n"


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def save(self, name: str, content: str | bytes) -> str:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def text_of(self, name: str) -> str:
        return (self.folder / name).read_text()

    def call(self, *arguments: str | Path, status: int = 0, **options: Any) -> str:
        """Standard output, or standard error for status 2."""
        options.setdefault("stdout", subprocess.PIPE)
        options.setdefault("stderr", subprocess.PIPE)
        done = subprocess.run([COMMAND, *arguments], cwd=self.folder, timeout=120, check=False, **options)
        self.assertEqual(done.returncode, status, (done.stdout, done.stderr))
        return str((done.stderr if status == 2 else done.stdout).decode())

    def solve(self, *arguments: str | Path, **options: Any) -> dict[str, Any]:
        return dict(json.loads(self.call("solve", "--json", *arguments, **options), parse_float=Fraction))

    def verify(self, *arguments: str | Path, **options: Any) -> dict[str, Any]:
        return dict(json.loads(self.call("verify", "--json", *arguments, **options), parse_float=Fraction))
