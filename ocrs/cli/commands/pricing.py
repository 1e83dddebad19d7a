"""`ocrs pricing`: a posted price, or a lottery of two, for each buyer."""

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ocrs.applications.offers import Lottery
from ocrs.applications.pricing import pricing_plan
from ocrs.cli.options import Options
from ocrs.cli.plan_figures import plan_report
from ocrs.cli.report import Report
from ocrs.files.reader import InstanceFile
from ocrs.formatting import format_number


@dataclass(frozen=True)
class Price:
    """One outcome of a lottery. The fields are keys of the JSON."""

    probability: Fraction
    price: Fraction | None  # None is no sale
    strict: bool

    def __str__(self) -> str:
        if self.price is None:
            text = "no sale"
        elif self.strict:
            text = f"just above {self.price}"
        else:
            text = str(self.price)
        if self.probability == 1:
            return text
        return f"{text} with probability {format_number(self.probability)}"


def _prices(lottery: Lottery) -> tuple[Price, ...]:
    return tuple(
        Price(p, offer.price, offer.strict) if offer else Price(p, price=None, strict=False)
        for p, offer in lottery
    )


def run(path: Path, options: Options) -> Report:
    """The plan of Theorem 1.15, and what it earns."""
    file = InstanceFile.read(path, elements_from="values", required=["constraints"])
    values, constraint, objective = file.values(), file.constraint(), file.objective()
    order = options.order_for(file)
    options.stage("planning")
    plan = pricing_plan(
        constraint, values, objective, b=options.b_for(file), tune=options.tune, seed=options.rng
    )
    report = plan_report(plan, order, options)
    prices = {e: _prices(lottery) for e, lottery in plan.lotteries.items()}
    report.columns = {"x": plan.x, "prices": prices}
    report.add_scheme(plan.scheme, json_key="schemes", file_key="constraints")
    report.add_never_selectable(constraint)
    return report
