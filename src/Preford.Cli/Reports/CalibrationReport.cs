using Preford.Cli.Output;
using Preford.Models;
using Preford.Reports.Charts;
using Preford.Reports.Pages;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>learn --calibrate</c> says of the probabilities and the cut-offs.</summary>
internal sealed class CalibrationReport(Reliability reliability)
{
    private string[] Sentences =>
    [
        $"On the first {RelevanceCurve.Depth} hits of held-out queries, "
            + $"the probabilities are off by {reliability.Error:0.000} on average.",
        $"Their Brier score is {reliability.Brier:0.0000}, against {reliability.BrierOfPlace:0.0000} from the place alone. "
            + "Lower is better.",
        .. reliability.IsTrusted ? [] : (string[])[Study.TooFewToCalibrate(reliability)],
    ];

    private string OfUnanswerable => reliability.AreaUnderCurve is double area
        ? $"{Words.Queries(reliability.Unanswerable)} had nothing relevant in the top {Reliability.AnyDepth}. "
            + $"The chance of any relevant hit tells them from the others\nwith an area under the ROC curve of {area:0.00}, "
            + "where 0.5 is a guess and 1 is perfect."
        : $"{(reliability.Unanswerable == 0 ? "Every" : "No")} query had a relevant hit in the top {Reliability.AnyDepth}, so "
            + "the chance of any relevant hit could not be tested.";

    public string ToText() => $"{string.Join('\n', Sentences)}\n\n{Cutoffs()}\n{OfUnanswerable}\n";

    public CalibrationJson ToJson() => new(
        reliability.Queries,
        reliability.Hits,
        reliability.Relevant,
        reliability.IsTrusted,
        reliability.Error,
        reliability.Brier,
        reliability.BrierOfPlace,
        reliability.Bins,
        reliability.Cutoffs,
        reliability.Unanswerable,
        reliability.AreaUnderCurve);

    public void AddTo(HtmlPage page)
    {
        Reliability.Bin[] bins = reliability.Bins;
        double end = Math.Min(1, 1.1 * bins.Max(bin => Math.Max(bin.Predicted, bin.Observed)));
        LineChart plot = new(
            "Reliability",
            new("predicted chance") { Range = (0, end) },
            new("share that was relevant") { Range = (0, end) },
            [
                new("held-out hits, in tenths", [.. bins.Select(bin => (bin.Predicted, bin.Observed))]),
                new("perfect", [(0, 0), (end, end)]) { IsMarked = false },
            ]);
        LineChart kept = new(
            "Hits kept against recall",
            new("recall") { Range = (0, 1.02) },
            new("mean hits kept"),
            [
                new("by --recall", [.. reliability.Cutoffs.Select(cutoff => (cutoff.Recall, cutoff.Hits))]),
                new("a fixed top", [.. reliability.FixedTops.Select(top => (top.Recall, top.Hits))]) { IsMarked = false },
            ]);
        var rows = bins.Select(string[] (bin) => [$"{bin.Predicted:0.000}", $"{bin.Observed:0.000}", $"{bin.Hits:N0}"]);
        page.Heading("Can the probabilities be trusted?")
            .Paragraph(string.Join(' ', Sentences))
            .Beside(plot, new("The same in numbers", ["predicted", "relevant", "hits"], [.. rows]) { TextColumns = [] })
            .Heading("How many hits to keep")
            .Paragraph($"Recall is the share that is kept of all relevant hits among the first {RelevanceCurve.Depth}. "
                + OfUnanswerable.Replace('\n', ' '))
            .Beside(kept, Cutoffs().ToTable("On held-out queries"));
    }

    private TextTable Cutoffs()
    {
        var table = new TextTable("--recall", "reached", "mean of queries", "hits kept", "equal fixed top") { TextColumns = [] };
        foreach (Reliability.Cutoff cutoff in reliability.Cutoffs)
        {
            table.Add($"{cutoff.Asked:0.00}", $"{cutoff.Recall:0.000}", $"{cutoff.RecallOfQuery:0.000}", $"{cutoff.Hits:0.0}",
                $"{cutoff.FixedTop:0.0}");
        }

        return table;
    }
}

internal sealed record CalibrationJson(
    int Queries,
    int Hits,
    int Relevant,
    bool Trusted,
    double Error,
    double Brier,
    double BrierOfPlace,
    Reliability.Bin[] Bins,
    Reliability.Cutoff[] Cutoffs,
    int Unanswerable,
    double? AreaUnderCurve);
