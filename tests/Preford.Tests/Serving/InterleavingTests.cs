using Preford.Experiments;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Serving;

public class InterleavingTests
{
    private static readonly string[] Items = Seeded.Many(12, i => $"d{i}");
    private static readonly Model Left = Trusting("left", not: "right"), Right = Trusting("right", not: "left");

    [Fact]
    public void Random_clicks_with_position_bias_give_no_winner_though_the_verdict_is_read_after_every_impression()
    {
        const int Runs = 200;
        int falseVerdicts = 0, fooledFixedIntervals = 0;
        for (int seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed);
            var interleaving = new Interleaving(Left, Right, seed: seed);
            bool hadVerdict = false, wasFooled = false;
            for (int impression = 0; impression < 500; impression++)
            {
                Draft<string> draft = interleaving.Rank(Rankings(Items, random.Shuffled(Items)), top: 5);
                interleaving.Credit(draft, draft.Impression.Ids.Where((_, place) => random.NextDouble() < 0.8 / (place + 1)));
                InterleavingCounts counts = interleaving.Counts;
                hadVerdict |= counts.Verdict != Team.Neither;
                wasFooled |= Math.Abs(counts.Wins - counts.Losses) > 1.96 * Math.Sqrt(counts.Wins + counts.Losses);
            }

            falseVerdicts += hadVerdict ? 1 : 0;
            fooledFixedIntervals += wasFooled ? 1 : 0;
        }

        Assert.InRange(falseVerdicts, 0, Runs * 0.05);

