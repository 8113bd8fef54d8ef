using Preford.Feedback;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Fits a model's probabilities on the orders of held-out queries, and cross-validates that fit.</summary>
/// <remarks>A model's order of its own training queries is too good, the more so with trees or memory.</remarks>
internal static class Calibrator
{
    /// <summary>Of more rankers than this, the raw scores of those with the largest shares are read.</summary>
    private const int MostRankers = 32;

    // The hits of a query repeat its own features, so those have less evidence than rows, and need a firmer prior.
    private const double PrecisionOfHit = 10, PrecisionOfQuery = 1000;

    private static readonly int[] ListLengths = [1, 2, 3, 5, 10, 20, RelevanceCurve.Depth];

    /// <exception cref="InvalidInputException">There is one query, or the first hits are all relevant or all not.</exception>
    public static (Calibration Calibration, Reliability Reliability) Run(
        StudyPlan plan, StudyPlan.Outcome outcome, Example[] examples, CancellationToken cancellation)
    {
        var folds = new FoldSplit(plan.Folds == 0 ? FoldSplit.DefaultCount : plan.Folds, examples.Length);
        IReadOnlyList<Model> models = examples.Length < 2
            ? throw new InvalidInputException("Probabilities are fitted on held-out queries. Judge two or more queries.")
            : outcome.HeldOut?.Models is [_, ..] trained ? trained
            : [.. Enumerable.Range(0, folds.Used).Select(fold => plan.Train(new(Pick(examples, fold)), cancellation))];
        var shares = outcome.Model.RankerShares;
        ScoreRange[] ranges =
        [
            .. outcome.Rankers.Select(ranker => ranker.Ranker).OrderByDescending(shares.GetValueOrDefault).Take(MostRankers)
                .Order(ByteOrder.Instance).Select(ranker => ScoreRange.Of(ranker, examples.Select(example => example.Pool)))
                .OfType<ScoreRange>(),
        ];
        int[] numbers = Sequences.UpTo(examples.Length);
        TopHits[] tops = Cores.Map(
            numbers,
            query => TopHits.Of(examples[query], models[query % folds.Count], ranges, plan.RelevanceLevel),
            cancellation);
        if (tops.SelectMany(top => top.Labels).Distinct().Count() < 2)
        {
            throw new InvalidInputException(
                Invariant($"Probabilities need both relevant and other hits among the first {RelevanceCurve.Depth}. ")
                + "Judge more of the hits, or change the relevance level.");
        }

        RelevanceCurve[] curves = Cores.Map(
            Sequences.UpTo(folds.Used + 1), fold => Fit(ranges, Pick(tops, fold), cancellation), cancellation);
        PredictedList[] heldOut = Cores.Map(numbers, query => tops[query].Predict(curves[query % folds.Count]), cancellation);
        var calibration = new Calibration(curves[^1], RecallThresholds.Of(heldOut), FitAny(heldOut, cancellation));
        return (calibration, new(heldOut, folds));

        // The number after the last fold holds nothing out.
        T[] Pick<T>(T[] all, int fold) => Array.ConvertAll(folds.Training(fold), query => all[query]);
    }

    private static RelevanceCurve Fit(ScoreRange[] ranges, TopHits[] tops, CancellationToken cancellation)
    {
        double[] precisions =
        [
            .. Enumerable.Range(0, RelevanceCurve.WidthOf(ranges.Length))
                .Select(feature => RelevanceCurve.IsOfQuery(feature) ? PrecisionOfQuery : PrecisionOfHit),
        ];
        return new(
            Array.ConvertAll(ranges, range => range.WithTopsOf(tops.Select(top => top.Pool))),
            LogisticFit.Of(
                [.. tops.SelectMany(top => top.Rows)], [.. tops.SelectMany(top => top.Labels)], precisions, cancellation));
    }

    private static AnyRelevant FitAny(PredictedList[] lists, CancellationToken cancellation)
    {
        var starts =
            (from list in lists from length in ListLengths where length <= list.Count select list.First(length)).ToArray();
        double[] weights = LogisticFit.Of(
            Array.ConvertAll(starts, double[] (start) => [1, AnyRelevant.Evidence(start.Chances)]),
            Array.ConvertAll(starts, start => start.RelevantCount > 0),
            [0, 1],
            cancellation);
        return new(weights[0], weights[1]);
    }

    /// <summary>One query's first hits under a model that never saw it. Rows and labels are of the places that count.</summary>
    private sealed record TopHits(Pool Pool, int[] Items, double[] Scores, int[] Places, double[][] Rows, bool[] Labels)
    {
        public static TopHits Of(Example example, Model model, ScoreRange[] ranges, double relevanceLevel)
        {
            (Pool pool, PoolGrades grades) = (example.Pool, example.Feedback.Grades!);
            int[] items = new int[Math.Min(RelevanceCurve.Depth, pool.Count)];
            double[] scores = new double[items.Length];
            model.For(example.Context).Order(pool, items, scores);
            double[][] rows = RelevanceCurve.Features(ranges, pool, items, scores);
            int[] places = [.. Enumerable.Range(0, items.Length).Where(place => grades.Counts(items[place]))];
            bool[] labels = Array.ConvertAll(places, place => grades.OfItems[items[place]] >= relevanceLevel);
            return new(pool, items, scores, places, Array.ConvertAll(places, place => rows[place]), labels);
        }

        public PredictedList Predict(RelevanceCurve curve)
        {
            double[] byItem = new double[Pool.Count];
            curve.Predict(Pool, Items, Scores, byItem);
            return new(Places, Array.ConvertAll(Places, place => byItem[Items[place]]), Labels);
        }
    }
}

/// <summary>The judged hits of one held-out query, in order.</summary>
/// <param name="Places">From 0. They have gaps where unjudged hits are skipped.</param>
/// <param name="Chances">What was predicted.</param>
/// <param name="IsRelevant">What was judged.</param>
internal sealed record PredictedList(int[] Places, double[] Chances, bool[] IsRelevant)
{
    public int Count => Places.Length;

    public int RelevantCount => IsRelevant.AsSpan().Count(true);

    public PredictedList First(int count) =>
        count >= Count ? this : new(Places[..count], Chances[..count], IsRelevant[..count]);
}
