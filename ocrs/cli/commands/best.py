"""`ocrs best`: the best greedy schemes at a point."""

from pathlib import Path

from ocrs.analysis.best import best_scheme
from ocrs.cli.options import Options
from ocrs.cli.report import Report, exact, format_names
from ocrs.constraints.given_point import GivenPoint
from ocrs.files.reader import InstanceFile
from ocrs.formatting import format_number


def run(path: Path, options: Options) -> Report:
    """The best scheme without coins, the best with coins, and the certificate."""
    file = InstanceFile.read(path, elements_from="x", required=["constraints"])
    x, constraint, b = file.probabilities("x"), file.constraint(), options.b_for(file)
    given = GivenPoint(constraint, x, 1 if b is None else b)
    given.require_inside()
    options.stage("trying every down-closed family")
    best = best_scheme(constraint, given.x)
    chances = {e: exact(c) for e, c in best.randomized.selectability().items()}
    report = Report(
        {},
        columns={"x": given.x, "selectability": chances, "certificate": best.certificate},
        notes=list(given.notes),
    )
    schemes = {"deterministic": best.deterministic, "randomized": best.randomized}
    for name, scheme in schemes.items():
        families = scheme.maximal_sets()
        report.figures[name] = scheme.guarantee
        report.json_only[f"{name}_scheme"] = [
            {"probability": p, "maximal_sets": sets} for p, sets in families
        ]
        report.lines.append(f"The best {name} scheme accepts")
        for p, sets in families:
            listed = " ".join(map(format_names, sets))
            report.lines.append(f"  with probability {format_number(p)}, subsets of {listed}")
    report.lines.append(
        "With the certificate as weights, no family has a higher average selectability."
    )
    report.add_never_selectable(constraint)
    return report
