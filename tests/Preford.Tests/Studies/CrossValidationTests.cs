using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Studies;

public class CrossValidationTests
{
    private static readonly JudgedMetric Ndcg = new(Metric.Default);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void Query_i_is_held_out_in_fold_i_mod_k()
    {
        var folds = new FoldSplit(Count: 3, Queries: 8);

        Assert.Equal([1, 4, 7], folds.HeldOut(1));
        Assert.Equal([0, 2, 3, 5, 6], folds.Training(1));
    }

    [Theory]
    [InlineData(11, 3)]
    [InlineData(2, 5)]
    public void Each_query_is_scored_by_a_model_trained_on_exactly_the_other_folds(int queries, int folds)
    {
        Example[] examples = SyntheticQueries.Make(queries, seed: 3);

        double[] values = new CrossValidation(examples, folds, Ndcg, Token).HeldOut(set => Learner.Additive(set.Examples, Token));

        Assert.Equal(examples.Select(ValueWithoutItsFold), values);

        double ValueWithoutItsFold(Example example, int query)
        {
            Model model = Learner.Additive(examples.Where((_, other) => other % folds != query % folds), Token);
            return Ndcg.Of(model.Top(example.Pool, 10, Token), example);
        }
    }

    [Fact]
    public void The_best_candidate_is_picked_on_the_training_folds()
    {
        var validation = new CrossValidation(SyntheticQueries.Make(4, seed: 3), 2, Ndcg, Token);

        (double[] values, int[] picks) = validation.BestOf([[1, 0.1, 1, 0.2], [0.3, 1, 0.4, 1]]);

        Assert.Equal([1, 0], picks);
        Assert.Equal([0.3, 0.1, 0.4, 0.2], values);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_contender_gains_from_feedback_that_only_the_held_out_query_has(bool hedge)
    {
        // The two queries trust opposite rankers, so only a leak could put the relevant item first.
        PlainRanking[] rankings = [PlainRanking.Ordered("f", "a b"), PlainRanking.Ordered("g", "b a")];
        Example[] examples = [Favouring("a"), Favouring("b")];
        var study = new StudyPlan(new JudgedMetric(Metric.Parse("p@1")))
        {
            Learner = hedge ? LearnerKind.Hedge : LearnerKind.Additive,
        };

        HeldOutScores scores = study.Run(examples, _ => { }, Token).HeldOut!;

        Assert.All([Approach.Learned, Approach.Hedge, Approach.BestRanker], one => Assert.Equal(0, scores.Mean(one)));

        Example Favouring(string id) =>
            Example.Judged<string>(rankings.ToRankings(), new Dictionary<string, double> { [id] = 1 });
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void A_study_ends_by_learning_from_all_queries(int folds)
    {
        Example[] examples = SyntheticQueries.Make(12, seed: 4);

        StudyPlan.Outcome outcome = new StudyPlan(Ndcg) { Folds = folds }.Run(examples, _ => { }, Token);

        Assert.Equal(Learner.Additive(examples, Token).ToJson(), outcome.Model.ToJson());
        Assert.Equal(folds, outcome.HeldOut?.Folds ?? 0);
    }

    [Theory]
    [InlineData(0, false, 2 + 1)]
    [InlineData(3, false, 2 + 3 * 3 + 3 + 1)]
    [InlineData(3, true, 2 + 3 * 2 + 3 + 1)]
    [InlineData(9, false, 2 + 4 * 3 + 3 + 1)]
    public void Progress_rises_to_1_with_each_ranker_fold_and_baseline(int folds, bool hedge, int reports)
    {
        var study = new StudyPlan(Ndcg) { Folds = folds, Learner = hedge ? LearnerKind.Hedge : LearnerKind.Additive };
        List<double> progress = [];

        study.Run(SyntheticQueries.Make(4, seed: 4), progress.Add, Token);

        Assert.Equal(reports, progress.Count);
        Assert.Equal(progress.Distinct().Order(), progress);
        Assert.Equal(1, progress[^1]);
    }

    [Theory]
    [InlineData("good", true, true)]
    [InlineData("good", false, false)]
    [InlineData("noise", true, false)]
    public void Only_a_ranker_of_distances_looks_reversed(string ranker, bool reverseGood, bool expected) =>
        Assert.Equal(expected, RankerSummary.Of(ranker, SyntheticQueries.Make(40, seed: 5, reverseGood), Ndcg).LooksReversed);

    [Fact]
    public void Judged_queries_count_in_byte_order_even_where_the_runs_lack_them()
    {
        var grades = new Dictionary<string, double> { ["a"] = 1 };
        var judgments = new Judgments(new Dictionary<string, IReadOnlyDictionary<string, double>>
        {
            ["q"] = grades,
            ["9"] = grades,
            ["10"] = grades,
        });
        var queries = new JudgedQueries(PlainRankings.ToRuns([PlainRanking.Ordered("r", "a x y z")]), judgments, false);

        var summary = RankerSummary.Of("r", queries.Examples(_ => { }, Token), Ndcg);

        Assert.Equal(["10", "9", "q"], queries.Ids);
        Assert.Equal([0, 0, 1], summary.Values);
        Assert.Equal(0.25, summary.JudgedAt10);
    }
}
