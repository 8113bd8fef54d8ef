using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class LearnerTests
{
    private static readonly Example[] Examples = SyntheticQueries.Make(40, seed: 1);

    public static TheoryData<string> Learners => ["additive", "hedge"];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_good_ranker_outweighs_noise_and_beats_RRF_on_new_queries(string learner)
    {
        var heldOut = new CrossValidation(SyntheticQueries.Make(40, seed: 2), 2, new JudgedMetric(Metric.Default), Token);

        Model model = Learn(learner, Examples, Token);

        Assert.InRange(model.RankerShares["good"], 0.8, 1);
        Assert.InRange(PairedDifference.Of(heldOut.Values(model), heldOut.Values(Model.Rrf())).Low, 0.05, 1);
    }

    [Theory]
    [MemberData(nameof(Learners))]
    public void The_same_examples_give_the_same_model(string learner) => Assert.Equal(
        Learn(learner, Examples, Token).ToJson(), Learn(learner, SyntheticQueries.Make(40, seed: 1), Token).ToJson());

    [Theory]
    [MemberData(nameof(Learners))]
    public void Cancellation_stops_learning(string learner) =>
        Assert.ThrowsAny<OperationCanceledException>(() => Learn(learner, Examples, new(canceled: true)));

    [Theory]
    [MemberData(nameof(Learners))]
    public void No_examples_are_refused(string learner) => Expect.Refusal(() => Learn(learner, [], Token), "0 rankers");

    [Theory]
    [MemberData(nameof(Learners))]
    public void A_ranker_that_changes_its_kind_of_scores_is_refused(string learner)
    {
        Example scores = Of(ScoreKind.HigherIsBetter, ("a", 1));

        Expect.Refusal(
            () => Learn(learner, [scores, scores, Of(ScoreKind.LowerIsBetter, ("a", 1))], Token),
            "f has scores (higher is better) in example 1, but distances (lower is better) in example 3");
        Expect.Refusal(() => Learn(learner, [Of(ScoreKind.None, ("a", 1)), scores], Token), "f has no scores in example 1");
        Assert.Equal(ScoreKind.HigherIsBetter, Learn(learner, [Of(ScoreKind.None), scores], Token).Profiles!["f"].Kind);

        static Example Of(ScoreKind kind, params (string, double)[] hits) =>
            Example.Judged([new PlainRanking("f", hits, kind).ToRanking()], new Dictionary<string, double>());
    }

    [Fact]
    public void Additive_weights_are_finite_and_never_negative_whatever_the_scores() => Seeded.Check(
        random =>
        {
            ScoreKind kind = random.Pick(Enum.GetValues<ScoreKind>());
            Example[] examples = Seeded.Many(5, _ =>
            {
                double scale = random.Pick(1, 1, 1e306, 1e-320);
                PlainRanking[] rankings =
                    [.. random.Rankings().Select(one => one.Rescored(score => score * scale) with { Kind = kind })];
                return Example.Judged<string>(rankings.ToRankings(), random.Grades(rankings.ToPool()));
            });

            Model model = Learner.Additive(examples, Token);
            var scorer = (AdditiveScorer)model.Scorer;

            Assert.All(scorer.NamedRankers.SelectMany(scorer.WeightsOf), weight => Assert.InRange(weight, 0, 100));
            Assert.Equal(1, model.RankerShares.Values.Sum(), tolerance: 1e-9);
        },
        cases: 50);

    [Fact]
    public void Empty_feedback_changes_nothing()
    {
        Example empty = Judged(new() { ["a"] = 1, ["b"] = 1 }), telling = Judged(new() { ["a"] = 1 });

        Assert.Equal(
            Learner.Hedge([telling], null, Token).ToJson(), Learner.Hedge([empty, telling, empty], null, Token).ToJson());
        Assert.Equal(AdditiveLearner.Untrained(new([empty])).ToJson(), Learner.Additive([empty], Token).ToJson());
    }

    [Fact]
    public void Hedge_multiplies_each_prior_by_beta_to_the_loss()
    {
        var options = new HedgeOptions { Beta = 0.25, Priors = new Dictionary<string, double> { ["g"] = 2 } };

        Model model = Learner.Hedge([Judged(new() { ["a"] = 1 })], options, Token);

        Expect.Close([1 / 1.5, 0.5 / 1.5], [model.RankerShares["f"], model.RankerShares["g"]]);
    }

    [Fact]
    public void Bad_grades_priors_and_betas_are_refused()
    {
        Expect.Refusal(() => Judged(new() { ["a"] = double.NaN }), "grade of a is NaN");
        Expect.Refusal(() => Judged(new() { ["a"] = -1e16 }), "grade of a");
        Expect.Refusal(() => WithPriors(new() { ["god"] = 1 }), "\"god\"", "good, noise");
        Expect.Refusal(() => WithPriors(new() { ["good"] = 0, ["noise"] = 0 }), "Every ranker has weight 0");
        Assert.All([-0.1, 1.1, double.NaN], beta => Expect.Refusal(() => _ = new HedgeOptions { Beta = beta }, "Beta is"));

        static void WithPriors(Dictionary<string, double> priors) => Learner.Hedge(Examples, new() { Priors = priors }, Token);
    }

    private static Model Learn(string learner, Example[] examples, CancellationToken cancellation) =>
        learner == "hedge" ? Learner.Hedge(examples, null, cancellation) : Learner.Additive(examples, cancellation);

    private static Example Judged(Dictionary<string, double> grades) =>
        Example.Judged([Ranking.Ordered("f", ["a", "b"], id => id), Ranking.Ordered("g", ["b", "a"], id => id)], grades);
}
