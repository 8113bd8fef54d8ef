using Preford.Reports.Charts;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>The plots of the paper's Fig. 10.</summary>
internal static class MetasearchCharts
{
    private static readonly ChartAxis Share = new("% of queries with the answer in the top k");
    private static readonly int[] SweptCutoffs = [1, 4, 8];
    private static readonly SearchSystem[] Drawn =
        [SearchSystem.Additive, SearchSystem.Online, SearchSystem.HedgeFull, SearchSystem.HedgeClicks, SearchSystem.Rrf];

    public static LineChart TopK(DomainFindings domain)
    {
        return new(
            $"{domain.Name}: the answer in the top k",
            new("k") { IsCount = true },
            Share,
            [
                .. Drawn.Select(system => Curve(MetasearchTables.NameOf(system), _ => domain.Systems[system])),
                Curve("best template at each k", k => domain.BestInTop(k).Ranks),
                Curve("naive query", _ => domain.Naive),
            ]);

        static ChartSeries Curve(string name, Func<int, AnswerRanks> ranksAt) =>
            new(name, [.. Enumerable.Range(1, AnswerRanks.Depth).Select(k => ((double)k, Percent(ranksAt(k), k)))]);
    }

    public static LineChart Sweep(DomainFindings domain) => new(
        $"{domain.Name}: Hedge with full feedback, by β",
        new("β"),
        Share,
        [.. SweptCutoffs.Select(k => SweptCurve(domain, k))]);

    private static ChartSeries SweptCurve(DomainFindings domain, int k) =>
        new(Invariant($"k = {k}"), [.. domain.Sweep.Select(at => (at.Beta, Percent(at.Ranks, k)))]);

    private static double Percent(AnswerRanks ranks, int k) => 100.0 * ranks.InTop(k) / ranks.ByQuery.Count;
}
