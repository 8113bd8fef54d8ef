using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>One run set against another, under one metric.</summary>
/// <param name="Run">The name of the one.</param>
/// <param name="Against">The name of the other.</param>
/// <param name="Differences">On each query, the one's value less the other's.</param>
internal sealed record Contrast(string Run, string Against, double[] Differences)
{
    /// <summary>The 95% interval of the mean difference. One query gives none.</summary>
    public required (double Low, double High)? Interval { get; init; }

    /// <summary>Before any correction.</summary>
    public required double P { get; init; }

    /// <summary>Allows for the other contrasts under the same metric.</summary>
    public required double CorrectedP { get; init; }

    public required bool IsSignificant { get; init; }

    /// <summary>Whether the run is the better of the two, by what the test looks at.</summary>
    public required bool IsAhead { get; init; }

    public double Mean => Differences.Average();

    public SignTest Counts => SignTest.Of(Differences);

    /// <summary>The numbers of the queries on which the run is worse, from the largest loss down.</summary>
    public IEnumerable<int> Losses =>
        Enumerable.Range(0, Differences.Length).Where(query => Differences[query] < 0).OrderBy(query => Differences[query]);
}
