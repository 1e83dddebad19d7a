"""Whatever is accepted must hold: random goals and certificates, against Arb at random points.

`enclose` shares no code with the checker. Each `attack_*` takes a seed and says what became of it.
"""

from collections import Counter
from dataclasses import replace
from functools import cache
from math import prod
from random import Random
from typing import get_args

import pytest
from flint import arb, ctx, fmpq
from prover_examples import MISTAKEN_FOR_ZERO, t, x, y
from sympy import Add, E, Mul, Pow, S, exp, log, sqrt
from sympy import Rational as Q

from proofs_checks.prover import prove
from proofs_checks.prover.algebra import Algebra
from proofs_checks.prover.checker import Fact, Rule, Step, check
from proofs_checks.prover.finder import unit_interval
from proofs_checks.prover.prove import certify
from proofs_checks.prover.statements import facts_of, statement_of
from proofs_checks.prover.terms import RefusedError, read

RULES = get_args(Rule)
SMALL = [Q(1, 10**30), log(1 + exp(-30)), MISTAKEN_FOR_ZERO, exp(-70)]
LEAVES = [x, x, x, y, y, Q(1), Q(2), Q(-1), Q(1, 2), Q(-4, 3), E, sqrt(2), *SMALL[1:3]]
HYPOTHESES = [
    unit_interval(x) + unit_interval(y),
    [Fact(x, strict=True), Fact(y)],
    [Fact(x - 1), Fact(y - x, strict=True)],
    [Fact(x + 1), Fact(-y, strict=True)],
]
# Arb holds these exactly, so it sees a value that is just 0.
CORNERS = [Q(0), Q(1), Q(-1), Q(1, 2), Q(2)]


@pytest.fixture(autouse=True)
def _high_precision():
    with ctx.workprec(600):
        yield


# The independent evaluation


class UndefinedError(Exception):
    """The expression is certainly undefined at the point."""


def enclose(expr, point):
    if expr.is_Symbol:
        return enclose(point[expr], point)
    if expr.is_Rational:
        return arb(fmpq(expr.p, expr.q))
    if expr is E:
        return arb.const_e()
    values = [enclose(argument, point) for argument in expr.args]
    if expr.is_Add:
        return sum(values)
    if expr.is_Mul:
        return prod(values)
    if expr.func is exp:
        return values[0].exp()
    if expr.is_Pow and expr.exp.is_Integer:
        if expr.exp <= 0 and values[0] == 0:
            raise UndefinedError
        return values[0] ** int(expr.exp)
    if values[0] <= 0:
        raise UndefinedError
    return values[0] ** values[1] if expr.is_Pow else values[0].log()


def holds(fact, point):
    """True or False if that is certain, and otherwise None."""
    try:
        value = enclose(fact.expr, point)
    except UndefinedError:
        return False
    if value > 0 or (value >= 0 and not fact.strict):
        return True
    if value < 0 or (value <= 0 and fact.strict):
        return False
    return None


def random_point(random):
    return {
        variable: random.choice([random.choice(CORNERS), Q(random.randint(-64, 128), 64)])
        for variable in (x, y, t)
    }


def assert_follows(fact, given, random):
    """The fact fails at no random point at which the hypotheses hold."""
    for _ in range(60):
        point = dict.fromkeys(fact.expr.free_symbols, Q(-1)) | random_point(random)
        if all(holds(hypothesis, point) for hypothesis in given):
            assert holds(fact, point) is not False, (fact, given, point)


def attack(step, given, random):
    try:
        check(step, given)
    except RefusedError:
        return "refused"
    assert_follows(step.fact, given, random)
    return "accepted"


# Random expressions and goals


def random_expression(random, depth):
    """A tree that is left as it is built, so that it keeps all that could cancel."""
    if depth == 0:
        return random.choice(LEAVES)
    first = random_expression(random, depth - 1)
    second = random_expression(random, random.randrange(depth))
    function, *arguments = random.choice(
        [
            (Add, first, second),
            (Add, first, second),
            (Mul, first, second),
            (Mul, first, second),
            (Pow, first, random.choice([-2, -1, 0, 1, 2, 3, Q(1, 2), Q(-3, 2)])),
            (Pow, first, second),
            (exp, first),
            (log, first),
        ]
    )
    return function(*arguments, evaluate=False)


