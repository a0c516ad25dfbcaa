"""Which instances belong to which family, and how long each side may run on them."""

import csv
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import generate


@dataclass(frozen=True)
class Instance:
    path: Path
    file_format: str
    family: str
    seconds: float
    peer_seconds: float
    best_known: float | None = None
    density: float = 0.0

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}-{self.path.name}"


def _classify(row: dict[str, str]) -> tuple[str, float, float] | None:
    family, file_format = row["family"], row["format"]
    if file_format == "kpcg":
        return "kpcg", 2, 60
    if file_format == "rail":
        return "rail", 30, 30
    if file_format == "steiner" or "hitting-set" in family or family in ("orlib-e", "orlib-clr", "orlib-cyc"):
        return "unicost", 10, 10
    if file_format == "scp":
        return "orlib", 2, 10 if family in ("orlib-4", "orlib-5", "orlib-6") else 2
    if file_format in ("dimacs", "metis") or "vertex-cover" in family:
        return "vertex-cover", 2, 2 if row["best_known"] else 60
    return None


def corpus_instances(corpus: Path) -> list[Instance]:
    instances = []
    with (corpus / "manifest.csv").open() as manifest:
        for row in csv.DictReader(manifest):
            if kind := _classify(row):
                items = int(row["items"])
                best = float(row["best_known"]) if row["best_known"] else None
                density = 2 * int(row["rows_or_edges"]) / (items * (items - 1))
                instances.append(Instance(corpus / row["file"], row["format"], *kind, best, density))
    return instances


def generated_instances(folder: Path) -> list[Instance]:
    instances: list[Instance] = []

    def add(name: str, family: str, write: Callable[[Path, int], None]) -> None:
        path = folder / name
        if not path.exists():
            draft = path.with_suffix(".part")
            write(draft, len(instances))
            draft.rename(path)
        limits = (10, 100) if family == "large" else (2, 20)
        instances.append(Instance(path, path.suffix[1:], family, *limits))

    folder.mkdir(parents=True, exist_ok=True)
    for items in (500, 2000, 5000):
        for degree, share in ((3, 0.7), (6, 0.7), (12, 0.8)):
            write = partial(generate.write_mkpfg, items=items, degree=degree, share=share)
            add(f"{items}-{degree}.mkpfg", "sparse-mkpfg", write)
    for items, rows, size in ((250, 10, 200), (500, 100, 30), (1000, 500, 10), (2000, 200, 100), (5000, 2000, 20)):
        for share in (0.1, 0.4):
            write = partial(generate.write_cip, items=items, rows=rows, size=size, share=share)
            add(f"{items}-{rows}-{share}.opb", "cip", write)
    add("large.scp", "large", partial(generate.write_set_cover, items=10**6, rows=2 * 10**5, size=50))
    add("large.mkpfg", "large", partial(generate.write_mkpfg, items=10**6, degree=9, share=0.75))
    add("large.opb", "large", partial(generate.write_cip, items=10**6, rows=2 * 10**5, size=50, share=0.1))
    return instances
