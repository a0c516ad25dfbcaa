"""Checks `solve` against HiGHS's optima on middle-sized problems of every type, beyond the reach of brute force."""

from functools import partial

import generate
import highs_peer
import ours
from comparison import Comparison

SEEDS = 50


def main() -> None:
    run = Comparison("agreement", __doc__)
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


if __name__ == "__main__":
    main()
