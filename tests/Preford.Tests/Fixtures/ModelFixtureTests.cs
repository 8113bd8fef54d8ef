using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

public sealed class ModelFixtureTests
{
    public static TheoryData<string> Files =>
    [
        .. from folder in Fixture.FoldersOf("model")
           from name in Fixture.NamesIn(Fixture.PathOf(folder))
           select $"{folder}/{name}",
    ];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_model_opens_whole(string file) => Fixture.AssertKept(Fixture.Text(file), Open(file).ToJson());

    [Theory]
    [InlineData("model-1/additive.json", null, "a 0.5369, c 0.4875, e 0.4086, b 0.3105, f 0.2241")]
    [InlineData("model-1/additive.json", "question", "a 0.5401, c 0.4902, e 0.4098, b 0.3125, f 0.2253")]
    [InlineData("model-1/additive.json", "sku", "a 0.5400, c 0.4918, e 0.4139, b 0.3077, f 0.2303")]
    [InlineData("model-1/engine.json", null, "a 0.1237, c 0.1080, e 0.0837, f 0.0695, b 0.0630")]
    [InlineData("model-1/formula.json", null, "a 0.9452, c 0.7055, f 0.6658, e 0.5000, b 0.4886")]
    [InlineData("model-1/hedge.json", null, "e 0.9153, c 0.7497, a 0.5839, f 0.4162, b 0.1677")]
    [InlineData("model-1/trained.json", null, "a 0.4671, c 0.3491, b 0.2847, f 0.2449, e 0.2181")]
    [InlineData("model-1/tuned.json", null, "a 0.7652, e 0.6930, b 0.6782, c 0.6099, f 0.2994")]
    public void A_model_ranks_as_it_did_when_it_was_written(string file, string? context, string hits) =>
        Assert.Equal(hits, Fixture.Show(Open(file).For(context).Rank(Fixture.Query.ToRankings(), top: 5)));

    [Fact]
    public void A_model_with_signals_trees_and_memory_ranks_as_it_did()
    {
        Query<Good> query = Goods.QueryOf(Goods.Page(new(1))) with { Context = "sku", Text = "kettle", User = "u" };
        var saved = OnlineLearner.FromJson(Fixture.Text("learner-2/signals.json"));

        Hit<Good>[] hits = Open("model-2/signals.json").Rank(query, top: 3);

        Assert.Equal(
            "g29 0.5518, g13 0.5116, g14 0.4987", Fixture.Show(hits.Select(hit => new Hit<string>(hit.Id, hit.Id, hit.Score))));
        Assert.Equal(hits, saved.Rank(query, top: 3, explore: false).Hits);
    }

    [Fact]
    public void Every_kind_of_model_has_a_fixture() =>
        Assert.Equal(Scorer.Readers.Keys.ToHashSet(), Files.Select(file => Open(file.Data).Scorer.Kind).ToHashSet());

    private static Model Open(string file) => Model.FromJson(Fixture.Text(file));
}
