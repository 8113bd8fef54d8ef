using System.Diagnostics;
using System.Text.Json;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Ordering;
using Preford.Preferences;
using Preford.Rankings;

namespace Preford.Benchmarks.Ordering;

/// <summary>1,000,000 items and 10,000,000 generated comparisons, against igraph's Eades heuristic.</summary>
internal static class LargeSuite
{
    private const int Items = 1_000_000;
    private const int Comparisons = 10_000_000;

    /// <summary>The Python that scripts/bench installs igraph for.</summary>
    private const string Python = "artifacts/peers/igraph/bin/python";

    public static void Run()
    {
        using var folder = new WorkFolder();
        string file = folder.PathOf("comparisons.csv");
        Write(file);
        var peerRun = Timed.Run(Python, "benchmarks/peers/eades.py", file);
        using var peer = JsonDocument.Parse(peerRun.Output);
        double peerSolve = Number("solveSeconds"), peerWhole = peerSolve + Number("loadSeconds");

        Markdown.Header(
            "Orderer", "Ordering alone", "Against igraph", "From the file", "Against igraph", "Peak memory", "Net agreement");
        string peerName = $"igraph {peer.RootElement.GetProperty("version")}, Eades";
        Row(peerName, peerSolve, peerWhole, peerRun.PeakMiB, Number("netAgreement"));
        var greedy = OrderRun.Of(file, "--method", "scc-greedy");
        Row("`scc-greedy`", SccGreedySeconds(file), greedy.Process.Seconds, greedy.Process.PeakMiB, greedy.NetAgreement);
        var search = OrderRun.Of(file, "--method", "search", "--time", $"{2 * greedy.Process.Seconds:0.0}");
        Row("`search`, twice the time", null, search.Process.Seconds, search.Process.PeakMiB, search.NetAgreement);
        Markdown.End();

        double Number(string name) => peer.RootElement.GetProperty(name).GetDouble();

        void Row(string name, double? solve, double whole, double memory, double agreement) => Markdown.Row(
            name,
            solve is null ? "" : $"{solve:0.0} s",
            $"{solve / peerSolve:0.00}",
            $"{whole:0.0} s",
            $"{whole / peerWhole:0.00}",
            $"{memory:N0} MiB",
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
    /// Random pairs, won as the Bradley-Terry model has it, with log-strengths spread evenly over a range of 4.
    /// </summary>
    private static void Write(string file)
    {
        var random = new Random(1);
        double[] strengths = [.. Enumerable.Range(0, Items).Select(_ => Math.Exp(4 * random.NextDouble()))];
        using var csv = new StreamWriter(file) { NewLine = "\n" };
        csv.WriteLine("winner,loser");
        for (int i = 0; i < Comparisons; i++)
        {
            int u = random.Next(Items), v = (u + 1 + random.Next(Items - 1)) % Items;
            csv.WriteLine(random.NextDouble() * (strengths[u] + strengths[v]) < strengths[u] ? $"{u},{v}" : $"{v},{u}");
        }
    }
}