def attack_algebra(seed):
    """The rational function, at the values of its atoms, has the value of the expression."""
    random = Random(seed)
    expr = random_expression(random, random.randint(1, 4))
    point = random_point(random)
    algebra = Algebra()
    try:
        expected = enclose(expr, point)
        function = algebra.simplify(read(expr))
    except (UndefinedError, RefusedError):
        return "undefined or refused"
    atoms = []

    def polynomial_value(polynomial):
        monomials = (
            arb(c) * prod(atom ** int(n) for atom, n in zip(atoms, degrees, strict=False))
            for degrees, c in polynomial.terms()
        )
        return sum(monomials, start=arb(0))

    def value(quotient):
        return polynomial_value(quotient.numerator) / polynomial_value(quotient.denominator)

    for kind, argument in algebra.atoms:
        if kind == "variable":
            atoms.append(enclose(argument, point))
        else:
            atoms.append(getattr(value(argument), kind)())
    assert value(function).overlaps(expected), (expr, point)
    return "agreed" if value(function).is_finite() and expected.is_finite() else "no enclosure"


def random_gap(random):
    """An expression that is tight or nearly so, and so may be just true or just false."""
    u = random.choice([x, y, -x, x - y, x * y, x / 2 - 1]) + random.choice([0, 0, *SMALL])
    anything = random_expression(random, 1)
    gap = random.choice(
        [
            u**2,
            u * (1 - u),
            u / (1 + x),
            (u**2 - 1) / (x - 1),
            exp(u) - 1 - u,
            1 - exp(-u),
            10**30 - 10**30 * exp(random.choice(SMALL) - x),
            x - log(1 + x),
            (1 + x) ** y - 1,
            x * sqrt(1 + y) - x,
            anything,
            Mul(x, anything, evaluate=False),
        ]
    )
    return Add(gap, random.choice([0, 0, 1, -1]) * random.choice(SMALL), evaluate=False)


def attack_goal(seed):
    random = Random(seed)
    gap = random_gap(random)
    relation = random.choice(["≥", "≥", "≥", ">", "≤", "="])
    given = random.choice(HYPOTHESES)
    chains = [(fact.expr, ">" if fact.strict else "≥", 0) for fact in given]
    proof = prove(gap, relation, 0, chains)
    goals = facts_of(statement_of(gap, relation, 0))
    if proof.certificate:
        for goal in goals:
            assert_follows(goal, given, random)
        return "proved"
    if proof.counterexample is None:
        return "undecided"
    point = {variable: Q(proof.counterexample[variable.name]) for variable in (x, y)}
    enclose(gap, point)  # it is defined there
    assert False not in [holds(fact, point) for fact in given], (given, point)
    assert not all(holds(goal, point) for goal in goals), (goals, point)
    return "refuted"


# Tampered and random certificates


@cache
def true_certificates():
    """Pairs (certificate, hypotheses), which use every rule between them."""
    square, positive = HYPOTHESES[:2]
    goals = [
        (Fact(1 - x * y), square),
        (Fact((x - y) ** 2 / (2 - x)), square),
        (Fact(x**2 - x + Q(1, 3), strict=True), square),
        (Fact(3 - exp(x), strict=True), square),
        (Fact(exp(x) - 1 - x), []),
        (Fact(x - log(1 + x)), positive),
        (Fact(x**y / x, strict=True), positive),
        (Fact(y * sqrt(x) + sqrt(x), strict=True), positive),
        (Fact(x * log(1 + exp(-30))), positive),
    ]
    return [(certify(goal, given), given) for goal, given in goals]


def steps_of(step):
    yield step
    for inner in *step.premises, *step.domain:
        yield from steps_of(inner)


def changed_expression(expr, random):
    small = random.choice(SMALL)
    other = random_expression(random, 1)
    negated = Mul(-1, expr, evaluate=False)
    sums = [Add(expr, term, evaluate=False) for term in (-small, S.NegativeOne, other)]
    with_pole = Mul(expr, x, 1 / x, evaluate=False)
    return random.choice([*sums, negated, with_pole, other, x, y, t, S.Zero])


