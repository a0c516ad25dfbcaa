"""Checks `solve` against HiGHS's optima: on many small structured problems, and middle-sized ones of every type."""

from functools import partial

import generate
import highs_peer
import ours
import structured
from comparison import Comparison

SEEDS = 50
SMALL_SEEDS = 200


def compare_small(run: Comparison, seeds: int) -> None:
    folder = run.out / "small"
    folder.mkdir(exist_ok=True)

    def check(family: str, seed: int) -> bool:
        """Whether `solve` closed it. A run that is stopped early has to bracket the optimum too."""
        model = structured.generate(family, seed)
        path = folder / f"{family.replace(' ', '_')}_{seed}.opb"
        structured.write_opb(path, model)
        optimum = round(highs_peer.optimum(model))
        stopped = ours.solve(run.command, path, "--work-limit", str(10_000 << seed % 8), "--seed", str(seed))
        found = ours.solve(run.command, path)
        for answer in (stopped, found):
            is_bracketed = answer.certified_bound <= answer.bound <= optimum <= answer.objective
            if not is_bracketed or (answer.closed and answer.objective != optimum):
                raise SystemExit(f"{path}: {answer} contradicts HiGHS's optimum {optimum}")
        path.unlink()
        return found.closed

    run.table("Agreement with HiGHS on small problems", ["family", "problems", "the same optimum, proven by both"],
              [[family, str(seeds), str(sum(run.each(partial(check, family), range(seeds))))]
               for family in structured.FAMILIES])


def compare_middle(run: Comparison) -> None:
    kinds = {
        "minimum knapsack": ("mkpfg", partial(generate.write_mkpfg, items=200, degree=0, share=0.5)),
        "vertex cover": ("mkpfg", partial(generate.write_mkpfg, items=90, degree=6, share=0)),
        "MKPFG": ("mkpfg", partial(generate.write_mkpfg, items=90, degree=5, share=0.75)),
        "KPCG": ("kpcg", partial(generate.write_kpcg, items=60, degree=8, share=0.2)),
        "set cover": ("scp", partial(generate.write_set_cover, items=200, rows=150, size=10)),
        "CIP": ("opb", partial(generate.write_cip, items=50, rows=12, size=15, share=0.3)),
    }
    folder = run.out / "middle"
    folder.mkdir(exist_ok=True)

    def check(kind: str, seed: int) -> bool:
        """Whether both solvers closed it. Their intervals have to overlap in any case."""
        file_format, write = kinds[kind]
        path = folder / f"{kind.replace(' ', '_')}_{seed}.{file_format}"
        write(path, seed)
        theirs = highs_peer.run(path, file_format, 60, path.with_suffix(".highs"))[-1]
        found = ours.solve_for(run.command, path, 60)
        low, high = sorted((theirs.objective or 0, theirs.bound or 0))
        for bound in (found.bound, found.certified_bound):
            if min(found.objective, bound) > high + 1e-4 or max(found.objective, bound) < low - 1e-4:
                raise SystemExit(f"{path}: {found} contradicts HiGHS's {theirs}")
        return found.closed and theirs.closed

    run.table("Agreement with HiGHS", ["type", "problems", "the same optimum, proven by both"],
              [[kind, str(SEEDS), str(sum(run.each(partial(check, kind), range(SEEDS))))] for kind in kinds])


def main() -> None:
    run = Comparison("agreement", __doc__)
    compare_small(run, SMALL_SEEDS)
    compare_middle(run)


if __name__ == "__main__":
    main()
