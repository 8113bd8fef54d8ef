using Preford.Models.Engines;
using Preford.Tests.Support;
using static Preford.Tests.Support.PlainRanking;

namespace Preford.Tests.Models.Engines;

public class OpenSearchTests
{
    // MinMaxScoreNormalizationTechniqueTests
    [Fact]
    public void Min_max_raises_zero_to_the_floor() =>
        new EngineCase("opensearch", "min_max", [1], Scored("a", ("3", 0.9), ("4", 0.7), ("2", 0.1)))
            .Gives(("3", 1), ("4", 0.75), ("2", 0.001));

    [Fact]
    public void Min_max_leaves_a_value_between_zero_and_the_floor() =>
        new EngineCase("opensearch", "min_max", [1], Scored("a", ("1", 2), ("2", 1.0002), ("3", 1)))
            .Gives(("1", 1), ("2", 0.0002), ("3", 0.001));

    // The manual's page on pagination shows 0.5 and 0.0005 for the first and last hits of one sub-query of two.
    [Fact]
    public void A_sub_query_that_missed_an_item_counts_zero_and_keeps_its_weight() =>
        new EngineCase("opensearch", "min_max", [0.5, 0.5], Scored("a", ("1", 3)), Scored("b", ("2", 2), ("3", 1)))
            .Gives(("1", 0.5), ("2", 0.5), ("3", 0.0005));

    [Fact]
    public void L2_has_no_floor() =>
        new EngineCase("opensearch", "l2", [0.5, 0.5], Scored("a", ("1", 4), ("2", 3)), Scored("b", ("1", 1), ("3", 1e-5)))
            .Gives(("1", 0.9), ("2", 0.3), ("3", 5e-6));

    [Theory]
    [InlineData("min_max", 0.5, 0.0005)]
    [InlineData("l2", 0.4, 0.3)]
    [InlineData("z_score", 0.35355339, 0.0005)]
    [InlineData("rrf with k = 1", 0.5 / 2, 0.5 / 3)]
    public void Hits_that_score_zero_are_dropped_before_the_technique_and_come_last(string name, double first, double second) =>
        new EngineCase(
            "opensearch", name, [0.5, 0.5], Scored("a", ("1", 8), ("2", 6), ("3", 1e-60), ("4", 0)), Scored("b", ("2", 0)))
            .Gives(("1", first), ("2", second), ("3", -1), ("4", -1));

    [Fact]
    public void A_zero_among_negative_scores_is_kept() =>
        new EngineCase("opensearch", "min_max", [1], Scored("a", ("1", 1), ("2", 0), ("3", -1)))
            .Gives(("1", 1), ("2", 0.5), ("3", 0.001));

    // ZScoreNormalizationTechniqueTests
    [Fact]
    public void Z_score_uses_the_samples_deviation_and_floors_what_is_below_the_mean() =>
        new EngineCase("opensearch", "z_score", [1], Scored("a", ("1", 2), ("2", 7), ("3", 8)))
            .Gives(("1", 0.001), ("2", 0.41478074), ("3", 0.72586626));

    [Fact]
    public void Z_score_gives_an_item_at_the_mean_the_raw_top_score() =>
        new EngineCase("opensearch", "z_score", [0.5, 0.5], Scored("a", ("1", 30), ("2", 20), ("3", 10)), Scored("b", ("4", 7)))
            .Gives(("2", 15), ("4", 3.5), ("1", 0.5), ("3", 0.0005));

    [Fact]
    public void Rrf_counts_from_one_and_multiplies_by_the_weight() =>
        new EngineCase("opensearch", "rrf with k = 60", [0.7, 0.3], Ordered("a", "1 2"), Ordered("b", "2"))
            .Gives(("1", 0.7 / 61), ("2", 0.7 / 62 + 0.3 / 61));

    [Fact]
    public void Rounded_weights_sum_to_exactly_one() => Seeded.Check(random =>
    {
        double[] weights = Seeded.Many(random.Next(2, 6), _ => random.Pick(1, 1e-5, random.NextDouble()));
        double[] shares = Array.ConvertAll(weights, weight => weight / weights.Sum());

        double[] rounded = EngineDialect.Named("opensearch").Round(shares);

        Assert.Equal(1, rounded.Sum(weight => (decimal)weight));
        Assert.All(rounded, (weight, ranker) => Assert.InRange(weight, Math.Max(0, shares[ranker] - 0.003), 1));
    });

    [Fact]
    public void Whole_weights_keep_their_decimal_point() =>
        new EngineCase("opensearch", "l2", [1, 0], Scored("a", ("1", 2), ("2", 1)), Scored("b", ("1", 1))).Asks("""
            {"query": {"hybrid": {"queries": ["{{a}}", "{{b}}"], "pagination_depth": 2}},
             "search_pipeline": {"phase_results_processors": [{"normalization-processor": {
               "normalization": {"technique": "l2"},
               "combination": {"technique": "arithmetic_mean", "parameters": {"weights": [1.0, 0.0]}}}}]}}
            """);

    [Fact]
    public void The_rank_constant_stands_beside_the_parameters() =>
        new EngineCase("opensearch", "rrf with k = 5", [0.7, 0.3], Ordered("a", "1"), Ordered("b", "1")).Asks("""
            {"query": {"hybrid": {"queries": ["{{a}}", "{{b}}"], "pagination_depth": 1}},
             "search_pipeline": {"phase_results_processors": [{"score-ranker-processor": {
               "combination": {"technique": "rrf", "rank_constant": 5, "parameters": {"weights": [0.7, 0.3]}}}}]}}
            """);
}
