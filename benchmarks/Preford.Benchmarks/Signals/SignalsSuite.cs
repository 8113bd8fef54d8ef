using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Studies;

namespace Preford.Benchmarks.Signals;

/// <summary>Held-out quality with trees and memory on the fusion sets, and on logs of real clicks.</summary>
internal static class SignalsSuite
{
    private const int FewPages = 500;

    public static void RunAuto()
    {
        string[][] flags = [[], ["--learner", "auto"], ["--learner", "auto", "--remember"]];
        List<double[]> rows = [];
        Markdown.Header("Set", "Additive", "Auto", "It chose", "Auto with memory");
        foreach (string set in RealData.TestSets.Concat(RealData.DevelopmentSets).Order(StringComparer.Ordinal))
        {
            JsonElement[] reports =
                Array.ConvertAll(flags, own => JsonElement.Parse(RealData.Learn(set, [.. own, "--json"]).Output));
            rows.Add(Array.ConvertAll(reports, report => report.GetProperty("heldOut").GetProperty("learned").GetDouble()));
            Row(set, rows[^1], $"{reports[1].GetProperty("chosen")}");
        }

        Row("Mean", [.. flags.Select((_, column) => rows.Average(row => row[column]))], "");
        Markdown.End();

        static void Row(string name, double[] values, string chosen) =>
            Markdown.Row(name, $"{values[0]:0.0000}", $"{values[1]:0.0000}", chosen, $"{values[2]:0.0000}");
    }

    public static void RunLogs()
    {
        ClickLog rankLens = ClickFiles.Read(RealData.PathOf("clicks/ranklens/events.jsonl.gz"));
        var blind = new ReplayOptions { IgnoreLoggedOrder = true };
        Markdown.Header("Log", "Pages measured", "Logged order", "Best signal", "Learned", "With memory");
        Row("RankLens, blind to the logged order", rankLens, blind);
        Row($"The same, having learned only its first {FewPages} pages", rankLens, blind with { MostLearned = FewPages });
        Row("RankLens, the logged order as a ranker", rankLens, new());
        Row("Yandex, the logged order as a ranker", ClickFiles.Read(RealData.PathOf("clicks/yandex/log.csv.gz")), new());
        Markdown.End();

        static void Row(string name, ClickLog log, ReplayOptions options)
        {
            IReadOnlyDictionary<string, QueryScores> heldOut = log.Replay(options).HeldOut;
            Markdown.Row(
                name,
                $"{heldOut["logged"].ByQuery.Count:N0}",
                $"{heldOut["logged"].Mean:0.0000}",
                $"{heldOut.GetValueOrDefault("bestSignal")?.Mean:0.0000}",
                $"{heldOut["learned"].Mean:0.0000}",
                $"{log.Replay(options with { Remember = true }).HeldOut["learned"].Mean:0.0000}");
        }
    }
}