        // An interval that is made for a single look fails on the same clicks.
        Assert.InRange(fooledFixedIntervals, Runs * 0.2, Runs);
    }

    [Theory]
    [InlineData(Team.Challenger)]
    [InlineData(Team.Incumbent)]
    public void The_better_model_wins_on_either_side(Team side) => Seeded.Check(cases: 5, property: random =>
    {
        Interleaving interleaving = side == Team.Challenger ? new(Left, Right) : new(Right, Left);
        for (int impression = 0; impression < 500; impression++)
        {
            string[] best = random.Shuffled(Items);
            Draft<string> draft = interleaving.Rank(Rankings(best, random.Shuffled(Items)), top: 6);
            interleaving.Credit(draft, draft.Impression.Ids.Where(
                (id, place) => random.NextDouble() < (Array.IndexOf(best, id) < 3 ? 0.9 : 0.3) / (place + 1)));
        }

        Assert.Equal(side, interleaving.Counts.Verdict);
    });

    [Fact]
    public void Past_the_shared_prefix_teams_take_turns_at_picking_their_best_free_item() => Seeded.Check(random =>
    {
        int shared = random.Next(Items.Length), top = random.Next(15);
        string[] left = random.Shuffled(Items), right = [.. left[..shared], .. random.Shuffled(left[shared..])];
        int prefix = left.Zip(right).TakeWhile(pair => pair.First == pair.Second).Count();

        Draft<string> draft = new Interleaving(Left, Right, seed: random.Next()).Rank(Rankings(left, right), top);

        Assert.Equal(Math.Min(top, Items.Length), draft.Teams.Count);
        Assert.All(draft.Impression.Hits, (hit, place) =>
        {
            Team[] teams = [.. draft.Teams.Take(place + 1)];
            Assert.Equal(place < prefix, teams[place] == Team.Neither);
            Assert.Equal(
                (teams[place] == Team.Incumbent ? right : left).Except(draft.Impression.Ids.Take(place)).First(), hit.Item);
            Assert.InRange(teams.Count(team => team == Team.Challenger) - teams.Count(team => team == Team.Incumbent), -1, 1);
        });
    });

    [Fact]
    public void Each_place_goes_to_either_team_half_of_the_time()
    {
        var interleaving = new Interleaving(Left, Right);

        var drafts = Seeded.Many(4000, _ => interleaving.Rank(Rankings(Items, [.. Enumerable.Reverse(Items)]), top: 7).Teams);

        Expect.Close(
            Enumerable.Repeat(0.5, 7),
            Seeded.Many(7, place => drafts.Average(teams => teams[place] == Team.Challenger ? 1.0 : 0)),
            tolerance: 0.03);
    }

    [Theory]
    [InlineData("b", 1, 0, 0, 0)]
    [InlineData("a c", 0, 1, 0, 0)]
    [InlineData("a", 0, 0, 1, 0)]
    [InlineData("b b c", 0, 0, 1, 0)]
    [InlineData("b x", 1, 0, 0, 1)]
    [InlineData("", 0, 0, 1, 0)]
    public void A_shown_item_past_the_shared_prefix_counts_once(string clicked, int wins, int losses, int ties, int ignored)
    {
        var interleaving = new Interleaving(Left, Right);
        Draft<string> draft = interleaving.Rank(Rankings(["a", "b", "c"], ["a", "c", "b"]));

        Assert.Equal(ignored, interleaving.Credit(draft, clicked.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Equal(new(wins, losses, ties), interleaving.Counts);
    }

    [Fact]
    public void One_that_is_resumed_from_its_counts_goes_on_as_the_original_does()
    {
        var original = new Interleaving(Left, Right, seed: 4);
        Seeded.Many(30, _ => ClickFirst(original));
        var resumed =
            new Interleaving(Left, Right, new(original.Counts.Wins, original.Counts.Losses, original.Counts.Ties), seed: 4);

        Assert.Equal(Seeded.Many(30, _ => ClickFirst(original)), Seeded.Many(30, _ => ClickFirst(resumed)));
        Assert.Equal(original.Counts, resumed.Counts);
    }

    [Fact]
    public void Threads_get_the_counts_that_one_thread_gets()
    {
        Interleaving alone = new(Left, Right), shared = new(Left, Right);

        Seeded.Many(5000, _ => ClickFirst(alone));
        Parallel.For(0, 5000, _ => ClickFirst(shared));

        Assert.Equal(alone.Counts, shared.Counts);
    }

    [Fact]
    public void Servers_with_one_seed_do_not_toss_the_same_coins_for_different_queries()
    {
        InterleavingCounts[] servers = Seeded.Many(200, server =>
        {
            var interleaving = new Interleaving(Left, Right);
            Draft<string> draft = interleaving.Rank(Rankings([$"a{server}", "b"], ["b", $"a{server}"]));
            interleaving.Credit(draft, [draft.Impression.Ids[0]]);
            return interleaving.Counts;
        });

        var summed = new InterleavingCounts(servers.Sum(counts => counts.Wins), servers.Sum(counts => counts.Losses));

        Assert.Equal(Team.Neither, summed.Verdict);
    }

    [Fact]
    public void A_fixed_formula_reads_distances_as_the_learned_model_does()
    {
        string[] ids = ["a", "bb", "ccc"];
        var learner = OnlineLearner.Additive();
        learner.Learn(learner.Rank([Ranking.Scored("dense", ids, id => id, id => id.Length, lowerIsBetter: true)]), []);

        Draft<string> draft =
            new Interleaving(learner.Model, Model.Rrf()).Rank([Ranking.Scored("dense", ids, id => id, id => id.Length)]);

        Assert.Equal(ids, draft.Impression.Ids);
        Assert.All(draft.Teams, team => Assert.Equal(Team.Neither, team));
    }

    [Fact]
    public void A_learner_learns_from_drafts()
    {
        var random = new Random(1);
        var interleaving = new Interleaving(Left, Right);
        var learner = OnlineLearner.Additive();
        for (int impression = 0; impression < 300; impression++)
        {
            string[] best = random.Shuffled(Items);
            learner.Learn(interleaving.Rank(Rankings(random.Shuffled(Items), best)).Impression, best[..2]);
        }

        Assert.InRange(learner.Model.RankerShares["right"], 0.6, 1);
    }

    [Fact]
    public void No_ranking_gives_no_hits_and_a_top_out_of_range_is_refused()
    {
        var interleaving = new Interleaving(Left, Right);

        Assert.Empty(interleaving.Rank<string>([]).Impression.Hits);
        Expect.Refusal(() => interleaving.Rank(Rankings(Items, Items), top: -1), "The top is -1");
    }

    private static string ClickFirst(Interleaving interleaving)
    {
        Draft<string> draft = interleaving.Rank(Rankings(["a", "b"], ["b", "a"]));
        interleaving.Credit(draft, [draft.Impression.Ids[0]]);
        return draft.Impression.Ids[0];
    }

    private static Model Trusting(string ranker, string not) =>
        Model.Rrf(new Dictionary<string, double> { [ranker] = 1, [not] = 0 });

    private static Ranking<string>[] Rankings(string[] left, string[] right) =>
        [Ranking.Ordered("left", left, id => id), Ranking.Ordered("right", right, id => id)];
}
