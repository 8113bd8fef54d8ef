using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Probabilities;

public sealed class CalibrationTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_fast_prediction_equals_the_isotonic_fit_of_the_plain_features() => Seeded.Check(random =>
    {
        string[] ids = Seeded.Many(random.Pick(1, 7, 60), number => $"d{number}"), rankers = ["a", "b", "c"];
        var query = new Query<(string Id, double Score)>(
        [
            .. rankers.Select(ranker => Ranking.Scored(
                ranker,
                random.Shuffled(ids).Take(random.Next(ranker == "a" ? 1 : 0, ids.Length + 1))
                    .Select(id => (Id: id, Score: 9 * random.NextDouble() - 4)).ToArray(),
                hit => hit.Id,
                hit => hit.Score)),
        ]);
        Pool pool = RankingPool.Fill(new(), query);
        ScoreRange[] ranges = [.. rankers.Append("absent").Select(ranker => new ScoreRange(ranker, 0, 1, random.Pick(1.0, 3)))];
        double[] weights = Seeded.Many(RelevanceCurve.WidthOf(ranges.Length), _ => 2 * random.NextDouble() - 1);
        (int[] items, double[] scores, double[] byItem) = (new int[pool.Count], new double[pool.Count], new double[pool.Count]);
        Model.Blend().Order(pool, items, scores);

        new RelevanceCurve(ranges, weights).Predict(pool, items, scores, byItem);

        double[] raw = [.. RelevanceCurve.Features(ranges, pool, items, scores)
            .Select(row => 1 / (1 + Math.Exp(-row.Zip(weights, (x, w) => x * w).Sum())))];
        double[] plain = Isotonic(raw[..Math.Min(RelevanceCurve.Depth, raw.Length)]);
        Array.ForEach(raw[plain.Length..], later => plain = [.. plain, Math.Min(plain[^1], later)]);
        Expect.Close(plain, items.Select(item => byItem[item]));

        // The least, over the starts up to a place, of the greatest mean of a stretch that ends at or after it.
        static double[] Isotonic(double[] values) => Seeded.Many(values.Length, place => Enumerable.Range(0, place + 1)
            .Min(start => Enumerable.Range(place + 1, values.Length - place).Max(end => values[start..end].Average())));
    });

    [Fact]
    public void The_logistic_fit_finds_the_weights_that_made_the_labels()
    {
        var random = new Random(1);
        double[][] rows = Seeded.Many(20_000, double[] (_) => [1, 100 + 10 * random.NextDouble(), random.Next(2), 7]);
        bool[] labels = Array.ConvertAll(rows, row => random.NextDouble() < 1 / (1 + Math.Exp(-0.3 * (row[1] - 105) + row[2])));

        double[] weights = LogisticFit.Of(rows, labels, [0, 1, 1, 1], Cancellation);

        Expect.Close([0, 0.3, -1, 0], [weights[0] + 105 * weights[1], .. weights[1..]], tolerance: 0.06);
    }

    [Theory]
    [InlineData("additive", 5)]
    [InlineData("hedge", 0)]
    [InlineData("rrf", 2)]
    public void Any_model_gets_falling_probabilities_that_it_saves_and_keeps_its_order(string learner, int folds)
    {
        var options = new StudyOptions { Learner = learner, Folds = folds };
        Model plain = Calibrated.Runs.Learn(Calibrated.Judgments, options with { Folds = 0 }, Cancellation).Model;
        Model model = Calibrated.Runs.Learn(Calibrated.Judgments, options with { Calibrate = true }, Cancellation).Model;
        var saved = Model.FromJson(model.ToJson());

        Assert.All(Calibrated.Runs.Queries.Take(10).Select(id => Calibrated.QueryOf(id)), query =>
        {
            var hits = saved.Rank(query);
            Assert.Equal(plain.Rank(query), hits.Select(hit => hit with { Probability = null }));
            Assert.Equal(hits.Select(hit => hit.Probability).OrderDescending(), hits.Select(hit => hit.Probability));
            Assert.Equal(hits[..3], model.Rank(query, top: 3));
            Assert.Equal(hits[..3].Select(hit => hit.Probability), model.Explain(query, top: 3).Select(hit => hit.Probability));
            Assert.InRange(
                model.ChanceOfAny(hits[..3]), hits[0].Probability!.Value, hits[..3].Sum(hit => hit.Probability!.Value));
        });
        Assert.Contains("\"version\": 1,", plain.ToJson());
        Assert.Contains("\"version\": 3,", model.ToJson());
    }

    [Fact]
    public void Lists_that_fuse_alike_get_other_probabilities_if_their_raw_scores_differ()
    {
        // A reranker is sure of the one relevant hit of every other query, and the rest have none.
        var scores =
            Enumerable.Range(0, 120).ToDictionary(query => $"q{query}", query => ScoresAt(query % 2 == 0 ? 0.9992 : 0.0002));
        var grades = scores.ToDictionary(
            query => query.Key, query => new Dictionary<string, double> { ["a"] = query.Value["a"] > 0.5 ? 1 : 0 });
        Model model =
            Run.Scored("reranker", scores).Learn(Judgments.From(grades), new() { Calibrate = true }, Cancellation).Model;

        Assert.InRange(TopOf(0.9992), 0.7, 1);
        Assert.InRange(TopOf(0.0002), 0, 0.2);

        static Dictionary<string, double> ScoresAt(double top) => new() { ["a"] = top, ["b"] = 0.0001, ["c"] = 0.00005 };

        double TopOf(double top) =>
            model.Rank([Ranking.Scored("reranker", ScoresAt(top).ToArray(), hit => hit.Key, hit => hit.Value)])[0]
                .Probability!.Value;
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(4, 0)]
    [InlineData(3, 1.5)]
    [InlineData(2, 4)]
    public void A_first_score_below_all_in_training_lowers_the_odds_as_a_normal_density_falls(double top, double fall)
    {
        // The mean is 5 and the standard deviation 1, so the lowest has z = 1.
        Pool[] training = [PoolOf(4), PoolOf(6)];
        var curve =
            new RelevanceCurve([ScoreRange.Of("r", training)!.WithTopsOf(training)], new double[RelevanceCurve.WidthOf(1)]);
        double[] chances = new double[2];

        curve.Predict(PoolOf(top), [0, 1], [1, 0], chances);

        Assert.Equal(1 / (1 + Math.Exp(fall)), chances[0], 1e-9);

        static Pool PoolOf(double top) => RankingPool.Fill(
            new(), new Query<double>([Ranking.Scored("r", new[] { top, 0 }, score => $"{score}", score => score)]));
    }

    [Theory]
    [InlineData(100)]
    [InlineData(0.01)]
    public void Check_warns_of_scores_on_another_scale(double scale)
    {
        Assert.DoesNotContain(Calibrated.Model.Check(Calibrated.QueryOf("q001")), warning => warning.Contains("scores go from"));
        Assert.Contains(Calibrated.Model.Check(Calibrated.QueryOf("q001", scale)), warning => warning.StartsWith(
            "keyword's scores go from", StringComparison.Ordinal));
    }

    [Fact]
    public void An_online_learner_keeps_the_probabilities_of_its_start_when_it_learns_and_is_saved()
    {
        var learner = OnlineLearner.Additive(new() { Start = Calibrated.Model, Exploration = 5 });
        var query = Calibrated.QueryOf("q001");
        var own = Calibrated.Model.Rank(query).ToDictionary(hit => hit.Id, hit => hit.Probability!.Value);

        var page = learner.Rank(query);
        learner.Learn(page, [page.Ids[2]]);

        Expect.Close(page.Ids.Select(id => own[id]), page.Hits.Select(hit => hit.Probability!.Value));
        Assert.True(OnlineLearner.FromJson(learner.ToJson()).Model.IsCalibrated);
    }

    [Fact]
    public void Few_judgments_are_warned_of_and_none_relevant_is_refused()
    {
        var few = Judgments.From(Calibrated.Judgments.Grades.Take(20).ToDictionary());

        Study study = Calibrated.Runs.Learn(few, new() { Calibrate = true }, Cancellation);

        Assert.Contains(
            study.Warnings, warning => warning.Message.Contains("too few judgments to trust the probabilities: 20 queries"));
        Expect.Refusal(
            () => Calibrated.Runs.Learn(few, new() { Calibrate = true, RelevanceLevel = 9 }), "both relevant and other");
    }

    [Fact]
    public void The_figures_of_a_report_are_those_of_a_small_case_by_hand()
    {
        PredictedList[] lists =
        [
            new([0, 1], [0.9, 0.2], [true, false]), new([0, 1], [0.4, 0.1], [false, false]),
            new([0, 1], [0.8, 0.6], [false, true]),
        ];

        var reliability = new Reliability(lists, new(Count: 3, Queries: 3));

        Assert.Equal((0.01 + 0.04 + 0.16 + 0.01 + 0.64 + 0.16) / 6, reliability.Brier, 1e-12);
        Assert.Equal((0.1 + 0.2 + 0.4 + 0.1 + 0.8 + 0.4) / 6, reliability.Error, 1e-12);
        Assert.Equal((1 + 0.25 + 0.25 + 0.25 + 0.25 + 1) / 6, reliability.BrierOfPlace, 1e-12);
        Assert.Equal((1, 1, new Reliability.Kept(1, 0.5, 0.5)),
            (reliability.Unanswerable, reliability.AreaUnderCurve, reliability.FixedTops[1]));

        // Two relevant hits count as three, so a third is one hit, and over two thirds needs all.
        double[] thresholds = RecallThresholds.Of(lists);
        Assert.Equal((0.9, 0.6, 0.6, 0), (thresholds[33], thresholds[34], thresholds[66], thresholds[67]));
    }

    [Theory]
    [InlineData("scifact")]
    [InlineData("cast20")]
    public void Probabilities_hold_on_real_queries_that_they_never_saw(string set)
    {
        var calibration = ToolRun
            .Of("learn", RealData.Path($"fusion/{set}/runs"), "--qrels", RealData.Path($"fusion/{set}/qrels.txt"), "--calibrate",
                "--json")
            .Json("calibration");

        Assert.InRange(calibration.GetProperty("error").GetDouble(), 0, 0.06);
        Assert.InRange(calibration.GetProperty("brier").GetDouble(), 0, calibration.GetProperty("brierOfPlace").GetDouble());
        Assert.InRange(calibration.GetProperty("cutoffs")[3].GetProperty("recall").GetDouble(), 0.78, 0.85);
    }
}
