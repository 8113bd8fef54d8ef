using Preford.Experiments;
using Preford.Service.Learning;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Learning;

public sealed class InterleavingStateTests
{
    private static readonly InterleavingState Fresh = new("RRF", IncumbentFile: "", Share: 1);

    [Theory]
    [InlineData(0.5, 0.06)]
    [InlineData(0.55, 0.02)]
    public void A_learner_that_is_no_worse_is_seldom_replaced(double winRate, double mostOften)
    {
        InterleavingState[] states = Seeded.Many(200, seed => Play(Fresh, winRate, 5_000, new(seed)));

        Assert.InRange(states.Count(state => state.TakenOverAt is not null) / 200.0, 0, mostOften);
    }

    [Fact]
    public void The_first_takeover_comes_with_the_librarys_verdict() => Seeded.Check(
        random =>
        {
            InterleavingState state = Play(Fresh, winRate: 0.3, 2_000, random);

            Assert.NotNull(state.TakenOverAt);
            Assert.Equal(Team.Incumbent, state.Counts.Verdict);
            Assert.Equal(Team.Neither, new InterleavingCounts(state.Wins, state.Losses - 1).Verdict);
        },
        cases: 20);

    [Fact]
    public void A_long_winning_streak_does_not_hide_a_decline()
    {
        var random = new Random(0);
        InterleavingState winning = Play(Fresh, winRate: 0.65, 100_000, random);
        InterleavingState declined = Play(winning, winRate: 0.35, 2_000, random);

        Assert.Null(winning.TakenOverAt);
        Assert.NotNull(declined.TakenOverAt);
        Assert.Equal(Team.Challenger, declined.Counts.Verdict);
    }

    [Fact]
    public void Nor_does_a_long_even_past()
    {
        InterleavingState even = Fresh;
        for (int draft = 0; draft < 205_000; draft++)
        {
            even = even.After(draft % 2 == 0 ? Team.Challenger : Team.Incumbent, now: draft);
        }

        Assert.NotNull(Play(even, winRate: 0.4, 5_000, new(0)).TakenOverAt);
    }

    private static InterleavingState Play(InterleavingState state, double winRate, int drafts, Random random)
    {
        for (int draft = 0; draft < drafts && state.TakenOverAt is null; draft++)
        {
            state = state.After(random.NextDouble() < winRate ? Team.Challenger : Team.Incumbent, now: draft);
        }

        return state;
    }
}
