using System.Text.Json;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Commands;

public sealed class WorthTests : CommandTest
{
    [Fact]
    public void A_row_is_what_learning_from_those_runs_gives()
    {
        ToolRun study = LearnSample("--worth", "--json");

        Assert.Equal(study.Number("heldOut", "learned"), study.Number("worth", "whole", "heldOut"), 1e-9);
        Assert.Equal(
            LearnSample("--depth", "vector=5", "--json").Number("heldOut", "learned"), HeldOut(study, "vector", 5), 1e-9);
        ToolRun others =
            ToolRun.Of("learn", SampleRun("keyword"), SampleRun("title"), "--qrels", Repository.SampleQrels, "--json");
        Assert.Equal(others.Number("heldOut", "learned"), HeldOut(study, "vector", 0), 1e-9);
    }

    [Fact]
    public void The_cheapest_set_up_drops_noise_and_reranks_only_as_deep_as_is_needed()
    {
        // The first stage has the one relevant item within its top ten, and only the reranker knows which it is.
        var random = new Random(1);
        int[] queries = [.. Enumerable.Range(0, 60)];
        Write("first", (_, item) => -item);
        Write("noise", (_, _) => random.NextDouble());
        Write("reranker", (query, item) => (item == query % 10 ? 2 : 0) + random.NextDouble());
        string[] learn =
            ["learn", Folder.PathOf("runs"), "--qrels", Qrels(queries.Select(query => $"q{query} d{query % 10} 1")), "--worth"];

        ToolRun staged = ToolRun.Of([.. learn, "--second-stage", "reranker", "--cost", "noise=3,reranker=1+0.5/hit", "--json"]);

        JsonElement depths = staged.Json("worth", "cheapest", "depths");
        Assert.Equal((0, 10), (depths.GetProperty("noise").GetInt32(), depths.GetProperty("reranker").GetInt32()));
        Assert.Equal((6, 1), (staged.Number("worth", "cheapest", "cost"), staged.Number("worth", "cheapest", "heldOut")));

        // By itself, its own top five hold the relevant item. As a second stage, it sees that only half of the time.
        Assert.Equal(1, HeldOut(ToolRun.Of([.. learn, "--json"]), "reranker", 5));
        Assert.InRange(HeldOut(staged, "reranker", 5), 0.5, 0.8);

        void Write(string ranker, Func<int, int, double> score) =>
            Run(ranker,
                from query in queries from item in Enumerable.Range(0, 30) select $"q{query} d{item} {score(query, item)}");
    }

    [Fact]
    public void Flags_that_cannot_work_are_refused()
    {
        LearnSample("--cost", "vector=1").Refused("without --worth");
        LearnSample("--worth", "--folds", "0").Refused("--worth", "--folds 0");
        LearnSample("--worth", "--cost", "vector=cheap").Refused("vector=cheap", "/hit");
        LearnSample("--worth", "--second-stage", "gone").Refused("\"gone\"", "keyword");
    }

    private static double HeldOut(ToolRun study, string ranker, int depth) => study.Json("worth", "changes").EnumerateArray()
        .Single(row => row.GetProperty("ranker").GetString() == ranker && row.GetProperty("depth").GetInt32() == depth)
        .GetProperty("heldOut").GetDouble();
}
