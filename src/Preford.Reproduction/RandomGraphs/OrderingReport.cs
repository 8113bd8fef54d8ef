using Preford.Reports.Pages;

namespace Preford.Reproduction.RandomGraphs;

/// <summary>What <c>reproduce ordering</c> prints.</summary>
internal sealed class OrderingReport(OrderingExperiment experiment, OrderingScore[] scores)
{
    private static readonly SampleColumn SampleSize = new("sample", score => $"{score.Graphs:N0}");
    private static readonly SampleColumn Greedy = new("greedy on it", score => $"{score.GreedyOfTotal:0.000}");

    private IEnumerable<OrderingScore> Solved => scores.Where(score => score.OfOptimum is not null);

    public static double Microseconds(OrderingScore score) => score.Seconds * 1e6;

    public string ToText(Func<Table, string> layOut) => $"""
        {Headline()}

        Each size has {Words.Count(experiment.Graphs, "random graph")}. Search and exact share a sample of them,
        so compare those two with "greedy on it". As in the paper, scc-greedy is greedy in every component.
        scc-enumerated is what the tool's own scc-greedy does: it solves components of up to five items.

        {layOut(Table("Fig. 8: net agreement ÷ the optimum", Solved, score => $"{score.OfOptimum:0.000}", SampleSize))}
        {layOut(Table("Fig. 9: net agreement ÷ total weight", scores, score => $"{score.OfTotal:0.000}", SampleSize, Greedy))}
        {layOut(Table("Median microseconds for a graph", scores, score => $"{Microseconds(score):N1}"))}
        """;

    public OrderingJson ToJson() => new(experiment.Graphs, experiment.Seed, scores);

    private string Headline()
    {
        OrderingScore[] row = Array.FindAll(scores, score => score.Items == OrderingExperiment.LargestSolved);
        return $"On {OrderingExperiment.LargestSolved} items, greedy keeps {Kept(OrderingContender.Greedy)} of the optimal " +
            $"net agreement, random {Kept(OrderingContender.Random)} and search {Kept(OrderingContender.Search)}.";

        string Kept(OrderingContender contender) =>
            $"{row.First(score => score.Orderer == OrderingExperiment.NameOf(contender)).OfOptimum * 100:0.0}%";
    }

    private Table Table(
        string caption, IEnumerable<OrderingScore> shown, Func<OrderingScore, string> cell, params SampleColumn[] more)
    {
        string[] headers = ["items", .. experiment.Contenders.Select(OrderingExperiment.NameOf), .. more.Select(c => c.Header)];
        return new(caption, headers, [.. shown.GroupBy(score => score.Items).Select(Row)]) { TextColumns = [] };

        string[] Row(IGrouping<int, OrderingScore> row) =>
            [$"{row.Key}", .. row.Select(cell), .. more.Select(column => column.Cell(row.MinBy(score => score.Graphs)!))];
    }

    private sealed record SampleColumn(string Header, Func<OrderingScore, string> Cell);
}

internal sealed record OrderingJson(int Graphs, int Seed, OrderingScore[] Results);
