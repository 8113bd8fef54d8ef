using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>All that the reports of <c>compare</c> show.</summary>
/// <param name="Comparison">How the runs were tested.</param>
/// <param name="Baseline">The baseline's name.</param>
/// <param name="Queries">The ids of the judged queries.</param>
/// <param name="ByMetric">The outcome under each metric. The first gives the answer.</param>
/// <param name="Losses">How many of a run's largest losses are named.</param>
internal sealed record ComparedRuns(
    RunComparison Comparison,
    string Baseline,
    IReadOnlyList<string> Queries,
    IReadOnlyList<(Metric Metric, RunComparison.Outcome Outcome)> ByMetric,
    int Losses)
{
    public string Label => ByMetric[0].Metric.Label;

    public RunComparison.Outcome First => ByMetric[0].Outcome;
}
