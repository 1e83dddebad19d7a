"""`ocrs prophet`: a threshold for each element."""

from pathlib import Path

from ocrs.applications.prophet import prophet_plan
from ocrs.cli.options import Options
from ocrs.cli.plan_figures import plan_report
from ocrs.cli.report import Report
from ocrs.files.reader import InstanceFile


def run(path: Path, options: Options) -> Report:
    """The plan of Theorem 1.12, and what it earns."""
    file = InstanceFile.read(path, elements_from="values", required=["constraints"])
    values, constraint = file.values(), file.constraint()
    order = options.order_for(file)
    options.stage("planning")
    plan = prophet_plan(
        constraint, values, b=options.b_for(file), tune=options.tune, seed=options.rng
    )
    report = plan_report(plan, order, options)
    report.columns = {
        "x": plan.x,
        "threshold": {e: threshold.value for e, threshold in plan.thresholds.items()},
        "tie": {e: threshold.tie for e, threshold in plan.thresholds.items()},
    }
    report.lines.append(
        "An element is active above its threshold, and at it with probability `tie`."
    )
    report.add_scheme(plan.scheme, json_key="schemes", file_key="constraints")
    report.add_never_selectable(constraint)
    return report
