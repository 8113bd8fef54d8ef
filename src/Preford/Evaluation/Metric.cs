using System.Globalization;
using Preford.Feedback;

namespace Preford.Evaluation;

/// <summary>A measure with an optional cut-off, named as people write it: <c>ndcg@10</c>, <c>map</c>.</summary>
internal sealed class Metric
{
    private static readonly Measure[] Known =
    [
        new("ndcg", "nDCG", Measures.Ndcg) { UsesLevel = false },
        new("ndcg_exp", "nDCG-exp", Measures.ExponentialNdcg, "ndcg_burges") { UsesLevel = false },
        new("map", "MAP", Measures.AveragePrecision, "ap"),
        new("mrr", "MRR", Measures.ReciprocalRank, "rr"),
        new("precision", "P", Measures.Precision, "p"),
        new("recall", "recall", Measures.Recall, "r"),
        new("success", "success", Measures.Success, "hit_rate"),
        new("rprec", "R-precision", Measures.RPrecision, "r-precision"),
        new("bpref", "bpref", Measures.Bpref),
        new("rbp", "RBP", (order, cutoff) => RankBiasedPrecision.Of(order, cutoff)) { UsesLevel = false },
        new("judged", "judged", Measures.JudgedShare) { KeepsUnjudged = true, UsesLevel = false },
    ];

    private readonly Measure _measure;
    private readonly int? _cutoff;
    private readonly double _relevanceLevel;

    private Metric(Measure measure, int? cutoff, double relevanceLevel) =>
        (_measure, _cutoff, _relevanceLevel) = (measure, cutoff, relevanceLevel);

    private delegate double Formula(JudgedOrder order, int? cutoff);

    public static Metric Default { get; } = Parse("ndcg@10");

    public static IEnumerable<string> Names => Known.Select(measure => measure.Name);

    /// <summary>The name for files and flags: <c>ndcg@10</c>.</summary>
    public string Name => _measure.Name + Suffix;

    /// <summary>The name for reports: <c>nDCG@10</c>.</summary>
    public string Label => _measure.Label + Suffix;

    /// <summary>The lowest relevant grade, or null if the metric does not ask.</summary>
    public double? RelevanceLevel => _measure.UsesLevel ? _relevanceLevel : null;

    private string Suffix => _cutoff is null ? "" : Invariant($"@{_cutoff}");

    public static Metric Parse(string text, double relevanceLevel = 1)
    {
        string[] parts = text.Trim().ToLowerInvariant().Split('@', 2);
        Measure measure = Array.Find(Known, known => known.Name == parts[0] || known.Alias == parts[0])
            ?? throw new InvalidInputException(
                $"There is no metric \"{text}\". Use one of {string.Join(", ", Names)}, with a cut-off if you like: ndcg@10.");
        if (parts.Length == 1)
        {
            return new(measure, null, relevanceLevel);
        }

        return int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out int cutoff) && cutoff > 0
            ? new(measure, cutoff, relevanceLevel)
            : throw new InvalidInputException(
                $"The cut-off of \"{text}\" is not a whole number above 0. Write it like {parts[0]}@10.");
    }

    /// <summary>How many of a pool's items must be put in order to score it.</summary>
    public int DepthNeeded(PoolGrades grades) =>
        _cutoff is int cutoff && !Skips(grades.SkipsUnjudged) ? Math.Min(cutoff, grades.OfItems.Length) : grades.OfItems.Length;

    /// <summary>Scores an order of a pool's items, best first.</summary>
    public double Of(ReadOnlySpan<int> order, PoolGrades grades)
    {
        order = order[..Math.Min(order.Length, DepthNeeded(grades))];
        using var retrieved = new Scratch<double>(order.Length);
        grades.Write(order, retrieved.Span);
        return Of(retrieved.Span, grades.All, grades.SkipsUnjudged);
    }

    /// <summary>Scores the grades of an order, given as <see cref="JudgedOrder"/> takes them.</summary>
    public double Of(ReadOnlySpan<double> retrieved, ReadOnlySpan<double> judged, bool skipUnjudged)
    {
        if (!Skips(skipUnjudged))
        {
            return _measure.Formula(new(retrieved, judged, _relevanceLevel), _cutoff);
        }

        using var kept = new Scratch<double>(retrieved.Length);
        int count = 0;
        foreach (double grade in retrieved)
        {
            kept.Span[count] = grade;
            count += double.IsNaN(grade) ? 0 : 1;
        }

        return _measure.Formula(new(kept.Span[..count], judged, _relevanceLevel), _cutoff);
    }

    private bool Skips(bool skipUnjudged) => skipUnjudged && !_measure.KeepsUnjudged;

    private sealed record Measure(string Name, string Label, Formula Formula, string? Alias = null)
    {
        /// <summary>Whether it is about the unjudged items, so that they are never left out.</summary>
        public bool KeepsUnjudged { get; init; }

        public bool UsesLevel { get; init; } = true;
    }
}
