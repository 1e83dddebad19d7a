"""`ocrs probe`: what to probe, and in which order."""

from pathlib import Path

from ocrs.applications.probing import ProbingPlan, probing_plan
from ocrs.cli.options import Options
from ocrs.cli.plan_figures import plan_report
from ocrs.cli.report import Report
from ocrs.files.reader import InstanceFile

MOST_NAMES = 50


def run(path: Path, options: Options) -> Report:
    """The plan of Theorem 1.17 or 1.18, and what it earns."""
    file = InstanceFile.read(path, elements_from="p", required=["inner", "outer", "weights"])
    p, weights, deadlines = file.probabilities("p"), file.weights(), file.deadlines()
    inner, outer = file.constraint("inner"), file.constraint("outer")
    order = options.order_for(file)
    options.stage("planning")
    plan = probing_plan(
        inner,
        outer,
        p,
        weights,
        deadlines,
        b=options.b_for(file),
        tune=options.tune,
        seed=options.rng,
    )
    report = plan_report(plan, order, options)
    if plan.b is not None:
        report.figures["b"] = plan.b
    report.columns = {"shortlisted": plan.x}
    report.json_only["order"] = plan.order
    heading = "Probe order" if deadlines else "Probe order (any other will do)"
    report.lines += [
        "An element is shortlisted with that probability, and then probed if there is room.",
        f"{heading}: {_order_in_words(plan)}.",
    ]
    report.add_scheme(plan.inner, json_key="inner", file_key="inner")
    report.add_scheme(plan.outer, json_key="outer", file_key="outer")
    if deadlines:
        report.lines.append("The last outer constraint holds the deadlines.")
    report.add_never_selectable(inner, outer)
    return report


def _order_in_words(plan: ProbingPlan) -> str:
    names = [e for e in plan.order if plan.x[e]]
    if len(names) > MOST_NAMES:
        names[MOST_NAMES:] = ["..."]
    return ", ".join(names) or "nothing is worth probing"
