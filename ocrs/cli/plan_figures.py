"""The four figures of a plan, each of them exact, or sampled, or left out."""

from collections.abc import Callable
from random import Random

from ocrs.applications.posted import PostedPlan
from ocrs.applications.probing import ProbingPlan
from ocrs.cli.options import Options
from ocrs.cli.report import Report, exact
from ocrs.constraints.matroid import Matroid
from ocrs.errors import TooLargeError
from ocrs.sampling import Estimate


def plan_report(plan: PostedPlan | ProbingPlan, options: Options) -> Report:
    """A report with the guarantee, the relaxation, the optimum and the worst case."""
    figures = {"guarantee": exact(plan.guarantee), "relaxation": plan.relaxation}
    report = Report(figures, columns={}, notes=list(plan.notes))
    samples = options.samples_for(10 * len(plan.x))
    estimators = _estimators(plan)
    for key, compute in {"optimum": plan.optimum, "worst_case": plan.worst_case}.items():
        name = key.replace("_", " ")
        options.stage(f"computing the {name}")
        try:
            report.figures[key] = exact(compute())
        except TooLargeError as error:
            if key in estimators:
                report.figures[key] = estimators[key](samples, options.rng)
                report.note_estimate(f"The {name}", samples, error)
            else:
                report.figures[key] = None
                report.notes.append(f"The {name} is left out: {error}.")
    if report.figures["worst_case"] is None:
        report.figures["simulated"] = plan.simulate(samples, options.rng)
        report.notes.append(
            f"The simulated value is an estimate from {samples:,} runs in one order, with a 99% "
            "confidence interval. The worst case lies between it and guarantee × relaxation."
        )
    return report


def _estimators(plan: PostedPlan | ProbingPlan) -> dict[str, Callable[[int, Random], Estimate]]:
    """Only under one matroid are the best set and the worst order quick to find in each sample."""
    if isinstance(plan, PostedPlan) and isinstance(plan.constraint, Matroid):
        return {"optimum": plan.estimate_optimum, "worst_case": plan.simulate}
    return {}
