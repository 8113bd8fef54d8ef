using Preford.Rankings;

namespace Preford.Learning;

/// <summary>The settings of Hedge.</summary>
public sealed record HedgeOptions
{
    /// <summary>
    /// From 0 to 1: each round multiplies a ranker's weight by β to the power of its loss. At 1 nothing is learned.
    /// </summary>
    /// <exception cref="InvalidInputException">The value is outside [0, 1].</exception>
    public double Beta
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new InvalidInputException(Invariant($"Beta is {value}. Give it a number from 0 to 1; 0.5 is usual."));
    } = 0.5;

    /// <summary>
    /// For online learning: the fraction of the weight that is spread evenly after each round, so that a ranker that was bad for
    /// long can come back. At 0 the learner is exactly the paper's.
    /// </summary>
    /// <exception cref="InvalidInputException">The value is outside [0, 1].</exception>
    public double FixedShare
    {
        get;
        init => field = value is >= 0 and <= 1
            ? value
            : throw new InvalidInputException(Invariant($"The fixed share is {value}. Give it a number from 0 to 1."));
    } = 1e-4;

    /// <summary>What a ranker is taken to say about items that it did not list.</summary>
    public Unlisted Unlisted { get; init; }

    /// <summary>Starting weights by ranker, on any scale. A ranker that is not named starts at 1.</summary>
    public IReadOnlyDictionary<string, double>? Priors { get; init; }
}
