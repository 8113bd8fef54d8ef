from support import output_of, python


def test_children_and_their_children_rank_and_learn_while_the_parent_does():
    """Each process makes hundreds of megabytes of garbage, so its collector runs many times."""
    script = """
        import os, signal, threading, warnings
        from support import PATIENCE, QRELS, RUNS, rankings
        import preford

        warnings.simplefilter("ignore", DeprecationWarning)
        model = preford.learn(RUNS, QRELS, folds=0).model
        learner = preford.OnlineLearner(model, remember=True)
        large = {"keyword": [str(n) for n in range(5000)], "vector": [str(n) for n in range(9000, 0, -2)]}

        def results():
            return model.rank(large, top=10), model.explain(rankings("q001"))

        def work(rounds):
            for _ in range(rounds):
                model.rank(large, top=10)
                shown = learner.rank(rankings("q001"), user="u", query="kettle")
                learner.learn(shown, [shown.hits[3].id])
            assert results() == expected

        def fork(depth):
            if (child := os.fork()) == 0:
                signal.alarm(PATIENCE)
                before = learner.impressions_learned
                work(300)
                assert learner.impressions_learned == before + 300
                assert preford.evaluate(RUNS["title"], QRELS)["map"] > 0
                os._exit(fork(depth - 1) if depth else 0)
            return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])

        expected, stop = results(), threading.Event()
        def keep_working():
            while not stop.wait(0.001):
                work(1)

        busy = threading.Thread(target=keep_working)
        busy.start()
        print([fork(depth=1) for _ in range(3)])
        stop.set()
        busy.join()
    """
    assert output_of(python(script)) == "[0, 0, 0]\n"


def test_no_kind_of_model_starts_a_thread():
    script = """
        import json, os
        from support import ROOT
        import preford

        preford.Model.rrf()
        before = os.listdir("/proc/self/task")
        files = sorted(ROOT.glob("tests/Preford.Tests/Fixtures/model-*/*.json"))
        for model in [*map(preford.Model.load, files), *map(preford.Model.named, ["condorcet", "borda"])]:
            rankers = json.loads(model.to_json()).get("rankers") or ["a", "b"]
            given = {name: {str(n * (7 + at) % 500): n for n in range(400)} for at, name in enumerate(rankers)}
            assert model.rank(given) and model.explain(given)
        print(len(files) > 10, os.listdir("/proc/self/task") == before)
    """
    assert output_of(python(script)) == "True True\n"
