using System.Text.Json;
using Preford.Benchmarks.Harness;

namespace Preford.Benchmarks.Fusion;

/// <summary>Held-out nDCG@10 on the real sets, as <c>preford learn</c> reports it with its defaults.</summary>
internal static class QualitySuite
{
    private static readonly string[] Contenders = ["bestRanker", "rrf", "combSum", "blend", "hedge", "untrained", "learned"];

    public static void Run()
    {
        Markdown.Header("Set", "Best ranker", "RRF", "CombSUM", "Blend", "Hedge", "Untrained", "Learned", "Gain over RRF (95%)");
        foreach (string set in RealData.FusionSets)
        {
            using var report = JsonDocument.Parse(
                Timed.Run(Timed.Preford, "learn", RealData.RunsOf(set), "--qrels", RealData.QrelsOf(set), "--json").Output);
            JsonElement means = report.RootElement.GetProperty("heldOut");
            JsonElement gain = report.RootElement.GetProperty("againstRrf").GetProperty("learned");
            Markdown.Row(
            [
                set,
                .. Contenders.Select(contender => $"{means.GetProperty(contender).GetDouble():0.0000}"),
                $"{Gain("difference")} ({Gain("low")} to {Gain("high")})",
            ]);

            string Gain(string name) => $"{gain.GetProperty(name).GetDouble():0.000}";
        }

        Markdown.End();
    }
}
