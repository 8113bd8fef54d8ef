using System.Text.Json;
using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>
/// Held-out nDCG@10 of <c>learn --learner weights</c>, and the share of the additive model's gain that it keeps.
/// </summary>
internal static class EnginesSuite
{
    private const int OpenSearchMaxRankers = 5;

    public static void Run()
    {
        Markdown.Header("Set", "For", "Rankers", "Technique", "RRF", "Additive", "Weights", "Gain kept");
        foreach (string set in RealData.DevelopmentSets)
        {
            string[] runs = [.. Directory.GetFiles(RealData.RunsOf(set)).Order(StringComparer.Ordinal)];
            Measure(set, runs, engine: null);
            Measure(set, runs, "Elasticsearch");

            // Take the first runs by name, since picking the best ones would use the held-out judgments.
            Measure(set, [.. runs.Take(OpenSearchMaxRankers)], "OpenSearch");
            Measure(set, runs, "Qdrant");
        }

        Markdown.End();
    }

    private static void Measure(string set, string[] runs, string? engine)
    {
        string[] engineFlag = engine is null ? [] : ["--for", engine.ToLowerInvariant()];
        var report = JsonElement.Parse(TimedRun.OfTool(
            ["learn", .. runs, "--qrels", RealData.QrelsOf(set), "--learner", "weights", .. engineFlag, "--json"]).Output);
        Markdown.Row(
            set,
            engine ?? "no engine",
            $"{runs.Length}",
            engine is null ? $"{At("formula", "method")}" : $"{At("engine", "technique")}",
            $"{At("heldOut", "rrf").GetDouble():0.0000}",
            $"{At("additive", "heldOut").GetDouble():0.0000}",
            $"{At("heldOut", "learned").GetDouble():0.0000}",
            At("gainKept") is { ValueKind: JsonValueKind.Number } share ? $"{100 * share.GetDouble():0}%" : "no clear gain");

        JsonElement At(params string[] path) => path.Aggregate(report, (element, name) => element.GetProperty(name));
    }
}
