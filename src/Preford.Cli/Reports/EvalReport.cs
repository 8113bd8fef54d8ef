using System.Text.Json;
using Preford.Cli.Output;
using Preford.Evaluation;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>eval</c> prints. Metrics keep the names by which they were asked for.</summary>
internal sealed class EvalReport(RunScores[] runs, string[] metrics, IReadOnlyList<string> queries, bool perQuery)
{
    public string ToText()
    {
        var means = new TextTable(["run", .. metrics]);
        var details = new TextTable(["run", "query", .. metrics]) { TextColumns = [0, 1] };
        foreach (RunScores run in runs)
        {
            means.Add([run.Ranker, .. Cells(run.Means)]);
            foreach ((string query, double[] values) in perQuery ? queries.Zip(run.ByQuery) : [])
            {
                details.Add([run.Ranker, query, .. Cells(values)]);
            }
        }

        string summary = $"Means over {Words.Count(queries.Count, "judged query", "judged queries")}.\n\n{means}";
        return perQuery ? $"{summary}\n{details}" : summary;
    }

    /// <summary>One run's figures stand at the top level; those of several stand under "runs".</summary>
    public string ToJson() => JsonText.Object(json =>
    {
        json.WriteNumber("queries", queries.Count);
        if (runs is [RunScores only])
        {
            Write(json, only);
        }
        else
        {
            json.WriteObjects("runs", runs, run => Write(json, run));
        }
    });

    private static IEnumerable<string> Cells(double[] values) => values.Select(value => FixedPoint.Format(value));

    private void Write(Utf8JsonWriter json, RunScores run)
    {
        json.WriteString("run", run.Ranker);
        json.WriteNumbers("metrics", metrics.Zip(run.Means, KeyValuePair.Create));
        if (perQuery)
        {
            json.WriteObject("perQuery", () =>
            {
                foreach ((string query, double[] values) in queries.Zip(run.ByQuery))
                {
                    json.WriteNumbers(query, metrics.Zip(values, KeyValuePair.Create));
                }
            });
        }
    }
}
