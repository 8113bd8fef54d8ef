using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Tests.Support;

/// <summary>Counts one pair at a time, straight from the votes.</summary>
internal sealed class PlainTally(Votes votes, Unlisted unlisted, double[]? weights = null)
{
    public double Wins(string winner, string loser)
    {
        (int u, int v) = (Number(winner), Number(loser));
        int? unlistedRank = unlisted == Unlisted.Last ? int.MaxValue : null;
        return votes switch
        {
            BallotVotes => Voters(ballot => Rank(ballot, u) < (Rank(ballot, v) ?? unlistedRank)),
            ComparisonVotes => Weight(row => !row.IsTie && (row.Winner, row.Loser) == (u, v)),
            _ => ((MatrixVotes)votes).Cells[u * votes.Names.Count + v],
        };
    }

    public double Ties(string first, string second)
    {
        (int u, int v) = (Number(first), Number(second));
        return votes switch
        {
            BallotVotes => Voters(ballot => Rank(ballot, u) is int rank && rank == Rank(ballot, v)),
            ComparisonVotes => Weight(row => row.IsTie && !new[] { u, v }.Except([row.Winner, row.Loser]).Any()),
            _ => 0,
        };
    }

    public double Margin(string first, string second) => Wins(first, second) - Wins(second, first);

    private static int? Rank(Ballot ballot, int item) =>
        ballot.Items.Contains(item) ? ballot.Ranks[ballot.Items.IndexOf(item)] : null;

    private int Number(string name) => votes.Names.ToList().IndexOf(name);

    private double Voters(Func<Ballot, bool> agrees) =>
        ((BallotVotes)votes).Ballots.Select((ballot, i) => agrees(ballot) ? weights?[i] ?? ballot.Voters : 0).Sum();

    private double Weight(Func<Comparison, bool> agrees) =>
        ((ComparisonVotes)votes).Comparisons.ToArray().Where(agrees).Sum(row => row.Weight);
}
