"""The ```console blocks of the manual print what they show."""

import os
import re
import shutil
import subprocess
import unittest
from pathlib import Path

from harness import COMMAND, ROOT, CommandTest

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)


def without_times(text: str) -> str:
    return re.sub(r"\d+\.\d+ s ", "", text)


@unittest.skipUnless(os.name == "posix", "needs a shell")
class Manual(CommandTest):
    def test_each_command_prints_what_the_manual_shows(self) -> None:
        shutil.copytree(ROOT / "examples/data", self.folder / "examples/data")
        (self.folder / "build").mkdir()
        (self.folder / "build/dualcover").symlink_to(Path(COMMAND).resolve())
        environment = os.environ | {"PATH": f"{self.folder / 'build'}:{os.environ['PATH']}"}
        pages = [ROOT / "README.md", ROOT / "docs/command.md"]
        blocks = [block for page in pages for block in BLOCK.findall(page.read_text(encoding="utf-8"))]
        self.assertGreater(len(blocks), 1)
        for block in blocks:
            for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                line, _, shown = step.partition("\n")
                done = subprocess.run(["sh", "-c", line], cwd=self.folder, env=environment, capture_output=True, text=True, timeout=120, check=False)
                self.assertEqual((done.returncode, without_times(done.stdout), done.stderr), (0, without_times(shown), ""), line)
