"""The commands that read an instance and report on it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Any

from ocrs.analysis.best import best_scheme
from ocrs.analysis.estimates import estimate_selectability
from ocrs.applications.curves import OBJECTIVES
from ocrs.applications.posted import PostedPlan
from ocrs.applications.pricing import pricing_plan
from ocrs.applications.probing import ProbingPlan, probing_plan
from ocrs.applications.prophet import prophet_plan
from ocrs.cli.document import Node, suggest
from ocrs.cli.instance import Instance, chance, values, whole
from ocrs.cli.report import Report, words
from ocrs.constraints.constraint import Constraint
from ocrs.constraints.laminar import Unconstrained
from ocrs.constraints.matroid import Matroid
from ocrs.errors import TooLargeError
from ocrs.exact.exponentials import ExpSum
from ocrs.schemes.choose import greedy_scheme
from ocrs.schemes.combine import CombinedScheme
from ocrs.schemes.knapsack import KnapsackScheme
from ocrs.schemes.listed import ListedScheme
from ocrs.schemes.matching import keep_probability
from ocrs.schemes.matroid import ChainScheme
from ocrs.schemes.scale import ScaledScheme
from ocrs.schemes.scheme import Scheme


@dataclass(frozen=True)
class Options:
    """`stage` is told what is being worked on."""

    rng: Random
    samples: int | None = None
    stage: Callable[[str], None] = lambda text: None

    def samples_for(self, n: int) -> int:
        """By default, as many as take some seconds."""
        return self.samples or max(100, min(10_000, 2_000_000 // n))


def scheme_of(root: Node, options: Options) -> tuple[Instance, Scheme]:
    """The paper's scheme for a file."""
    file = Instance(root, "x", "constraints")
    x, constraint, b = file.each(file.fields["x"], chance), file.constraint("constraints"), file.b
    options.stage("building the scheme")
    return file, greedy_scheme(constraint, x, b, seed=options.rng)


def _describe(scheme: Scheme, report: Report, key: str = "schemes") -> None:
    """Add the plan of each scheme within."""
    if isinstance(scheme, ScaledScheme):
        report.figures["b"], scheme = scheme.factor, scheme.inner
        report.lines.append("Each element is passed on with probability b, to a scheme for b·x.")
    report.plan[key] = plans = list[dict[str, Any]]()
    for i, part in enumerate(scheme.schemes if isinstance(scheme, CombinedScheme) else [scheme]):
        if isinstance(part.constraint, Unconstrained):
            continue
        if isinstance(part, ChainScheme):
            plans.append({"type": "matroid", "chain": part.chain})
            text = "matroid, with the chain " + " ⊃ ".join(map(words, part.chain))
        elif isinstance(part, KnapsackScheme):
            plans.append({"type": "knapsack", "big": part.knapsack.big, "p_big": part.p_big})
            text = f"knapsack, for the big items {words(part.knapsack.big)} with probability "
            text += f"{words(part.p_big)}, and else for the small ones"
        else:
            plans.append(
                {"type": "matching", "keep": {e: keep_probability(p) for e, p in part.x.items()}}
            )
            text = "matching, among edges that are each kept with probability (1 − e^(−x))/x"
        report.lines.append(f"{'constraints' if key == 'schemes' else key}[{i}]: {text}.")


def _never(report: Report, *constraints: Constraint) -> None:
    report.plan["never_selectable"] = barred = frozenset().union(
        *(c.never_selectable() for c in constraints)
    )
    if barred:
        report.notes.append(
            f"Never selectable, as they fit nowhere: {words(barred)}. No guarantee covers them."
        )


def _sampled(what: str, samples: int, why: Exception) -> str:
    return f"{what} is an estimate from {samples:,} samples, with a 99% confidence interval: {why}."


def _exact(value: Any) -> Any:
    return value if isinstance(value, ExpSum) else Fraction(value)


def selectability(root: Node, options: Options) -> Report:
    """Each element's selectability under the paper's scheme."""
    _, scheme = scheme_of(root, options)
    report = Report(
        {"guarantee": _exact(scheme.guarantee), "b": scheme.b},
        {"x": scheme.x},
        notes=[*scheme.notes],
    )
    options.stage("computing selectabilities")
    try:
        report.columns["selectability"] = {e: _exact(c) for e, c in scheme.selectability().items()}
    except TooLargeError as error:
        samples = options.samples_for(len(scheme.elements))
        options.stage(f"drawing {samples:,} samples")
        report.columns["selectability"] = estimate_selectability(scheme, samples, options.rng)
        report.notes.append(_sampled("Each selectability", samples, error))
    _describe(scheme, report)
    if len(plans := report.plan["schemes"]) == 1 and "chain" in plans[0]:
        report.plan["chain"] = plans[0]["chain"]
    _never(report, scheme.constraint)
    return report


def best(root: Node, options: Options) -> Report:
    """The best greedy schemes at x."""
    file = Instance(root, "x", "constraints")
    x, constraint = file.each(file.fields["x"], chance), file.constraint("constraints")
    if file.b is not None:
        constraint.require_inside(x, file.b)
    options.stage("trying every down-closed family")
    found = best_scheme(constraint, x)
    schemes: dict[str, ListedScheme] = {
        "deterministic": found.deterministic,
        "randomized": found.randomized,
    }
    chances = {e: Fraction(c) for e, c in found.randomized.selectability().items()}
    report = Report(
        {kind: scheme.guarantee for kind, scheme in schemes.items()},
        {"x": x, "selectability": chances, "certificate": found.certificate},
    )
    for kind, scheme in schemes.items():
        law = scheme.maximal_sets()
        report.plan[f"{kind}_scheme"] = [
            {"probability": p, "maximal_sets": sets} for p, sets in law
        ]
        report.lines.append(f"The best {kind} scheme accepts")
        report.lines += [
            f"  with probability {words(p)}, subsets of {' '.join(map(words, sets))}"
            for p, sets in law
        ]
    report.lines.append("Weighted by the certificate, no family has a higher selectability.")
    _never(report, constraint)
    return report


