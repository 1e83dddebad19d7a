"""The paper's numbered results (arXiv:1508.00142v2), and the notebook that checks each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """`uses` names the results that its proof rests on.

    The claim that checks its statement is named after its kind, unless `checked_by` says otherwise.
    """

    kind: str
    title: str
    uses: str = ""
    checked_by: str = ""


GUIDE = "try_your_own_scheme"
NOTEBOOKS: dict[str, dict[str, Result]] = {  # in reading order
    "thm_1_08_overview": {
        "1.8": Result("Theorem", "Schemes for matroids, matchings and knapsacks", "2.1 2.7 2.9"),
        "1.6": Result("Observation", "Scaling turns (b, c) into bc"),
    },
    "thm_2_01_matroid": {
        "2.1": Result("Theorem", "Matroids are (b, 1 − b)-selectable", "2.5", "selectable"),
        "2.4": Result("Lemma", "The mass that R and S span is small"),
        "2.5": Result("Corollary", "Each step of the chain shrinks", "2.4", "shrinks"),
        "2.6": Result("Lemma", "The chain by sampling", "2.1 2.5", "selectable"),
    },
    "thm_2_07_matching": {
        "2.7": Result("Theorem", "Matchings are (b, e^(−2b))-selectable", checked_by="selectable"),
    },
    "thm_2_09_knapsack": {
        "2.9": Result(
            "Theorem", "Knapsacks are (b, (1 − 2b)/(2 − 2b))-selectable", checked_by="selectable"
        ),
        "2.8": Result("Proposition", "A knapsack scheme must toss coins"),
    },
    "thm_1_09_combination": {
        "1.9": Result("Theorem", "Schemes combine", "2.11"),
        "2.11": Result("Lemma", "Selectabilities multiply"),
        "2.2": Result("Corollary", "k matroids are (b, (1 − b)^k)-selectable", "1.9 2.1"),
        "2.3": Result("Corollary", "k matroids are 1/(e(k + 1))-selectable", "1.6 2.2"),
    },
    "thm_1_10_submodular": {
        "1.10": Result(
            "Theorem",
            "Greedy schemes round submodular objectives",
            "3.3 3.4 3.5 3.6 3.7",
            "monotone non-monotone",
        ),
        "3.3": Result("Observation", "The characteristic CRS is always accepted"),
        "3.4": Result("Lemma", "The characteristic CRS is balanced and monotone"),
        "3.5": Result("Lemma", "Pruning a monotone CRS keeps c·F(x)"),
        "3.6": Result("Lemma", "Sampling each element with probability p"),
        "3.7": Result("Lemma", "Sampling each element with probability at most p"),
    },
    "thm_3_10_completion": {
        "3.10": Result(
            "Theorem", "Element-monotone schemes lose no factor 4 online", "3.11 3.12 3.14"
        ),
        "3.11": Result("Observation", "x can be made non-reducible"),
        "3.12": Result("Observation", "π′ stays feasible"),
        "3.13": Result("Lemma", "Sharing a coin can only help"),
        "3.14": Result(
            "Lemma", "No online adversary lowers an element's gain", "3.13", "probability gain"
        ),
    },
    "thm_1_11_online": {
        "1.11": Result("Theorem", "The paper's schemes lose no factor 4 online", "1.8 1.9 3.10"),
    },
    "thm_1_12_prophet": {
        "1.12": Result("Theorem", "Greedy schemes give prophet inequalities", "3.3 3.4"),
        "1.13": Result("Corollary", "A constant for any few constraints", "1.6 1.8 1.9 1.12"),
        "1.14": Result("Corollary", "1/(e(p + 1)) for p matroids", "1.12 2.3"),
    },
    "thm_1_15_pricing": {
        "1.15": Result("Theorem", "Greedy schemes give oblivious posted prices", "3.3 3.4"),
        "1.16": Result("Corollary", "Posted prices for unit-demand buyers", "1.6 1.8 1.9 1.15"),
    },
    "thm_1_17_probing": {
        "1.17": Result("Theorem", "Probing in any order", "4.1 4.2 4.7"),
        "4.1": Result("Lemma", "(R1) bounds every policy"),
        "4.2": Result("Observation", "Algorithm 1 obeys both constraints"),
        "4.3": Result("Observation", "Algorithm 1 selects what both characteristic CRSs keep"),
        "4.4": Result("Lemma", "The joint CRS is monotone", "3.4"),
        "4.6": Result("Lemma", "The joint CRS is balanced", "3.4"),
        "4.7": Result("Corollary", "Algorithm 1 keeps b·c_in·c_out of (R1)", "4.3 4.6"),
    },
    "thm_1_18_deadlines": {
        "1.18": Result("Theorem", "Probing with deadlines", "1.8 1.9 1.17"),
    },
    "thm_1_19_submodular_probing": {
        "1.19": Result("Theorem", "Probing for a submodular objective", "4.8 4.10"),
        "4.8": Result("Lemma", "(R2) bounds every policy"),
        "4.9": Result("Lemma", "Balance at one point is enough"),
        "4.10": Result("Lemma", "Algorithm 1 keeps c_in·c_out of F", "4.3 4.4 4.6 4.9"),
    },
    GUIDE: {},
}

RESULTS = {number: result for results in NOTEBOOKS.values() for number, result in results.items()}
NOTEBOOK_OF = {number: notebook for notebook, results in NOTEBOOKS.items() for number in results}


def statement_claims(number: str) -> list[str]:
    """The ids of the claims that check a result's statement, as opposed to its proof."""
    result = RESULTS[number]
    return [f"{number}/{name}" for name in (result.checked_by or result.kind.lower()).split()]


def in_order(number: str) -> list[int]:
    """A key that sorts results as the paper does."""
    return [*map(int, number.split("."))]
