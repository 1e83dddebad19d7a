"""The search for certificates. Nothing here is trusted: the checker confirms whatever it finds."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations_with_replacement, islice, product
from math import comb, prod

import sympy

from ocrs.exact.lp import Inequality, NoOptimumError, equation, maximize
from proofs_checks.prover.checker import (
    Expr,
    Fact,
    Rule,
    Step,
    is_polynomial,
    masked,
    side_conditions,
    sign,
    unit_interval,
)
from proofs_checks.prover.counterexample import admissible_points, truth

MOST_PRODUCTS = 1500


class NotFoundError(Exception):
    """This line of search has failed."""


@dataclass(frozen=True)
class Finder:
    """Searches under the hypotheses `given`, with at most `depth` paths inside one another."""

    given: tuple[Fact, ...]
    depth: int = 2
    factoring: frozenset[Expr] = frozenset()  # what is being factored, so as not to go in circles

    def find(self, fact: Fact) -> Step:
        """A certificate for the fact, by the first strategy that has one."""
        if fact.expr.is_number:
            if sign(fact.expr) not in ((1,) if fact.strict else (0, 1)):
                raise NotFoundError
            return self.step(fact.expr, sign(fact.expr) == 1, "number")
        for known in self.given:
            if known.expr == fact.expr and known.strict >= fact.strict:
                return self.step(known.expr, known.strict, "given")
        for strategy in (
            self.corners,
            self.factors,
            self.products,
            self.roots,
            self.ends,
            self.paths,
        ):
            with suppress(NotFoundError):
                found = strategy(fact)
                if found.fact.strict >= fact.strict:
                    return found
        raise NotFoundError

    def step(
        self, expr: Expr, strict: bool, rule: Rule, premises: Iterable[Step] = (), *data: Expr
    ) -> Step:
        """A step, with the certificates that show it to be defined."""
        afresh = Finder(self.given, self.depth)
        domain = (
            afresh.signed(base, True)[1] if any_sign else afresh.find(Fact(base, True))
            for base, any_sign in dict.fromkeys(side_conditions(expr, *data))
        )
        return Step(Fact(expr, strict), rule, tuple(premises), data, tuple(domain))

    def signed(self, expr: Expr, strict: bool) -> tuple[int, Step]:
        """A sign s, with a certificate for s·expr."""
        with suppress(NotFoundError):
            return 1, self.find(Fact(expr, strict))
        return -1, self.find(Fact(-expr, strict))

    def add(self, terms: Sequence[Step], expr: Expr = None) -> Step:
        """The sum of the terms, written as `expr`."""
        expr = sympy.Add(*(term.fact.expr for term in terms)) if expr is None else expr
        return self.step(expr, any(term.fact.strict for term in terms), "sum", terms)

    def multiply(self, factors: Sequence[Step]) -> Step:
        """The product of the factors."""
        factors = [factor for factor in factors if factor.fact.expr != 1]
        if len(factors) == 1:
            return factors[0]
        expr = sympy.Mul(*(factor.fact.expr for factor in factors))
        return self.step(expr, all(factor.fact.strict for factor in factors), "product", factors)

    def corners(self, fact: Fact) -> Step:
        """A polynomial that is linear in each variable of the unit cube: mix its corner values."""
        symbols = _symbols(fact.expr)
        cube = all(side in self.given for t in symbols for side in unit_interval(t))
        if not cube or not is_polynomial(fact.expr) or len(symbols) > 8:
            raise NotFoundError
        polynomial = sympy.ring(symbols, sympy.QQ)[0](fact.expr)
        if max(polynomial.degrees()) > 1:
            raise NotFoundError
        terms = []
        for corner in product((0, 1), repeat=len(symbols)):
            if value := polynomial(*corner):
                sides = [t if at else 1 - t for t, at in zip(symbols, corner, strict=True)]
                factors = [sympy.QQ.to_sympy(value), *sides]
                terms.append(self.multiply([self.find(Fact(factor)) for factor in factors]))
        return self.add(terms, fact.expr)

    def factors(self, fact: Fact) -> Step:
        """Factor the expression, and find the sign of each factor."""
        if isinstance(fact.expr, sympy.exp) or (fact.expr.is_Pow and not fact.expr.exp.is_Integer):
            return self.step(fact.expr, True, "power")
        if fact.expr in self.factoring:
            raise NotFoundError
        factors = _factor(fact.expr)
        busy = self.factoring.union(*({base, -base} for base, _ in factors))
        inner = replace(self, factoring=busy)
        parity, above, below = 1, list[Step](), list[Step]()
        for base, power in factors:
            if power > 0 and power % 2 == 0 and not fact.strict:
                above.append(self.step(base**power, False, "square", (), base ** (power // 2)))
            else:
                direction, step = inner.signed(base, fact.strict or power < 0)
                parity *= direction ** abs(power)
                (above if power > 0 else below).extend([step] * abs(power))
        if parity < 0:
            raise NotFoundError
        top = self.multiply(above)
        if below:
            return self.step(fact.expr, top.fact.strict, "quotient", [top, self.multiply(below)])
        return self.add([top], fact.expr)

    def products(self, fact: Fact) -> Step:
        """A positive combination of products of the hypotheses (Handelman), found by an LP."""
        if not is_polynomial(fact.expr):
            raise NotFoundError
        known = [f for f in self.given if is_polynomial(f.expr) and f.expr.free_symbols]
        ring = sympy.ring(_symbols(fact.expr, *(f.expr for f in known)), sympy.QQ)[0]
        target, polynomials = ring(fact.expr), [ring(f.expr) for f in known]
        degree = max(map(sum, target), default=0)
        if comb(len(known) + degree, degree) > MOST_PRODUCTS:
            raise NotFoundError
        choices = [
            choice
            for size in range(degree + 1)
            for choice in combinations_with_replacement(range(len(known)), size)
        ]
        matrix: dict[object, dict[object, Fraction]] = {monomial: {} for monomial in target}
        for choice in choices:
            for monomial, value in prod((polynomials[i] for i in choice), start=ring(1)).items():
                matrix.setdefault(monomial, {})[choice] = _fraction(value)
        rows = [r for m, row in matrix.items() for r in equation(row, _fraction(target.get(m, 0)))]
        # `margin` rewards any weight on a product that is strictly positive.
        positive = {choice: -1 for choice in choices if all(known[i].strict for i in choice)}
        rows += [Inequality({"margin": 1} | positive, 0), Inequality({"margin": 1}, 1)]
        try:
            weights = maximize({"margin": int(fact.strict)}, rows).point
        except NoOptimumError:
            raise NotFoundError from None
        terms = [
            [Fact(sympy.Rational(weights[choice]), True), *(known[i] for i in choice)]
            for choice in choices
            if weights.get(choice)
        ]
        return self.add([self.multiply([self.find(f) for f in term]) for term in terms], fact.expr)

    def roots(self, fact: Fact) -> Step:
        """A polynomial in one variable that has no root between the variable's bounds."""
        if len(fact.expr.free_symbols) == 1 and is_polynomial(fact.expr):
            (t,) = fact.expr.free_symbols
            polynomial = sympy.Poly(fact.expr, t)
            lows, highs = self._bounds(t)
            for low, high in product(lows, highs):
                bounded = low.is_Rational and high.is_Rational
                if bounded and polynomial.eval(low) > 0 and not polynomial.count_roots(low, high):
                    sides = [self.products(Fact(t - low)), self.products(Fact(high - t))]
                    return self.step(fact.expr, True, "roots", sides, t, low, high)
        raise NotFoundError

    def ends(self, fact: Fact) -> Step:
        """(1-t)p + tq is positive if p and q are: times p + q, it is pq + (1-t)p² + tq²."""
        for t in _symbols(fact.expr) if fact.strict and is_polynomial(fact.expr) else ():
            if sympy.degree(fact.expr, t) == 1 and all(f in self.given for f in unit_interval(t)):
                p, q = (self.find(Fact(fact.expr.subs(t, end), True)) for end in (0, 1))
                up, down = map(self.find, unit_interval(t))
                terms = [self.multiply(term) for term in ([p, q], [down, p, p], [up, q, q])]
                return self.step(fact.expr, True, "quotient", [self.add(terms), self.add([p, q])])
        raise NotFoundError

    def paths(self, fact: Fact) -> Step:
        """Slide one variable from a bound, a zero or a turning point, and watch the derivative."""
        if self.depth and not is_polynomial(fact.expr):
            probes = islice(admissible_points(fact.expr, self.given), 40)
            if any(truth(fact, point) is False for point in probes):
                raise NotFoundError
            t = sympy.Dummy(f"t{self.depth}", real=True)
            for variable in _symbols(fact.expr):
                for start in dict.fromkeys(self._starts(fact.expr, variable)):
                    with suppress(NotFoundError):
                        g = fact.expr.subs(variable, start + t * (variable - start))
                        return self.along(fact, g, t)
        raise NotFoundError

    def along(self, fact: Fact, g: Expr, t: Expr) -> Step:
        """The fact as g(1), where g(0) ≥ 0 and g rises."""
        origin = g.subs(t, 0)
        if origin.has(sympy.nan, sympy.zoo, sympy.I):
            raise NotFoundError
        start = Finder(self.given, 0).find(Fact(sympy.simplify(origin), fact.strict))
        inner = Finder((*self.given, *unit_interval(t)), self.depth - 1)
        slope = inner.find(Fact(g.diff(t)))
        return inner.step(fact.expr, start.fact.strict, "path", [start, slope], g, t)

    def _bounds(self, t: Expr) -> tuple[list[Expr], list[Expr]]:
        slopes = [(f.expr.diff(t), f.expr.subs(t, 0)) for f in self.given if is_polynomial(f.expr)]
        ends = [(slope, -rest / slope) for slope, rest in slopes if slope.is_Rational and slope]
        return [end for s, end in ends if s > 0], [end for s, end in ends if s < 0]

    def _starts(self, expr: Expr, t: Expr) -> Iterator[Expr]:
        exponents = sorted((power.args[0] for power in expr.atoms(sympy.exp)), key=str)
        for base in [*(base for base, power in _factor(expr.diff(t)) if power > 0), *exponents]:
            if is_polynomial(base) and sympy.degree(base, t) == 1:
                yield -base.subs(t, 0) / base.diff(t)
        yield from (end for side in self._bounds(t) for end in side)
        yield sympy.S.Zero


def _factor(expr: Expr) -> list[tuple[Expr, int]]:
    names: dict[Expr, Expr] = {}
    flat = sympy.together(masked(expr, names))
    surds = any(power.is_number for power in flat.atoms(sympy.Pow))
    powers = {name: sympy.Pow(*power.args) for power, name in names.items()}
    found = []
    for factor in sympy.Mul.make_args(
        sympy.factor(flat, extension=True) if surds else sympy.factor(flat)
    ):
        base, power = factor.args if factor.is_Pow and factor.exp.is_Integer else (factor, 1)
        found.append((base.xreplace(powers), int(power)))
    return found


def _symbols(*exprs: Expr) -> list[Expr]:
    return sorted(set().union(*(expr.free_symbols for expr in exprs)), key=str)


def _fraction(value: Expr) -> Fraction:
    return Fraction(int(value.numerator), int(value.denominator))