def _benchmarks(plan: PostedPlan | ProbingPlan, options: Options) -> Report:
    """The four figures: exact, or sampled, or left out."""
    figures: dict[str, Any] = {"guarantee": _exact(plan.guarantee), "relaxation": plan.relaxation}
    report, samples = (
        Report(figures, {"x": plan.x}, notes=[*plan.notes]),
        options.samples_for(10 * len(plan.x)),
    )
    one_matroid = isinstance(plan, PostedPlan) and isinstance(plan.constraint, Matroid)
    for key, exact in ("optimum", plan.optimum), ("worst_case", plan.worst_case):
        options.stage(f"computing {(name := 'the ' + key.replace('_', ' '))}")
        try:
            figures[key] = _exact(exact())
        except TooLargeError as error:
            if isinstance(plan, PostedPlan) and one_matroid:
                sample = plan.estimate_optimum if key == "optimum" else plan.simulate
                figures[key] = sample(samples, options.rng)
                report.notes.append(_sampled(name.capitalize(), samples, error))
            else:
                figures[key] = None
                report.notes.append(f"{name.capitalize()} is left out: {error}.")
    if figures["worst_case"] is None:
        figures["simulated"] = plan.simulate(samples, options.rng)
        report.notes.append(
            f"The simulated value is an estimate from {samples:,} runs in one order, with a 99% "
            "confidence interval. The worst case lies between it and guarantee × relaxation."
        )
    return report


def _posted(plan: PostedPlan, options: Options, **columns: Mapping[str, Any]) -> Report:
    report = _benchmarks(plan, options)
    report.columns |= columns
    _describe(plan.scheme, report)
    _never(report, plan.constraint)
    return report


def prophet(root: Node, options: Options) -> Report:
    """Thresholds."""
    file = Instance(root, "values", "constraints")
    laws, constraint = file.each(file.fields["values"], values), file.constraint("constraints")
    options.stage("planning")
    plan = prophet_plan(constraint, laws, b=file.b, seed=options.rng)
    thresholds = {e: t.value for e, t in plan.thresholds.items()}
    report = _posted(
        plan, options, threshold=thresholds, tie={e: t.tie for e, t in plan.thresholds.items()}
    )
    report.lines.insert(
        0, "An element is active above its threshold, and at it with probability `tie`."
    )
    return report


@dataclass(frozen=True)
class Price:
    """One outcome of a lottery. A price of None is no sale."""

    probability: Fraction
    price: Fraction | None
    strict: bool

    def __str__(self) -> str:
        price = "no sale" if self.price is None else f"{'just above ' * self.strict}{self.price}"
        return (
            price
            if self.probability == 1
            else f"{price} with probability {words(self.probability)}"
        )


def pricing(root: Node, options: Options) -> Report:
    """Prices."""
    file = Instance(root, "values", "constraints")
    laws, constraint = file.each(file.fields["values"], values), file.constraint("constraints")
    node = file.fields.get("objective", Node("revenue"))
    if (objective := node.text().strip().casefold()) not in OBJECTIVES:
        node.fail(f"expected one of {', '.join(OBJECTIVES)}{suggest(objective, OBJECTIVES)}")
    options.stage("planning")
    plan = pricing_plan(constraint, laws, objective, b=file.b, seed=options.rng)
    prices = {
        e: tuple(
            Price(p, offer.price, offer.strict) if offer else Price(p, None, False)
            for p, offer in lottery
        )
        for e, lottery in plan.lotteries.items()
    }
    return _posted(plan, options, prices=prices)


def probe(root: Node, options: Options) -> Report:
    """A probing policy."""
    file = Instance(root, "p", "inner", "outer", "weights")
    p, weights = file.each(file.fields["p"], chance), file.each(file.fields["weights"], Node.number)
    due = file.fields.get("deadlines")
    deadlines = file.each(due, lambda node: whole(node, least=1)) if due else None
    inner, outer = file.constraint("inner"), file.constraint("outer")
    options.stage("planning")
    plan = probing_plan(inner, outer, p, weights, deadlines, b=file.b, seed=options.rng)
    report = _benchmarks(plan, options)
    report.figures["b"], report.plan["order"] = plan.b, plan.order
    report.columns = {"shortlisted": plan.x}
    shortlist = [e for e in plan.order if plan.x[e]]
    order = (
        ", ".join(shortlist[:50]) + ", ..." * (len(shortlist) > 50) or "nothing is worth probing"
    )
    report.lines.append(
        "An element is shortlisted with that probability, and then probed if there is room."
    )
    report.lines.append(f"Probe order{'' if deadlines else ' (any other will do)'}: {order}.")
    _describe(plan.inner, report, "inner")
    _describe(plan.outer, report, "outer")
    if deadlines:
        report.lines.append("The last outer matroid holds the deadlines.")
    _never(report, inner, outer)
    return report
