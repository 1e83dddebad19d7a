"""The search for certificates. Nothing here is trusted: the checker confirms whatever it finds."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, product

import sympy

from proofs_checks.prover.checker import Fact, Rule, Step, is_positive_on_range, truth
from proofs_checks.prover.counterexample import admissible_points
from proofs_checks.prover.expressions import (
    factors_of,
    is_polynomial,
    is_real_power,
    polynomial_ring,
    requirements,
    variables_of,
)
from proofs_checks.prover.handelman import positive_combination
from proofs_checks.prover.signs import sign
from proofs_checks.prover.terms import Expr, RefusedError, read

MOST_CUBE_VARIABLES = 8
POINTS_TRIED_BEFORE_A_PATH = 40  # paths are slow, and a quick look spares most hopeless ones


class NotFoundError(Exception):
    """This line of search has failed."""


# sympy may also turn an expression into one that the checker cannot read, or fail to factor it.
DEAD_ENDS = (NotFoundError, RefusedError, sympy.BasePolynomialError)


@dataclass(frozen=True)
class Finder:
    """A search under some hypotheses. Its methods return a step, or raise NotFoundError."""

    given: tuple[Fact, ...]
    depth: int = 2  # how many paths may lie inside one another
    factoring: frozenset[Expr] = frozenset()  # what is being factored, so as not to go in circles

    def find(self, fact: Fact) -> Step:
        """A certificate for the fact, by the first strategy that has one."""
        if fact.expr.is_number:
            return self._by_sign(fact)
        for hypothesis in self.given:
            if hypothesis.expr == fact.expr and _is_strict_enough(hypothesis, fact):
                return self.step(hypothesis, "given")
        strategies = (
            self.by_corners,
            self.by_factors,
            self.by_products,
            self.by_roots,
            self.by_interval_ends,
            self.by_path,
        )
        for strategy in strategies:
            with suppress(*DEAD_ENDS):
                step = strategy(fact)
                if _is_strict_enough(step.fact, fact):
                    return step
        raise NotFoundError

    def find_sign(self, expr: Expr, strict: bool) -> tuple[int, Step]:
        """A sign s, which is 1 or -1, and a certificate for s·expr."""
        with suppress(NotFoundError):
            return 1, self.find(Fact(expr, strict))
        return -1, self.find(Fact(-expr, strict))

    # Building steps

    def step(
        self, fact: Fact, rule: Rule, premises: Iterable[Step] = (), data: tuple[Expr, ...] = ()
    ) -> Step:
        """A step, with the certificates that show it to be defined."""
        afresh = Finder(self.given, self.depth)
        domain = []
        for condition in dict.fromkeys(requirements(fact.expr, *data)):
            if condition.any_sign:
                _, certificate = afresh.find_sign(condition.expr, strict=True)
            else:
                certificate = afresh.find(Fact(condition.expr, strict=True))
            domain.append(certificate)
        return Step(fact, rule, tuple(premises), data, tuple(domain))

    def square(self, root: Expr) -> Step:
        """The step root² ≥ 0."""
        return self.step(Fact(root**2), "square", data=(root,))

    def add(self, terms: Sequence[Step], written_as: Expr = None) -> Step:
        """The sum of the terms."""
        if written_as is None:
            written_as = sympy.Add(*(term.fact.expr for term in terms))
        strict = any(term.fact.strict for term in terms)
        return self.step(Fact(written_as, strict), "sum", terms)

    def multiply(self, factors: Sequence[Step]) -> Step:
        """The product of the factors."""
        factors = [factor for factor in factors if factor.fact.expr != 1]
        if len(factors) == 1:
            return factors[0]
        expr = sympy.Mul(*(factor.fact.expr for factor in factors))
        strict = all(factor.fact.strict for factor in factors)
        return self.step(Fact(expr, strict), "product", factors)

    def _find_product(self, factors: Iterable[Fact]) -> Step:
        """The product of these facts, each with a certificate of its own."""
        return self.multiply([self.find(factor) for factor in factors])

    # The strategies

    def _by_sign(self, fact: Fact) -> Step:
        its_sign = sign(read(fact.expr))
        if its_sign == 1 or (its_sign == 0 and not fact.strict):
            return self.step(Fact(fact.expr, strict=its_sign == 1), "number")
        raise NotFoundError

    def by_corners(self, fact: Fact) -> Step:
        """A polynomial that is linear in each variable of the unit cube: mix its corner values."""
        variables = variables_of(fact.expr)
        in_cube = all(map(self._is_in_unit_interval, variables))
        if not in_cube or not is_polynomial(fact.expr) or len(variables) > MOST_CUBE_VARIABLES:
            raise NotFoundError
        ring = polynomial_ring(variables)
        polynomial = ring(fact.expr)
        if max(polynomial.degrees()) > 1:
            raise NotFoundError
        terms = []
        for corner in product((0, 1), repeat=len(variables)):
            value = sympy.QQ.to_sympy(polynomial(*corner))
            if value != 0:
                sides = [t if end == 1 else 1 - t for t, end in zip(variables, corner, strict=True)]
                terms.append(self._find_product(map(Fact, [value, *sides])))
        return self.add(terms, written_as=fact.expr)

    def by_factors(self, fact: Fact) -> Step:
        """Factor the expression, and find the sign of each factor."""
        if isinstance(fact.expr, sympy.exp) or is_real_power(fact.expr):
            return self.step(Fact(fact.expr, strict=True), "power")
        if fact.expr in self.factoring:
            raise NotFoundError
        factors = factors_of(fact.expr)
        bases = {factor.base for factor in factors} | {-factor.base for factor in factors}
        for_factors = replace(self, factoring=self.factoring | bases)

        overall_sign = 1
        multipliers: list[Step] = []
        divisors: list[Step] = []
        for base, exponent in factors:
            is_divisor = exponent < 0
            if not is_divisor and exponent % 2 == 0 and not fact.strict:
                multipliers.append(self.square(base ** (exponent // 2)))
                continue
            base_sign, step = for_factors.find_sign(base, strict=fact.strict or is_divisor)
            overall_sign *= base_sign ** abs(exponent)
            if is_divisor:
                divisors += [step] * abs(exponent)
            else:
                multipliers += [step] * exponent
        if overall_sign < 0:
            raise NotFoundError

        numerator = self.multiply(multipliers)
        if not divisors:
            return self.add([numerator], written_as=fact.expr)
        quotient = Fact(fact.expr, numerator.fact.strict)
        return self.step(quotient, "quotient", [numerator, self.multiply(divisors)])

    def by_products(self, fact: Fact) -> Step:
        """A polynomial that is a positive combination of products of the hypotheses."""
        terms = positive_combination(fact, self.given)
        if terms is None:
            raise NotFoundError
        return self.add([self._find_product(term) for term in terms], written_as=fact.expr)

    def by_roots(self, fact: Fact) -> Step:
        """A polynomial in one variable that has no root between the variable's bounds."""
        variables = variables_of(fact.expr)
        if len(variables) != 1 or not is_polynomial(fact.expr):
            raise NotFoundError
        t = variables[0]
        lower_bounds, upper_bounds = self._bounds(t)
        for low, high in product(lower_bounds, upper_bounds):
            if is_positive_on_range(read(fact.expr), read(t), read(low), read(high)):
                in_range = [self.by_products(Fact(t - low)), self.by_products(Fact(high - t))]
                return self.step(Fact(fact.expr, strict=True), "roots", in_range, (t, low, high))
        raise NotFoundError

    def by_interval_ends(self, fact: Fact) -> Step:
        """A strict fact (1 - t)·p + t·q > 0 with t in [0, 1], from p > 0 and q > 0.

        The expression is the quotient of p·q + (1 - t)·p² + t·q² and p + q.
        """
        if not fact.strict or not is_polynomial(fact.expr):
            raise NotFoundError
        for t in variables_of(fact.expr):
            if sympy.degree(fact.expr, t) == 1 and self._is_in_unit_interval(t):
                p = self.find(Fact(fact.expr.subs(t, 0), strict=True))
                q = self.find(Fact(fact.expr.subs(t, 1), strict=True))
                share_of_q = self.find(Fact(t))
                share_of_p = self.find(Fact(1 - t))
                terms = [[p, q], [share_of_p, p, p], [share_of_q, q, q]]
                numerator = self.add([self.multiply(term) for term in terms])
                return self.step(fact, "quotient", [numerator, self.add([p, q])])
        raise NotFoundError

    def by_path(self, fact: Fact) -> Step:
        """Slide one variable from a bound, a zero or a turning point, and watch the derivative."""
        if self.depth == 0 or is_polynomial(fact.expr):
            raise NotFoundError
        points = islice(admissible_points(fact.expr, self.given), POINTS_TRIED_BEFORE_A_PATH)
        if any(truth(fact, point) is False for point in points):
            raise NotFoundError
        t = sympy.Dummy(f"t{self.depth}", real=True)
        for variable in variables_of(fact.expr):
            for start in dict.fromkeys(self._path_starts(fact.expr, variable)):
                g = fact.expr.subs(variable, start + t * (variable - start))
                with suppress(*DEAD_ENDS):
                    return self.along(fact, g, t)
        raise NotFoundError

    def along(self, fact: Fact, g: Expr, t: Expr) -> Step:
        """The fact as g(1), where g(0) ≥ 0 and g rises as t goes from 0 to 1."""
        g_at_0 = g.subs(t, 0)
        if g_at_0.has(sympy.nan, sympy.zoo, sympy.I):
            raise NotFoundError
        without_paths = Finder(self.given, depth=0)
        start = without_paths.find(Fact(sympy.simplify(g_at_0), fact.strict))
        on_path = Finder((*self.given, *unit_interval(t)), self.depth - 1)
        slope = on_path.find(Fact(g.diff(t)))
        return on_path.step(Fact(fact.expr, start.fact.strict), "path", [start, slope], (g, t))

    # What the hypotheses say about one variable

    def _is_in_unit_interval(self, t: Expr) -> bool:
        return all(side in self.given for side in unit_interval(t))

    def _bounds(self, t: Expr) -> tuple[list[Expr], list[Expr]]:
        """The lower and the upper bounds on t, from the hypotheses that are linear in it."""
        lower_bounds = []
        upper_bounds = []
        for hypothesis in self.given:
            if not is_polynomial(hypothesis.expr):
                continue
            slope = hypothesis.expr.diff(t)
            if slope.is_Rational and slope > 0:
                lower_bounds.append(_zero_of_linear(hypothesis.expr, t))
            elif slope.is_Rational and slope < 0:
                upper_bounds.append(_zero_of_linear(hypothesis.expr, t))
        return lower_bounds, upper_bounds

    def _path_starts(self, expr: Expr, t: Expr) -> Iterator[Expr]:
        """Values of t to start from: turning points, zeros of exponents, its bounds, and 0."""
        slope_factors = [base for base, exponent in factors_of(expr.diff(t)) if exponent > 0]
        exponents = sorted((power.exp for power in expr.atoms(sympy.exp)), key=str)
        for part in [*slope_factors, *exponents]:
            if is_polynomial(part) and sympy.degree(part, t) == 1:
                yield _zero_of_linear(part, t)
        lower_bounds, upper_bounds = self._bounds(t)
        yield from lower_bounds
        yield from upper_bounds
        yield sympy.S.Zero


def unit_interval(t: Expr) -> list[Fact]:
    """The two facts that say 0 ≤ t ≤ 1."""
    return [Fact(t), Fact(1 - t)]


def _is_strict_enough(known: Fact, wanted: Fact) -> bool:
    return known.strict or not wanted.strict


def _zero_of_linear(expr: Expr, t: Expr) -> Expr:
    """The value of t at which an expression that is linear in t is 0."""
    return -expr.subs(t, 0) / expr.diff(t)
