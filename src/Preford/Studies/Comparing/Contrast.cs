using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>One run set against another, over the same queries and under one metric.</summary>
public sealed class Contrast
{
    internal Contrast(string metric, string ranker, string against, double[] differences)
    {
        (Metric, Ranker, Against, Differences, Difference) = (metric, ranker, against, differences, differences.Average());
        (Better, Tied, Worse) = SignTest.Of(differences);
    }

    /// <summary>The metric's name, such as "ndcg@10".</summary>
    public string Metric { get; }

    /// <summary>The name of the run that is tested.</summary>
    public string Ranker { get; }

    /// <summary>The name of the run that it is set against.</summary>
    public string Against { get; }

    /// <summary>The mean of <see cref="Ranker"/> less that of <see cref="Against"/>.</summary>
    public double Difference { get; }

    /// <summary>The 95% interval of <see cref="Difference"/>. It is null if there is only one query.</summary>
    public ConfidenceInterval? Interval { get; internal init; }

    /// <summary>The number of queries on which <see cref="Ranker"/> is better.</summary>
    public int Better { get; }

    /// <summary>The number of queries on which the two are equal.</summary>
    public int Tied { get; }

    /// <summary>The number of queries on which <see cref="Ranker"/> is worse.</summary>
    public int Worse { get; }

    /// <summary>The two-sided p-value, before any correction.</summary>
    public double PValue { get; internal init; }

    /// <summary>The p-value that allows for the other contrasts under the same metric.</summary>
    public double CorrectedPValue { get; internal init; }

    /// <summary>Whether <see cref="CorrectedPValue"/> is at most alpha.</summary>
    public bool IsSignificant { get; internal init; }

    /// <summary>
    /// Whether <see cref="Ranker"/> leads, significantly or not: in the mean or, under the sign test, in the number of queries.
    /// </summary>
    public bool IsAhead { get; internal init; }

    /// <summary>The difference on each query, in the byte order of their ids.</summary>
    internal double[] Differences { get; }

    /// <summary>The numbers of the queries on which the run is worse, from the largest loss down.</summary>
    internal IEnumerable<int> Losses =>
        Enumerable.Range(0, Differences.Length).Where(query => Differences[query] < 0).OrderBy(query => Differences[query]);

    /// <summary>The same test under another correction.</summary>
    internal Contrast Corrected(double pValue, double alpha) => new(Metric, Ranker, Against, Differences)
    {
        Interval = Interval,
        PValue = PValue,
        CorrectedPValue = pValue,
        IsSignificant = pValue <= alpha,
        IsAhead = IsAhead,
    };
}

/// <summary>The range that holds a true value with some confidence.</summary>
/// <param name="Low">Its lower end.</param>
/// <param name="High">Its upper end.</param>
public readonly record struct ConfidenceInterval(double Low, double High);
