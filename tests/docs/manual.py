#!/usr/bin/env python3
"""Keeps the manual and the examples true.

    manual.py extract OUT PAGE...      write one C++ program from the pages' ```cpp blocks
    manual.py check PROGRAM PAGE...    run each block, and compare what it prints with the ```text block after it
    manual.py example PROGRAM SOURCE   run an example, and compare what it prints with its "// Prints:" comment

A block is bare statements, or a program that ends with `int main()`. Its ```text block follows with at most one
paragraph between them; a block without one must print nothing.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"^```cpp\n(?P<code>(?:.*\n)*?)```\n"
                   r"(?:\n*(?:[^`#\n].*\n(?:(?!```).+\n)*\n*)?```text\n(?P<output>(?:.*\n)*?)```\n)?", re.MULTILINE)
INCLUDE = re.compile(r"^#include .*$", re.MULTILINE)
PREAMBLE = """#include <chrono>
#include <dualcover/dualcover.hpp>
#include <iostream>
#include <string>
#include <vector>
using namespace std::chrono_literals;
"""


@dataclass
class Block:
    page: Path
    line: int
    code: str
    output: str


def read_blocks(pages: list[str]) -> list[Block]:
    blocks = []
    for page in map(Path, pages):
        text = page.read_text(encoding="utf-8")
        for match in BLOCK.finditer(text):
            line = text.count("\n", 0, match.start("code")) + 1
            blocks.append(Block(page, line, match["code"], match["output"] or ""))
    if not blocks:
        sys.exit("the pages have no ```cpp block")
    return blocks


def as_function(block: Block, name: str) -> str:
    place = f'#line {block.line} "{block.page.as_posix()}"\n'
    code = INCLUDE.sub("", block.code)
    if "int main()" not in code:
        return f"int {name}() {{\n{place}{code}return 0;\n}}\n"
    program = place + code.replace("int main()", f"int {name}()").rstrip().removesuffix("}") + "return 0;\n}\n"
    if "template <>" in code:  # a specialisation cannot stand in a namespace of ours
        return program
    return f"namespace {name}_scope {{\n{program}}}\nusing {name}_scope::{name};\n"


def extract(target: Path, blocks: list[Block]) -> None:
    includes = dict.fromkeys(line + "\n" for block in blocks for line in INCLUDE.findall(block.code))
    names = [f"block_{number}" for number in range(len(blocks))]
    main = (f"int main(int, char** arguments) {{\n    int (*const blocks[])() = {{{', '.join(names)}}};\n"
            "    return blocks[std::stoi(arguments[1])]();\n}\n")
    target.write_text("".join([*includes, PREAMBLE, *map(as_function, blocks, names), main]), encoding="utf-8")


def prints(command: list[str], expected: str, place: str) -> bool:
    with tempfile.TemporaryDirectory() as scratch:
        run = subprocess.run(command, cwd=scratch, capture_output=True, encoding="utf-8", timeout=120, check=False)
    if run.returncode == 0 and run.stdout == expected:
        return True
    print(f"{place}: exit status {run.returncode}\n{run.stderr}", end="")
    sys.stdout.writelines(difflib.unified_diff(expected.splitlines(True), run.stdout.splitlines(True), "shown", "printed"))
    return False


def main(verb: str, subject: str, *files: str) -> bool:
    if verb == "example":
        comment = Path(files[0]).read_text(encoding="utf-8").partition("// Prints:\n")[2]
        return prints([subject], re.sub(r"^// ?", "", comment, flags=re.MULTILINE), files[0])
    blocks = read_blocks(list(files))
    if verb == "extract":
        extract(Path(subject), blocks)
        return True
    return all([prints([subject, str(number)], block.output, f"{block.page}:{block.line}")
                for number, block in enumerate(blocks)])


if __name__ == "__main__":
    if len(sys.argv) < 4 or sys.argv[1] not in ("extract", "check", "example"):
        sys.exit(__doc__)
    sys.exit(0 if main(*sys.argv[1:]) else 1)
