using System.Diagnostics;
using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Benchmarks.Ordering;

/// <summary>Up to 1,000,000 items, with ten generated comparisons for each, against igraph's Eades heuristic.</summary>
internal static class LargeSuite
{
    private const int ComparisonsPerItem = 10;

    /// <summary>The Python that scripts/bench installs igraph for.</summary>
    private const string Python = "artifacts/peers/igraph/bin/python";

    private static readonly TimeSpan PeerLimit = TimeSpan.FromSeconds(60);

    public static void Run()
    {
        Markdown.Header("Items", "Orderer", "Ordering alone", "From the file", "Peak memory", "Net agreement");
        Compare(100_000);
        Compare(1_000_000);
        Markdown.End();
    }

    private static void Compare(int items)
    {
        using var folder = new WorkFolder();
        string file = folder.PathOf("comparisons.csv");
        Write(file, items);
        if (TimedRun.Within(PeerLimit, Python, "benchmarks/peers/eades.py", file) is { } run)
        {
            using var answer = JsonDocument.Parse(run.Output);
            double solve = Number("solveSeconds");
            string name = $"igraph {answer.RootElement.GetProperty("version")}, Eades";
            Row(name, solve, run with { Seconds = solve + Number("loadSeconds") }, Number("netAgreement"));

            double Number(string key) => answer.RootElement.GetProperty(key).GetDouble();
        }
        else
        {
            Markdown.Row($"{items:N0}", "igraph, Eades", "", $"stopped after {PeerLimit.TotalSeconds} s", "", "");
        }

        var greedy = OrderRun.Of(file, "--method", "scc-greedy");
        Row("`scc-greedy`", SccGreedySeconds(file), greedy.Process, greedy.NetAgreement);
        var search = OrderRun.Of(file, "--method", "search", "--time", $"{2 * greedy.Process.Seconds:0.0}");
        Row("`search`, for twice that time", null, search.Process, search.NetAgreement);

        void Row(string name, double? solve, TimedRun whole, double agreement) => Markdown.Row(
            $"{items:N0}",
            name,
            solve is null ? "" : $"{solve:0.0} s",
            $"{whole.Seconds:0.0} s",
            $"{whole.PeakMiB:N0} MiB",
            $"{agreement:N0}");
    }

    private static double SccGreedySeconds(string file)
    {
        var votes = VoteGraph.Of(Tally.Of(VoteFiles.Read(file, new(), RealData.Quiet), Unlisted.Abstain), CancellationToken.None);
        var clock = Stopwatch.StartNew();
        new Orderer(OrderMethod.SccGreedy).Order(votes.Graph, Deadline.None);
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>
    /// Random pairs, with winners drawn from a Bradley-Terry model whose log-strengths are uniform on [0, 4].
    /// </summary>
    private static void Write(string file, int items)
    {
        var random = new Random(1);
        double[] strengths = [.. Enumerable.Range(0, items).Select(_ => Math.Exp(4 * random.NextDouble()))];
        using var csv = new StreamWriter(file) { NewLine = "\n" };
        csv.WriteLine("winner,loser");
        for (int i = 0; i < ComparisonsPerItem * items; i++)
        {
            int u = random.Next(items), v = (u + 1 + random.Next(items - 1)) % items;
            csv.WriteLine(random.NextDouble() * (strengths[u] + strengths[v]) < strengths[u] ? $"{u},{v}" : $"{v},{u}");
        }
    }
}
