using System.Text.Json.Serialization;
using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>eval</c> prints. Metrics keep the names by which they were asked for.</summary>
internal sealed class EvalReport(EvaluationResult result, bool perQuery)
{
    public string ToText()
    {
        var means = new TextTable(["run", .. result.Metrics]);
        var details = new TextTable(["run", "query", .. result.Metrics]) { TextColumns = [0, 1] };
        foreach (EvalJson run in result.Rankers.Select(FiguresOf))
        {
            means.Add([run.Run!, .. Cells(run.Metrics!)]);
            foreach ((string query, var values) in run.PerQuery ?? [])
            {
                details.Add([run.Run!, query, .. Cells(values)]);
            }
        }

        string summary = $"Means over {Words.Count(result.Queries.Count, "judged query", "judged queries")}.\n\n{means}";
        return perQuery ? $"{summary}\n{details}" : summary;
    }

    public EvalJson ToJson() => result.Rankers is [string only]
        ? FiguresOf(only) with { Queries = result.Queries.Count }
        : new(result.Queries.Count, Runs: result.Rankers.Select(FiguresOf));

    private static IEnumerable<string> Cells(Dictionary<string, double> values) =>
        values.Values.Select(value => FixedPoint.Format(value));

    private EvalJson FiguresOf(string ranker)
    {
        var scores = result.Metrics.ToDictionary(metric => metric, metric => result[ranker, metric]);
        var byQuery = perQuery ? result.Queries.ToDictionary(id => id, id => ByMetric(one => one.ByQuery[id])) : null;
        return new(Run: ranker, Metrics: ByMetric(one => one.Mean), PerQuery: byQuery);

        Dictionary<string, double> ByMetric(Func<QueryScores, double> figure) =>
            scores.ToDictionary(metric => metric.Key, metric => figure(metric.Value));
    }
}

/// <summary>What <c>eval --json</c> prints. One run's figures stand at the top level, and those of several in Runs.</summary>
internal sealed record EvalJson(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Queries = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Run = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] Dictionary<string, double>? Metrics = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    Dictionary<string, Dictionary<string, double>>? PerQuery = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IEnumerable<EvalJson>? Runs = null);
