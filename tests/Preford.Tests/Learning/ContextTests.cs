using Preford.Evaluation;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;
using Preford.Tests.Support;

namespace Preford.Tests.Learning;

public class ContextTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static Ranking<string>[] Opposites =>
        [Ranking.Ordered<string>("up", ["a", "b"], id => id), Ranking.Ordered<string>("down", ["b", "a"], id => id)];

    [Fact]
    public void Meaningless_labels_cost_next_to_nothing()
    {
        Example[] plain = SyntheticQueries.Make(100, seed: 1);
        Example[] labelled = [.. plain.Select((example, i) => new Example(example.Pool, example.Feedback, $"c{i % 7}"))];
        Assert.InRange(HeldOut(labelled) - HeldOut(plain), -0.005, 0.005);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Labels_learn_opposite_orders_from_pairs_and_keep_them_in_a_file(bool hedge)
    {
        Example[] examples = Seeded.Many(200, i => i % 2 == 0
            ? Example.Compared<string>(Opposites, [("a", "b", 2), ("b", "a", 0.1)], "first")
            : Example.Compared<string>(Opposites, [("b", "a", 2)], "second"));
        var model = Model.FromJson((hedge ? Learner.Hedge(examples, null, Token) : Learner.Additive(examples, Token)).ToJson());
        Assert.Equal("a", model.For("first").Rank<string>(Opposites)[0].Id);
        Assert.Equal("b", model.For("second").Rank<string>(Opposites)[0].Id);
    }

    [Theory]
    [InlineData("a", "c", 1, "a over c")]
    [InlineData("a", "a", 1, "a over a")]
    [InlineData("a", "b", double.NaN, "NaN")]
    public void A_pair_that_cannot_be_used_is_refused(string winner, string loser, double weight, string message) =>
        Expect.Refusal(() => Example.Compared<string>(Opposites, [(winner, loser, weight)]), message);

    [Fact]
    public void Too_many_labels_are_refused()
    {
        Example[] examples = Seeded.Many(Limits.Contexts + 1, i => Example.Compared<string>(Opposites, [], $"c{i}"));
        Expect.Refusal(() => Learner.Additive(examples, Token), "more than 100");
    }

    private static double HeldOut(Example[] examples) =>
        new StudyPlan(new JudgedMetric(Metric.Default)).Run(examples, _ => { }, Token).HeldOut!.Mean(Approach.Learned);
}
