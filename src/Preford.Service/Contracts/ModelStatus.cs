using System.ComponentModel;
using Preford.Experiments;
using Preford.Service.Learning;
using Preford.Service.Serving;
using Preford.Serving;

namespace Preford.Service.Contracts;

internal sealed record ModelList(ModelStatus[] Models);

internal sealed record ModelStatus(
    string Name,
    LearnerName Learner,
    [property: Description("The number of closed impressions and changes that have been applied to the model.")] long Version,
    bool Frozen,
    [property: Description("Which model ranks requests: the learner, or the incumbent once it has taken over.")] Side Serving,
    [property: Description("The impressions with clicks or pairs that the weights have learned from.")] long ImpressionsLearned,
    [property: Description("The impressions shown during the time for which versions are kept.")] long ImpressionsShown,
    [property: Description("How many of the impressions shown were closed with a click.")] long ImpressionsClicked,
    [property: Description("The impressions whose feedback is not counted or learned yet, since they have yet to close.")]
    long ImpressionsWaiting,
    double ClickRate,
    [property: Description("Each ranker's and signal's share of the weight.")] IReadOnlyDictionary<string, double> Shares,
    string[] Contexts,
    DateTime Updated,
    InterleavingStatus? Interleaving = null,
    [property: Description("Which of the shares are signals'.")] string[]? Signals = null,
    MemoryStatus? Memory = null)
{
    public static ModelStatus Of(ServedModel served, long shown, long clicked, long waiting) => new(
        served.Row.Name,
        served.Head.Settings.Learner,
        served.Row.Version,
        served.Head.Frozen,
        served.IsTakenOver ? Side.Incumbent : Side.Learner,
        served.Head.ImpressionsLearned,
        shown,
        clicked,
        waiting,
        shown > 0 ? Math.Min(1, (double)clicked / shown) : 0,
        served.Model.SourceShares,
        [.. served.Model.Contexts.Keys.Order(ByteOrder.Instance)],
        Microseconds.ToUtc(served.Row.UpdatedAt),
        served.Head.Interleaving is { } interleaving ? InterleavingStatus.Of(interleaving) : null,
        served.Model.Scorer.OtherSources is [_, ..] signals ? [.. signals] : null,
        served.Memory is { } memory ? new(memory.Count, memory.Size) : null);
}

internal sealed record MemoryStatus(int Keys, [property: Description("The most keys that it may hold.")] int Size);

internal sealed record InterleavingStatus(
    string Incumbent,
    double Share,
    DateTime Since,
    long Wins,
    long Losses,
    [property: Description("Closed impressions that neither side won. Those with no feedback at all are not counted.")] long Ties,
    [property: Description("Wins ÷ (wins + losses).")] double WinRate,
    [property: Description("The lower end of the win rate's 95% interval, which stays valid under repeated checks.")] double Low,
    double High,
    Verdict Verdict,
    DateTime? TakenOver = null,
    [property: Description("The learner's wins and losses that caused the takeover: all of them, or only the latest.")]
    TakeoverCause? TakeoverCause = null)
{
    public static InterleavingStatus Of(InterleavingState interleaving) => new(
        interleaving.Incumbent,
        interleaving.Share,
        Microseconds.ToUtc(interleaving.Since),
        interleaving.Counts.Wins,
        interleaving.Counts.Losses,
        interleaving.Counts.Ties,
        interleaving.Counts.WinRate,
        interleaving.Counts.Low,
        interleaving.Counts.High,
        (interleaving.TakenOverAt is null ? interleaving.Counts.Verdict : Team.Incumbent) switch
        {
            Team.Challenger => Verdict.Learner,
            Team.Incumbent => Verdict.Incumbent,
            _ => Verdict.Undecided,
        },
        interleaving.TakenOverAt is long at ? Microseconds.ToUtc(at) : null,
        interleaving.TakeoverCounts() is var (wins, losses) ? new(wins, losses) : null);
}

internal sealed record TakeoverCause(long Wins, long Losses);

internal enum Verdict
{
    Undecided,
    Learner,
    Incumbent,
}
