using static Preford.Tests.Support.PlainRanking;

namespace Preford.Tests.Models.Engines;

public class QdrantTests
{
    // test_rrf_scoring, in reciprocal_rank_fusion.rs.
    [Fact]
    public void Rrf_counts_from_zero() =>
        new EngineCase("qdrant", "rrf with k = 2", [1, 1, 1], Ordered("a", "2 1"), Ordered("b", "1 2 3"), Ordered("c", "5 3 1"))
            .Gives(("1", 1.0833334), ("2", 0.8333334), ("3", 0.5833334), ("5", 0.5));

    // test_weighted_rrf_scores_and_limit, in the Python client.
    [Fact]
    public void A_weight_divides_the_rank() =>
        new EngineCase("qdrant", "rrf with k = 2", [3, 1], Ordered("a", "1 2 3"), Ordered("b", "3 2 4"))
            .Gives(("3", 1), ("2", 3.0 / 5 + 1.0 / 3), ("1", 0.75), ("4", 0.25));

    // test_rrf_scoring_zero_weight
    [Fact]
    public void An_item_of_a_ranker_without_weight_scores_zero() =>
        new EngineCase("qdrant", "rrf with k = 2", [1, 0], Ordered("a", "1"), Ordered("b", "2")).Gives(("1", 0.5), ("2", 0));

    // The lists of test_distribution_based_score_fusion, in the Python client, which asserts that 1, 0 and 4 lead.
    [Fact]
    public void Dbsf_sums_scores_that_are_spread_over_six_deviations() => new EngineCase(
        "qdrant",
        "dbsf",
        [1, 1],
        Scored("a", ("1", 85), ("0", 76), ("5", 68)),
        Scored("b", ("1", 62), ("0", 61), ("4", 57), ("3", 51), ("2", 44)))
        .Gives(("1", 1.3250477), ("0", 1.1265058), ("4", 0.5443460), ("3", 0.4113080), ("5", 0.3366955), ("2", 0.2560970));

    [Fact]
    public void Dbsf_gives_a_half_to_a_single_hit_and_to_equal_ones() =>
        new EngineCase("qdrant", "formula over dbsf", [1, 3], Scored("a", ("1", 85)), Scored("b", ("2", 4), ("3", 4)))
            .Gives(("1", 0.5), ("2", 1.5), ("3", 1.5));

    // With 15 equal scores and one below them, the z-scores are 1/4 and −15/4.
    [Fact]
    public void Dbsf_leaves_an_outlier_below_zero()
    {
        string[] ids = [.. Enumerable.Range(0, 15).Select(i => $"d{i}")];

        new EngineCase("qdrant", "dbsf", [1], Scored("a", [.. ids.Select(id => (id, 1.0)), ("low", 0)]))
            .Gives([.. ids.Select(id => (id, 13.0 / 24)), ("low", -0.125)]);
    }

    [Fact]
    public void A_formula_sums_weighted_raw_scores_and_counts_a_missing_one_as_zero() =>
        new EngineCase("qdrant", "formula", [2, 0.5], Scored("a", ("1", 0.9), ("2", -0.1)), Scored("b", ("1", 8), ("3", 6)))
            .Gives(("1", 5.8), ("3", 3), ("2", -0.2));

    [Fact]
    public void Each_prefetch_has_its_own_limit() =>
        new EngineCase("qdrant", "rrf with k = 61", [1, 0.25], Ordered("a", "1 2"), Ordered("b", "1")).Asks("""
            {"prefetch": [{"query": "{{a}}", "using": "a", "limit": 2}, {"query": "{{b}}", "using": "b", "limit": 1}],
             "query": {"rrf": {"k": 61, "weights": [1, 0.25]}}}
            """);

    [Fact]
    public void Plain_dbsf_is_asked_for_without_weights() => new EngineCase("qdrant", "dbsf", [1], Scored("a", ("1", 1))).Asks("""
        {"prefetch": [{"query": "{{a}}", "using": "a", "limit": 1}], "query": {"fusion": "dbsf"}}
        """);

    [Fact]
    public void Weighted_dbsf_is_a_formula_over_prefetches_that_each_fuse_one_ranking() =>
        new EngineCase("qdrant", "formula over dbsf", [0.4, 0.6], Scored("a", ("1", 1)), Scored("b", ("1", 1))).Asks("""
            {"prefetch": [{"prefetch": {"query": "{{a}}", "using": "a", "limit": 1}, "query": {"fusion": "dbsf"}, "limit": 1},
                          {"prefetch": {"query": "{{b}}", "using": "b", "limit": 1}, "query": {"fusion": "dbsf"}, "limit": 1}],
             "query": {"formula": {"sum": [{"mult": [0.4, "$score[0]"]}, {"mult": [0.6, "$score[1]"]}]}}}
            """);
}
