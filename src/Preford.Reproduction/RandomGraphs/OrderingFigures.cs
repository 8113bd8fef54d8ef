using Preford.Reports.Charts;

namespace Preford.Reproduction.RandomGraphs;

/// <summary>The two halves of the paper's Figs. 8 and 9.</summary>
internal static class OrderingFigures
{
    public static IReadOnlyList<string> FileNames { get; } =
        ["fig8-goodness.svg", "fig8-time.svg", "fig9-goodness.svg", "fig9-time.svg"];

    public static LineChart[] Of(OrderingScore[] scores)
    {
        OrderingScore[] small = Array.FindAll(scores, score => score.OfOptimum is not null);
        var time = new ChartAxis("Median microseconds for a graph") { IsLogarithmic = true };
        return
        [
            Chart("Fig. 8: goodness on small graphs", new("Net agreement ÷ the optimum"), small, score => score.OfOptimum!.Value),
            Chart("Fig. 8: time on small graphs", time, small, OrderingReport.Microseconds),
            Chart("Fig. 9: goodness on larger graphs", new("Net agreement ÷ total weight"), scores, score => score.OfTotal),
            Chart("Fig. 9: time on larger graphs", time, scores, OrderingReport.Microseconds),
        ];
    }

    private static LineChart Chart(string title, ChartAxis y, OrderingScore[] scores, Func<OrderingScore, double> value)
    {
        var series = scores.GroupBy(score => score.Orderer, score => ((double)score.Items, value(score)))
            .Select(points => new ChartSeries(points.Key, [.. points]));
        return new(title, new("Items") { IsCount = true }, y, [.. series])
        {
            Subtitle = $"Random graphs, {scores.Max(score => score.Graphs):N0} of each size; " +
                $"search and exact on a sample of at least {scores.Min(score => score.Graphs):N0}",
        };
    }
}
