using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class RetrainingTests
{
    private static readonly StudyPlan Study = new(new JudgedMetric(Metric.Parse("map")));

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    // The rankers find different items, and miss some relevant ones, so that dropping one changes the pool.
    [Theory]
    [InlineData("Additive", 3, 5)]
    [InlineData("Hedge", 3, 5)]
    [InlineData("Hedge", 14, 2)]
    public void Dropping_a_ranker_equals_a_study_that_never_had_it(string learner, int rankers, int folds)
    {
        var random = new Random(0);
        var queries = Seeded.Many(20, _ =>
        {
            var grades = Enumerable.Range(0, 30).ToDictionary(i => $"d{i}", _ => random.Pick(0.0, 0, 1, 2));
            return (Grades: grades, Rankings: Seeded.Many(rankers, ranker => new PlainRanking(
                $"r{ranker}",
                [.. random.Shuffled(grades).Take(8).Select(item => (item.Key, item.Value + random.Next(2 + ranker)))])));
        });
        StudyPlan study = Study with { Learner = LearnerKind.Named(learner) };

        Ablation ablation = Ablate(study, Without(-1));

        Assert.Equal(folds, ablation.Folds);
        Assert.Equal(MeanWithout(-1), ablation.Whole, 1e-9);
        Assert.All([0, 1, 2], ranker => Assert.Equal(
            MeanWithout(ranker), ablation.Whole + ablation.Changes.Single(one => one.Ranker == $"r{ranker}").Change.Mean, 1e-9));

        Example[] Without(int ranker) => Array.ConvertAll(queries, query =>
            Example.Judged<string>(query.Rankings.Where((_, index) => index != ranker).ToArray().ToRankings(), query.Grades));

        double MeanWithout(int ranker) => Run(study with { Folds = folds }, Without(ranker)).HeldOut!.Mean(Approach.Learned);
    }

    [Fact]
    public void A_good_ranker_is_missed_and_a_noisy_one_is_not()
    {
        Ablation ablation = Ablate(Study, SyntheticQueries.Make(40, seed: 0));

        Assert.Equal([("good", false), ("noise", true)], ablation.Changes.Select(one => (one.Ranker, one.Change.High > -0.001)));
    }

    [Fact]
    public void A_pair_whose_winner_only_the_dropped_ranker_found_counts_as_wrong()
    {
        PlainRanking[] rankings = [new("a", [("x", 2), ("y", 1)]), new("b", [("y", 1)])];
        Example[] examples = Seeded.Many(4, _ => Example.Compared<string>(rankings.ToRankings(), [("x", "y", 1)]));

        Ablation ablation = Ablate(new(AgreementMetric.OfPairs), examples);

        Assert.Equal(("a", 0), (ablation.Changes[0].Ranker, ablation.Whole + ablation.Changes[0].Change.Mean));
    }

    [Fact]
    public void The_gain_grows_with_the_queries_up_to_that_of_the_study()
    {
        Example[] examples = SyntheticQueries.Make(60, seed: 0);
        HeldOutScores heldOut = Run(Study, examples).HeldOut!;

        var curve = GainCurve.Of(new(Study, examples, heldOut), _ => { }, Cancellation);

        Assert.Equal([4, 8, 16, 32, 48], curve.Select(at => at.Queries));
        Assert.Equal(heldOut.Difference(Approach.Learned, Approach.Rrf), curve[^1].Gain);
        Assert.True(curve[0].Gain.Mean < curve[^2].Gain.Mean);
    }

    [Fact]
    public void The_curves_of_weighted_RRF_are_its_formula()
    {
        var model = Model.Rrf(new Dictionary<string, double> { ["noise"] = 4 }, k: 9);

        RankerCurve[] curves = RankerCurve.Of(model, SyntheticQueries.Make(3, seed: 0), Cancellation);

        Assert.Equal(["noise", "good"], curves.Select(curve => curve.Ranker));
        Expect.Close(curves[1].Points.Select(at => 0.25 * 10 / (9 + at.Rank)), curves[1].Points.Select(at => at.Contribution));
    }

    private static StudyPlan.Outcome Run(StudyPlan study, Example[] examples) => study.Run(examples, _ => { }, Cancellation);

    private static Ablation Ablate(StudyPlan study, Example[] examples)
    {
        StudyPlan.Outcome outcome = Run(study, examples);
        return Ablation.Of(new(study, examples, outcome.HeldOut!), outcome, _ => { }, Cancellation);
    }
}
