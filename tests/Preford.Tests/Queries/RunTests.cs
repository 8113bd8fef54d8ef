using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;
using Scores = System.Collections.Generic.Dictionary<string, System.Collections.Generic.Dictionary<string, double>>;

namespace Preford.Tests.Queries;

public sealed class RunTests
{
    [Fact]
    public void A_run_copies_its_scores_and_gives_them_back_best_first()
    {
        var scores = new Scores { ["q"] = new() { ["a"] = 1, ["b"] = 3, ["c"] = 1 }, ["none"] = [] };
        Run high = Run.Scored("r", scores), low = Run.Scored("r", scores, lowerIsBetter: true);
        scores["q"].Clear();

        Assert.Equal([new("b", 3), new("c", 1), new("a", 1)], high.GetRanking("q"));
        Assert.Equal([new("c", 1), new("a", 1), new("b", 3)], low.GetRanking("q"));
        Assert.Equal(["q"], high.Queries);
        Assert.Empty(high.GetRanking("none"));
    }

    [Fact]
    public void A_source_has_the_queries_of_all_its_runs_and_can_be_cut()
    {
        var runs = new RunSet(
            Run.Ordered("z", new Dictionary<string, string[]> { ["2"] = ["a", "a", "b", "c"] }),
            Run.Ordered("y", new Dictionary<string, List<string>> { ["10"] = ["a"] }));

        Assert.Equal(["z", "y"], runs.Rankers);
        Assert.Equal(["10", "2"], runs.Queries);
        Assert.Equal([new("a", -1), new("b", -2), new("c", -3)], runs["z"].GetRanking("2"));
        Assert.Equal(["a", "b"], runs.Truncate(2).Truncate(3).PoolOf("2").Ids());
        Assert.Contains("z, y", Assert.Throws<KeyNotFoundException>(() => runs["x"]).Message);
    }

    [Fact]
    public void What_a_file_could_not_hold_is_refused_in_memory_too()
    {
        Run run = Run.Scored("r", One("a", 1));

        Expect.Refusal(() => Run.Scored("r", One("a", double.NaN)), "The run r, query q", "score of a is NaN");
        Expect.Refusal(() => Run.Scored("r", One("", 1)), "query q", "empty");
        Expect.Refusal(() => Run.Scored("r", One("a\uD83D", 1)), "surrogate");
        Expect.Refusal(() => Run.Scored("r", new Scores { ["q"] = null! }), "null");
        Expect.Refusal(() => _ = new RunSet(run, run), "Two runs", "\"r\"");
        Expect.Refusal(() => _ = new RunSet(), "0 runs");
        Expect.Refusal(() => Judgments.From(One("a", 1e16)), "query q", "grade of a");
        Expect.Refusal(() => Judgments.From(new Scores()), "no judgments");
        Expect.Refusal(() => _ = new LoggedImpression("q", ["a"], ["b"]), "\"b\"", "not shown");

        static Scores One(string item, double value) => new() { ["q"] = new() { [item] = value } };
    }
}
