using Preford.Experiments;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>The settings and counts of an interleaving test between a learner and an incumbent.</summary>
/// <remarks>
/// The incumbent takes over when it wins significantly over all impressions, or within the present round. Rounds keep old wins
/// from hiding a decline. A round ends after 10,000 wins and losses, or when the learner wins it significantly. Round k is tested
/// at a risk of 5% ÷ k³, so all rounds after the first add only 1% to the risk.
/// </remarks>
/// <param name="Incumbent">The incumbent's name, for display.</param>
/// <param name="IncumbentFile">Its model file.</param>
/// <param name="Share">The share of first pages that are interleaved.</param>
/// <param name="Round">The present round, from 1.</param>
internal sealed record InterleavingState(string Incumbent, string IncumbentFile, double Share, long Round = 1)
{
    private const int LongestRound = 10_000;

    /// <summary>The version that started the test. Pages from earlier versions compared other models, and do not count.</summary>
    public long FirstVersion { get; init; }

    public long Since { get; init; }

    public long Wins { get; init; }

    public long Losses { get; init; }

    public long Ties { get; init; }

    // Declared here to keep its place among the stored members.
    public long Round { get; init; } = Round;

    public long RoundWins { get; init; }

    public long RoundLosses { get; init; }

    /// <summary>When the incumbent took over all traffic, if it has.</summary>
    public long? TakenOverAt { get; init; }

    public InterleavingCounts Counts => new(Wins, Losses, Ties);

    /// <summary>The wins and losses that caused the takeover, if any: all of them, or else those of the last round.</summary>
    public (long Wins, long Losses)? TakeoverCounts() =>
        TakenOverAt is null ? null : Beats(Losses, Wins) ? (Wins, Losses) : (RoundWins, RoundLosses);

    public InterleavingState Restarted(long version, long now) =>
        new(Incumbent, IncumbentFile, Share) { FirstVersion = version, Since = now };

    public InterleavingState After(Team winner, long now)
    {
        InterleavingState next = winner switch
        {
            Team.Challenger => this with { Wins = Wins + 1, RoundWins = RoundWins + 1 },
            Team.Incumbent => this with { Losses = Losses + 1, RoundLosses = RoundLosses + 1 },
            _ => this with { Ties = Ties + 1 },
        };
        return next.IsClearlyLosing() ? next with { TakenOverAt = now }
            : next.HasRoundEnded() ? next with { Round = Round + 1, RoundWins = 0, RoundLosses = 0 }
            : next;
    }

    private static bool Beats(long more, long fewer, double risk = ConfidenceSequence.Risk) =>
        more > fewer && ConfidenceSequence.Excludes(0.5, more, fewer, risk);

    private bool IsClearlyLosing() =>
        Beats(Losses, Wins) || Beats(RoundLosses, RoundWins, ConfidenceSequence.Risk / Round / Round / Round);

    private bool HasRoundEnded() => Beats(RoundWins, RoundLosses) || RoundWins + RoundLosses >= LongestRound;
}
