"""What became of the mutants of `make mutants`.

Fails if fewer than 90% died, or if the survivors in the certificate checker are not exactly those
that `equivalent_mutants.toml` explains. With --checker it judges a run of the checker alone:

    mutmut run $(python benchmarks/mutants.py --patterns)
    python benchmarks/mutants.py --checker
"""

import argparse
import ast
import json
import sys
import tomllib
from collections import Counter
from pathlib import Path
from typing import NamedTuple

MUTANTS = Path("build/mutants")
PROVER = MUTANTS / "proofs_checks" / "prover"
EXPLANATIONS = Path(__file__).with_name("equivalent_mutants.toml")
CHECKER = ["algebra", "checker", "signs", "statements", "terms"]  # in proofs_checks/prover

# mutmut's codes for: a test fails, pytest fails, the time runs out, the process crashes.
DEAD = {1, 3, 24, -24, 36, 152, 255, -6, -9, -11}


class Change(NamedTuple):
    """A mutant, by what it changes. mutmut's own number for it shifts with every edit."""

    function: str
    original: str
    mutated: str


def exit_codes(record: Path) -> dict[str, int | None]:
    """How the tests ended on each mutant of one module."""
    return dict(json.loads(record.read_text(encoding="utf-8"))["exit_code_by_key"])


def enough_died(records: list[Path]) -> bool:
    """Print the share that died in each package, and say whether it is 90% in all."""
    made = Counter[str]()
    dead = Counter[str]()
    for record in records:
        for name, code in exit_codes(record).items():
            package = ".".join(name.split(".")[:2])
            for part in package, "all":
                made[part] += 1
                dead[part] += code in DEAD
    for part in sorted(made, key=lambda part: part == "all"):
        print(f"{part}: {dead[part]:,} of {made[part]:,} died, {dead[part] / made[part]:.1%}")
    print("`mutmut results` lists the survivors, and `mutmut show NAME` shows one.")
    return made["all"] > 0 and 10 * dead["all"] >= 9 * made["all"]


def survivors_in(module: str) -> list[Change]:
    """The surviving mutants of one module of the checker."""
    source = PROVER / f"{module}.py"
    functions = {
        node.name: node
        for node in ast.walk(ast.parse(source.read_text(encoding="utf-8")))
        if isinstance(node, ast.FunctionDef)
    }
    survivors = []
    for name, code in exit_codes(source.with_suffix(".py.meta")).items():
        if code in DEAD:
            continue
        # mutmut calls them x_function__mutmut_7 and xǁClassǁmethod__mutmut_7.
        mutant = name.rpartition(".")[2]
        stem = mutant.rpartition("__mutmut_")[0]
        function = stem.removeprefix("x_").removeprefix("xǁ").replace("ǁ", ".")
        before = _lines(functions[f"{stem}__mutmut_orig"])
        after = _lines(functions[mutant])
        original = "\n".join(before - after)
        mutated = "\n".join(after - before)
        survivors.append(Change(f"{module}.{function}", original, mutated))
    return survivors


def _lines(function: ast.FunctionDef) -> Counter[str]:
    """The lines of a function, one for each statement and with mutmut's name for it left out."""
    text = ast.unparse(function).replace(function.name, "")
    return Counter(line.strip() for line in text.splitlines())


def checker_survivors_are_explained() -> bool:
    """Print each survivor that has no explanation, and each explanation that has no survivor."""
    entries = tomllib.loads(EXPLANATIONS.read_text(encoding="utf-8"))["mutant"]
    explained = Counter(
        Change(entry["function"], entry["original"], entry["mutated"])
        for entry in entries
        if entry["reason"]
    )
    survivors = Counter(change for module in CHECKER for change in survivors_in(module))
    for change in survivors - explained:
        print(f"Unexplained in {change.function}:\n  - {change.original}\n  + {change.mutated}")
    for change in explained - survivors:
        print(f"Explained, but no survivor in {change.function}:\n  + {change.mutated}")
    print(f"the checker: {survivors.total()} survived, {(survivors & explained).total()} explained")
    return survivors == explained


def main() -> int:
    parser = argparse.ArgumentParser(description="Judge the last run of mutmut.")
    parser.add_argument("--checker", action="store_true", help="judge the checker's mutants alone")
    parser.add_argument("--patterns", action="store_true", help="print their names for mutmut")
    arguments = parser.parse_args()
    if arguments.patterns:
        print(*(f"proofs_checks.prover.{module}.*" for module in CHECKER))
        return 0

    of_checker = [PROVER / f"{module}.py.meta" for module in CHECKER]
    if not all(record.exists() for record in of_checker):
        parser.error(f"{MUTANTS} holds no run of mutmut on the checker")
    records = of_checker if arguments.checker else sorted(MUTANTS.rglob("*.py.meta"))
    if untried := sum(list(exit_codes(record).values()).count(None) for record in records):
        parser.error(f"mutmut has not tried {untried:,} of these mutants")
    verdicts = [enough_died(records), checker_survivors_are_explained()]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
