"""A checked certificate, written out as a proof: paragraphs of Markdown with TeX."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, count

import sympy

from proofs_checks.prover.checker import Step
from proofs_checks.prover.explanation import listed
from proofs_checks.prover.expressions import variables_of
from proofs_checks.prover.statements import Statement
from proofs_checks.prover.summands import Summand, summands_of
from proofs_checks.prover.terms import Expr
from proofs_checks.prover.typesetting import (
    RELATION_TEX,
    Typesetter,
    bracketed,
    displayed,
    fits_on_a_line,
    long_quotient,
    name_tex,
)


def written_proof(
    goal: Statement, hypotheses: Sequence[Statement], steps: Sequence[Step]
) -> tuple[str, ...]:
    """The claim, any lemmas, and the proof. `steps` certify the goal's `facts_of`, in order."""
    sides = [side for each in (goal, *hypotheses) for side in (each.left, each.right)]
    writer = _Writer(variables_of(*sides), steps)
    claim = writer.claim(goal, hypotheses)
    proof = writer.proof(goal, steps)
    return (*claim, *writer.lemmas, f"**Proof.** {proof[0]}", *proof[1:])


class _Writer:
    """Writes one proof. It keeps the lemmas that the proof has called for so far."""

    def __init__(self, variables: Sequence[Expr], steps: Sequence[Step]) -> None:
        taken = {variable.name for variable in variables}
        self.function = name_tex(next(_free_names(["g", "h", "phi"], taken)))
        # Paths that lie side by side have variables of one name, and may share a letter.
        on_paths = [step.data[1] for step in _all_steps(steps) if step.rule == "path"]
        letters = _free_names(["t", "s", "u", "v"], taken)
        letter_of = {name: next(letters) for name in dict.fromkeys(t.name for t in on_paths)}
        self.path_variables = {t: letter_of[t.name] for t in on_paths}
        self.typesetter = Typesetter(self.path_variables)
        self.tex = self.typesetter.tex
        self.lemmas: list[str] = []
        self.lemma_numbers: dict[str, int] = {}  # by what each lemma states

    def claim(self, goal: Statement, hypotheses: Sequence[Statement]) -> list[str]:
        left, right = map(self.typesetter.pieces, (goal.left, goal.right))
        formula = displayed(left, _after(RELATION_TEX[goal.relation], right))
        if hypotheses:
            return [f"**Claim.** If {listed(self._chains(hypotheses))}, then", formula]
        if variables := variables_of(goal.left, goal.right):
            names = ", ".join(map(self.tex, variables))
            return [f"**Claim.** For all real ${names}$,", formula]
        return ["**Claim.**", formula]

    def _chains(self, hypotheses: Sequence[Statement]) -> list[str]:
        """The hypotheses, with 0 ≤ b and b ≤ 1 joined into 0 ≤ b ≤ 1."""
        chains: list[str] = []
        last_end = None
        for left, relation, right in hypotheses:
            rises = relation in ("≤", "<")
            if not (rises and left == last_end):
                chains.append(self.tex(left))
            chains[-1] += f" {RELATION_TEX[relation]} {self.tex(right)}"
            last_end = right if rises else None
        return [f"${each}$" for each in chains]

    def proof(self, goal: Statement, steps: Sequence[Step]) -> list[str]:
        if not any(map(summands_of, steps)):
            return ["This is an identity: algebra alone turns one side into the other."]
        left_minus_right = self._difference(goal.left, goal.right, ("left", "right"))
        right_minus_left = self._difference(goal.right, goal.left, ("right", "left"))
        if goal.relation == "=":
            return [
                "Neither side is below the other.",
                *self._argument(left_minus_right, steps[0]),
                *self._argument(right_minus_left, steps[1]),
            ]
        difference = left_minus_right if goal.relation in ("≥", ">") else right_minus_left
        return self._argument(difference, steps[0])

    def _difference(self, larger: Expr, smaller: Expr, places: tuple[str, str]) -> str:
        """larger − smaller as the claim has them, or in words if that is long."""
        subtracted = self.tex(smaller)
        if smaller.is_Add or subtracted.startswith("-"):
            subtracted = bracketed(subtracted)
        difference = self.tex(larger) if smaller == 0 else f"{self.tex(larger)} - {subtracted}"
        if fits_on_a_line([difference]):
            return difference
        return rf"\text{{{places[0]} side}} - \text{{{places[1]} side}}"

    def _argument(self, difference: str, step: Step) -> list[str]:
        match summands_of(step):
            case [Summand(1, (path,), ())] if path.rule == "path":
                return self._path(path, "the difference of the two sides")
        return ["The two sides differ by", *self._identity(difference, step)]

    # One identity, and why its right side has its sign

    def _identity(self, name: str, step: Step) -> list[str]:
        """The display `name` = summands ≥ 0, and a paragraph on the signs of their factors."""
        paragraphs = [displayed(*self._sides(name, step))]
        factors = list(dict.fromkeys(_factors(step)))
        sentences = []
        for inner in factors:
            if inner.rule == "sum" and not _is_evident(inner):
                sides = self._sides(self.tex(inner.fact.expr), inner)
                if fits_on_a_line(list(chain(*sides))):
                    sentences.append(f"${' '.join(chain(*sides))}$")
                else:
                    paragraphs += ["with", displayed(*sides)]
        sentences = [f"Here {listed(list(dict.fromkeys(sentences)))}."] if sentences else []
        sentences += self._reasons(factors)
        return [*paragraphs, " ".join(sentences)] if sentences else paragraphs

    def _sides(self, name: str, step: Step) -> list[list[str]]:
        summands = summands_of(step)
        alone = len(summands) == 1
        first, *others = [self._summand(summand, alone) for summand in summands] or [["0"]]
        pieces = [*first, *(piece for other in others for piece in _after("+", other))]
        if summands:
            pieces[-1] += f" {_sign(step)}"
        if alone and first == [name]:
            return [pieces]
        return [[name], _after("=", pieces)]

    def _summand(self, summand: Summand, alone: bool) -> list[str]:
        """The summand in pieces, between which a line may break."""
        weight, above, below = summand
        if not below:
            return [self._product(weight, above, alone)]
        numerator = self._product(sympy.Integer(weight.p), above, alone=True)
        denominator = self._product(sympy.Integer(weight.q), below, alone=True)
        is_one_sum = weight.p == 1 and len(above) == 1 and above[0].fact.expr.is_Add
        if is_one_sum and not fits_on_a_line([numerator]):
            return long_quotient(self.typesetter.pieces(above[0].fact.expr), denominator)
        return [rf"\frac{{{numerator}}}{{{denominator}}}"]

    def _product(self, weight: Expr, factors: Sequence[Step], alone: bool) -> str:
        """The factors side by side. One that stands `alone` needs no brackets."""
        powers = Counter[Expr]()
        for factor in factors:
            if factor.rule == "square":
                powers[factor.data[0]] += 2
            else:
                powers[factor.fact.expr] += 1
        if alone and weight == 1 and powers.total() == 1:
            return self.tex(*powers)
        written = [self._power(base, exponent) for base, exponent in powers.items()]
        written.sort(key=lambda tex: (tex.startswith("e^"), tex.startswith(r"\left")))
        if weight != 1 or not written:
            written.insert(0, self.tex(weight))
        return r"\,".join(written)

    def _power(self, base: Expr, exponent: int) -> str:
        tex = self.tex(base)
        is_one_piece = not (base.is_Add or base.is_Mul or tex[0].isdigit() or tex.startswith(r"\f"))
        if not (base.is_Symbol or (is_one_piece and exponent == 1)):
            tex = bracketed(tex)
        return tex if exponent == 1 else f"{tex}^{{{exponent}}}"

    def _reasons(self, factors: Sequence[Step]) -> list[str]:
        """A sentence for each reason why some factors have their sign."""
        facts_by_reason: dict[str, list[str]] = {}
        general = []
        for factor in factors:
            expr = factor.fact.expr
            if factor.rule == "square":
                general.append("A square is never negative.")
            elif isinstance(expr, sympy.exp) or expr is sympy.E:
                general.append("An exponential is positive.")
            elif factor.rule == "power":
                general.append("A power of a positive number is positive.")
            elif factor.rule != "sum":
                facts = facts_by_reason.setdefault(self._reason(factor), [])
                facts.append(f"${self.tex(expr)} {_sign(factor)}$")
        particular = [
            f"{reason}, {listed(list(dict.fromkeys(facts)))}."
            for reason, facts in facts_by_reason.items()
        ]
        return [*particular, *dict.fromkeys(general)]

    def _reason(self, factor: Step) -> str:
        if factor.rule == "number":
            return "By computing with error bounds"
        if factor.rule != "given":
            return f"By Lemma {self._lemma(factor)}"
        if ranges := self._path_ranges(factor.fact.expr):
            return f"As {ranges}"
        return "By hypothesis"

    # Lemmas

    def _lemma(self, step: Step) -> int:
        """Write the step as a lemma, after those that it needs. Returns its number."""
        statement = f"${self.tex(step.fact.expr)} {_sign(step)}$"
        if ranges := self._path_ranges(step.fact.expr):
            statement += f" for {ranges}"
        if statement not in self.lemma_numbers:
            proof = (
                self._path(step, "this expression") if step.rule == "path" else self._roots(step)
            )
            number = self.lemma_numbers[statement] = len(self.lemma_numbers) + 1
            self.lemmas += [f"**Lemma {number}.** {statement}.", f"*Why.* {proof[0]}", *proof[1:]]
        return self.lemma_numbers[statement]

    def _path_ranges(self, expr: Expr) -> str:
        on_path = [t for t in variables_of(expr) if t in self.path_variables]
        return listed([rf"$0 \le {self.tex(t)} \le 1$" for t in on_path]) if on_path else ""

    def _path(self, step: Step, subject: str) -> list[str]:
        start, slope = step.premises
        function, t = step.data
        g, letter = self.function, self.tex(t)
        paragraphs = [
            f"Write {subject} as ${g}(1)$, where",
            displayed([f"{g}({letter})"], _after("=", self.typesetter.pieces(function))),
        ]
        on_the_way = rf"$0 \le {letter} \le 1$ its slope is"
        if summands_of(start):
            paragraphs += ["It starts at", *self._identity(f"{g}(0)", start), f"For {on_the_way}"]
        else:
            paragraphs.append(f"It starts at ${g}(0) = 0$, and for {on_the_way}")
        paragraphs += self._identity(f"{g}'({letter})", slope)
        return [*paragraphs, rf"So ${g}$ never falls, and ${g}(1) \ge {g}(0) {_sign(start)}$."]

    def _roots(self, step: Step) -> list[str]:
        t, low, high = step.data
        at_low, at_high = (self.tex(step.fact.expr.subs(t, end)) for end in (low, high))
        return [
            rf"We know that ${self.tex(low)} \le {self.tex(t)} \le {self.tex(high)}$. At the two "
            f"ends the polynomial is ${at_low}$ and ${at_high}$, and by Sturm's theorem it has no "
            "root between them."
        ]


def _sign(step: Step) -> str:
    return "> 0" if step.fact.strict else r"\ge 0"


def _after(relation: str, pieces: Sequence[str]) -> list[str]:
    return [f"{relation} {pieces[0]}", *pieces[1:]]


def _factors(step: Step) -> Iterator[Step]:
    """The factors of the step's summands, and those of each sum among them."""
    for summand in summands_of(step):
        for factor in *summand.above, *summand.below:
            yield factor
            if factor.rule == "sum":
                yield from _factors(factor)


def _is_evident(step: Step) -> bool:
    """Whether a sum such as x + y is written in its summands already."""
    parts = {premise.fact.expr for premise in step.premises}
    return parts == set(step.fact.expr.args) and not any(each.premises for each in step.premises)


def _all_steps(steps: Sequence[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        yield from _all_steps(step.premises)


def _free_names(preferred: Sequence[str], taken: set[str]) -> Iterator[str]:
    numbered = (f"{preferred[0]}{i}" for i in count(1))
    return (name for name in chain(preferred, numbered) if name not in taken)
