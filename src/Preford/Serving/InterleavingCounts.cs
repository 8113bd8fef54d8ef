using Preford.Serving;

namespace Preford.Experiments;

/// <summary>How a challenger has done in an <see cref="Interleaving"/>. Its three counts are all that must be saved.</summary>
/// <remarks>
/// The interval and the verdict may be read after every impression, and acted on at any time: the chance that the interval ever
/// misses the true win rate is at most 5%. That takes impressions to be independent, and the two models to stay the same.
/// </remarks>
public sealed record InterleavingCounts
{
    // Past this, rounding would blur the interval.
    private const long Most = 1_000_000_000_000;

    /// <summary>Takes counts that were kept, or summed over several servers.</summary>
    /// <exception cref="InvalidInputException">A count is negative, or above 10¹².</exception>
    public InterleavingCounts(long wins = 0, long losses = 0, long ties = 0) =>
        (Wins, Losses, Ties) = (Checked(wins, nameof(wins)), Checked(losses, nameof(losses)), Checked(ties, nameof(ties)));

    /// <summary>Impressions in which the challenger's hits had more clicks.</summary>
    public long Wins { get; }

    /// <summary>Impressions in which the incumbent's hits had more.</summary>
    public long Losses { get; }

    /// <summary>All other impressions, with clicks or without.</summary>
    public long Ties { get; }

    /// <summary>Wins ÷ (wins + losses), or ½ before there is either.</summary>
    public double WinRate => Wins + Losses == 0 ? 0.5 : (double)Wins / (Wins + Losses);

    /// <summary>The lower end of the 95% interval for the win rate.</summary>
    public double Low => ConfidenceSequence.Low(Wins, Losses);

    /// <summary>Its upper end.</summary>
    public double High => 1 - ConfidenceSequence.Low(Losses, Wins);

    /// <summary>The better model, or <see cref="Team.Neither"/> while the interval holds ½.</summary>
    public Team Verdict => !ConfidenceSequence.Excludes(0.5, Wins, Losses) ? Team.Neither
        : Wins > Losses ? Team.Challenger
        : Team.Incumbent;

    internal InterleavingCounts After(Team winner) => winner switch
    {
        Team.Challenger => new(Wins + 1, Losses, Ties),
        Team.Incumbent => new(Wins, Losses + 1, Ties),
        _ => new(Wins, Losses, Ties + 1),
    };

    private static long Checked(long count, string name) => count is >= 0 and <= Most
        ? count
        : throw new InvalidInputException(Invariant($"The count of {name} is {count}. Give a number from 0 to {Most:N0}."));
}
