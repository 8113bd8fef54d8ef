using System.Text.Json;
using Preford.Studies;

namespace Preford.Cli.Reports;

/// <summary>What <c>compare --json</c> prints.</summary>
internal static class CompareJson
{
    public static string Of(ComparedRuns compared) => JsonText.Object(json =>
    {
        RunComparison comparison = compared.Comparison;
        json.WriteNumber("queries", compared.Queries.Count);
        json.WriteString("baseline", compared.Baseline);
        json.WriteString("test", JsonNames.Of(comparison.Test));
        json.WriteString("correction", comparison.Test == SignificanceTest.Tukey ? "none" : "holm");
        json.WriteNumber("alpha", comparison.Alpha);
        if (comparison.Test == SignificanceTest.Randomization)
        {
            json.WriteNumber("draws", comparison.Draws);
            json.WriteNumber("seed", comparison.Seed);
        }

        json.WriteObjects("runs", compared.First.Means, run =>
        {
            json.WriteString("run", run.Run);
            json.WriteNumbers(
                "metrics", compared.ByMetric.Select(by => KeyValuePair.Create(by.Metric.Name, by.Outcome.MeanOf(run.Run))));
        });
        json.WriteObjects(
            "comparisons",
            compared.ByMetric.SelectMany(by => by.Outcome.Contrasts.Select(contrast => (by.Metric.Name, contrast))),
            one => Write(json, one.Name, one.contrast, compared));
    });

    private static void Write(Utf8JsonWriter json, string metric, Contrast contrast, ComparedRuns compared)
    {
        (int better, int tied, int worse) = contrast.Counts;
        json.WriteString("metric", metric);
        json.WriteString("run", contrast.Run);
        json.WriteString("against", contrast.Against);
        json.WriteNumber("difference", contrast.Mean);
        json.WriteOptional("low", contrast.Interval?.Low);
        json.WriteOptional("high", contrast.Interval?.High);
        json.WriteNumber("better", better);
        json.WriteNumber("tied", tied);
        json.WriteNumber("worse", worse);
        json.WriteNumber("p", contrast.P);
        json.WriteNumber("correctedP", contrast.CorrectedP);
        json.WriteBoolean("significant", contrast.IsSignificant);
        json.WriteObjects("losses", contrast.Losses.Take(compared.Losses), query =>
        {
            json.WriteString("query", compared.Queries[query]);
            json.WriteNumber("difference", contrast.Differences[query]);
        });
    }
}
