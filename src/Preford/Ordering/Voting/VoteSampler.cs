using Preford.Feedback;

namespace Preford.Ordering.Voting;

/// <summary>Samples voters or comparisons with replacement. They are sorted first, so input order does not matter.</summary>
internal sealed class VoteSampler(long[] counts, Func<long[], (Votes, double[]?)> votesOf)
{
    private static readonly Comparer<int[]> Lexicographic = Comparer<int[]>.Create((x, y) => x.AsSpan().SequenceCompareTo(y));

    /// <summary>How many voters or comparisons it holds, and so how many a resample draws.</summary>
    public double Size => counts.Sum(count => (double)count);

    /// <summary>A ballot's weight, where given, is shared equally among its voters.</summary>
    public static VoteSampler Of(BallotVotes votes, IReadOnlyList<double>? weights, int[] numbers)
    {
        (Ballot Ballot, double Each)[] kinds =
        [
            .. votes.Ballots.Select((ballot, i) => (Ballot: ballot, Each: weights is null ? 1 : weights[i] / ballot.Voters))
                .OrderBy(kind => SortKey(kind.Ballot, numbers), Lexicographic)
                .ThenBy(kind => kind.Each),
        ];
        BallotVotes sorted = votes with { Ballots = Array.ConvertAll(kinds, kind => kind.Ballot) };
        return new(
            Array.ConvertAll(kinds, kind => kind.Ballot.Voters),
            drawn => (sorted, [.. kinds.Select((kind, i) => kind.Each * drawn[i])]));
    }

    /// <summary>If all weights are whole, they are counts of comparisons. Otherwise each row is one comparison.</summary>
    public static VoteSampler Of(ComparisonVotes votes, int[] numbers)
    {
        Comparison[] rows = Array.ConvertAll(votes.Comparisons.ToArray(), row =>
            row.IsTie && numbers[row.Winner] > numbers[row.Loser] ? row with { Winner = row.Loser, Loser = row.Winner } : row);
        rows = Array.FindAll(rows, row => row.Weight > 0);
        rows = [.. rows.OrderBy(row => (numbers[row.Winner], numbers[row.Loser], row.IsTie, row.Weight))];
        bool areCounts = Array.TrueForAll(rows, row => double.IsInteger(row.Weight));
        return new(Array.ConvertAll(rows, row => areCounts ? (long)row.Weight : 1), drawn =>
        {
            Comparison[] resample = [.. rows.Select((row, i) => row with { Weight = drawn[i] * (areCounts ? 1 : row.Weight) })];
            return (votes with { Comparisons = resample }, null);
        });
    }

    /// <summary>Draws <see cref="Size"/> votes. Ballots are returned with their weights.</summary>
    public (Votes Votes, double[]? BallotWeights) Draw(Random random)
    {
        long size = 0;
        long[] ends = Array.ConvertAll(counts, count => size += count), drawn = new long[ends.Length];
        for (long draw = 0; draw < size; draw++)
        {
            int found = Array.BinarySearch(ends, random.NextInt64(size) + 1);
            drawn[found < 0 ? ~found : found]++;
        }

        return votesOf(drawn);
    }

    /// <summary>The ballot's groups of tied items, each sorted and closed by −1.</summary>
    private static int[] SortKey(Ballot ballot, int[] numbers) =>
    [
        .. ballot.Items.Zip(ballot.Ranks)
            .GroupBy(entry => entry.Second, entry => numbers[entry.First])
            .SelectMany(tied => tied.Order().Append(-1)),
    ];
}
