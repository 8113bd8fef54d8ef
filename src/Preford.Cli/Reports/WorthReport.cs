using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --worth</c> says.</summary>
internal sealed class WorthReport(RankerWorth worth, string label)
{
    private const string Caveat = "Rankers that are much alike stand in for each other, so the losses do not add up.";

    private bool HasCosts => worth.Cheapest is not null;

    private string Caption => $"With every ranker{(worth.SecondStage is { } stage ? $", and {stage} as a second stage" : "")}, "
        + $"{label} is {worth.Whole.Mean:0.0000}{(HasCosts ? $" and a query costs {worth.Whole.Cost:G4}" : "")}";

    private string[] Cheapest => worth.Cheapest is not { } cheapest ? [] :
    [
        $"The cheapest set-up within noise of the best is {Describe(cheapest)}, at a cost of {cheapest.Cost:G4}.",
        cheapest.Depths.SequenceEqual(worth.Best.Depths)
            ? $"It is also the best, with {cheapest.Mean:0.0000} {label}."
            : $"It has {cheapest.Mean:0.0000} {label}: {Words.Signed(cheapest.Change.Mean)} ({Gain.Interval(cheapest.Change)}) "
                + $"against the best, which is {Describe(worth.Best)}.",
        .. worth.Free is [_, ..] free ? [$"No cost is given for {string.Join(", ", free)}, so it counts as 0."] : (string[])[],
        .. worth.IsCutShort
            ? [$"The search stopped after {RankerWorth.MostSearched} set-ups, so there may be a cheaper one."]
            : (string[])[],
    ];

    public static string Verdict(PairedDifference change) =>
        Gain.VerdictOf(change) switch { < 0 => "a loss", > 0 => "a gain", _ => "within noise" };

    public string ToText() =>
        $"{TextTable.Of(Table())}\n{string.Concat(Cheapest.Prepend(Caveat).Select(sentence => $"{Printable.Of(sentence)}\n"))}";

    public void AddTo(HtmlPage page) => page.Heading("What each ranker is worth")
        .Paragraph(string.Join(' ', [.. Cheapest, "Each row is learned again, and scored on held-out queries.", Caveat]))
        .Tables(Table() with { Whiskers = (4, [.. worth.Changes.Select(change => Gain.WhiskerOf(change.Trial.Change))]) });

    public WorthJson ToJson() => new(
        SetUpOf(worth.Whole),
        worth.SecondStage,
        worth.Changes.Select(
            one => new WorthJson.Change(one.Ranker, one.Depth, one.Trial.Mean, new(one.Trial.Change), CostOf(one.Trial))),
        SetUpOf(worth.Best),
        worth.Cheapest is { } cheapest ? SetUpOf(cheapest) : null,
        worth.Cheapest is { Change: var change } ? new(change) : null);

    private double? CostOf(RankerWorth.Trial trial) => HasCosts ? trial.Cost : null;

    private WorthJson.SetUp SetUpOf(RankerWorth.Trial trial) =>
        new(worth.Rankers.Zip(trial.Depths).ToDictionary(), trial.Mean, CostOf(trial));

    private string Describe(RankerWorth.Trial trial) => string.Join(
        ", ",
        worth.Rankers.Zip(trial.Depths).Where(one => one.Second > 0)
            .Select(one => one.First == worth.SecondStage
                ? $"{one.First} on the top {one.Second}"
                : $"{one.First} at depth {one.Second}"));

    private Table Table() => new(
        Caption,
        ["ranker", "depth", label, "change", "95% interval", "verdict", .. HasCosts ? ["cost"] : (string[])[]],
        [
            .. worth.Changes.Select(string[] (one) =>
            [
                one.Ranker,
                one.Depth == 0 ? "left out" : $"{one.Depth}",
                $"{one.Trial.Mean:0.0000}",
                .. Gain.Cells(one.Trial.Change)[..2],
                Verdict(one.Trial.Change),
                .. HasCosts ? [$"{one.Trial.Cost:G4}"] : (string[])[],
            ]),
        ])
    { TextColumns = [0, 5] };
}

/// <summary>A depth of 0 leaves a ranker out.</summary>
internal sealed record WorthJson(
    WorthJson.SetUp Whole,
    string? SecondStage,
    IEnumerable<WorthJson.Change> Changes,
    WorthJson.SetUp Best,
    WorthJson.SetUp? Cheapest,
    GainJson? CheapestAgainstBest)
{
    internal sealed record SetUp(Dictionary<string, int> Depths, double HeldOut, double? Cost);

    internal sealed record Change(string Ranker, int Depth, double HeldOut, GainJson AgainstWhole, double? Cost);
}
