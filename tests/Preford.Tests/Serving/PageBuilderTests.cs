using System.Text.Json;
using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Serving;
using Preford.Tests.Support;

namespace Preford.Tests.Serving;

public class PageBuilderTests
{
    private static readonly Query<string> Opposed =
        new(PlainRanking.Ordered("up", "a b c d").ToRanking(), PlainRanking.Ordered("down", "d c b a").ToRanking());

    public static TheoryData<string> SummingModels => ["additive", "hedge", "blend", "rrf", "combsum"];

    [Theory]
    [InlineData(0, false, false, 1, 0)]
    [InlineData(5, false, false, 1, 0)]
    [InlineData(0, true, false, 1, 1)]
    [InlineData(0, true, true, 0, 1)]
    public void An_explained_page_scores_the_pool_once_with_each_model_that_ranks_it(
        double exploration, bool hasIncumbent, bool isTakenOver, int ofMain, int ofIncumbent)
    {
        CountingBlock main = new("up"), incumbent = new("down");
        var plan = new ServingPlan(new(main.ToModel()))
        {
            Incumbent = hasIncumbent ? new(incumbent.ToModel()) : null,
            IsTakenOver = isTakenOver,
            Exploration = exploration,
            Explain = true,
        };
        using var builder = new PageBuilder<string>(Opposed, top: 2, plan);

        Page<string> page = builder.Build(seed: 1);

        Assert.Equal((ofMain, ofIncumbent), (main.Scorings, incumbent.Scorings));

        // The columns are in byte order. Each model listens to one ranker, which gets the whole score of that model's hits.
        Assert.All(page.Impression.Hits, (_, place) =>
        {
            bool isIncumbents = isTakenOver || page.Teams?[place] == Experiments.Team.Incumbent;
            Assert.Equal(page.Reasons!.Own[place].Score, page.Reasons!.Parts[isIncumbents ? 0 : 1][place], tolerance: 1e-15);
            Assert.Equal(0, page.Reasons!.Parts[isIncumbents ? 1 : 0][place]);
        });
    }

    [Fact]
    public void A_later_page_is_explained_without_scoring_again_even_beyond_the_items_that_were_ordered()
    {
        var block = new CountingBlock("up");
        using var builder = new PageBuilder<string>(Opposed, top: 1, new(new(block.ToModel())) { Explain = true });
        using ScoredPool scored = builder.Score(top: 2);

        Page<string> page = builder.PageOf(scored, [builder.Pool.Find("d")], [0.25]);

        Assert.Equal(1, block.Scorings);
        Assert.Equal([[0], [0.25]], page.Reasons!.Parts);
        Assert.Equal([new(Rank: 0, Score: 0.25)], page.Reasons!.Own);
    }

    [Theory]
    [MemberData(nameof(SummingModels))]
    public void Parts_that_are_kept_from_scoring_equal_those_of_a_second_pass_and_need_no_ranking(string kind)
    {
        for (int seed = 0; seed < 100; seed++)
        {
            Ranking<string>[] rankings = new Random(seed).Rankings().ToRankings();
            Pool<StringId> pool = RankingPool.Fill(new(), new Query<string>(rankings));
            Scorer scorer = ModelOf(kind, rankings).Scorer;
            (int[] items, double[] scores) = (new int[pool.Count], new double[pool.Count]);
            (int[] plainItems, double[] plainScores) = (new int[pool.Count], new double[pool.Count]);
            scorer.Order(pool, plainItems, plainScores, TestContext.Current.CancellationToken);
            double[][] plainParts = scorer.Parts(pool, plainItems);

            Func<int[], double[][]> partsOf = scorer.OrderWithParts(pool, items, scores);
            pool.Reset(0);

            Assert.Equal(plainItems, items);
            Assert.Equal(plainScores, scores);
            Assert.Equal(plainParts, partsOf(items));
        }
    }

    private static Model ModelOf(string kind, Ranking<string>[] rankings)
    {
        if (kind is not ("additive" or "hedge"))
        {
            return Model.Named(kind);
        }

        OnlineLearner learner = kind == "hedge" ? OnlineLearner.Hedge() : OnlineLearner.Additive();
        Impression impression = learner.Rank<string>(rankings);
        learner.Learn(impression, impression.Ids.TakeLast(1));
        return learner.Model;
    }

    /// <summary>One feature, 1 ÷ rank under one ranker, that counts how often a pool is scored with it.</summary>
    private sealed class CountingBlock(string ranker) : DenseBlock(ranker, ["reciprocal"])
    {
        public int Scorings { get; private set; }

        public override BlockKind Kind => throw new NotSupportedException();

        public Model ToModel() => new(new AdditiveScorer(
            new([this]), [1], new Dictionary<string, RankerProfile> { [Name] = new(Depth: 4, ScoreKind.None) }));

        public override void AddScores(Pool pool, ReadOnlySpan<double> weights, double scale, Span<double> sums)
        {
            Scorings++;
            Column column = pool.ColumnOf(Name);
            Sums.AddExactly(column.Items, [.. column.Ranks.ToArray().Select(rank => 1.0 / rank)], sums);
        }

        public override void Write(IFeatureSource source, Span<int> items, Span<double> rows) =>
            throw new NotSupportedException();

        public override void WriteSettings(Utf8JsonWriter json) => throw new NotSupportedException();
    }
}
