using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>How metrics read judgments. These settings are common to evaluations, comparisons and studies.</summary>
public abstract record ScoringOptions : OperationOptions
{
    private protected ScoringOptions()
    {
    }

    /// <summary>The lowest relevant grade, for all metrics but ndcg, ndcg_exp, rbp and judged. The default is 1.</summary>
    /// <exception cref="InvalidInputException">The value is not from 0 to 10¹⁵.</exception>
    public double RelevanceLevel
    {
        get;
        init => field = value is >= 0 and <= Limits.Magnitude
            ? value
            : throw new InvalidInputException(
                Invariant($"The relevance level is {value}. Give it a number from 0 to {Limits.Magnitude:0e0}."));
    } = 1;

    /// <summary>Whether items without a grade are left out of a ranking. By default they stay, with grade 0.</summary>
    public bool SkipUnjudged { get; init; }

    /// <summary>The metric of this name, or else the default one, at this relevance level.</summary>
    internal Metric MetricOf(string? name) => Metric.Parse(name ?? Metric.Default.Name, RelevanceLevel);

    /// <summary>A copy of one or more names of metrics, each once.</summary>
    private protected static IReadOnlyList<string> CheckMetrics(IReadOnlyList<string> value)
    {
        ArgumentNullException.ThrowIfNull(value);
        return value.Count > 0
            ? [.. value.Select(CheckMetric).Distinct()]
            : throw new InvalidInputException($"No metric is given. Name at least one, such as {Metric.Default.Name}.");
    }

    private protected static string CheckMetric(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        Metric.Parse(value);
        return value;
    }
}

/// <summary>The settings of <see cref="QuerySourceExtensions.Evaluate"/>.</summary>
public sealed record EvaluationOptions : ScoringOptions
{
    /// <summary>The metrics. The default is ndcg@10, map, mrr, precision@10 and recall@100.</summary>
    /// <remarks>
    /// Each is ndcg, ndcg_exp, map, mrr, precision, recall, success, rprec, bpref, rbp or judged, with or without a cut-off.
    /// </remarks>
    /// <exception cref="InvalidInputException">The list is empty, or a name is unknown.</exception>
    public IReadOnlyList<string> Metrics { get; init => field = CheckMetrics(value); } =
        ["ndcg@10", "map", "mrr", "precision@10", "recall@100"];
}
