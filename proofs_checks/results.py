"""The paper's numbered results (arXiv:1508.00142v2), and the notebook that checks each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    """`uses` names the results that its proof rests on."""

    kind: str
    title: str
    uses: str = ""


NOTEBOOKS: dict[str, dict[str, Result]] = {  # in reading order
    "thm_1_08_overview": {
        "1.8": Result("Theorem", "Schemes for matroids, matchings and knapsacks", "2.1 2.7 2.9"),
        "1.6": Result("Observation", "Scaling turns (b, c) into bc"),
    },
    "thm_2_01_matroid": {
        "2.1": Result("Theorem", "Matroids are (b, 1 − b)-selectable", "2.5"),
        "2.4": Result("Lemma", "The mass that R and S span is small"),
        "2.5": Result("Corollary", "Each step of the chain shrinks", "2.4"),
        "2.6": Result("Lemma", "The chain by sampling", "2.1 2.5"),
    },
    "thm_2_07_matching": {
        "2.7": Result("Theorem", "Matchings are (b, e^(−2b))-selectable"),
    },
    "thm_2_09_knapsack": {
        "2.9": Result("Theorem", "Knapsacks are (b, (1 − 2b)/(2 − 2b))-selectable"),
        "2.8": Result("Proposition", "A knapsack scheme must toss coins"),
    },
    "thm_1_09_combination": {
        "1.9": Result("Theorem", "Schemes combine", "2.11"),
        "2.11": Result("Lemma", "Selectabilities multiply"),
        "2.2": Result("Corollary", "k matroids are (b, (1 − b)^k)-selectable", "1.9 2.1"),
        "2.3": Result("Corollary", "k matroids are 1/(e(k + 1))-selectable", "1.6 2.2"),
    },
}

RESULTS = {number: result for results in NOTEBOOKS.values() for number, result in results.items()}
NOTEBOOK_OF = {number: notebook for notebook, results in NOTEBOOKS.items() for number in results}
