using System.Text.Json;
using Preford.Cli.Flags;
using Preford.Cli.Output;
using Preford.Experiments;
using Preford.Models.Json;

namespace Preford.Cli.Reports;

/// <summary>What <c>reproduce ordering</c> prints.</summary>
internal sealed class OrderingReport(OrderingExperiment experiment, OrderingScore[] scores)
{
    private static readonly SampleColumn SampleSize = new("sample", score => $"{score.Graphs:N0}");
    private static readonly SampleColumn GreedyOnSample = new("greedy on it", score => $"{score.GreedyOfTotal:0.000}");

    public static double Microseconds(OrderingScore score) => score.Seconds * 1e6;

    public string ToText() => $"""
        {Headline()}

        Each size has {Words.Count(experiment.Graphs, "random graph")}. Search and exact share a sample of them,
        so compare those two with "greedy on it". As in the paper, scc-greedy is greedy in every component.
        scc-enumerated is what the tool's own scc-greedy does: it solves components of up to five items.

        Fig. 8: net agreement ÷ the optimum

        {Table(scores.Where(score => score.OfOptimum is not null), score => $"{score.OfOptimum:0.000}", SampleSize)}
        Fig. 9: net agreement ÷ total weight

        {Table(scores, score => $"{score.OfTotal:0.000}", SampleSize, GreedyOnSample)}
        Median microseconds for a graph

        {Table(scores, score => $"{Microseconds(score):N1}")}
        """;

    public string ToJson() => JsonText.Object(json =>
    {
        json.WriteNumber("graphs", experiment.Graphs);
        json.WriteNumber("seed", experiment.Seed);
        json.WriteObjects("results", scores, score => Write(json, score));
    });

    private static void Write(Utf8JsonWriter json, OrderingScore score)
    {
        json.WriteNumber("items", score.Items);
        json.WriteString("orderer", Flag.Spelling(score.Contender));
        json.WriteNumber("graphs", score.Graphs);
        json.WriteOptional("ofOptimum", score.OfOptimum);
        json.WriteNumber("ofTotal", score.OfTotal);
        json.WriteNumber("greedyOfTotal", score.GreedyOfTotal);
        json.WriteNumber("seconds", score.Seconds);
    }

    private string Headline()
    {
        OrderingScore[] row = Array.FindAll(scores, score => score.Items == OrderingExperiment.LargestSolved);
        return $"On {OrderingExperiment.LargestSolved} items, greedy keeps {Kept(OrderingContender.Greedy)} of the optimal " +
            $"net agreement, random {Kept(OrderingContender.Random)} and search {Kept(OrderingContender.Search)}.";

        string Kept(OrderingContender contender) => $"{row.First(score => score.Contender == contender).OfOptimum * 100:0.0}%";
    }

    private TextTable Table(IEnumerable<OrderingScore> shown, Func<OrderingScore, string> cell, params SampleColumn[] more)
    {
        string[] headers = ["items", .. experiment.Contenders.Select(Flag.Spelling), .. more.Select(column => column.Header)];
        var table = new TextTable(headers) { TextColumns = [] };
        foreach (var row in shown.GroupBy(score => score.Items))
        {
            OrderingScore sampled = row.MinBy(score => score.Graphs)!;
            table.Add([$"{row.Key}", .. row.Select(cell), .. more.Select(column => column.Cell(sampled))]);
        }

        return table;
    }

    private sealed record SampleColumn(string Header, Func<OrderingScore, string> Cell);
}
