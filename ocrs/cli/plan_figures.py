"""The four figures of a plan, each exact, sampled or left out, and the plan beside first-come."""

from collections.abc import Callable
from random import Random

from ocrs.applications.posted import PostedPlan
from ocrs.applications.pricing import PricingPlan
from ocrs.applications.probing import ProbingPlan
from ocrs.applications.prophet import ProphetPlan
from ocrs.applications.simulation import Order
from ocrs.cli.options import Options
from ocrs.cli.report import Comparison, Report, exact
from ocrs.constraints.matroid import Matroid
from ocrs.errors import TooLargeError
from ocrs.sampling import Estimate

Plan = ProphetPlan | PricingPlan | ProbingPlan

MOST_COMPARED_RUNS = 2000
FIRST_COME = {
    ProphetPlan: "takes each positive value that fits",
    PricingPlan: "asks the price that is best for each buyer alone, while there is room",
    ProbingPlan: "probes each element of positive weight that fits",
}


def plan_report(plan: Plan, order: Order, options: Options) -> Report:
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
    if report.figures["worst_case"] is None and order is None:
        report.figures["simulated"] = plan.simulate(samples, options.rng)
        report.notes.append(
            f"The simulated value is an estimate from {samples:,} runs in one order, with a 99% "
            "confidence interval. The worst case lies between it and guarantee × relaxation."
        )
    options.stage("simulating the plan beside first-come")
    _compare(plan, order, options, report)
    if plan.tune is None:
        report.lines.append(
            "This is the paper's plan, which is made for the worst instance. To fit one to yours, "
            "add --tune worst or --tune random."
        )
    else:
        report.json_only["tune"] = plan.tune
    return report


def _compare(plan: Plan, order: Order, options: Options, report: Report) -> None:
    """Simulate the plan and first-come with one seed: in the order given, or else in two."""
    runs = options.samples or min(MOST_COMPARED_RUNS, options.samples_for(20 * len(plan.x)))
    seed, first_come = options.rng.getrandbits(64), plan.first_come()
    orders: dict[str, Order]
    if order is None:
        default = "probe order" if isinstance(plan, ProbingPlan) else "lowest earners first"
        orders = {"random": "random", default: None}
    else:
        orders = {"random" if order == "random" else "as given": order}
    for name, arrivals in orders.items():
        earned = (rule.simulate(runs, seed, arrivals) for rule in (plan, first_come))
        report.comparison.append(Comparison(name, *earned))
    if order is not None:
        report.figures["simulated"] = report.comparison[0].plan
    report.lines.append(
        f"First-come {FIRST_COME[type(plan)]}. It and the plan were each run {runs:,} times from "
        "one seed. The intervals have 99% confidence."
    )


def _estimators(plan: Plan) -> dict[str, Callable[[int, Random], Estimate]]:
    """Only under one matroid are the best set and the worst order quick to find in each sample."""
    if isinstance(plan, PostedPlan) and isinstance(plan.constraint, Matroid):
        return {"optimum": plan.estimate_optimum, "worst_case": plan.simulate}
    return {}
