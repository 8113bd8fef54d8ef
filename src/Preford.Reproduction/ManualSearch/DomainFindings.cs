using Preford.Evaluation;
using Preford.Reproduction.Manuals;

namespace Preford.Reproduction.ManualSearch;

/// <summary>What the metasearch experiment measured on one domain. Every learner's ranks are on held-out queries.</summary>
/// <param name="Name">The domain's name.</param>
/// <param name="Pages">How many pages it has.</param>
/// <param name="Asked">How many queries were asked. Only those that some template answered count.</param>
/// <param name="AnswerPages">The number of each counted query's answer page.</param>
/// <param name="Templates">Each template by itself, the naive query first.</param>
/// <param name="Systems">The learners and their baselines.</param>
internal sealed record DomainFindings(
    string Name,
    int Pages,
    int Asked,
    IReadOnlyList<int> AnswerPages,
    IReadOnlyList<TemplateRanks> Templates,
    IReadOnlyDictionary<SearchSystem, AnswerRanks> Systems)
{
    public const double Beta = 0.5;
    public const int HedgeShuffles = 100;
    public const int OnlineShuffles = 5;

    /// <summary>The baselines that the default learner's MRR is compared with.</summary>
    public static IReadOnlyList<SearchSystem> Baselines { get; } =
        [SearchSystem.Rrf, SearchSystem.Untrained, SearchSystem.BestTemplate];

    /// <summary>Hedge with full feedback, at each β.</summary>
    public required IReadOnlyList<(double Beta, AnswerRanks Ranks)> Sweep { get; init; }

    /// <summary>Under the weights that Hedge learns from full feedback.</summary>
    public required PoolFindings LearnedVote { get; init; }

    /// <summary>Under equal weights, with which Hedge starts.</summary>
    public required PoolFindings EqualVote { get; init; }

    public int Queries => AnswerPages.Count;

    public AnswerRanks Naive => Templates[0].Ranks;

    /// <summary>The default learner's gain in top-1, as a share of the queries, over the best template in hindsight.</summary>
    public PairedDifference Top1Gain => Gain(BestInTop(1).Ranks, rank => rank == 1 ? 1 : 0);

    /// <summary>The default learner's gain in MRR.</summary>
    public PairedDifference MrrGain(SearchSystem baseline) => Gain(Systems[baseline], AnswerRanks.Reciprocal);

    public TemplateRanks BestInTop(int k) => Templates.MaxBy(template => template.Ranks.InTop(k))!;

    /// <summary>The fraction by which the average rank is below the naive query's.</summary>
    public double FallFromNaive(AnswerRanks ranks) => 1 - ranks.AverageRank / Naive.AverageRank;

    public SignTest[] SignTests(AnswerRanks learner) => [.. Templates.Select(template => learner.Against(template.Ranks))];

    private PairedDifference Gain(AnswerRanks baseline, Func<int, double> value) => ClusteredDifference.Of(
        [.. Systems[SearchSystem.Additive].ByQuery.Select(value)], [.. baseline.ByQuery.Select(value)], AnswerPages);
}

/// <summary>What the metasearch experiment compares. In camel case, these are the keys of its report in JSON.</summary>
internal enum SearchSystem
{
    HedgeFull,
    HedgeClicks,

    /// <summary>The first shuffle alone, which shows how much the median over shuffles adds.</summary>
    HedgeClicksOnce,
    Additive,

    /// <summary>The additive learner without the engine's scores, which is all that Hedge gets.</summary>
    AdditiveOnOrders,
    Online,
    Untrained,
    Rrf,

    /// <summary>For each fold, the template with the highest MRR on the others.</summary>
    BestTemplate,
}

/// <summary>How one query template did by itself.</summary>
internal sealed record TemplateRanks(string Name, string Text, AnswerRanks Ranks);

/// <summary>A paired difference whose interval allows for queries of one cluster being alike.</summary>
internal static class ClusteredDifference
{
    /// <summary>Var = G ÷ (G − 1) · Σ over the G clusters of (Σ (d − mean))² ÷ n², with G − 1 degrees of freedom.</summary>
    public static PairedDifference Of(IReadOnlyList<double> system, IReadOnlyList<double> baseline, IReadOnlyList<int> clusters)
    {
        var plain = PairedDifference.Of(system, baseline);
        double[] residuals =
        [
            .. clusters.Index().GroupBy(query => query.Item, query => system[query.Index] - baseline[query.Index] - plain.Mean)
                .Select(cluster => cluster.Sum()),
        ];
        int count = residuals.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2, nameof(clusters));
        double standardError = Math.Sqrt(residuals.Sum(sum => sum * sum) * count / (count - 1)) / system.Count;
        double reach = StudentT.CriticalValue(PairedDifference.Confidence, count - 1) * standardError;
        return plain with { Low = plain.Mean - reach, High = plain.Mean + reach };
    }
}
