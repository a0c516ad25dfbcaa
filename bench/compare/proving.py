"""The time to a proven optimum, or the gap that is left, beside the better of HiGHS and SCIP on each file."""

import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import geometric_mean, mean

import generate
import hard_families as hard
import mip_peers
import ours
from comparison import Comparison
from mip_peers import Ending


@dataclass(frozen=True)
class Outcome:
    file: Path
    own: Ending
    peers: dict[str, Ending]

    @property
    def best_peer(self) -> Ending:
        return min(self.peers.values(), key=lambda ending: (ending.gap, not ending.closed, ending.seconds))


def families(run: Comparison) -> dict[str, Callable[[], list[Path]]]:
    folder = run.out / "proving"
    folder.mkdir(exist_ok=True)

    def found(root: Path | None, *patterns: str) -> Callable[[], list[Path]]:
        return lambda: [file for pattern in patterns for file in sorted(root.glob(pattern))] if root else []

    def made(name: str, write: Callable[..., None], *sizes: tuple[object, ...]) -> Callable[[], list[Path]]:
        def files() -> list[Path]:
            paths = [folder / name.format(seed) for seed in range(len(sizes))]
            for seed, path in enumerate(paths):
                if not path.exists():
                    write(path, seed, *sizes[seed])
            return paths
        return files

    stein45 = made("stein45.opb", hard.write_tripled_steiner, (run.corpus / "steiner/data.15.gz",))
    hitting = made("hitting-{}.opb", hard.write_dense_hitting_set, (200, 400, 0.5), (400, 400, 0.55), (500, 200, 0.5))
    dominating = made("dominating-{}.opb", hard.write_dense_dominating_set, (300, 0.5), (500, 0.6))
    narrow = [(1000, shape) for shape in ("tree", "interval", "3-tree") for _ in range(2)]
    return {
        "PACE 2025 exact": found(run.hard, "*_exact_*"),
        "PACE 2019 vertex cover": found(run.corpus, "pace/vc-exact_*"),
        "Steiner 45 and 81": lambda: stein45() + found(run.corpus, "steiner/data.81.gz")(),
        "blocks, grids and long rows": lambda: [f for f in found(run.hard, "cliffs/*.gz")() if "precision" not in f.name],
        "traced coverage": made("coverage-{}.opb", hard.write_coverage, (1500,), (4000,)),
        "OR-Library A to D, rail516": found(run.corpus, "scp/scp[a-d][0-9]*", "rail/rail516*"),
        "NRE to NRH, seymour, rail507": found(run.corpus, "scp/scpnr[e-h]1*", "mps/seymour*", "rail/rail507*"),
        "multicover": made("multicover-{}.opb", hard.write_multicover, (500, 200, 20), (1000, 150, 40), (300, 300, 12)),
        "general CIP": made("cip-{}.opb", generate.write_cip, (150, 40, 20, 0.3), (250, 10, 200, 0.4), (300, 100, 8, 0.3)),
        "multidimensional knapsack":
            made("multiknapsack-{}.opb", hard.write_multiknapsack, (100, 5, 0.25), (100, 5, 0.5), (50, 10, 0.5)),
        "dense, covers of 4 to 6": lambda: hitting() + dominating(),
        "KPCG of small width": made("narrow-{}.kpcg", hard.write_narrow_kpcg, *narrow),
    }


def measure(run: Comparison, file: Path) -> Outcome:
    model = run.out / "proving" / f"{file.name}.mps"
    if not model.exists():
        subprocess.run([run.command, "convert", file, model], check=True, capture_output=True)
    peers = {name: mip_peers.run(name, model, run.limit) for name in mip_peers.SOLVERS}
    found = ours.solve_for(run.command, file, run.limit)
    own = Ending(found.solve_seconds, found.objective, found.bound, found.closed)
    for name, theirs in peers.items():
        (low, high), (their_low, their_high) = sorted((own.objective, own.bound)), sorted((theirs.objective, theirs.bound))
        if low > their_high + 1e-4 or high < their_low - 1e-4:
            raise SystemExit(f"{file}: {own} contradicts {name}'s {theirs}")
    return Outcome(file, own, peers)


def family_row(name: str, group: list[Outcome]) -> list[str]:
    both = [each for each in group if each.own.closed and each.best_peer.closed]
    neither = [each for each in group if not each.own.closed and not each.best_peer.closed]
    return [
        f"{name} ({len(group)})",
        str(sum(each.own.closed for each in group)),
        str(sum(each.best_peer.closed for each in group)),
        str(sum(each.best_peer.closed and not each.own.closed for each in group)),
        f"{geometric_mean(each.best_peer.seconds / each.own.seconds for each in both):.1f}×" if both else "",
        f"{mean(each.own.gap for each in neither):.1%} against {mean(each.best_peer.gap for each in neither):.1%}" if neither else "",
    ]


def file_row(each: Outcome) -> list[str]:
    return [each.file.name, *(f"{end.objective:.8g}, {end.bound:.8g}, {end.seconds:.3f} s" for end in (each.own, *each.peers.values()))]


def main() -> None:
    run = Comparison("proving", __doc__)
    files = {name: listed() for name, listed in families(run).items() if re.search(run.only, name)}
    outcomes = iter(run.each(partial(measure, run), [file for group in files.values() for file in group]))
    groups = {name: [next(outcomes) for _ in group] for name, group in files.items() if group}
    run.table(f"Proofs within {run.limit:g} s",
              ["files", "closed", "by the peers", "by them alone", "speed-up where both close", "mean gap where neither does"],
              [family_row(*group) for group in groups.items()])
    run.table("Each file: cost, bound and time", ["file", "`solve`", *mip_peers.SOLVERS],
              [file_row(each) for group in groups.values() for each in group])


if __name__ == "__main__":
    main()
