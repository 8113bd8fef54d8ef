using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Learning;

/// <summary>One query's X: a row for each item, with every ranker's features side by side.</summary>
/// <remarks>It is computed once for all passes of a fit. An unlisted item's features are 0, and are not stored.</remarks>
internal sealed class FeatureTable
{
    private readonly Block[] _blocks;
    private readonly int[] _items;
    private readonly Six[] _features;

    /// <param name="pool">The query's pool.</param>
    /// <param name="rankers">
    /// The number of each column's ranker. Its weights start at that number × <see cref="RankFeatures.Count"/>.
    /// </param>
    /// <param name="meanRanges">Each ranker's mean range, by number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeatureTable(Pool pool, int[] rankers, double[] meanRanges)
    {
        ItemCount = pool.Count;
        _blocks = new Block[rankers.Length];
        int places = 0;
        for (int index = 0; index < rankers.Length; index++)
        {
            _blocks[index] = new(rankers[index], places, places += pool.ColumnAt(index).Count);
        }

        _items = new int[places];
        _features = new Six[places];
        using var rows = new Scratch<double>(RankFeatures.Count * pool.Count);
        for (int index = 0; index < rankers.Length; index++)
        {
            if (pool.ColumnAt(index) is { Count: > 0 } column)
            {
                column.Items.CopyTo(_items.AsSpan(_blocks[index].Start));
                RankFeatures.Write(column, meanRanges[rankers[index]], rows.Span);
                Transpose(rows.Span, _features.AsSpan(_blocks[index].Start, column.Count));
            }
        }
    }

    public int ItemCount { get; }

    /// <summary>scores = X · weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteScores(ReadOnlySpan<double> weights, Span<double> scores)
    {
        scores.Clear();
        foreach ((int ranker, int start, int end) in _blocks)
        {
            Six own = MemoryMarshal.Cast<double, Six>(weights)[ranker];
            for (int place = start; place < end; place++)
            {
                ref readonly Six x = ref _features[place];
                scores[_items[place]] += Vector128.Sum(x.Low * own.Low + x.Middle * own.Middle + x.High * own.High);
            }
        }
    }

    /// <summary>gradient += Xᵀ · slopes, given the slope of a loss in each item's score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGradient(ReadOnlySpan<double> slopes, Span<double> gradient)
    {
        foreach ((int ranker, int start, int end) in _blocks)
        {
            ref Six own = ref MemoryMarshal.Cast<double, Six>(gradient)[ranker];
            (Vector128<double> low, Vector128<double> middle, Vector128<double> high) = own;
            for (int place = start; place < end; place++)
            {
                ref readonly Six x = ref _features[place];
                var slope = Vector128.Create(slopes[_items[place]]);
                (low, middle, high) = (low + x.Low * slope, middle + x.Middle * slope, high + x.High * slope);
            }

            own = new(low, middle, high);
        }
    }

    /// <summary>Writes X in full, in rows of <paramref name="d"/> features.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Span<double> table, int d)
    {
        table.Clear();
        Span<Six> cells = MemoryMarshal.Cast<double, Six>(table);
        foreach ((int ranker, int start, int end) in _blocks)
        {
            for (int place = start; place < end; place++)
            {
                cells[_items[place] * (d / RankFeatures.Count) + ranker] = _features[place];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ReadOnlySpan<double> rows, Span<Six> places)
    {
        for (int place = 0, n = places.Length; place < n; place++)
        {
            places[place] = new(
                Vector128.Create(rows[place], rows[n + place]),
                Vector128.Create(rows[2 * n + place], rows[3 * n + place]),
                Vector128.Create(rows[4 * n + place], rows[5 * n + place]));
        }
    }

    /// <summary>Where one ranker's places are kept.</summary>
    private readonly record struct Block(int Ranker, int Start, int End);

    /// <summary>One number for each <see cref="Feature"/>, two to a vector.</summary>
    private readonly record struct Six(Vector128<double> Low, Vector128<double> Middle, Vector128<double> High);
}
