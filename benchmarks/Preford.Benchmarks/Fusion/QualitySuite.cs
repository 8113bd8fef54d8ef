using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Studies;

namespace Preford.Benchmarks.Fusion;

/// <summary>Held-out nDCG@10 on the real sets, as <c>preford learn --all</c> reports it with its defaults.</summary>
internal static class QualitySuite
{
    public static void Run()
    {
        Print("Test set", RealData.TestSets);
        Print("Development set", RealData.DevelopmentSets);
    }

    private static void Print(string title, string[] names)
    {
        Report[] sets = Array.ConvertAll(names, set => new Report(set, RealData.Learn(set, "--all", "--json").Output));
        (string Name, Func<Report, double> Of)[] columns =
        [
            ("Best ranker", set => set.HeldOut("bestRanker")),
            ("RRF", set => set.HeldOut("rrf")),
            ("CombSUM", set => set.HeldOut("combSum")),
            ("Blend", set => set.HeldOut("blend")),
            ("Untrained", set => set.HeldOut("untrained")),
            ("Hedge", set => set.HeldOut("hedge")),
            ("Tuned wsum", set => set.WeightedSum.GetProperty("heldOut").GetDouble()),
            ("Learned", set => set.HeldOut("learned")),
        ];
        Markdown.Header([title, .. columns.Select(column => column.Name)]);
        foreach (Report set in sets)
        {
            Markdown.Row([set.Name, .. columns.Select(column => $"{column.Of(set):0.0000}")]);
        }

        Markdown.Row(["Mean", .. columns.Select(column => $"{sets.Average(column.Of):0.0000}")]);
        Markdown.End();

        Markdown.Header(title, "Gain over RRF", "Over the best ranker", "Over tuned wsum", "Over the best method in hindsight");
        foreach (Report set in sets)
        {
            JsonElement best = set.Json.GetProperty("againstBestMethod");
            Markdown.Row(
                set.Name,
                Gain(set.Json.GetProperty("againstRrf").GetProperty("learned")),
                GainOverBestRanker(set.Name),
                Gain(set.WeightedSum.GetProperty("againstLearned"), sign: -1),
                $"{Gain(best)}, `{best.GetProperty("method")}`{(best.GetProperty("tuned").GetBoolean() ? "" : " untuned")}");
        }

        Markdown.End();
    }

    // The tool reports no interval for this pair, so it comes from the library.
    private static string GainOverBestRanker(string set)
    {
        Contrast gain = RunFiles.Read(RealData.RunsOf(set)).Learn(JudgmentFiles.Read(RealData.QrelsOf(set)))
            .GainOver("bestRanker");
        (double low, double high) = gain.Interval!.Value;
        return Gain(gain.Difference, low, high);
    }

    private static string Gain(JsonElement difference, int sign = 1)
    {
        return Gain(At("difference"), Math.Min(At("low"), At("high")), Math.Max(At("low"), At("high")));

        double At(string name) => sign * difference.GetProperty(name).GetDouble();
    }

    /// <summary>A paired difference and its 95% interval, in bold if the interval excludes 0.</summary>
    private static string Gain(double mean, double low, double high)
    {
        string mark = low > 0 || high < 0 ? "**" : "";
        return $"{mark}{mean:+0.000;-0.000;0.000}{mark} ({low:+0.000;-0.000;0.000} to {high:+0.000;-0.000;0.000})";
    }

    private sealed class Report(string name, string json)
    {
        public string Name => name;

        public JsonElement Json { get; } = JsonElement.Parse(json);

        public JsonElement WeightedSum =>
            Json.GetProperty("methods").EnumerateArray().Single(method => method.GetProperty("method").ValueEquals("wsum"));

        public double HeldOut(string method) => Json.GetProperty("heldOut").GetProperty(method).GetDouble();
    }
}
