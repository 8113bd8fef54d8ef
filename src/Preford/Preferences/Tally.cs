using Preford.Feedback;
using Preford.Rankings;

namespace Preford.Preferences;

/// <summary>The wins, losses and ties of each compared pair. Nothing in it depends on the order of the votes.</summary>
/// <param name="Names">In byte order. An item's number is its place here.</param>
/// <param name="Pairs">Sorted by their items. None is empty.</param>
/// <param name="Units">The units of the counts.</param>
internal sealed record Tally(string[] Names, ReadOnlyMemory<PairTally> Pairs, WeightUnits Units)
{
    public int Count => Names.Length;

    /// <summary>Counts the votes.</summary>
    /// <param name="votes">Ballots, comparisons or a matrix.</param>
    /// <param name="unlisted">What a ballot says about the items that it leaves out.</param>
    /// <param name="ballotWeights">How much each ballot counts, in place of its number of voters.</param>
    /// <param name="cancellation">Stops the counting.</param>
    public static Tally Of(
        Votes votes, Unlisted unlisted, IReadOnlyList<double>? ballotWeights = null, CancellationToken cancellation = default)
    {
        int[] byName = NameOrder.Of(votes.Names);
        (ReadOnlyMemory<PairTally> pairs, WeightUnits units) = votes switch
        {
            BallotVotes ballots => BallotCounter.Of(ballots.Ballots, ballotWeights, byName, unlisted, cancellation),
            ComparisonVotes comparisons => ComparisonCounter.Of(comparisons.Comparisons, byName, cancellation),
            _ => CountCells(((MatrixVotes)votes).Cells, byName),
        };
        return new(Array.ConvertAll(byName, item => votes.Names[item]), pairs, units);
    }

    /// <summary>Tallies every pair of items, and keeps those that have votes.</summary>
    public static ReadOnlyMemory<PairTally> AmongAllPairs(int count, Func<int, int, PairTally> tallyOf)
    {
        PairTally[] pairs = GC.AllocateUninitializedArray<PairTally>(count * (count - 1) / 2);
        int filled = 0;
        for (int first = 0; first < count; first++)
        {
            for (int second = first + 1; second < count; second++)
            {
                if (tallyOf(first, second) is { IsEmpty: false } pair)
                {
                    pairs[filled++] = pair;
                }
            }
        }

        return pairs.AsMemory(0, filled);
    }

    private static (ReadOnlyMemory<PairTally>, WeightUnits) CountCells(double[] cells, int[] byName)
    {
        int count = byName.Length;
        var units = WeightUnits.Fit(cells.Length, cell => cell % (count + 1) == 0 ? 0 : cells[cell]);
        return (AmongAllPairs(count, (first, second) => new(first, second, Cell(first, second), Cell(second, first), 0)), units);

        long Cell(int row, int column) => units.ToWhole(cells[byName[row] * count + byName[column]]);
    }
}

/// <summary>One pair's wins, losses and ties, in whole units, from the side of its lower-numbered item.</summary>
internal readonly record struct PairTally(int First, int Second, long Wins, long Losses, long Ties)
{
    public long Margin => Wins - Losses;

    public bool IsEmpty => (Wins | Losses | Ties) == 0;
}
