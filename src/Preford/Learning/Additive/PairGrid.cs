using System.Numerics;
using System.Runtime.CompilerServices;
using Preford.Evaluation;
using Preford.Feedback;

namespace Preford.Learning;

/// <summary>
/// A judged query's pairs of unequal gain with an item near the top, each weighted by how much a swap would change nDCG.
/// </summary>
/// <remarks>
/// The pairs are never listed, since a pair's weight follows from its two rows. The rows are the window, then the later items
/// that have a gain, and then the tail of those that have none. One row may stand for several neighbours of the tail.
/// </remarks>
internal sealed class PairGrid
{
    private const int Window = 30;

    private static readonly double[] FirstDiscounts = Array.ConvertAll(Sequences.UpTo(4096), Dcg.Discount);

    // By row, and padded with 0 to whole vectors: the gain, how many items the row stands for, and the sum of their discounts.
    private readonly double[] _gains, _counts, _discounts;
    private readonly int _firstOfTail;

    /// <param name="grades">The judgments.</param>
    /// <param name="currentOrder">All of the pool's items, best first.</param>
    /// <param name="mostTailRows">A longer tail is thinned to this many rows, which keeps the summed weight of its pairs.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PairGrid(PoolGrades grades, int[] currentOrder, int mostTailRows = int.MaxValue)
    {
        int[] order = grades.SkipsUnjudged ? Array.FindAll(currentOrder, grades.Counts) : currentOrder;
        using var scratch = new Scratch<int>(2 * order.Length);
        Span<int> head = scratch.Span[..order.Length], tail = scratch.Span[order.Length..];
        int tailLength = 0;
        for (int place = 0; place < order.Length; place++)
        {
            (place < Window || grades.OfItems[order[place]] > 0 ? ref head[_firstOfTail++] : ref tail[tailLength++]) = place;
        }

        int tailRows = Math.Min(tailLength, mostTailRows);
        Items = new int[_firstOfTail + tailRows];
        IsThinned = tailRows < tailLength;
        int padded = PartialVector.Padded(Items.Length);
        (_gains, _counts, _discounts) = (new double[padded], new double[padded], new double[padded]);
        double ideal = Dcg.Of(grades.All, TrainingPairs.IdealDepth);
        for (int row = 0; row < _firstOfTail; row++)
        {
            SetRow(row, order, head.Slice(row, 1));
            _gains[row] = Dcg.Gain(grades.OfItems[Items[row]]) / ideal;
        }

        // The loss changes ever more slowly down the order, so the rows stand for ever more items.
        double growth = IsThinned ? Math.Pow(1 + (double)tailLength / Window, 1.0 / tailRows) : 1, reach = Window;
        for (int row = 0, start = 0; row < tailRows; row++)
        {
            reach *= growth;
            int latest = tailLength - (tailRows - 1 - row);
            int end = row == tailRows - 1 ? latest : Math.Clamp((int)reach - Window, start + 1, latest);
            SetRow(_firstOfTail + row, order, tail[start..end]);
            start = end;
        }

        Uppers = Math.Min(Window, order.Length);
        if (SumOfWeights() is var sum && double.IsNormal(sum))
        {
            double scale = TrainingPairs.ScaleFor(sum);
            foreach (ref double gain in _gains.AsSpan())
            {
                gain *= scale;
            }
        }
        else
        {
            Uppers = 0;
        }
    }

    /// <summary>Each row's item.</summary>
    public int[] Items { get; }

    /// <summary>Whether some row stands for several items.</summary>
    public bool IsThinned { get; }

    /// <summary>Every pair is of one of the first so many rows, and a later row.</summary>
    public int Uppers { get; }

    /// <summary>The rows from <paramref name="upper"/> on that may be paired with it, widened to whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Start, int End) LowersOf(int upper) => (
        upper / Vector<double>.Count * Vector<double>.Count,
        _gains[upper] > 0 ? _gains.Length : PartialVector.Padded(_firstOfTail));

    /// <summary>The weights of a row's pairs with a vector of rows: above 0 where it wins, and below 0 where it loses.</summary>
    /// <remarks>A row that is not later has no lower discount, and so gets 0.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Weights(int upper, int lowers) =>
        (new Vector<double>(_gains[upper]) - new Vector<double>(_gains, lowers)) * Vector.MaxNative(
            new Vector<double>(_counts, lowers) * _discounts[upper] - new Vector<double>(_discounts, lowers), default);

    /// <summary>The pairs one by one, with each row numbered as in <paramref name="numbers"/>.</summary>
    public Pair[] ToPairs(int[] numbers)
    {
        List<Pair> pairs = [];
        for (int upper = 0; upper < Uppers; upper++)
        {
            for (int lower = upper + 1; lower < Items.Length; lower++)
            {
                int lane = lower % Vector<double>.Count;
                if (Weights(upper, lower - lane)[lane] is not 0 and var weight)
                {
                    (int winner, int loser) = weight > 0 ? (upper, lower) : (lower, upper);
                    pairs.Add(new(numbers[winner], numbers[loser], Math.Abs(weight)));
                }
            }
        }

        return [.. pairs];
    }

    /// <summary>Makes the middle one of the items at these places stand for them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRow(int row, int[] order, ReadOnlySpan<int> places)
    {
        double discounts = 0;
        foreach (int place in places)
        {
            discounts += place < FirstDiscounts.Length ? FirstDiscounts[place] : Dcg.Discount(place);
        }

        (Items[row], _counts[row], _discounts[row]) = (order[places[(places.Length - 1) / 2]], places.Length, discounts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumOfWeights()
    {
        Vector<double> sum = default;
        for (int upper = 0; upper < Uppers; upper++)
        {
            for ((int lowers, int end) = LowersOf(upper); lowers < end; lowers += Vector<double>.Count)
            {
                sum += Vector.Abs(Weights(upper, lowers));
            }
        }

        return Vector.Sum(sum);
    }
}
