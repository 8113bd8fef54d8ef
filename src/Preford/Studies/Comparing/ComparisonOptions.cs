using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>The settings of <see cref="QuerySourceExtensions.Compare"/>.</summary>
public sealed record ComparisonOptions : ScoringOptions
{
    internal const int MostDraws = 100_000_000;

    /// <summary>The ranker that the others are set against. The default is the source's first.</summary>
    public string? Baseline { get; init; }

    /// <summary>The metrics, named as in <see cref="EvaluationOptions.Metrics"/>. The default is ndcg@10 alone.</summary>
    /// <exception cref="InvalidInputException">The list is empty, or a name is unknown.</exception>
    public IReadOnlyList<string> Metrics { get; init => field = CheckMetrics(value); } = [Metric.Default.Name];

    /// <summary>Whether the other runs are also set against each other.</summary>
    public bool AllPairs { get; init; }

    /// <summary>The test. The default is the paired t test.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not one of the enumeration's.</exception>
    public SignificanceTest Test
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The accepted chance of any false positive under one metric. The default is 0.05.</summary>
    /// <exception cref="InvalidInputException">The value is outside [0, 0.5].</exception>
    public double Alpha
    {
        get;
        init => field = value is >= 0 and <= 0.5
            ? value
            : throw new InvalidInputException(Invariant($"Alpha is {value}. Give it a number from 0 to 0.5; 0.05 is usual."));
    } = 0.05;

    /// <summary>How many draws the randomization test makes. The default is 100,000.</summary>
    /// <exception cref="InvalidInputException">The value is not from 1 to 10⁸.</exception>
    public int Draws
    {
        get;
        init => field = value is >= 1 and <= MostDraws
            ? value
            : throw new InvalidInputException(Invariant($"Draws is {value}. Give it a number from 1 to {MostDraws:N0}."));
    } = RandomizationTest.DefaultDraws;

    /// <summary>The seed of those draws.</summary>
    public int Seed { get; init; }
}

/// <summary>The two-sided tests that tell a difference from noise. All but Tukey's get Holm's correction.</summary>
public enum SignificanceTest
{
    /// <summary>Student's paired t test of the mean difference.</summary>
    T,

    /// <summary>Fisher's randomization test of the mean difference, which flips the signs of the queries' differences.</summary>
    Randomization,

    /// <summary>The sign test, which counts the queries that are better and worse, however large the differences.</summary>
    Sign,

    /// <summary>Tukey's honestly significant difference, which allows for all pairs of runs by itself.</summary>
    Tukey,
}
