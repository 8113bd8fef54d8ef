using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Search.Engines.Embedded;
using Preford.Tests.Models.Probabilities;
using Preford.Tests.Search.Vectors;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

/// <summary>Writes fixtures in today's formats. The database has a <see cref="DatabaseRecipe"/> of its own.</summary>
internal static class FixtureRecipes
{
    /// <summary>Where a recipe's files are left, for whoever adds a version.</summary>
    public static string EmptyFolder(string name)
    {
        string folder = Repository.PathOf($"artifacts/fixtures/{name}");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        return Directory.CreateDirectory(folder).FullName;
    }

    public static void WriteModels(string folder)
    {
        Learn("additive", "--contexts", Repository.PathOf("samples/data/contexts.csv"));
        Learn("calibrated", "--calibrate");
        Learn("hedge", "--learner", "hedge");
        Learn("tuned", "--method", "wsum", "--norm", "z-score");
        Learn("trained", "--method", "slidefuse");
        Learn("engine", "--learner", "weights", "--for", "opensearch");
        File.WriteAllText(
            Path.Combine(folder, "formula.json"), Model.Rrf(new Dictionary<string, double> { ["vector"] = 2 }, k: 20).ToJson());
        File.WriteAllText(Path.Combine(folder, "signals.json"), LearnerWithSignals().Model.ToJson());

        void Learn(string name, params string[] flags) => ToolRun.Of(
        [
            "learn", Repository.SampleRuns, "--qrels", Repository.SampleQrels, "--folds", "0", "--depth", "10", .. flags,
            "-o", Path.Combine(folder, $"{name}.json"),
        ]).Succeeded();
    }

    public static void WriteLearners(string folder)
    {
        Teach("additive", OnlineLearner.Additive(new() { Exploration = 2, Seed = 7 }));
        Teach("calibrated", OnlineLearner.Additive(new() { Start = Calibrated.Model }));
        Teach("hedge", OnlineLearner.Hedge(new() { Beta = 0.8, FixedShare = 0.01, Unlisted = Unlisted.Abstain }));
        File.WriteAllText(Path.Combine(folder, "signals.json"), LearnerWithSignals().ToJson());

        void Teach(string name, OnlineLearner learner)
        {
            Ranking<string>[] query = Fixture.Query.ToRankings();
            for (int round = 0; round < 10; round++)
            {
                learner.Learn(learner.Rank(query), ["e"]);
                learner.LearnPairs(learner.Rank(query, context: "sku"), [("b", "c"), ("d", "e")]);
            }

            learner.Learn(learner.Rank(query), ["not shown"]);
            File.WriteAllText(Path.Combine(folder, $"{name}.json"), learner.ToJson());
        }
    }

    public static void WriteIndex(string folder) =>
        LuceneEngine.BuildAsync(folder, IndexFixtureTests.Documents, new() { Embeddings = new WordCounts() }).Wait();

    /// <summary>A learner with signals, trees, a memory and a context.</summary>
    private static OnlineLearner LearnerWithSignals()
    {
        Model start = Learner.Auto(Goods.Judged(60, good => good.Price > 50 == good.Size > 0.5));
        (var learner, var random) = (OnlineLearner.Additive(new() { Start = start, Memory = new(new byte[16]) }), new Random(1));
        for (int round = 0; round < 20; round++)
        {
            var shown = learner.Rank(Goods.QueryOf(Goods.Page(random)) with { Context = "sku", Text = "kettle", User = "u" });
            learner.Learn(
                shown, shown.Hits.Where(hit => hit.Item.Brand == "elm").Select(hit => hit.Id).DefaultIfEmpty(shown.Ids[0]));
        }

        return learner;
    }
}
