using System.Text.Json.Nodes;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public sealed class TreeTests
{
    // No sum of a curve of the price and a curve of the size can put both of the first two first.
    private static readonly Good[] Corners =
        [new("a", 10, "ash", 0.1), new("b", 90, "ash", 0.9), new("c", 10, "ash", 0.9), new("d", 90, "ash", 0.1)];

    private static readonly Model Boosted = Learner.Auto(Goods.Judged(300, Agrees));

    [Fact]
    public void Eight_rows_at_once_get_what_each_gets_by_walking_down() => Seeded.Check(random =>
    {
        const int Inputs = 3;
        int rows = Tree.Lanes * random.Next(1, 4);
        float[] columns = Seeded.Many(Inputs * rows, _ => (float)random.Next(5)), sums = new float[rows];
        TreeSplit[] splits = Seeded.Many(random.Next(7), number =>
            new TreeSplit(
                random.Next(number + 1), random.Next(Inputs), random.Next(5), random.NextSingle(), random.NextSingle()));

        new Tree(splits).AddTo(columns, sums);

        Assert.Equal(Seeded.Many(rows, row => Walk(row, leaf: 0, next: 0, value: 0)), sums);

        float Walk(int row, int leaf, int next, float value) =>
            Array.FindIndex(splits, next, split => split.Leaf == leaf) is not (>= 0 and int at) ? value
            : columns[splits[at].Input * rows + row] > splits[at].Threshold ? Walk(row, at + 1, at + 1, splits[at].High)
            : Walk(row, leaf, at + 1, splits[at].Low);
    });

    [Fact]
    public void Auto_adds_trees_for_an_interaction_and_explains_their_part()
    {
        var hits = Model.FromJson(Boosted.ToJson()).Explain(Goods.QueryOf(Corners));

        Assert.Equal(["a", "b"], hits[..2].Select(hit => hit.Id).Order());
        Assert.Equal(Boosted.Rank(Goods.QueryOf(Corners)).Select(hit => hit.Score), hits.Select(hit => hit.Score));
        Assert.All(hits[..2], hit => Assert.Equal("boosted.trees", hit.Shares.MaxBy(share => share.Score).Ranker));
    }

    [Fact]
    public void Auto_is_the_additive_learner_where_trees_add_nothing()
    {
        Example[] examples = Goods.Judged(100, good => good.Brand == "elm");

        Assert.Equal(
            Learner.Additive(examples, TestContext.Current.CancellationToken).ToJson(),
            Learner.Auto(examples, TestContext.Current.CancellationToken).ToJson());
    }

    [Fact]
    public void An_online_learner_keeps_the_trees_that_it_starts_from()
    {
        (var learner, var random) = (OnlineLearner.Additive(new() { Start = Boosted }), new Random(1));
        for (int page = 0; page < 1_200; page++)
        {
            var shown = learner.Rank(Goods.QueryOf(Goods.Page(random)), top: 12);
            learner.Learn(shown, shown.Hits.Where(hit => Agrees(hit.Item) && random.Next(3) == 0).Select(hit => hit.Id));
        }

        learner = OnlineLearner.FromJson(learner.ToJson());

        Assert.Equal(["a", "b"], learner.Rank(Goods.QueryOf(Corners), top: 2, explore: false).Ids.Order());
        Assert.Equal(["a", "b"], learner.Model.Rank(Goods.QueryOf(Corners), top: 2).Select(hit => hit.Id).Order());
    }

    [Theory]
    [InlineData("[0, 99, 1, 0, 0]")]
    [InlineData("[1, 0, 1, 0, 0]")]
    [InlineData("[0, 0, 1, 0]")]
    public void A_damaged_tree_is_refused(string numbers)
    {
        JsonNode file = JsonNode.Parse(Boosted.ToJson())!;
        file["trees"]!["splits"]![3] = JsonNode.Parse(numbers);

        Expect.Refusal(() => Model.FromJson(file.ToJsonString()), "trees.splits.3", "a leaf, an input");
    }

    private static bool Agrees(Good good) => good.Price > 50 == good.Size > 0.5;
}
