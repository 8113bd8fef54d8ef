using Preford.Experiments;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>A learner's standing against an incumbent, on the share of traffic that is interleaved.</summary>
/// <remarks>
/// It is clearly losing when the verdict says so. But a long past must not hide a decline, so each round is tested by itself too.
/// A round ends when it is long, or clearly won. Round k is tested at a risk of 5% ÷ k³, so all later rounds add only 1%.
/// </remarks>
/// <param name="Incumbent">What people call it.</param>
/// <param name="IncumbentFile">Its model.</param>
/// <param name="Share">Of first pages.</param>
internal sealed record InterleavingState(string Incumbent, string IncumbentFile, double Share)
{
    private const int LongestRound = 10_000;

    /// <summary>The version that started it. A draft from an earlier one was between other models.</summary>
    public long FirstVersion { get; init; }

    public long Since { get; init; }

    public long Wins { get; init; }

    public long Losses { get; init; }

    public long Ties { get; init; }

    public long Round { get; init; } = 1;

    public long RoundWins { get; init; }

    public long RoundLosses { get; init; }

    /// <summary>When the incumbent took over all traffic, if it has.</summary>
    public long? TakenOverAt { get; init; }

    public InterleavingCounts Counts => new(Wins, Losses, Ties);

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
