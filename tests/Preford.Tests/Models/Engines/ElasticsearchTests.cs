using static Preford.Tests.Support.PlainRanking;

namespace Preford.Tests.Models.Engines;

public class ElasticsearchTests
{
    // The reference's "Reciprocal rank fusion full example".
    [Fact]
    public void Rrf_gives_the_scores_of_the_references_example() =>
        new EngineCase("elasticsearch", "rrf with k = 1", [1, 1], Ordered("a", "4 3 2 1"), Ordered("b", "3 2 1 5"))
            .Gives(("3", 0.8333334), ("2", 0.5833334), ("4", 0.5), ("1", 0.45), ("5", 0.2));

    // 320_rrf_weighted_retriever.yml
    [Fact]
    public void A_weight_multiplies_the_reciprocal_rank() =>
        new EngineCase("elasticsearch", "rrf with k = 60", [0.1, 0.9], Ordered("a", "1"), Ordered("b", "2"))
            .Gives(("2", 0.9 / 61), ("1", 0.1 / 61));

    [Fact]
    public void Tied_items_do_not_share_a_rank() =>
        new EngineCase("elasticsearch", "rrf with k = 1", [1], Scored("a", ("x", 7), ("y", 7))).Gives(("y", 0.5), ("x", 1.0 / 3));

    // 10_linear_retriever.yml, "interleaved results".
    [Fact]
    public void Without_a_normalizer_weights_multiply_raw_scores() =>
        new EngineCase("elasticsearch", "none", [2, 3], Scored("a", ("1", 10), ("2", 5)), Scored("b", ("3", 5), ("4", 4)))
            .Gives(("1", 20), ("3", 15), ("4", 12), ("2", 10));

    // 10_linear_retriever.yml, "should normalize initial scores".
    [Fact]
    public void Minmax_gives_the_last_item_nothing() =>
        new EngineCase("elasticsearch", "minmax", [10, 2], Scored("a", ("1", 10), ("2", 9), ("3", 5)), Scored("b", ("4", 1)))
            .Gives(("1", 10), ("2", 8), ("4", 2), ("3", 0));

    [Fact]
    public void Minmax_gives_1_to_scores_within_a_millionth_of_each_other() =>
        new EngineCase("elasticsearch", "minmax", [1], Scored("a", ("1", 0.5000005), ("2", 0.5))).Gives(("1", 1), ("2", 1));

    // L2ScoreNormalizerTests: a typical list, one of zeros, and a single hit.
    [Fact]
    public void L2_norm_gives_the_values_of_its_unit_tests() => new EngineCase(
        "elasticsearch", "l2_norm", [1, 1, 1], Scored("a", ("1", 3), ("2", 4)), Scored("b", ("3", 0)), Scored("c", ("4", 42)))
        .Gives(("1", 0.6), ("2", 0.8), ("3", 0), ("4", 1));

    [Fact]
    public void The_linear_request_has_one_window_and_a_size_within_it() =>
        new EngineCase("elasticsearch", "minmax", [0.25, 0.75], Scored("a", ("1", 2), ("2", 1)), Scored("b", ("1", 1))).Asks("""
            {"retriever": {"linear": {
               "retrievers": [{"retriever": "{{a}}", "weight": 0.25, "normalizer": "minmax"},
                              {"retriever": "{{b}}", "weight": 0.75, "normalizer": "minmax"}],
               "rank_window_size": 2}},
             "size": 2}
            """);

    [Fact]
    public void The_rrf_request_wraps_each_retriever_with_its_weight() =>
        new EngineCase("elasticsearch", "rrf with k = 20", [0.25, 0.75], Ordered("a", "1"), Ordered("b", "1")).Asks("""
            {"retriever": {"rrf": {
               "retrievers": [{"retriever": "{{a}}", "weight": 0.25}, {"retriever": "{{b}}", "weight": 0.75}],
               "rank_window_size": 1, "rank_constant": 20}},
             "size": 1}
            """);
}
