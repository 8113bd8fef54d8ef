using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Models;

public class ModelTests
{
    private static readonly Model Rrf = Model.Rrf();

    [Fact]
    public void The_callers_own_object_comes_back_from_the_first_ranking_that_lists_it()
    {
        Document[] keyword = [new("a", 1), new("b", 2)];
        List<Document> vector = [new("c", 0), new("b", 0)];

        Hit<Document>[] hits = Rrf.Rank(
            [Ranking.Scored("bm25", keyword, d => d.Id, d => d.Score), Ranking.Ordered("dense", vector, d => d.Id)]);

        Assert.Equal<object>(
            [keyword[1], vector[0], keyword[0]], hits.Select(hit => hit.Item), ReferenceEqualityComparer.Instance);
        Assert.Equal(["a", "b"], keyword.Select(document => document.Id));
    }

    [Fact]
    public void A_lazy_sequence_is_read_once_and_only_the_result_is_projected()
    {
        List<char> read = [], projected = [];
        IEnumerable<char> lazy = "abc".Select(letter => Note(read, letter));

        Hit<char>[] hits = Rrf.Rank([Ranking.Ordered("r", lazy, char.ToString, letter => Note(projected, letter))], top: 2);

        Assert.Equal("abc", string.Concat(read));
        Assert.Equal("ab", string.Concat(projected));
        Assert.Equal("ab", string.Concat(hits.Select(hit => hit.Item)));

        static char Note(List<char> log, char letter)
        {
            log.Add(letter);
            return letter;
        }
    }

    [Theory]
    [InlineData("rrf", true, "near far")]
    [InlineData("rrf", false, "far near")]
    [InlineData("additive", true, "near far")]
    [InlineData("additive", false, "near far")]
    public void Distances_are_known_from_the_ranking_or_the_model(string kind, bool lowerIsBetter, string order) => Assert.Equal(
        order,
        Order(SampleModels.Open(kind), new PlainRanking(
            "r2", [("far", 0.9), ("near", 0.1)], lowerIsBetter ? ScoreKind.LowerIsBetter : ScoreKind.HigherIsBetter)));

    [Theory]
    [MemberData(nameof(SampleModels.Kinds), MemberType = typeof(SampleModels))]
    public void What_one_ranker_ties_is_left_to_the_others_and_then_to_the_ids(string kind)
    {
        PlainRanking tied = PlainRanking.Scored("r0", ("a", 1), ("b", 1), ("c", 1));

        Assert.Equal("c b a", Order(SampleModels.Open(kind), tied));
        Assert.Equal("a b c", Order(SampleModels.Open(kind), tied, PlainRanking.Ordered("r1", "a b c")));
    }

    [Fact]
    public void Renaming_the_rankers_does_not_change_an_unweighted_formula() => Seeded.Check(random =>
    {
        Model model = random.Pick(Rrf, Model.CombSum(), Model.Blend());
        PlainRanking[] rankings = random.Rankings();
        PlainRanking[] renamed = [.. rankings.Select(ranking => ranking with { Ranker = $"n{random.Next()}" })];

        Assert.Equal(model.Rank<string>(rankings.ToRankings()), model.Rank<string>(renamed.ToRankings()));
    });

    [Theory]
    [InlineData("additive")]
    [InlineData("hedge")]
    public void A_new_ranker_has_no_say_in_a_learned_model(string kind) => Assert.Equal(
        "a b c", Order(SampleModels.Open(kind), PlainRanking.Ordered("new", "c b a"), PlainRanking.Ordered("r1", "a b c")));

    [Fact]
    public void Explain_gives_each_rankers_rank_and_term()
    {
        ExplainedHit<string>[] hits = Model.Rrf(k: 0).Explain<string>(
            PlainRankings.ToRankings([PlainRanking.Ordered("f", "a b"), PlainRanking.Ordered("g", "b")]));

        Assert.Equal([new("f", 2, 0.25), new("g", 1, 0.5)], hits[0].Shares);
        Assert.Equal([new("f", 1, 0.5), new("g", null, 0)], hits[1].Shares);
    }

    [Theory]
    [InlineData("additive")]
    [InlineData("rrf")]
    [InlineData("combsum")]
    [InlineData("blend")]
    public void A_formula_allocates_only_its_result(string kind)
    {
        Model model = SampleModels.Open(kind);
        Document[] keyword = Seeded.Many(100, i => new Document($"d{i}", i * 37 % 50));
        List<Document> vector = [.. Seeded.Many(100, i => new Document($"d{i + 50}", 0))];

        Assert.Equal(
            LeastAllocated(() => new Hit<Document>[10]),
            LeastAllocated(() => model.Rank(
                [Ranking.Scored("r0", keyword, d => d.Id, d => d.Score), Ranking.Ordered("r1", vector, d => d.Id)], top: 10)));
    }

    [Fact]
    public void Check_does_not_say_that_the_ranks_of_a_file_were_scores() => Assert.Contains(
        "r0 has no scores now, and in training it had scores or a file's ranks. If it had scores, give them, or learn again.",
        SampleModels.Open("additive").Check<string>([Ranking.Ordered("r0", ["a", "b", "c", "d"], id => id)]));

