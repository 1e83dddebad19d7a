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
    "thm_1_10_submodular": {
        "1.10": Result(
            "Theorem", "Greedy schemes round submodular objectives", "3.3 3.4 3.5 3.6 3.7"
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
        "3.14": Result("Lemma", "No online adversary lowers an element's gain", "3.13"),
    },
    "thm_1_11_online": {
        "1.11": Result("Theorem", "The paper's schemes lose no factor 4 online", "1.8 1.9 3.10"),
    },
}

RESULTS = {number: result for results in NOTEBOOKS.values() for number, result in results.items()}
NOTEBOOK_OF = {number: notebook for notebook, results in NOTEBOOKS.items() for number in results}
