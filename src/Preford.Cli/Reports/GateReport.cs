using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>The verdict of <c>compare --fail-if-worse</c>.</summary>
internal sealed class GateReport(Gate gate, string baseline)
{
    private const int QueriesNamed = 5;

    public string[] Reasons =>
    [
        .. gate.LostQueries.Select(lost => $"{lost.Run} has lost {Words.Queries(lost.Queries.Length)} that {baseline} has: "
            + $"{Words.Some(lost.Queries, QueriesNamed, query => query)}."),
        .. gate.Losses.Select(loss => $"{loss.Contrast.Ranker} is worse than {baseline} by {-loss.Contrast.Difference:0.0000} "
            + $"{Metric.Parse(loss.Contrast.Metric).Label}{(loss.Label is null ? "" : $" in the context {loss.Label}")}."),
    ];

    public string[] Sentences => gate.IsPassed
        ? [$"Gate passed: no run is worse than {baseline} beyond noise{AndMargin}, or has lost queries."]
        : ["Gate FAILED.", .. Reasons];

    private string AndMargin => gate.Margin > 0 ? $" and {gate.Margin}" : "";

    public GateJson ToJson() => new(
        gate.IsPassed,
        gate.Margin,
        gate.Losses.Select(
            loss => new GateJson.Loss(loss.Contrast.Ranker, loss.Contrast.Metric, loss.Label, loss.Contrast.Difference)),
        gate.LostQueries.ToDictionary());
}

internal sealed record GateJson(
    bool Passed, double Margin, IEnumerable<GateJson.Loss> Losses, Dictionary<string, string[]> LostQueries)
{
    internal sealed record Loss(string Run, string Metric, string? Context, double Difference);
}

/// <summary>Ends a command whose gate has failed, once its report is written.</summary>
internal sealed class RegressionException(string message) : Exception(message);
