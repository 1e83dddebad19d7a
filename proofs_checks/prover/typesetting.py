"""Expressions as TeX, in the order in which one writes them, and broken into lines that fit."""

import re
from collections.abc import Mapping, Sequence

import sympy
from sympy.printing.latex import LatexPrinter, greek_letters_set

from proofs_checks.prover.terms import Expr

LINE_WIDTH = 44  # in printed characters
RELATION_TEX = {"≤": r"\le", "<": "<", "=": "=", ">": ">", "≥": r"\ge"}


class Typesetter(LatexPrinter):  # type: ignore[misc]
    """sympy's printer, but with 1 - b for -b + 1, and with names of several letters set upright."""

    def __init__(self, renamed: Mapping[Expr, str]) -> None:
        super().__init__({"mul_symbol": r"\,", "ln_notation": True})
        self.renamed = renamed

    def tex(self, expr: Expr) -> str:
        """The expression on one line."""
        return str(self._print(expr))

    def pieces(self, expr: Expr) -> list[str]:
        """The terms of a sum, between which a line may break. All but the first have a sign."""
        if not expr.is_Add:
            numerator, denominator = sympy.fraction(expr)
            if numerator.is_Add and not fits_on_a_line(terms := self.pieces(numerator)):
                return long_quotient(terms, self.tex(denominator))
            return [self.tex(expr)]
        pieces = []
        for term in sorted(expr.as_ordered_terms(), key=_has_minus_sign):
            if term.is_Add:
                pieces.append(f"+ {bracketed(self.tex(term))}")
            elif _has_minus_sign(term):
                pieces.append(f"- {self.tex(term).removeprefix('-').strip()}")
            else:
                pieces.append(f"+ {self.tex(term)}")
        return [pieces[0].removeprefix("+ "), *pieces[1:]]

    def _print_Add(self, expr: Expr, order: object = None) -> str:
        return " ".join(self.pieces(expr))

    def _print_Symbol(self, expr: Expr, style: str = "plain") -> str:
        return name_tex(self.renamed.get(expr, expr.name))

    _print_Dummy = _print_Symbol


def _has_minus_sign(term: Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def name_tex(name: str) -> str:
    r"""A variable's name. What follows a letter becomes its subscript.

    >>> print(*map(name_tex, ["x0", "epsilon", "b_big", "so_far"]))
    x_{0} \varepsilon b_{\mathrm{big}} \mathrm{so\_far}
    """
    if name == "epsilon":
        return r"\varepsilon"
    if name in greek_letters_set and name != "omicron":  # which has no command in TeX
        return f"\\{name}"
    if name.isdigit() or (len(name) == 1 and name.isalpha()):
        return name
    parts = re.fullmatch(r"([^\W\d_]+)(?:_|(?=\d))(\w+)", name)
    if parts and (len(parts[1]) == 1 or parts[1] in greek_letters_set):
        return f"{name_tex(parts[1])}_{{{name_tex(parts[2])}}}"
    words = r"\_".join(re.split(r"[\W_]+", name))
    return rf"\mathrm{{{words}}}"


def bracketed(tex: str) -> str:
    """The formula in brackets of its own height."""
    return rf"\left({tex}\right)"


def long_quotient(terms: Sequence[str], denominator: str) -> list[str]:
    """A sum over d, as the pieces of 1/d times the sum: a fraction cannot break."""
    first, *middle, last = terms
    return [rf"\frac{{1}}{{{denominator}}} \Bigl( {first}", *middle, rf"{last} \Bigr)"]


def fits_on_a_line(pieces: Sequence[str]) -> bool:
    """Whether the pieces fit side by side, by a count of the characters that get printed."""
    printed = re.sub(r"\\(left|right|frac|text|mathrm|,)|[{}^_\s]", "", " ".join(pieces))
    return len(re.sub(r"\\[a-zA-Z]+", "x", printed)) <= LINE_WIDTH


def displayed(*sides: Sequence[str]) -> str:
    """A displayed formula. Each side is a list of pieces; the later ones begin with a relation."""
    everything = [piece for side in sides for piece in side]
    if fits_on_a_line(everything):
        return f"$${' '.join(everything)}$$"
    lines: list[str] = []
    for side in sides:
        line = ["&", side[0]]
        for piece in side[1:]:
            if not fits_on_a_line([*line, piece]):
                lines.append(" ".join(line))
                line = [r"&\quad {}"]
            line.append(piece)
        lines.append(" ".join(line))
    body = " \\\\ ".join(lines)
    return rf"$$\begin{{aligned}} {body} \end{{aligned}}$$"
