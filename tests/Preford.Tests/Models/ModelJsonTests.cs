using System.Globalization;
using System.Text.Json.Nodes;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models;

public class ModelJsonTests
{
    private static readonly PlainRanking[] Query =
    [
        PlainRanking.Scored("r0", ("a", 5), ("b", 1)),
        PlainRanking.Ordered("r1", "b c"),
        PlainRanking.Scored("r2", ("c", 0.1), ("a", 0.3)),
    ];

    public static TheoryData<string> Kinds => SampleModels.Kinds;

    // The scores were worked out from the formulas, apart from the library.
    [Theory]
    [InlineData("additive", "b c a", new[] { 0.396226, 0.389914, 0.179487 })]
    [InlineData("rrf", "b c a", new[] { 0.666667, 0.5, 0.5 })]
    [InlineData("combsum", "a b c", new[] { 0.6, 0.4, 0 })]
    [InlineData("blend", "a b c", new[] { 0.375, 0.320258, 0.255007 })]
    [InlineData("hedge", "b c a", new[] { 0.5625, 0.416667, 0.416667 })]
    public void A_version_1_file_always_ranks_the_same(string kind, string order, double[] scores)
    {
        Hit<string>[] hits = SampleModels.Open(kind).Rank<string>(Query.ToRankings());

        Assert.Equal(order, string.Join(' ', hits.Select(hit => hit.Id)));
        Expect.Close(scores, hits.Select(hit => hit.Score), 1e-6);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Writing_keeps_all_that_was_read(string kind) => Assert.True(
        JsonNode.DeepEquals(JsonNode.Parse(SampleModels.Text(kind)), JsonNode.Parse(SampleModels.Open(kind).ToJson())));

    [Fact]
    public void A_ranker_among_the_other_blocks_is_refused()
    {
        var ranking = Ranking.Ordered("known", "a b".Split(' '), id => id);
        var example = Example.Judged([ranking], new Dictionary<string, double> { ["a"] = 1 });
        JsonNode model = JsonNode.Parse(AdditiveLearner.Untrained(new([example])).ToJson())!;
        JsonNode block = model["rankers"]!["known"]!.DeepClone();
        block["kind"] = "ranker";
        model["blocks"] = new JsonObject { ["hidden"] = block };

        Expect.Refusal(() => Model.FromJson(model.ToJsonString()), "blocks.hidden is a ranker");
    }

    [Fact]
    public void Any_model_reads_back_exactly() => Seeded.Check(
        random =>
        {
            PlainRanking[] rankings = [.. random.Rankings().Select(one => one with { Ranker = $"é \"😀\".{one.Ranker}" })];
            Example[] examples = [Example.Judged<string>(rankings.ToRankings(), random.Grades(rankings.ToPool()))];
            var weights = rankings.ToDictionary(ranking => ranking.Ranker, _ => random.NextDouble());
            Model[] models =
            [
                Learner.Additive(examples, TestContext.Current.CancellationToken),
                Learner.Hedge(examples, new() { Beta = random.Pick(0, 0.3, 1) }, TestContext.Current.CancellationToken),
                Model.Rrf(weights, random.NextDouble()),
                Model.CombSum(weights),
                Model.Blend(weights),
            ];

            Assert.All(models, model =>
            {
                Model copy = Model.FromJson($"\uFEFF{model.ToJson().ReplaceLineEndings("\r\n")}");
                Assert.Equal(model.ToJson(), copy.ToJson());
                Assert.Equal(model.Rank<string>(rankings.ToRankings()), copy.Rank<string>(rankings.ToRankings()));
            });
        },
        cases: 50);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_bad_value_anywhere_is_refused_with_its_path(string kind) => Seeded.Check(random =>
    {
        JsonNode root = JsonNode.Parse(SampleModels.Text(kind))!;
        JsonNode victim = random.Pick(Descendants(root).ToArray());
        string path = victim.GetPath()[2..];
        victim.ReplaceWith(JsonNode.Parse(random.Pick("null", "true", "[-1]", "1e999", "-1e999")));

        Expect.Refusal(() => Model.FromJson(root.ToJsonString()), $"model: {path} is ");
    });

    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public void A_misspelt_member_anywhere_in_a_learned_model_is_refused(string kind) => Seeded.Check(random =>
    {
        JsonNode root = JsonNode.Parse(SampleModels.Text(kind))!;
        random.Pick(Descendants(root).Append(root).OfType<JsonObject>().ToArray())["wieght"] = 1;

        Expect.Refusal(() => Model.FromJson(root.ToJsonString()), "wieght");
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Damaged_text_is_refused_or_still_a_sound_model(string kind) => Seeded.Check(
        random =>
        {
            string text = SampleModels.Text(kind);
            int at = random.Next(text.Length - 3);
            string damage = random.Pick("", "-", "0", "e300", "e-320", "\"", "}", ",", "\0", "\uD800", "\\uD800");
            string damaged = text[..at] + damage + text[(at + random.Next(3))..];
            try
            {
                Hit<string>[] hits = Model.FromJson(damaged).Rank<string>(Query.ToRankings());
                Assert.Equal(Query.SelectMany(ranking => ranking.Hits).DistinctBy(hit => hit.Id).Count(), hits.Length);
                Assert.All(hits, hit => Assert.InRange(hit.Score, 0, 1));
            }
            catch (InvalidInputException refusal)
            {
                Assert.StartsWith("model:", refusal.Message, StringComparison.Ordinal);
            }
        },
        cases: 1000);

    [Theory]
    [InlineData("additive", "\"version\": 1", "\"version\": 4, \"new\": 0", "Upgrade Preford")]
    [InlineData("additive", "preford-model", "other", "not a Preford model")]
    [InlineData("additive", "\"additive\"", "\"trees\"", "kind is \"trees\"")]
    [InlineData("additive", "\"r1\"", "\"r0\"", "r0")]
    [InlineData("additive", "\"spread\": 0.5", "\"spread\": -0.5", "rankers.r0.weights.spread is -0.5")]
    [InlineData("additive", "\"meanRange\": 3,", "", "rankers.r1 has no \"meanRange\"")]
    [InlineData("additive", "\"none\",", "\"none\",,", "model:5: this is not valid JSON")]
    [InlineData("additive", "\"r1\"", "\"\"", "rankers has a member without a name")]
    [InlineData("rrf", "\"r1\"", "\"\"", "A weight is given without a name")]
    [InlineData("hedge", "\"beta\": 0.5", "\"beta\": 2", "beta is 2")]
    [InlineData("hedge", "abstain", "first", "one of last, abstain")]
    [InlineData("rrf", "\"k\": 1", "\"k\": -1", "k is -1")]
    [InlineData("rrf", "rrf", "best", "best")]
    public void A_fault_is_named(string kind, string good, string bad, string message) =>
        Expect.Refusal(() => Model.FromJson(SampleModels.Text(kind).Replace(good, bad, StringComparison.Ordinal)), message);

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF \r\n")]
    public void Empty_text_is_called_empty(string json) => Expect.Refusal(() => Model.FromJson(json), "model: it is empty");

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_culture_changes_nothing(string kind)
    {
        // Made by hand, since a machine may have no culture data.
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "−");
        (CultureInfo original, string expected) = (CultureInfo.CurrentCulture, SampleModels.Open(kind).ToJson());
        CultureInfo.CurrentCulture = commas;
        try
        {
            Assert.Equal(expected, SampleModels.Open(kind).ToJson());
            Expect.Refusal(() => Model.Rrf(k: -1.5), "-1.5");
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node) =>
        node is JsonObject members ? members.SelectMany(member => Descendants(member.Value!).Append(member.Value!)) : [];
}
