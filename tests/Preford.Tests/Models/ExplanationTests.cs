using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models;

/// <summary>Shares in two hits, worked by hand from docs/methods.md and the weights in <see cref="SampleModels"/>.</summary>
/// <remarks>Shares are scaled to sum to the score, so their sum says nothing of the split.</remarks>
public sealed class ExplanationTests
{
    // b is 2nd, 1st and 2nd. a is 1st, 3rd and unlisted.
    private static readonly PlainRanking[] Query =
    [
        PlainRanking.Scored("r0", ("a", 10), ("b", 6), ("c", 2)),
        PlainRanking.Scored("r1", ("b", 3), ("d", 2), ("a", 1)),
        new("r2", [("c", 0.25), ("b", 0.5), ("d", 0.75)], ScoreKind.LowerIsBetter),
    ];

    [Fact]
    public void An_additive_share_is_the_rankers_weighted_features_over_the_total_plus_all_weights()
    {
        // r0's min-max values are 1, ½ and 0, with deviation √(1/6). Its scale is (s − 2) ÷ 2, and at most 3.
        double spread = 1 / (4 * Math.Sqrt(1 / 6.0));
        double[] b = [0.5 + 0.5 * spread / 2 + 0.25 * 2, 3 + 1.5 + 0.75, 0.5];
        double[] a = [1 + 0.5 * spread + 0.25 * 3, 3 * 2 / 4.0 + 1.5 * 11 / 13 + 0.75 * 61 / 63, 0];

        AssertShares("additive", Over(b, b.Sum() + 8), Over(a, a.Sum() + 8));
    }

    // Votes against a, b, c and d are averaged. An item gets ½ against itself, and where the ranker lacks either of the two.
    [Fact]
    public void A_Hedge_share_is_the_rankers_weight_times_its_mean_vote_for_the_item() => AssertShares(
        "hedge",
        b: Over([0.25 * (0 + 0.5 + 1 + 0.5), 0.625 * (1 + 0.5 + 0.5 + 1), 0.125 * (0.5 + 0.5 + 0 + 1)], 4),
        a: Over([0.25 * (0.5 + 1 + 1 + 0.5), 0.625 * (0.5 + 0 + 0.5 + 0), 0.125 * (0.5 + 0.5 + 0.5 + 0.5)], 4));

    [Fact]
    public void An_RRF_share_is_the_rankers_term_over_the_highest_sum() =>
        AssertShares("rrf", b: Over([1 / 3.0, 2 / 2.0, 1 / 3.0], 4 / 2.0), a: Over([1 / 2.0, 2 / 4.0, 0], 4 / 2.0));

    [Fact]
    public void A_CombSUM_share_is_the_weighted_min_max_score_over_all_weights() =>
        AssertShares("combsum", b: Over([0.5 * 0.5, 1, 0.5], 2.5), a: Over([0.5 * 1, 0, 0], 2.5));

    // With three evenly spaced scores, dbsf gives ⅔, ½ and ⅓. The formula is √m Σ w x, for the m rankers that list the item.
    [Fact]
    public void A_tuned_share_is_the_rankers_term_times_the_factor_for_all_who_list_the_item() => AssertShares(
        "tuned", b: [0.25 / 2, 0.75 * 2 / 3, 0], a: Over([0.25 * 2 / 3, 0.75 / 3, 0], Math.Sqrt(3) / Math.Sqrt(2)));

    // SlideFuse averages the estimates within one rank.
    [Fact]
    public void A_trained_share_is_the_rankers_estimate_over_the_number_of_rankers() => AssertShares(
        "trained",
        b: Over([(1 + 0.5 + 0.75) / 3, (0.5 + 0.25) / 2, 0], 3),
        a: Over([(1 + 0.5) / 2, (0.25 + 0 + 0.125) / 3, 0], 3));

    [Fact]
    public void An_engines_share_is_its_term_over_one_plus_the_sum()
    {
        (double r0, double r1) = (0.25 / Math.Sqrt(100 + 36 + 4), 0.75 / Math.Sqrt(9 + 4 + 1));

        AssertShares("elasticsearch", b: Unit(0.25 * 6, 12.5 * 3, 0), a: Unit(0.25 * 10, 12.5 * 1, 0));
        AssertShares("opensearch", b: Unit(r0 * 6, r1 * 3, 0), a: Unit(r0 * 10, r1 * 1, 0));
        AssertShares("qdrant", b: Unit(1 / 2.0, 0.5 * 2 / 3, 0), a: Unit(2 / 3.0, 0.5 / 3, 0));

        static double[] Unit(params double[] terms) => Over(terms, 1 + terms.Sum());
    }

    [Fact]
    public void Additive_shares_equal_their_definition_on_any_query() => Seeded.Check(random =>
    {
        Dictionary<string, (double MeanRange, double[] Weights)> terms = new()
        {
            ["r0"] = (2, [1, 0.5, 0.25, 0, 0, 0]),
            ["r1"] = (3, [0, 0, 0, 3, 1.5, 0.75]),
        };
        PlainRanking[] rankings = [.. random.Rankings().Take(2)];
        Model model = SampleModels.Open("additive");

        ExplainedHit<string>[] hits = model.Explain<string>(rankings.ToRankings());

        Assert.Equal(rankings.SelectMany(ranking => ranking.Hits).DistinctBy(hit => hit.Id).Count(), hits.Length);
        Assert.All(hits, hit =>
        {
            double[] parts = Array.ConvertAll(rankings, ranking => PlainFeatures.Dot(
                terms[ranking.Ranker].Weights, PlainFeatures.Of(ranking, terms[ranking.Ranker].MeanRange)(hit.Id)));
            Expect.Close(Over(parts, parts.Sum() + 8), hit.Shares.Select(share => share.Score), tolerance: 1e-7);
        });
    });

    private static double[] Over(double[] terms, double divisor) => Array.ConvertAll(terms, term => term / divisor);

    private static void AssertShares(string kind, double[] b, double[] a)
    {
        var hits = SampleModels.Open(kind).Explain<string>(Query.ToRankings()).ToDictionary(hit => hit.Id);

        Assert.Equal([("r0", 2), ("r1", 1), ("r2", 2)], hits["b"].Shares.Select(share => (share.Ranker, share.Rank)));
        Assert.Equal([("r0", 1), ("r1", 3), ("r2", null)], hits["a"].Shares.Select(share => (share.Ranker, share.Rank)));
        Expect.Close(b, hits["b"].Shares.Select(share => share.Score));
        Expect.Close(a, hits["a"].Shares.Select(share => share.Score));
        Expect.Close([b.Sum(), a.Sum()], [hits["b"].Score, hits["a"].Score]);
    }
}
