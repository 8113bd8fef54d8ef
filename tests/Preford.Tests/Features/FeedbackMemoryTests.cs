using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Features;

public sealed class FeedbackMemoryTests
{
    private static readonly Good[] Pair = [new("a", Brand: "ash"), new("b", Brand: "elm")];

    [Fact]
    public void An_item_gets_the_log_of_its_clicks_over_those_that_its_position_earns()
    {
        FeedbackMemory memory = NewMemory();

        memory.Add(["a", "b"], SignalColumns.None, default, [1, 0]);

        // The two positions' rates are (1 + 20 × ½) ÷ 21 and (0 + 20 × ½) ÷ 21.
        Expect.Close([Math.Log(5 / (4 + 11.0 / 21)), Math.Log(4 / (4 + 10.0 / 21))], Recall(memory, "memory.item"), 1e-6);
        Expect.Close([11.0 / 21, 10.0 / 21], Recall(memory, "memory.item.seen"), 1e-6);
    }

    [Fact]
    public void A_query_is_known_whatever_its_case_and_spacing()
    {
        FeedbackMemory memory = NewMemory();

        memory.Add(["a", "b"], SignalColumns.None, memory.KeysOf(new("Red  kettle", User: null)), [0, 1]);

        Assert.True(Recall(memory, "memory.query", text: " red KETTLE")[1] > 0);
        Assert.Empty(Recall(memory, "memory.query", text: "blue kettle"));
    }

    [Fact]
    public void Counts_halve_in_100_000_pages()
    {
        FeedbackMemory memory = NewMemory();
        memory.Add(["a", "b"], SignalColumns.None, default, [1, 0]);
        double fresh = Recall(memory, "memory.item.seen")[0];

        for (int page = 0; page < 100_000; page++)
        {
            memory.Add(["c"], SignalColumns.None, default, [1]);
        }

        Assert.Equal(fresh / 2, Recall(memory, "memory.item.seen")[0], 1e-4);
    }

    [Fact]
    public void A_full_memory_keeps_what_it_knows_best()
    {
        FeedbackMemory memory = NewMemory(size: 100);
        for (int page = 0; page < 2_000; page++)
        {
            memory.Add(["a", $"once{page}"], SignalColumns.None, new(0, User: (ulong)page + 1), [1, 0]);
            Assert.InRange(memory.Count, 1, 100);
        }

        Assert.InRange(Recall(memory, "memory.item.seen")[0], 1_000, 2_000);
    }

    [Fact]
    public void A_users_taste_carries_over_to_new_items_until_they_are_forgotten()
    {
        (var learner, var random) = (OnlineLearner.Additive(new() { Remember = true }), new Random(1));
        for (int page = 0; page < 600; page++)
        {
            string brand = random.Pick("ash", "elm");
            var shown = learner.Rank(Goods.QueryOf(Goods.Page(random)) with { User = $"likes {brand}", Text = "secret words" });
            learner.Learn(shown, shown.Hits.Where(hit => hit.Item.Brand == brand && random.Next(2) == 0).Select(hit => hit.Id));
        }

        (string saved, Model before) = (learner.ToJson(), learner.Model);
        Assert.Equal(("a", "b"), (First(before, "likes ash"), First(before, "likes elm")));
        Assert.All(["likes", "secret"], text =>
            Assert.DoesNotContain(text, saved + before.ToJson(), StringComparison.OrdinalIgnoreCase));
        Assert.Equal(saved, OnlineLearner.FromJson(saved).ToJson());

        Assert.True(learner.Forget("likes elm"));
        Assert.False(learner.Forget("likes elm"));
        Assert.Equal(Scores(learner.Model, user: null), Scores(learner.Model, "likes elm"));
        Assert.Equal(Scores(before, "likes ash"), Scores(learner.Model, "likes ash"));
        Assert.Equal("b", First(Model.FromJson(before.ToJson()), "likes elm"));

        static string First(Model model, string user) => Scores(model, user)[0].Id;

        static Hit<Good>[] Scores(Model model, string? user) => model.Rank(Goods.QueryOf(Pair) with { User = user });
    }

    [Fact]
    public void Two_memories_hash_a_user_differently() => Assert.NotEqual(
        OnlineLearner.Additive(new() { Remember = true }).Memory!.KeysOf(new(null, "u")),
        OnlineLearner.Additive(new() { Remember = true }).Memory!.KeysOf(new(null, "u")));

    private static FeedbackMemory NewMemory(int size = 1_000) => new(new byte[FeedbackMemory.KeyBytes], size);

    private static double[] Recall(FeedbackMemory memory, string signal, string? text = null) =>
        memory.Recall(RankingPool.Fill(new(), Goods.QueryOf(Pair) with { Text = text }))
            .Signals.Find(signal) is NumberColumn column
            ? [.. column.Values]
            : [];
}
