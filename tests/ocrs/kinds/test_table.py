from fractions import Fraction as Q

import pytest

import ocrs
from ocrs.files.writer import constraints_as_json, instance_file_text
from ocrs.kinds import table


class Bipartite(ocrs.Matching):
    pass


def plain_greedy(graph, x, b):
    return ocrs.matching_scheme(graph, x, b, deterministic=True)


def kind(constraint=Bipartite, **options):
    return ocrs.Kind(constraint, plain_greedy, lambda b: (1 - b) ** 2, **options)


def edges_called(name):
    return ocrs.FileFormat(name, ("edges",), read=lambda entry: Bipartite(entry.edges("edges")))


@pytest.fixture(autouse=True)
def _a_table_of_its_own(monkeypatch):
    monkeypatch.setattr(table, "KINDS", dict(table.KINDS))


def test_a_subclass_has_its_bases_scheme_until_it_gets_its_own():
    graph = Bipartite(["uv", "vw"])
    assert ocrs.greedy_scheme(graph, [0, 0], b=0.5).guarantee == ocrs.exp(-1)
    ocrs.register_kind(kind())
    assert ocrs.greedy_scheme(graph, [0, 0], b=0.5).guarantee == Q(1, 4)
    assert ocrs.greedy_scheme(ocrs.Matching(["uv"]), [0], b=0.5).guarantee == ocrs.exp(-1)


def test_the_best_b_keeps_within_the_largest_b():
    ocrs.register_kind(kind(largest_b="1/2001"))
    assert 0 < ocrs.greedy_scheme(Bipartite(["uv"]), [1]).factor <= Q(1, 2001)


def test_a_class_that_is_defined_again_keeps_its_type_in_files():
    for _ in range(2):
        latest = kind(type("Again", (Bipartite,), {}), file_format=edges_called("again"))
        ocrs.register_kind(latest)
    assert table.file_formats()["again"] is latest.file_format


def test_a_kind_without_a_writer_is_written_as_its_base():
    ocrs.register_kind(kind(file_format=edges_called("bipartite")))
    assert constraints_as_json(Bipartite(["uv"])) == [
        {"type": "matching", "edges": {"0": ["u", "v"]}}
    ]


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        pytest.param(Bipartite, "expected a Kind, not <class", id="the class itself"),
        pytest.param(kind(int), "needs a subclass of Constraint", id="no constraint"),
        pytest.param(kind(largest_b=2), "largest_b must lie in", id="b above 1"),
        pytest.param(
            kind(file_format=edges_called("matching")),
            "already stands for Matching",
            id="type taken",
        ),
        pytest.param(
            kind(file_format=edges_called("Bi")), "must be in lower case", id="capital letter"
        ),
    ],
)
def test_a_wrong_kind_is_refused_and_changes_nothing(wrong, cause):
    before = dict(table.KINDS)
    with pytest.raises(ocrs.InputError, match=cause):
        ocrs.register_kind(wrong)
    assert before == table.KINDS


def test_a_b_beyond_the_largest_is_refused():
    ocrs.register_kind(kind(largest_b="1/2"))
    with pytest.raises(
        ocrs.InputError, match=r"\[0, 1/2\] for the class Bipartite, and it is 9/10"
    ):
        ocrs.greedy_scheme(Bipartite(["uv"]), [0], b="9/10")


def test_mistakes_in_a_kind_are_named_where_they_are_made():
    with pytest.raises(ocrs.InputError, match="must be functions"):
        ocrs.register_kind(ocrs.Kind(Bipartite, plain_greedy, guarantee=Q(1, 2)))
    with pytest.raises(ocrs.InputError, match="a tuple of names, not one string"):
        ocrs.FileFormat("bipartite", keys="edges", read=Bipartite)
    ocrs.register_kind(ocrs.Kind(Bipartite, lambda graph, x, b: None, lambda b: 1))
    with pytest.raises(ocrs.InputError, match="must return a Scheme for the class Bipartite"):
        ocrs.greedy_scheme(Bipartite(["uv"]), [0], b=1)


def test_a_writer_may_give_fractions_but_nothing_else_that_json_lacks():
    def text(value):
        file_format = ocrs.FileFormat("one", ("key",), Bipartite, write=lambda _: {"key": value})
        ocrs.register_kind(kind(file_format=file_format))
        return instance_file_text(Bipartite(["uv"]), {0: Q(0)}, Q(1), comment="")

    assert '"key": ["1/3"]' in text([Q(1, 3)])
    with pytest.raises(ocrs.InputError, match="cannot hold a value of type set"):
        text({1})
