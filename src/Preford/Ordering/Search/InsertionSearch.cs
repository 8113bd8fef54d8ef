using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Preford.Ordering.Search;

/// <summary>Moves one item at a time to a better place, until no such move gains anything.</summary>
/// <remarks>
/// An item's worth at a place is the sum of the margins over it of the items above that place. One pass down the order adds up
/// these sums for a block of 16 items, and so finds the best place of each.
/// </remarks>
internal static class InsertionSearch
{
    private const int Lanes = MarginTable.Lanes;

    // The pass notes only in which stretch of places the best one lies, which keeps it to an add and a max for each place.
    private const int Stretch = 8;

    /// <summary>Improves a candidate's order, and fills in its places and its balance.</summary>
    public static void Improve(MarginTable table, Candidate candidate, ref SplitMix random)
    {
        int[] order = candidate.Order, places = candidate.Places;
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        using var scratch = new Scratch<int>(places.Length);
        Span<int> worths = scratch.Span, goals = stackalloc int[Lanes];
        for (int block = 0; block < table.BlockCount; block++)
        {
            CurrentWorths(table.Block(block), order, Vector512.Create<int>(places.AsSpan(block * Lanes))).CopyTo(
                worths[(block * Lanes)..]);
        }

        for (int block = random.Next(table.BlockCount), idle = 0; idle < table.BlockCount; block = (block + 1) % table.BlockCount)
        {
            ReadOnlySpan<int> cells = table.Block(block);
            Vector512<int> best = BestWorths(cells, order, goals);
            ulong gainers =
                Vector512.GreaterThan(best, Vector512.Create<int>(worths[(block * Lanes)..])).ExtractMostSignificantBits();
            idle = gainers == 0 ? idle + 1 : 0;
            for (; gainers != 0; gainers &= gainers - 1)
            {
                int lane = (int)ulong.TrailingZeroCount(gainers);
                Move(cells[lane..], order, places, worths, places[block * Lanes + lane], goals[lane]);
            }
        }

        candidate.Balance = 0;
        foreach (int worth in worths)
        {
            candidate.Balance += worth;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<int> CurrentWorths(ReadOnlySpan<int> cells, int[] order, Vector512<int> places)
    {
        Vector512<int> sum = default, place = default;
        foreach (int item in order)
        {
            sum += Row(cells, item) & Vector512.LessThan(place, places);
            place += Vector512<int>.One;
        }

        return sum;
    }

    /// <summary>Each lane's highest worth at any place. Its goal is where the stretch that holds that place starts.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static Vector512<int> BestWorths(ReadOnlySpan<int> cells, ReadOnlySpan<int> order, Span<int> goals)
    {
        Vector512<int> sum = default, best = default, goal = default;
        for (int start = 0; start < order.Length; start += Stretch)
        {
            Vector512<int> before = best;
            if (order[start..] is { Length: >= Stretch } items)
            {
                Vector512<int> a = sum + Row(cells, items[0]), b = a + Row(cells, items[1]);
                Vector512<int> c = b + Row(cells, items[2]), d = c + Row(cells, items[3]);
                Vector512<int> e = d + Row(cells, items[4]), f = e + Row(cells, items[5]);
                Vector512<int> g = f + Row(cells, items[6]);
                sum = g + Row(cells, items[7]);
                best = Vector512.Max(best, Vector512.Max(Max(a, b, c, d), Max(e, f, g, sum)));
            }
            else
            {
                foreach (int item in order[start..])
                {
                    sum += Row(cells, item);
                    best = Vector512.Max(best, sum);
                }
            }

            goal = Vector512.ConditionalSelect(Vector512.GreaterThan(best, before), Vector512.Create(start), goal);
        }

        goal.CopyTo(goals);
        return best;
    }

    /// <summary>Moves the item at a place to the best place between there and the far end of its goal's stretch.</summary>
    /// <remarks>Earlier moves may have shifted the goal, so the gain is recomputed. With no gain, the item stays.</remarks>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Move(ReadOnlySpan<int> column, Span<int> order, Span<int> places, Span<int> worths, int from, int goal)
    {
        int to = from, gain = 0, item = order[from];
        for (int place = from - 1, sum = 0; place >= goal; place--)
        {
            sum -= Cell(column, order[place]);
            to = sum > gain ? place : to;
            gain = Math.Max(gain, sum);
        }

        for (int place = from + 1, sum = 0, end = Math.Min(goal + Stretch, order.Length); place < end; place++)
        {
            sum += Cell(column, order[place]);
            to = sum > gain ? place : to;
            gain = Math.Max(gain, sum);
        }

        for (int place = from, step = Math.Sign(to - from); place != to; place += step)
        {
            int passed = order[place] = order[place + step];
            places[passed] = place;
            worths[passed] += step * Cell(column, passed);
        }

        (order[to], places[item]) = (item, to);
        worths[item] += gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Max(Vector512<int> a, Vector512<int> b, Vector512<int> c, Vector512<int> d) =>
        Vector512.Max(Vector512.Max(a, b), Vector512.Max(c, d));

    // These two go unchecked: an order holds only items of the table, and a block has a row for each.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> Row(ReadOnlySpan<int> cells, int item) =>
        Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(cells), (nuint)(uint)item * Lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Cell(ReadOnlySpan<int> column, int item) =>
        Unsafe.Add(ref MemoryMarshal.GetReference(column), (nuint)(uint)item * Lanes);
}
