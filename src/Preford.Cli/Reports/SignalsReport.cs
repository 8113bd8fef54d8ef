using Preford.Cli.Output;
using Preford.Models;
using Preford.Rankings;
using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What a model has learned of its signals: as a table, as JSON, and as curves on a page.</summary>
internal sealed class SignalsReport(Model model)
{
    private const int RowsPrinted = 15, CurvesDrawn = 300, ValuesAtEachEnd = 5, ValuesNamed = 2;

    // A curve that turns back by less than this share of its height counts as going one way.
    private const double LeastTurn = 0.25;

    private readonly SignalSummary[] _signals = SignalSummary.AllOf(model);

    /// <summary>The table of the largest shares, as a report's part, or no part if there is no signal.</summary>
    public string[] ToText() => _signals is [] ? []
        : [Table(_signals.Take(RowsPrinted))
            + (_signals.Length > RowsPrinted ? $"  and {_signals.Length - RowsPrinted:N0} more\n" : "")];

    public SignalJson[]? ToJson() =>
        _signals is [] ? null : Array.ConvertAll(_signals, one => new SignalJson(one.Name, JsonNames.Of(one.Kind), one.Share));

    public void AddTo(HtmlPage page)
    {
        if (_signals is [])
        {
            return;
        }

        SignalSummary[] curves = [.. _signals.Where(signal => signal.Curve.Length > 0).Take(CurvesDrawn)];
        double[] heights = [0, .. curves.SelectMany(one => one.Curve.Select(at => at.Score).Append(one.Missing ?? 0))];
        double margin = 0.05 * Math.Max(heights.Max() - heights.Min(), 0.01);
        ChartAxis score = new("added to the score") { Range = (heights.Min() - margin, heights.Max() + margin) };
        page.Heading("What the signals do")
            .Paragraph("Each curve is what a signal adds to an item's score, with all else held equal. They share one scale, and "
                + "are level beyond their ends. Signals that go together share their effect, so one alone may look odd."
                + (_signals.Any(signal => signal.Name.StartsWith(SignalColumns.MemoryPrefix, StringComparison.Ordinal))
                    ? " Those of memory are the log of clicks earned ÷ clicks expected, and \"seen\" is the clicks expected."
                    : ""))
            .Tables(Table(_signals).ToTable("The signals, in the model learned from all feedback"))
            .Panels(curves.Select(signal => Chart(signal, score)))
            .Tables(_signals.Where(signal => signal.Values.Length > 0).Select(Ends));
    }

    private static TextTable Table(IEnumerable<SignalSummary> signals)
    {
        var table = new TextTable("signal", "share of model", "the score") { TextColumns = [0, 2] };
        foreach (SignalSummary signal in signals)
        {
            table.Add(
                signal.Name, Words.Percent(signal.Share), signal.Kind == SignalKind.Category ? Tastes(signal) : Shape(signal));
        }

        return table;
    }

    private static string Shape(SignalSummary signal)
    {
        var (peak, dip) = (signal.Curve.MaxBy(at => at.Score), signal.Curve.MinBy(at => at.Score));
        (double first, double last) = (signal.Curve[0].Score, signal.Curve[^1].Score);
        (double overEnds, double underEnds) = (peak.Score - Math.Max(first, last), Math.Min(first, last));
        return peak.Score == 0 ? "is level"
            : Math.Max(overEnds, underEnds) > LeastTurn * peak.Score
                ? overEnds > underEnds ? $"peaks at {At(peak.Value)}" : $"dips at {At(dip.Value)}"
            : $"{(last > first ? "rises" : "falls")} between {At(signal.Curve[0].Value)} and {At(signal.Curve[^1].Value)}";

        string At(double value) => NumberColumn.Describe(value, signal.Kind);
    }

    private static string Tastes(SignalSummary signal)
    {
        string best = string.Join(", ", signal.Values.Where(one => one.Score > 0).Take(ValuesNamed).Select(one => one.Value));
        string worst =
            string.Join(", ", signal.Values.Where(one => one.Score < 0).TakeLast(ValuesNamed).Select(one => one.Value));
        return best + worst == ""
            ? "is level"
            : $"is highest for {(best == "" ? "others" : best)}; lowest for {(worst == "" ? "others" : worst)}";
    }

    private static LineChart Chart(SignalSummary signal, ChartAxis score) => new(
        signal.Name, new(signal.Kind == SignalKind.Date ? "age in days" : "value"), score, [new(signal.Name, signal.Curve)])
    {
        References = signal.Missing is double missing ? [new("no value", missing)] : [],
    };

    private static Table Ends(SignalSummary signal) => new(
        signal.Values.Length > 2 * ValuesAtEachEnd
            ? $"{signal.Name}: the best and worst of {signal.Values.Length:N0}"
            : signal.Name,
        ["value", "added to the score"],
        [
            .. signal.Values.Take(ValuesAtEachEnd).Union(signal.Values.TakeLast(ValuesAtEachEnd))
                .Select(string[] (one) => [Printable.Of(one.Value), Words.Signed(one.Score)]),
        ]);
}

internal sealed record SignalJson(string Name, string Kind, double Share);
