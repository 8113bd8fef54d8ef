import pytest
from support import QRELS, RUNS, SAMPLES, rankings, read_trec, tool

import preford
from preford import InvalidInputError, Model


@pytest.fixture(scope="module")
def model():
    return preford.learn(RUNS, QRELS, calibrate=True, report=False).model


@pytest.mark.parametrize(("name", "value"), [("min_probability", 0.4), ("recall", 0.8)])
def test_cut_offs_keep_the_hits_and_give_the_probabilities_of_the_tool(model, name, value, tmp_path):
    model.save(tmp_path / "model.json")
    flag = f"--{name.replace('_', '-')}={value}"
    fused = read_trec(tool("fuse", SAMPLES / "data/runs", "--model", tmp_path / "model.json", "--probabilities", flag).stdout, 4)
    assert fused
    for query in QRELS:
        hits = model.rank(rankings(query), **{name: value})
        assert {hit.id: hit.probability for hit in hits} == pytest.approx(fused.get(query, {}), abs=1e-5)


def test_the_chance_of_any_grows_with_the_list(model):
    hits = model.rank(rankings("q001"))
    assert model.is_calibrated
    assert 0 == model.chance_of_any([]) < model.chance_of_any(hits[-1:]) < model.chance_of_any(hits) <= 1
    assert [hit.probability for hit in model.explain(rankings("q001"))] == [hit.probability for hit in hits]


def test_a_model_without_probabilities_refuses_what_needs_them():
    assert not Model.rrf().is_calibrated
    with pytest.raises(InvalidInputError, match="calibrat"):
        Model.rrf().rank({"one": ["a"]}, recall=0.5)
    with pytest.raises(InvalidInputError, match="calibrat"):
        Model.rrf().chance_of_any([])


def test_a_budget_and_a_cap_take_dicts_and_functions():
    def kept(**options):
        return [hit.id for hit in Model.rrf().rank({"one": iter(["a#1", "a#22", "b#1", 7])}, **options)]

    assert kept(budget=7, costs=lambda item: len(str(item))) == ["a#1", "a#22"]
    assert kept(max_per_group=1, groups={"a#1": 1, "a#22": 1}) == ["a#1", "b#1", 7]
    with pytest.raises(InvalidInputError, match='costs lacks "a#22"'):
        kept(budget=7, costs={"a#1": 1})
    with pytest.raises(InvalidInputError, match="budget together with costs"):
        kept(budget=7)


def test_worth_takes_costs_and_depths_by_ranker():
    study = preford.learn(RUNS, QRELS, worth=True, cost={"vector": 5, "title": "0.2/hit"}, depth={"title": 5}, folds=2)
    assert study.details["worth"]


def test_groups_are_scored_in_place_of_their_items():
    run = {"q": ["a#1", "a#2", "b#1"]}
    assert preford.evaluate(run, {"q": ["b"]}, "mrr", groups={"a#1": "a", "a#2": "a", "b#1": "b"}) == {"mrr": 0.5}


def test_a_gate_raises_with_its_comparison():
    old, new = RUNS["vector"], RUNS["title"]
    assert preford.compare({"old": new, "new": old}, QRELS, fail_if_worse=True).details["gate"]["passed"]
    with pytest.raises(preford.RegressionError, match="new is worse than old") as raised:
        preford.compare({"old": old, "new": new}, QRELS, fail_if_worse=0.01, contexts=dict.fromkeys(QRELS, "all"))
    assert raised.value.comparison.contrasts[0]["difference"] < 0


@pytest.mark.parametrize(("as_hit", "as_key"), [(int, str), (str, int)])
def test_costs_and_groups_take_an_integer_and_its_digits_as_one_id(as_hit, as_key):
    def kept(**options):
        return [int(hit.id) for hit in Model.rrf().rank({"one": map(as_hit, [1, 2, 3])}, **options)]

    assert kept(max_per_group=1, groups={as_key(1): "x", as_key(2): "x"}) == [1, 3]
    assert kept(budget=2, costs=dict.fromkeys(map(as_key, [1, 2, 3]), 1)) == [1, 2]
    assert len(Model.rrf().rank({"one": ["7", "007"]}, max_per_group=1, groups={7: "x"})) == 2