def changed_list(items, replacement, random):
    """The items with one dropped, replaced or added, or in another order."""
    i = random.randrange(len(items) + 1)
    dropped = (*items[:i], *items[i + 1 :])
    replaced = (*items[:i], replacement, *items[i + 1 :])
    return random.choice([dropped, replaced, items[::-1]])


def tampered(step, others, random):
    """The step with one change, to itself or to something that it rests on."""
    field = random.choice(["premises", "domain"])
    inner = getattr(step, field)
    if inner and random.random() < 0.4:
        i = random.randrange(len(inner))
        changed = (*inner[:i], tampered(inner[i], others, random), *inner[i + 1 :])
        return replace(step, **{field: changed})
    datum = changed_expression(random.choice([*step.data, x]), random)
    changes = [
        {"fact": Fact(changed_expression(step.fact.expr, random), step.fact.strict)},
        {"fact": Fact(step.fact.expr, not step.fact.strict)},
        {"rule": random.choice(RULES)},
        {"data": changed_list(step.data, datum, random)},
        {field: changed_list(inner, random.choice(others), random)},
    ]
    return replace(step, **random.choice(changes))


def attack_certificate(seed):
    """Any step of a true certificate is one too, and is tampered with."""
    random = Random(seed)
    certificate, given = random.choice(true_certificates())
    steps = list(steps_of(certificate))
    step = random.choice([certificate, certificate.premises[0], random.choice(steps)])
    for _ in range(random.choice([0, 1, 1, 2])):
        step = tampered(step, steps, random)
    if given and random.random() < 0.3:
        i = random.randrange(len(given))
        weaker = random.choice([[], [Fact(given[i].expr)]])
        given = [*given[:i], *weaker, *given[i + 1 :]]
    return attack(step, given, random)


def plausible_step(known, random):
    """A step in the form of its rule, with random strictness and a random domain."""
    p, q = random.choices(known, k=2)
    first, second = p.fact.expr, q.fact.expr
    u = random_expression(random, random.randint(0, 2))
    polynomial = sum(random.randint(-2, 3) * x**n for n in range(4))
    sides = (Step(Fact(x), "given"), Step(Fact(1 - x), "given"))
    total = Add(first, second, evaluate=False)
    line = Add(first, Mul(t, second, evaluate=False), evaluate=False)
    quotient = Mul(first, Pow(second, -1, evaluate=False), evaluate=False)
    expr, *reason = random.choice(
        [
            (u, "given"),
            (u, "number"),
            (Pow(u, 2, evaluate=False), "square", (), (u,)),
            (Pow(first, u, evaluate=False), "power"),
            (total, "sum", (p, q)),
            (Mul(first, second, evaluate=False), "product", (p, q)),
            (quotient, "quotient", (p, q)),
            (S(polynomial), "roots", sides, (x, Q(0), Q(1))),
            (total, "path", (p, q), (line, t)),
        ]
    )
    domain = (p, q, *random.choices(known, k=2))
    step = Step(Fact(expr, strict=random.random() < 0.5), *reason)
    return replace(step, domain=domain[: random.randint(0, 4)])


def attack_chain(seed):
    """Eight random steps, each of which may rest on those that were accepted before."""
    random = Random(seed)
    given = random.choice(HYPOTHESES)
    known = [Step(fact, "given") for fact in given]
    for _ in range(8):
        step = plausible_step(known, random)
        if attack(step, given, random) == "accepted":
            known.append(step)
    return "grew" if len(known) > len(given) else "refused"


def test_the_true_certificates_use_every_rule():
    rules = {step.rule for certificate, _ in true_certificates() for step in steps_of(certificate)}
    assert rules == set(RULES)


@pytest.mark.parametrize(
    ("attack_with", "seeds", "outcomes"),
    [
        pytest.param(attack_algebra, 400, ["agreed"], id="algebra"),
        pytest.param(attack_goal, 20, ["proved", "refuted"], id="goals"),
        pytest.param(attack_certificate, 400, ["accepted", "refused"], id="tampered certificates"),
        pytest.param(attack_chain, 40, ["grew"], id="random certificates"),
    ],
)
def test_whatever_is_accepted_holds(attack_with, seeds, outcomes):
    counts = Counter(map(attack_with, range(seeds)))
    assert all(counts[outcome] >= seeds // 10 for outcome in outcomes), counts
