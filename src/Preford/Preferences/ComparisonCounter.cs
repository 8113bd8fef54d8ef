using System.Numerics;
using Preford.Feedback;

namespace Preford.Preferences;

/// <summary>Tallies comparisons by sorting them, in memory proportional to their number.</summary>
internal static class ComparisonCounter
{
    private const int RowsInTask = 4096;
    private const int ShortRow = 32;

    public static (ReadOnlyMemory<PairTally>, WeightUnits) Of(
        ReadOnlyMemory<Comparison> comparisons, int[] byName, CancellationToken cancellation)
    {
        var units = WeightUnits.Fit(comparisons.Length, i => comparisons.Span[i].Weight);
        int[] numbers = Sequences.Inverse(byName);
        ReadOnlyMemory<Comparison>[] slices = ParallelSlices.Of(comparisons);
        int[][] cursors = Cores.Map(slices, slice => RowSizes(slice.Span, numbers), cancellation);
        SumToEnds(cursors);
        PairTally[] pairs = GC.AllocateUninitializedArray<PairTally>(comparisons.Length);
        Cores.For(slices.Length, slice => Scatter(slices[slice].Span, numbers, units, cursors[slice], pairs), cancellation);
        int[] starts = cursors[0];
        Cores.For((numbers.Length + RowsInTask - 1) / RowsInTask, SortRows, cancellation);
        return (pairs.AsMemory(0, Merge(pairs)), units);

        void SortRows(int task)
        {
            for (int row = task * RowsInTask; row < Math.Min(numbers.Length, (task + 1) * RowsInTask); row++)
            {
                SortRow(pairs.AsSpan(starts[row]..starts[row + 1]));
            }
        }
    }

    private static int[] RowSizes(ReadOnlySpan<Comparison> comparisons, int[] numbers)
    {
        int[] sizes = new int[numbers.Length + 1];
        foreach (Comparison comparison in comparisons)
        {
            sizes[Lower(numbers[comparison.Winner], numbers[comparison.Loser])]++;
        }

        return sizes;
    }

    /// <summary>Turns each slice's share of each row into the place where that share ends.</summary>
    private static void SumToEnds(int[][] sizes)
    {
        for (int row = 0, end = 0; row < sizes[0].Length; row++)
        {
            foreach (int[] slice in sizes)
            {
                slice[row] = end += slice[row];
            }
        }
    }

    /// <summary>A counting sort by the first item. It fills backwards, which moves each row's end to its start.</summary>
    private static void Scatter(
        ReadOnlySpan<Comparison> comparisons, int[] numbers, WeightUnits units, int[] ends, PairTally[] pairs)
    {
        foreach (Comparison comparison in comparisons)
        {
            int winner = numbers[comparison.Winner], loser = numbers[comparison.Loser];
            long weight = units.ToWhole(comparison.Weight), decided = comparison.IsTie ? 0 : weight;

            // winnerIsFirst is a mask: all ones if the winner has the lower number.
            int winnerIsFirst = (winner - loser) >> 31, first = Lower(winner, loser);
            pairs[--ends[first]] =
                new(first, winner + loser - first, decided & winnerIsFirst, decided & ~winnerIsFirst, weight - decided);
        }
    }

    // Without a branch, which would be mispredicted half of the time.
    private static int Lower(int x, int y) => y + ((x - y) & ((x - y) >> 31));

    /// <summary>Sorts by the second item. In a short row, each place is found by counting, which needs no branch.</summary>
    private static void SortRow(Span<PairTally> row)
    {
        if (row.Length > ShortRow)
        {
            row.Sort(static (x, y) => x.Second - y.Second);
            return;
        }

        Span<PairTally> unsorted = stackalloc PairTally[row.Length];
        Span<int> keys = stackalloc int[ShortRow];
        row.CopyTo(unsorted);
        keys.Fill(int.MaxValue);
        for (int i = 0; i < row.Length; i++)
        {
            // The keys are distinct, and fit because of the limit on items.
            keys[i] = row[i].Second * ShortRow + i;
        }

        for (int i = 0; i < row.Length; i++)
        {
            Vector<int> key = new(keys[i]), below = default;
            for (int j = 0; j < row.Length; j += Vector<int>.Count)
            {
                below -= Vector.LessThan(Vector.Create<int>(keys[j..]), key);
            }

            row[Vector.Sum(below)] = unsorted[i];
        }
    }

    /// <summary>Sums each run of one pair in place, drops what has no weight, and returns how many are left.</summary>
    private static int Merge(Span<PairTally> sorted)
    {
        int kept = 0;
        foreach (PairTally next in sorted)
        {
            if (kept > 0 && sorted[kept - 1] is var last && last.Second == next.Second && last.First == next.First)
            {
                sorted[kept - 1] =
                    new(last.First, last.Second, last.Wins + next.Wins, last.Losses + next.Losses, last.Ties + next.Ties);
            }
            else if (!next.IsEmpty)
            {
                sorted[kept++] = next;
            }
        }

        return kept;
    }
}
