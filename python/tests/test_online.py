import pickle
import random

import pytest

from preford import InvalidInputError, OnlineLearner

ITEMS = [f"i{number}" for number in range(10)]

FEEDBACK = {
    "clicks": lambda good: {"clicked": good[:1]},
    "pairs": lambda good: {"pairs": [(good[0], other) for other in good[1:]]},
    "values": lambda good: {"values": {good[0]: 5}},
}


def teach(learner, feedback=FEEDBACK["clicks"], **options):
    draw = random.Random(1)
    for _ in range(200):
        good = draw.sample(ITEMS, len(ITEMS))
        learner.learn(learner.rank({"good": good, "noise": draw.sample(ITEMS, len(ITEMS))}, **options), **feedback(good))
    return learner


@pytest.mark.parametrize("feedback", FEEDBACK.values(), ids=FEEDBACK)
@pytest.mark.parametrize("new", [OnlineLearner, OnlineLearner.hedge])
def test_a_learner_finds_the_ranker_to_trust(new, feedback):
    learner = teach(new(), feedback)
    assert learner.impressions_learned == 200
    assert learner.model.shares["good"] > 0.7


def test_a_saved_learner_goes_on_as_the_first_does(tmp_path):
    learner = teach(OnlineLearner(seed=3))
    learner.save(tmp_path / "learner.json")
    copies = [OnlineLearner.load(tmp_path / "learner.json"), pickle.loads(pickle.dumps(learner))]
    assert {teach(copy).to_json() for copy in copies} == {teach(learner).to_json()}


def test_a_learner_goes_on_from_a_study(study):
    assert OnlineLearner(study.model).model.shares == pytest.approx(study.model.shares)


def test_feedback_on_items_that_were_not_shown_is_counted():
    learner = OnlineLearner()
    impression = learner.rank({"one": ITEMS}, top=3, explore=False)
    assert [hit.id for hit in impression.hits] == ITEMS[:3]
    assert learner.learn(impression, ["i1", "i9"]) == learner.feedback_ignored == 1


def test_a_user_is_forgotten_once():
    learner = teach(OnlineLearner(remember=True), user=7, signals={item: {"brand": item} for item in ITEMS})
    assert [learner.forget(7), learner.forget(7)] == [True, False]


def test_feedback_of_two_kinds_is_refused():
    learner = OnlineLearner()
    with pytest.raises(InvalidInputError, match="just one of clicked, pairs and values"):
        learner.learn(learner.rank({"one": ITEMS}), ["i1"], values={"i2": 1})


def test_a_model_or_its_file_in_a_learners_place_gets_advice(study, tmp_path):
    study.model.save(tmp_path / "model.json")
    with pytest.raises(InvalidInputError, match=r"Model\.load"):
        OnlineLearner("model.json")
    with pytest.raises(InvalidInputError, match=r"model\.json: .*start a new learner from a model"):
        OnlineLearner.load(tmp_path / "model.json")


def test_an_impression_needs_a_number_of_hits_and_feedback_an_impression():
    with pytest.raises(InvalidInputError, match="top is None"):
        OnlineLearner().rank({"one": ITEMS}, top=None)
    with pytest.raises(InvalidInputError, match="impression is"):
        OnlineLearner().learn(ITEMS, ["i1"])
