"""Answers and certified bounds of `solve` at a time limit, beside the paper's algorithm and HiGHS."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from statistics import mean, median

import ours
import plots
from comparison import Comparison
from highs_peer import Progress, state_at
from models import read_model
from suite import Instance

FAMILIES = {
    "orlib": "OR-Library weighted",
    "rail": "rail",
    "unicost": "unicost",
    "vertex-cover": "vertex cover",
    "kpcg": "complemented KPCG",
    "sparse-mkpfg": "sparse MKPFG",
    "cip": "general CIP",
}


@dataclass(frozen=True)
class Outcome:
    """All in covering terms: costs, and lower bounds."""

    instance: Instance
    paper: ours.Answer
    found: ours.Answer
    highs: list[Progress]
    lp_value: float | None
    reference: float | None

    def excess(self, cost: float | None) -> float:
        return float("inf") if cost is None or not self.reference else cost / self.reference - 1


def measure(run: Comparison, instance: Instance) -> Outcome:
    trace, best = run.highs(instance), instance.best_known
    lp_value = None if instance.family == "large" else run.lp_value(instance)
    twin = ["--complement"] if instance.family == "kpcg" else []
    if twin:
        total = float(read_model(instance.path, instance.file_format).cost.sum())

        def as_cost(profit: float | None) -> float | None:
            return None if profit is None else total - profit

        trace = [replace(at, objective=as_cost(at.objective), bound=as_cost(at.bound)) for at in trace]
        lp_value, best = as_cost(lp_value), state_at(trace, 20).objective
    paper = ours.primal_dual(run.command, instance.path, *twin)
    found = ours.solve_for(run.command, instance.path, instance.seconds, *twin)
    return Outcome(instance, paper, found, trace, lp_value, best or state_at(trace, instance.peer_seconds).objective)


def answers_row(name: str, group: list[Outcome]) -> list[str]:
    """An answer that beats the reference counts as 0, so that it hides no loss."""
    def excesses(cost_of: Callable[[Outcome], float | None]) -> list[float]:
        return [max(0.0, each.excess(cost_of(each))) for each in group]

    found = excesses(lambda each: each.found.objective)
    theirs = median(excesses(lambda each: state_at(each.highs, each.instance.seconds).objective))
    return [
        name,
        f"{mean(excesses(lambda each: each.paper.objective)):.0%}",
        f"{mean(found):.3%}",
        f"{max(found):.2%}",
        f"{sum(excess <= 1e-9 for excess in found)} of {len(group)}",
        str(sum(each.excess(each.found.objective) < -1e-9 for each in group)),
        f"{theirs:.1%}" if theirs < float("inf") else "no answer",
    ]


def answers_rows(name: str, group: list[Outcome]) -> list[list[str]]:
    published = [each for each in group if each.reference and each.reference == each.instance.best_known]
    others = [each for each in group if each.reference and each not in published]
    name = f"{name}, {group[0].instance.seconds:g} s"
    return [answers_row(f"{name}, against {reference}", part)
            for reference, part in (("best known", published), ("HiGHS", others)) if part]


def bounds_row(name: str, group: list[Outcome]) -> list[str]:
    def of_lp(bound_of: Callable[[Outcome], float | None]) -> list[float]:
        return [(bound_of(each) or 0) / each.lp_value for each in group if each.lp_value]

    certified = of_lp(lambda each: each.found.certified_bound)
    return [
        name,
        f"{mean(of_lp(lambda each: each.paper.dual_objective)):.1%}",
        f"{mean(of_lp(lambda each: each.found.dual_objective)):.2%}",
        f"{mean(certified):.2%}",
        f"{min(certified):.2%}",
        f"{mean(of_lp(lambda each: state_at(each.highs, each.instance.seconds).bound)):.1%}",
    ]


def gaps_row(name: str, group: list[Outcome]) -> list[str]:
    return [
        f"{name} ({len(group)}), {group[0].instance.seconds:g} s",
        str(sum(each.found.closed for each in group)),
        f"{mean(each.paper.gap for each in group):.0%}",
        f"{mean(each.found.gap for each in group):.2%}",
        f"{mean(1 - each.found.certified_bound / each.found.objective for each in group if each.found.objective):.2%}",
    ]


def gap_of(state: Progress) -> float:
    return 1.0 if not state.objective else 1 - max(0.0, state.bound or 0) / state.objective


def large_row(outcome: Outcome) -> list[str]:
    theirs = state_at(outcome.highs, outcome.instance.peer_seconds)
    found = outcome.found
    return [
        outcome.instance.path.name,
        f"{outcome.paper.objective:,.0f} ({outcome.paper.gap:.1%})",
        f"{found.objective:,.0f} ({1 - found.certified_bound / found.objective:.2%})",
        f"{theirs.objective:,.0f} ({gap_of(theirs):.1%})" if theirs.objective else "no answer",
    ]


def file_row(each: Outcome) -> list[str]:
    values = (each.found.objective, each.reference, each.found.certified_bound, each.lp_value, each.found.solve_seconds)
    return [each.instance.name, *("" if value is None else f"{value:.9g}" for value in values)]


def plot_gaps(run: Comparison, outcomes: list[Outcome]) -> None:
    """For the instance of each family that has the most bytes."""
    panels = {}
    for family in ("orlib", "rail", "cip"):
        outcome = max((each for each in outcomes if each.instance.family == family),
                      key=lambda each: each.instance.path.stat().st_size)
        instance = outcome.instance
        limits = [instance.seconds / 2**halvings for halvings in range(9, 0, -1)]
        answers = [ours.solve_for(run.command, instance.path, limit) for limit in limits] + [outcome.found]
        theirs = [(at.seconds, 100 * gap_of(at)) for at in outcome.highs if gap_of(at) > 0]
        panels[instance.path.name] = {
            "solve": sorted((answer.solve_seconds, 100 * answer.gap) for answer in answers),
            "HiGHS": [*theirs, (instance.peer_seconds, theirs[-1][1] if theirs else 100)],
        }
    plots.write_panels(run.out / "gap_against_time.svg", panels, "seconds", "proven gap, %", steps=True)


def main() -> None:
    run = Comparison("quality", __doc__)
    outcomes = run.each(lambda instance: measure(run, instance), run.instances(*FAMILIES))
    groups = {name: [each for each in outcomes if each.instance.family == key] for key, name in FAMILIES.items()}
    groups = {name: group for name, group in groups.items() if group}
    run.table("Cost above the reference",
              ["family", "`primal_dual`", "`solve`", "worst", "no worse", "better", "HiGHS, same time, median"],
              [row for group in groups.items() for row in answers_rows(*group)])
    run.table("Mean gap", ["family", "closed", "`primal_dual`", "`solve`", "by the certificate alone"],
              [gaps_row(*group) for group in groups.items()])
    if not run.alone:
        run.table("Bound as a share of the LP value",
                  ["family", "`primal_dual`", "`solve`, dual value", "`certified_bound`", "worst", "HiGHS"],
                  [bounds_row(*group) for group in groups.items()])
    run.table("Large instances: cost and proven gap", ["instance", "`primal_dual`", "`solve`, 10 s", "HiGHS, 100 s"],
              [large_row(measure(run, instance)) for instance in run.instances("large")])
    run.table("Each file", ["file", "cost", "reference", "certified", "LP", "seconds"], map(file_row, outcomes))
    if not run.alone and not run.only:
        plot_gaps(run, outcomes)


if __name__ == "__main__":
    main()
