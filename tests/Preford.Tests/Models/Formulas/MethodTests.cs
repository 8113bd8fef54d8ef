using Preford.Models;
using Preford.Models.Formulas;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models.Formulas;

/// <summary>The methods that need no training.</summary>
public class MethodTests
{
    public static TheoryData<string> Untrained => [.. UntrainedNames];

    // Blend's twin is in FormulaTests, and Condorcet-fuse gives an order, not scores.
    public static TheoryData<string> Scoring => [.. UntrainedNames.Except(["blend", "condorcet", "wcondorcet"])];

    private static IEnumerable<string> UntrainedNames =>
        FusionMethods.All.Where(method => !method.IsTrained).Select(method => method.Name);

    [Theory]
    [MemberData(nameof(Scoring))]
    public void A_method_scores_as_its_definition_does(string name) => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings(mostItems: 20);
        Recipe recipe = AnyRecipe(name, rankings, random);
        double[] weights = [.. rankings.Select(ranking => recipe.Weights.Of(ranking.Ranker))];
        double parameter = recipe.Parameter ?? double.NaN;

        PlainMethods.AssertSameUpToScale(
            PlainMethods.Scores(name, rankings, weights, recipe.NormOrDefault.Name, parameter),
            [.. Rank(recipe.ToModel(), rankings).Select(hit => (hit.Id, hit.Score))]);
    });

    [Fact]
    public void Condorcet_takes_the_item_with_most_net_wins_over_the_rest() => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings(mostItems: 15);
        var weights = rankings.ToDictionary(ranking => ranking.Ranker, _ => (double)random.Next(1, 4));

        Assert.Equal(
            PlainMethods.CondorcetOrder(rankings, [.. weights.Values]),
            Rank(Model.Named("condorcet", weights), rankings).Select(hit => hit.Id));
    });

    [Theory]
    [InlineData("borda", "b a c d")]
    [InlineData("condorcet", "a b c d")]
    [InlineData("copeland", "a b c d")]
    public void A_majoritys_favourite_wins_by_pairs_but_not_by_points(string method, string order) =>
        Assert.Equal(order, Order(Model.Named(method), "a b c d", "a b c d", "a b c d", "b c d a", "b c d a"));

    [Theory]
    [InlineData("borda", null)]
    [InlineData("combsum", "rank")]
    [InlineData("combmnz", "rank")]
    [InlineData("copeland", null)]
    public void Sums_that_are_equal_on_paper_tie(string method, string? norm) =>
        Assert.Equal("g f e d c b a", Order(Model.Named(method, norm: norm), "c a g e b f d", "d f b e g a c"));

    [Fact]
    public void Rbc_keeps_the_order_of_a_deep_list()
    {
        string list = string.Join(' ', Enumerable.Range(1000, 1000));

        Assert.Equal(list, Order(Model.Named("rbc", parameters: new Dictionary<string, double> { ["phi"] = 0.5 }), list));
    }

    [Theory]
    [MemberData(nameof(Untrained))]
    public void The_names_and_order_of_the_rankers_do_not_matter(string name) => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings();
        Recipe recipe = AnyRecipe(name, rankings, random);
        var names = rankings.ToDictionary(ranking => ranking.Ranker, _ => $"{random.Next()}");
        var weights = recipe.Weights.Named.ToDictionary(weight => names[weight.Key], weight => weight.Value);
        PlainRanking[] renamed = random.Shuffled(rankings.Select(ranking => ranking with { Ranker = names[ranking.Ranker] }));

        Assert.Equal(
            Rank(recipe.ToModel(), rankings), Rank((recipe with { Weights = new(weights) }).ToModel(), renamed));
    });

    [Theory]
    [MemberData(nameof(Untrained))]
    public void A_method_reads_back_from_its_file(string name) => Seeded.Check(
        random =>
        {
            PlainRanking[] rankings = random.Rankings();
            var model = AnyRecipe(name, rankings, random).ToModel();

            Assert.Equal(Rank(model, rankings), Rank(Model.FromJson(model.ToJson()), rankings));
        },
        cases: 20);

    [Theory]
    [InlineData("combsum")]
    [InlineData("combmnz")]
    [InlineData("combanz")]
    [InlineData("combmed")]
    [InlineData("wmnz")]
    [InlineData("mixed")]
    public void The_parts_add_up_to_the_sum_even_below_zero(string name) => Seeded.Check(random =>
    {
        PlainRanking[] rankings = random.Rankings();
        Formula formula = AnyRecipe(name, rankings, random).ToFormula();
        Pool pool = rankings.ToPool();
        double[] sums = new double[pool.Count];

        formula.Score(pool, sums);

        double[][] parts = formula.Parts(pool, Sequences.UpTo(pool.Count));
        Expect.Close(sums, Seeded.Many(pool.Count, item => parts.Sum(column => column[item])));
    });

    [Theory]
    [InlineData("sum", "combsum")]
    [InlineData("comb_mnz", "combmnz")]
    [InlineData("CombMAX", "combmax")]
    [InlineData("logn_isr", "logn-isr")]
    [InlineData("bordafuse", "borda")]
    [InlineData("w_bordafuse", "wborda")]
    [InlineData("w_condorcet", "wcondorcet")]
    public void The_names_of_ranx_are_taken(string alias, string name) => Assert.Equal(name, FusionMethods.Named(alias).Name);

    [Theory]
    [InlineData("combmax", "takes no weights")]
    [InlineData("isr", "takes no weights")]
    [InlineData("posfuse", "Train it in a study")]
    public void Weights_that_a_method_cannot_use_are_refused(string method, string fault) =>
        Expect.Refusal(() => Model.Named(method, new Dictionary<string, double> { ["a"] = 2 }), fault);

    [Theory]
    [InlineData("rrf", "zmuv", "takes no normalisation")]
    [InlineData("combsum", "softmax", "min-max, max, sum")]
    public void A_normalisation_that_does_not_fit_is_refused(string method, string norm, string fault) =>
        Expect.Refusal(() => Model.Named(method, norm: norm), fault);

    [Fact]
    public void A_vote_on_too_many_pairs_is_refused() => Expect.Refusal(
        () => Order(Model.Named("copeland"), string.Join(' ', Enumerable.Range(0, Limits.MajorityItems + 1))), "20,000");

    private static Recipe AnyRecipe(string name, PlainRanking[] rankings, Random random)
    {
        FusionMethod method = FusionMethods.Named(name);
        var weighted = rankings.Skip(method.Weighting == Weighting.None ? rankings.Length : 1);
        return new(method)
        {
            Weights = new(weighted.ToDictionary(ranking => ranking.Ranker, _ => random.Pick(0, 0.5, 1, 2, 3))),
            Norm = method.TakesNorm ? random.Pick([.. Normalisation.All]) : null,
            Parameter = method.Parameter is { } parameter ? random.Pick([.. parameter.Trials]) : null,
        };
    }

    private static Hit<string>[] Rank(Model model, PlainRanking[] rankings) => model.Rank<string>(rankings.ToRankings());

    private static string Order(Model model, params string[] lists) =>
        string.Join(' ', Rank(model, [.. lists.Select((ids, i) => PlainRanking.Ordered($"r{i}", ids))]).Select(hit => hit.Id));
}