    [Theory]
    [InlineData("r1", 4, false, new string[0])]
    [InlineData("r1", 0, false, new string[0])]
    [InlineData("r1", 2, false, new[] { "on lists cut to 2" })]
    [InlineData("r1", 8, false, new[] { "Cut them to 4" })]
    [InlineData("r1", 4, true, new[] { "r1 had no scores" })]
    [InlineData("new", 4, false, new[] { "expects r1", "does not know new" })]
    public void Check_warns_of_what_differs_from_training(string ranker, int depth, bool scored, string[] expected)
    {
        (string, double)[] hits = Seeded.Many(8, i => ($"d{i}", (double)i));
        PlainRanking[] rankings =
            [new("r0", hits[..4]), new("r2", hits[..4]), new(ranker, hits[..depth], scored ? default : ScoreKind.None)];

        Assert.Equal(
            expected,
            SampleModels.Open("additive").Check<string>(rankings.ToRankings()),
            (part, warning) => warning.Contains(part, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("a b", "b c", new string[0])]
    [InlineData("a b", "", new string[0])]
    [InlineData("a b a", "b", new[] { "f lists \"a\" more than once" })]
    [InlineData("7 8", "007", new[] { "shares an item with f, g: f has \"7\", and g has \"007\"" })]
    public void Check_warns_of_repeated_items_and_of_rankings_that_share_none(string f, string g, string[] expected) =>
        Assert.Equal(
            expected,
            Rrf.Check([PlainRanking.Ordered("g", g).ToRanking(), PlainRanking.Ordered("f", f).ToRanking()]),
            (part, warning) => warning.Contains(part, StringComparison.Ordinal));

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_score_that_is_not_finite_is_refused_wherever_it_is(double score) => Assert.All(Enumerable.Range(0, 20), bad =>
        Expect.Refusal(
            () => Order(Rrf, new PlainRanking("dense", Seeded.Many(20, i => ($"d{i}", i == bad ? score : -i)))),
            $"dense, hit {bad + 1}:",
            $"Give d{bad} a finite score"));

    [Fact]
    public void Rankings_that_cannot_be_used_are_refused_and_leave_no_trace()
    {
        PlainRanking dense = PlainRanking.Ordered("dense", "a b");

        Expect.Refusal(() => Order(Rrf, dense, dense), "Two rankings", "dense");
        Expect.Refusal(() => Order(Rrf, PlainRanking.Scored("dense", ("a", 2), (null!, 1))), "dense, hit 2", "null");
        Expect.Refusal(() => Rrf.Rank([default(Ranking<string>)]), "uninitialised");
        Expect.Refusal(() => Order(SampleModels.Open("additive"), dense), "r0, r1, r2", "dense");
        Assert.Equal("a b", Order(Rrf, dense));
    }

    [Fact]
    public void Misuse_of_the_API_throws_the_usual_exceptions()
    {
        List<string> ids = ["a"];
        Ranking<string> ranking = Ranking.Ordered("r", ids, id => id);

        Assert.Throws<ArgumentOutOfRangeException>("top", () => Rrf.Rank([ranking], -1));
        Assert.Throws<ArgumentOutOfRangeException>("top", () => Rrf.Explain([ranking], -1));
        Assert.Throws<ArgumentException>("ranker", () => Ranking.Ordered("", ids, id => id));
        Assert.Throws<ArgumentNullException>("hits", () => Ranking.Ordered<string>("r", null!, id => id));
        Assert.Throws<ArgumentNullException>("id", () => Ranking.Ordered("r", ids, null!));
        Assert.Throws<ArgumentNullException>("score", () => Ranking.Scored("r", ids, id => id, null!));
        Assert.Throws<ArgumentNullException>("json", () => Model.FromJson(null!));
        ids.Add("b");
        Assert.Throws<InvalidOperationException>(() => Rrf.Rank([ranking]));
    }

    [Fact]
    public void The_most_rankers_are_taken_and_one_more_is_refused()
    {
        PlainRanking[] rankings = Seeded.Many(Limits.Rankers + 1, i => PlainRanking.Ordered($"r{i}", "a b"));

        Assert.Equal("a b", Order(Rrf, rankings[1..]));
        Expect.Refusal(() => Order(Rrf, rankings), "513", "512");
    }

    [Fact]
    public void The_most_items_are_taken_and_one_more_is_refused()
    {
        Ranking<int> full = Ranking.Ordered("full", Enumerable.Range(0, Limits.PoolItems), i => $"d{i}");

        Assert.Equal("d0", Rrf.Rank([full], top: 1)[0].Id);
        Expect.Refusal(() => Rrf.Rank([full, Ranking.Ordered("more", [-1], i => $"d{i}")]), "1,000,000");
        Expect.Refusal(() => Ranking.Ordered("endless", Enumerable.InfiniteSequence(0, 1), _ => ""), "endless", "1,000,000");
    }

    private static string Order(Model model, params PlainRanking[] rankings) =>
        string.Join(' ', model.Rank<string>(rankings.ToRankings()).Select(hit => hit.Id));

    // The first calls fill caches, and a collection may trim the array pool at any time.
    private static long LeastAllocated(Func<object> work) => Enumerable.Range(0, 50).Min(_ =>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(work());
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });

    private sealed record Document(string Id, double Score);
}
