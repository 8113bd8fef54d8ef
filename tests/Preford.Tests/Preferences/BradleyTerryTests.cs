using System.Globalization;
using Preford.Feedback;
using Preford.Formats;
using Preford.Preferences;
using Preford.Rankings;
using Preford.Tests.Support;

namespace Preford.Tests.Preferences;

public class BradleyTerryTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Strengths_are_in_the_ratio_of_wins_with_a_tie_as_half()
    {
        double[] strengths = Fit(2, [new(0, 1, 5), new(1, 0, 1), new(0, 1, 2, IsTie: true)]);

        Assert.Equal(6 / 2.0, Math.Exp(strengths[0] - strengths[1]), tolerance: 0.05);
    }

    [Fact]
    public void A_long_chain_without_an_upset_stays_finite()
    {
        double[] strengths = Fit(3000, Seeded.Many(2999, item => new Comparison(item, item + 1, item % 2 == 0 ? 1e9 : 1)));

        Assert.All(strengths, strength => Assert.True(double.IsFinite(strength)));
        Assert.True(strengths[0] > strengths[1]);
    }

    [Fact]
    public void Renaming_the_items_changes_no_strength_at_all() => Seeded.Check(random =>
    {
        Votes votes = RandomVotes.Any(random), renamed = votes with { Names = random.Shuffled(votes.Names) };

        Assert.Equal(InOwnNumbering(votes), InOwnNumbering(renamed));
    });

    [Fact]
    public void The_order_of_llmfao_is_the_one_that_evalica_finds()
    {
        Votes votes = VoteFiles.Read(RealData.Path("ordering/pairwise/llmfao.csv"), new(), new(_ => { }, _ => { }, Cancellation));
        var golden = File.ReadLines(RealData.Path("ordering/pairwise/llmfao-golden.csv"))
            .Select(line => line.Split(','))
            .Where(fields => fields[0] == "bradley_terry")
            .OrderByDescending(fields => double.Parse(fields[2], CultureInfo.InvariantCulture))
            .Select(fields => fields[1]);

        var graph = VoteGraph.Of(Tally.Of(votes, Unlisted.Abstain, null, Cancellation), Cancellation);

        Assert.Equal(golden, graph.Names);
        Assert.Equal(2588, graph.Graph.NetAgreement(Sequences.UpTo(graph.Names.Count)));
    }

    private static double[] Fit(int count, Comparison[] comparisons) =>
        InOwnNumbering(new ComparisonVotes(Seeded.Many(count, item => $"{item}"), comparisons));

    private static double[] InOwnNumbering(Votes votes)
    {
        var tally = Tally.Of(votes, Unlisted.Abstain, null, Cancellation);
        var strengths = tally.Names.Zip(BradleyTerry.LogStrengths(tally, Cancellation)).ToDictionary();
        return [.. votes.Names.Select(name => strengths[name])];
    }
}
