using System.Text.Json.Serialization;
using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --split time</c> prints and draws.</summary>
internal sealed class ReplayReport(ReplayResult result, bool wantedTrees)
{
    private readonly SignalsReport _signals = new(result.Model);

    private int Measured => result.HeldOut[LogReplay.Logged].Values.Length;

    private string[] Verdict =>
    [
        $"The learned order {Gain.Claim(GainOf(LogReplay.Learned), "the logged one")} nDCG@10 "
            + $"(95% interval {Gain.Interval(GainOf(LogReplay.Learned))}) on {Words.Count(Measured, "page")}.",
        $"They are those with feedback in the last fifth of {result.Pages:N0}, and each was ranked before it was learned from.",
        "Users saw only the logged order, and click most near its top, which favours that order. Confirm a gain by interleaving.",
        .. wantedTrees ? [LearnReport.NoTreesFromClicks] : Array.Empty<string>(),
    ];

    public string ToText() => string.Join(
        '\n', [string.Join('\n', Verdict) + "\n", $"{Orders()}", .. Rankers().Select(table => $"{table}"), .. _signals.ToText()]);

    public ReplayJson ToJson() => new(
        result.Pages,
        Measured,
        Metric.Default.Name,
        result.HeldOut.ToDictionary(order => order.Key, order => order.Value.Mean),
        result.HeldOut.Keys.Except([LogReplay.Logged]).ToDictionary(order => order, order => new GainJson(GainOf(order))),
        result.BestSignal?.ToString(),
        [.. result.Model.RankerShares.Keys.Select(name => new ReplayJson.RankerShare(name, result.Model.SourceShares[name]))],
        _signals.ToJson() ?? []);

    public string ToPage()
    {
        var page = new HtmlPage("Replay of a log");
        var whiskers = result.HeldOut.Keys.Select(order => order == LogReplay.Logged ? null : Gain.WhiskerOf(GainOf(order)));
        page.Answer(Verdict)
            .Tables(Orders().ToTable("The last fifth of the log") with { Whiskers = (3, [.. whiskers]) })
            .Tables(Rankers().Select(table => table.ToTable("The rankers, in the model learned from all pages")));
        _signals.AddTo(page);
        return page.ToString();
    }

    private PairedDifference GainOf(string order) =>
        PairedDifference.Of(result.HeldOut[order].Values, result.HeldOut[LogReplay.Logged].Values);

    private TextTable Orders()
    {
        var table = new TextTable("", "nDCG@10", "against logged", "95% interval", "better / worse");
        foreach ((string order, QueryScores scores) in result.HeldOut)
        {
            string name = order == LogReplay.BestSignal ? $"best signal ({result.BestSignal})"
                : order == LogReplay.Rrf ? "RRF"
                : order;
            table.Add([name, $"{scores.Mean:0.0000}", .. order == LogReplay.Logged ? [] : Gain.Cells(GainOf(order))]);
        }

        return table;
    }

    private TextTable[] Rankers()
    {
        var table = new TextTable("ranker", "share of model");
        IReadOnlyDictionary<string, double> shares = result.Model.SourceShares;
        foreach (string ranker in result.Model.RankerShares.Keys.OrderByDescending(name => shares[name]))
        {
            table.Add(ranker, Words.Percent(shares[ranker]));
        }

        return result.Model.RankerShares.Count > 0 ? [table] : [];
    }
}

internal sealed record ReplayJson(
    int Pages,
    int HeldOutPages,
    string Metric,
    Dictionary<string, double> HeldOut,
    Dictionary<string, GainJson> AgainstLogged,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? BestSignal,
    ReplayJson.RankerShare[] Rankers,
    SignalJson[] Signals)
{
    internal sealed record RankerShare(string Name, double Share);
}
