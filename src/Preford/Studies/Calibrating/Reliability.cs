using Preford.Learning;
using Preford.Models;

namespace Preford.Studies;

/// <summary>How well probabilities did on the first hits of held-out queries.</summary>
internal sealed class Reliability
{
    /// <summary>With fewer queries than this, or fewer relevant or other hits, the figures are not to be trusted.</summary>
    public const int Enough = 100;

    /// <summary>The length of the list whose chance of any relevant hit is tested.</summary>
    public const int AnyDepth = 10;

    private const int BinCount = 10;

    private static readonly double[] Recalls = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95];

    private readonly PredictedList[] _lists;

    public Reliability(PredictedList[] lists, FoldSplit folds)
    {
        _lists = lists;
        (double Chance, bool IsRelevant)[] hits =
            [.. lists.SelectMany(list => list.Chances.Zip(list.IsRelevant)).OrderBy(hit => hit.First)];
        (Queries, Hits, Relevant) = (lists.Count(list => list.Count > 0), hits.Length, hits.Count(hit => hit.IsRelevant));
        Bins =
        [
            .. Enumerable.Range(0, BinCount).Select(bin => hits[(bin * Hits / BinCount)..((bin + 1) * Hits / BinCount)])
                .Where(bin => bin.Length > 0)
                .Select(bin => new Bin(bin.Length, bin.Average(hit => hit.Chance), bin.Average(hit => hit.IsRelevant ? 1.0 : 0))),
        ];
        Brier = hits.Average(hit => Squared(hit.Chance, hit.IsRelevant));
        PredictedList[][] training =
            [.. Enumerable.Range(0, folds.Used).Select(fold => Array.ConvertAll(folds.Training(fold), query => lists[query]))];
        double[][] rates = Array.ConvertAll(training, RatesByPlace), thresholds = Array.ConvertAll(training, RecallThresholds.Of);
        BrierOfPlace = lists.SelectMany((list, query) =>
            list.Places.Zip(list.IsRelevant, (place, isRelevant) => Squared(rates[query % folds.Count][place], isRelevant)))
                .Average();
        FixedTops = [.. Enumerable.Range(0, RelevanceCurve.Depth + 1)
            .Select(top => Keep((list, _) => list.Places.Count(place => place < top)))];
        Cutoffs = Array.ConvertAll(Recalls, recall =>
        {
            Kept kept = Keep((list, query) =>
                list.Chances.Count(chance => chance >= thresholds[query % folds.Count][Calibration.StepOf(recall)]));
            return new Cutoff(recall, kept.Recall, kept.RecallOfQuery, kept.Hits, FixedTopFor(kept.Recall));
        });
        Unanswerable = lists.Count(list => list.Count > 0 && list.First(AnyDepth).RelevantCount == 0);
        AreaUnderCurve = AreaUnder(
            [.. lists.Where(list => list.Count > 0).Select(list => list.First(AnyDepth))
                .Select(list => (AnyRelevant.Evidence(list.Chances), list.RelevantCount > 0))]);
    }

    public int Queries { get; }

    public int Hits { get; }

    public int Relevant { get; }

    public bool IsTrusted => Math.Min(Queries, Math.Min(Relevant, Hits - Relevant)) >= Enough;

    /// <summary>The hits by their chance, in parts of equal size.</summary>
    public Bin[] Bins { get; }

    /// <summary>The mean gap between a bin's predicted and observed share of relevant hits.</summary>
    public double Error => Bins.Sum(bin => bin.Hits * Math.Abs(bin.Predicted - bin.Observed)) / Hits;

    public double Brier { get; }

    /// <summary>That of each place's rate of relevance in the other folds.</summary>
    public double BrierOfPlace { get; }

    public Cutoff[] Cutoffs { get; }

    /// <summary>What each fixed top keeps, from 0.</summary>
    public Kept[] FixedTops { get; }

    /// <summary>The queries with no relevant hit among their first <see cref="AnyDepth"/>.</summary>
    public int Unanswerable { get; }

    /// <summary>How well the chance of any relevant hit tells those from the others. Null if either kind is missing.</summary>
    public double? AreaUnderCurve { get; }

    /// <summary>The chance that a true case scores above a false one, with a tie as a half.</summary>
    public static double? AreaUnder((double Score, bool IsTrue)[] cases)
    {
        (double wins, long trues, long falses) = (0, 0, 0);
        foreach (var tied in cases.GroupBy(one => one.Score).OrderBy(tied => tied.Key))
        {
            int own = tied.Count(one => one.IsTrue), others = tied.Count() - own;
            (wins, trues, falses) = (wins + own * (falses + others / 2.0), trues + own, falses + others);
        }

        return trues * falses > 0 ? wins / (trues * falses) : null;
    }

    private static double Squared(double chance, bool isRelevant) => Math.Pow(chance - (isRelevant ? 1 : 0), 2);

    private static double[] RatesByPlace(PredictedList[] lists)
    {
        var byPlace =
            lists.SelectMany(list => list.Places.Zip(list.IsRelevant)).ToLookup(hit => hit.First, hit => hit.Second ? 1.0 : 0);
        return [.. Enumerable.Range(0, RelevanceCurve.Depth).Select(place => byPlace[place].DefaultIfEmpty().Average())];
    }

    private Kept Keep(Func<PredictedList, int, int> countOf)
    {
        var lists = _lists.Select((list, query) => (All: list.RelevantCount, Kept: list.First(countOf(list, query)))).ToArray();
        return new(
            (double)lists.Sum(list => list.Kept.Count) / Queries,
            (double)lists.Sum(list => list.Kept.RelevantCount) / Relevant,
            lists.Where(list => list.All > 0).Average(list => (double)list.Kept.RelevantCount / list.All));
    }

    /// <summary>Between two whole tops, it is a mix of them.</summary>
    private double FixedTopFor(double recall)
    {
        int above = Math.Max(1, Array.FindIndex(FixedTops, top => top.Recall >= recall));
        ((double fewer, double lower, _), (double more, double higher, _)) = (FixedTops[above - 1], FixedTops[above]);
        return higher > lower ? fewer + (more - fewer) * (recall - lower) / (higher - lower) : fewer;
    }

    internal sealed record Bin(int Hits, double Predicted, double Observed);

    /// <param name="Hits">The mean length of a list.</param>
    /// <param name="Recall">The share of all relevant hits.</param>
    /// <param name="RecallOfQuery">The mean of each query's own share, among those that have a relevant hit.</param>
    internal sealed record Kept(double Hits, double Recall, double RecallOfQuery);

    /// <param name="Asked">The recall that was asked for.</param>
    /// <param name="Recall">What was kept, under a threshold from the other folds.</param>
    /// <param name="RecallOfQuery">The mean of each query's own share.</param>
    /// <param name="Hits">The mean length of a list.</param>
    /// <param name="FixedTop">The fixed top with the same recall.</param>
    internal sealed record Cutoff(double Asked, double Recall, double RecallOfQuery, double Hits, double FixedTop);
}
