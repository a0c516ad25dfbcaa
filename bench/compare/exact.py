"""Knapsacks with conflicts in their own terms, and the time to a proven optimum, beside HiGHS."""

from dataclasses import dataclass
from statistics import geometric_mean, mean

import ours
from comparison import Comparison
from highs_peer import Progress, state_at
from suite import Instance


@dataclass(frozen=True)
class Outcome:
    instance: Instance
    early: ours.Answer
    final: ours.Answer
    theirs: Progress

    @property
    def their_seconds(self) -> float:
        """A run that did not close counts as its limit, which understates it."""
        return self.theirs.seconds if self.theirs.closed else self.instance.peer_seconds


def measure(run: Comparison, instance: Instance) -> Outcome:
    theirs = state_at(run.highs(instance), instance.peer_seconds)
    early = ours.solve_for(run.command, instance.path, 10)
    limit = min(instance.peer_seconds, run.limit)
    final = ours.solve_for(run.command, instance.path, limit) if not early.closed and limit > 10 else early
    if theirs.closed and final.closed and abs(final.objective - (theirs.objective or 0)) > 1e-4:
        raise SystemExit(f"{instance.name}: the optimum is {final.objective} here and {theirs.objective} in HiGHS")
    return Outcome(instance, early, final, theirs)


def closing_row(name: str, group: list[Outcome]) -> list[str]:
    both = [each for each in group if each.final.closed and each.theirs.closed]
    return [
        f"{name} ({len(group)})",
        str(sum(each.final.closed for each in group)),
        str(sum(each.theirs.closed for each in group)),
        str(sum(each.theirs.closed and not each.final.closed for each in group)),
        f"{geometric_mean(each.their_seconds / each.final.solve_seconds for each in group):.1f}×",
        f"{sum(each.final.solve_seconds for each in both):.2f} s against {sum(each.their_seconds for each in both):.2f} s",
    ]


def profit_row(name: str, profits: list[tuple[float, float]]) -> list[str]:
    return [
        name,
        f"{sum(found >= best for found, best in profits)} of {len(profits)}",
        str(sum(found > best for found, best in profits)),
        f"{mean(max(0.0, 1 - found / best) for found, best in profits):.3%}",
        f"{max(1 - found / best for found, best in profits):.2%}",
    ]


def main() -> None:
    run = Comparison("exact", __doc__)
    packings = run.each(lambda instance: measure(run, instance), run.instances("kpcg"))
    small_covers = [instance for instance in run.instances("orlib") if instance.peer_seconds == 10]
    covers = run.each(lambda instance: measure(run, instance), small_covers)

    known = [(each, best) for each in packings if (best := each.instance.best_known)]
    run.table("KPCG profit against the best known", ["solver", "reached", "beaten", "mean below", "worst"], [
        profit_row("`solve`, 10 s", [(each.early.objective, best) for each, best in known]),
        profit_row("HiGHS, 60 s", [(round(each.theirs.objective or 0), best) for each, best in known]),
        profit_row("`primal_dual`", [(ours.primal_dual(run.command, each.instance.path).objective, best)
                                     for each, best in known]),
    ])
    # The files' nominal densities are met only to within a percent.
    run.table("Proven optima",
              ["files", "closed", "closed by HiGHS", "by HiGHS alone", "geometric mean speed-up", "where both close"], [
        closing_row("KPCG, density 0.1 and above", [each for each in packings if each.instance.density >= 0.099]),
        closing_row("KPCG, sparser", [each for each in packings if each.instance.density < 0.099]),
        closing_row("OR-Library sets 4, 5 and 6", covers),
    ])
    run.table("Each file", ["file", "best known", "after 10 s", "bound", "seconds", "HiGHS", "its bound", "its seconds"], [
        [each.instance.name, *(f"{value or 0:.6g}" for value in (
            each.instance.best_known, each.early.objective, each.final.bound, each.final.solve_seconds,
            each.theirs.objective, each.theirs.bound, each.their_seconds))]
        for each in packings + covers
    ])


if __name__ == "__main__":
    main()
