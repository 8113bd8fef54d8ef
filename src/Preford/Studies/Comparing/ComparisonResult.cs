namespace Preford.Studies;

/// <summary>Which runs differ from a baseline, or from each other.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(
        ComparisonOptions options,
        string baseline,
        EvaluationResult scores,
        MetricComparison[] byMetric,
        IReadOnlyList<InputWarning> warnings)
    {
        (Options, Baseline, Scores, ByMetric, Warnings) = (options, baseline, scores, byMetric, warnings);
        Contrasts = [.. byMetric.SelectMany(metric => metric.Contrasts)];
    }

    /// <summary>The name of the baseline.</summary>
    public string Baseline { get; }

    /// <summary>The scores that were tested.</summary>
    public EvaluationResult Scores { get; }

    /// <summary>For each metric in turn: each other run against the baseline, best first, and then any other pairs.</summary>
    public IReadOnlyList<Contrast> Contrasts { get; }

    /// <summary>The warnings of reading the runs and the judgments, and then those of scoring and testing them.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; }

    internal ComparisonOptions Options { get; }

    internal IReadOnlyList<MetricComparison> ByMetric { get; }
}

/// <summary>The part of a comparison that one metric gives.</summary>
/// <param name="Label">The metric's name for reports.</param>
/// <param name="Means">Every run, best first.</param>
/// <param name="Contrasts">Each other run against the baseline, best first, and then any pairs of those runs.</param>
internal sealed record MetricComparison(
    string Label, IReadOnlyList<(string Run, double Mean)> Means, IReadOnlyList<Contrast> Contrasts)
{
    public IReadOnlyList<Contrast> AgainstBaseline => [.. Contrasts.Take(Means.Count - 1)];

    public IReadOnlyList<Contrast> OtherPairs => [.. Contrasts.Skip(Means.Count - 1)];

    public double MeanOf(string run) => Means.First(one => one.Run == run).Mean;

    /// <summary>A run against the baseline, or null for the baseline itself.</summary>
    public Contrast? ContrastOf(string run) => AgainstBaseline.FirstOrDefault(contrast => contrast.Ranker == run);
}
