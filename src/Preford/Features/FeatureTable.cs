using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Preford.Features;

/// <summary>One query's matrix X: a row for each item, and a column for each feature of a schema.</summary>
/// <remarks>
/// Each block keeps only the items that it describes. One as wide as a ranker's, three vectors of two, has a fast path. A signal
/// that is constant is left out, since only the differences between items are learned from.
/// </remarks>
internal sealed class FeatureTable
{
    private readonly Part[] _parts;
    private readonly SignalPart[] _signals;
    private readonly int[] _items;
    private readonly double[] _values;
    private readonly int _width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FeatureTable(FeatureSchema schema, IFeatureSource source)
    {
        (ItemCount, _width, _signals) = (source.Count, schema.Width, source.Signals.Count > 0 ? SignalsOf(schema, source) : []);
        _parts = new Part[schema.DenseBlocks];
        (int items, int values, int largest) = (0, 0, 0);
        for (int index = 0, part = 0; part < _parts.Length; index++)
        {
            if (schema.Blocks[index] is DenseBlock block)
            {
                int count = block.CountItems(source), size = count * block.Width;
                _parts[part++] = new(block, schema.RangeOf(index), items..(items += count), values..(values += size));
                largest = Math.Max(largest, size);
            }
        }

        (_items, _values) = (new int[items], new double[values]);
        using var rows = new Scratch<double>(largest);
        foreach (Part part in _parts)
        {
            if (_items.AsSpan(part.Items) is { Length: > 0 } described)
            {
                Span<double> own = _values.AsSpan(part.Values);
                Sequences.Count(described);
                part.Block.Write(source, described, rows.Span[..own.Length]);
                Transpose(rows.Span, described.Length, own);
            }
        }
    }

    public int ItemCount { get; }

    /// <summary>scores = X · weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteScores(ReadOnlySpan<double> weights, Span<double> scores)
    {
        scores.Clear();
        foreach ((SignalBlock block, Range features, Cell[] cells) in _signals)
        {
            block.AddScores(cells, weights[features], scores);
        }

        foreach (Part part in _parts)
        {
            ReadOnlySpan<int> items = _items.AsSpan(part.Items);
            ReadOnlySpan<double> x = _values.AsSpan(part.Values), own = weights[part.Features];
            if (own.Length == RankerFeatures.Count)
            {
                AddScores(items, MemoryMarshal.Cast<double, RankerRow>(x), MemoryMarshal.Cast<double, RankerRow>(own)[0], scores);
                continue;
            }

            for (int row = 0; row < items.Length; row++)
            {
                scores[items[row]] += TensorPrimitives.Dot(x.Slice(row * own.Length, own.Length), own);
            }
        }
    }

    /// <summary>gradient += Xᵀ · slopes, given the slope of a loss in each item's score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddGradient(ReadOnlySpan<double> slopes, Span<double> gradient)
    {
        foreach ((SignalBlock block, Range features, Cell[] cells) in _signals)
        {
            block.AddGradient(cells, slopes, gradient[features]);
        }

        foreach (Part part in _parts)
        {
            ReadOnlySpan<int> items = _items.AsSpan(part.Items);
            Span<double> x = _values.AsSpan(part.Values), own = gradient[part.Features];
            if (own.Length == RankerFeatures.Count)
            {
                AddGradient(items, MemoryMarshal.Cast<double, RankerRow>(x), slopes, MemoryMarshal.Cast<double, RankerRow>(own));
                continue;
            }

            for (int row = 0; row < items.Length; row++)
            {
                TensorPrimitives.MultiplyAdd(x.Slice(row * own.Length, own.Length), slopes[items[row]], own, own);
            }
        }
    }

    /// <summary>Writes X at the end of each of the table's rows. The signals' features, and all else, become 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Span<double> table, int rowLength)
    {
        table.Clear();
        foreach (Part part in _parts)
        {
            ReadOnlySpan<int> items = _items.AsSpan(part.Items);
            ReadOnlySpan<double> x = _values.AsSpan(part.Values);
            (int first, int width) = part.Features.GetOffsetAndLength(rowLength);
            first += rowLength - _width;
            for (int row = 0; row < items.Length; row++)
            {
                x.Slice(row * width, width).CopyTo(table[(items[row] * rowLength + first)..]);
            }
        }
    }

    private static SignalPart[] SignalsOf(FeatureSchema schema, IFeatureSource source)
    {
        List<SignalPart> parts = [];
        for (int index = 0; index < schema.Blocks.Count; index++)
        {
            if (schema.Blocks[index] is SignalBlock block && block.ColumnIn(source.Signals) is { Varies: true } column)
            {
                parts.Add(new(block, schema.RangeOf(index), block.Encode(column)));
            }
        }

        return [.. parts];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScores(ReadOnlySpan<int> items, ReadOnlySpan<RankerRow> rows, RankerRow weights, Span<double> scores)
    {
        for (int row = 0; row < items.Length; row++)
        {
            ref readonly RankerRow x = ref rows[row];
            scores[items[row]] += Vector128.Sum(x.Low * weights.Low + x.Middle * weights.Middle + x.High * weights.High);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddGradient(
        ReadOnlySpan<int> items, ReadOnlySpan<RankerRow> rows, ReadOnlySpan<double> slopes, Span<RankerRow> gradient)
    {
        (Vector128<double> low, Vector128<double> middle, Vector128<double> high) = gradient[0];
        for (int row = 0; row < items.Length; row++)
        {
            ref readonly RankerRow x = ref rows[row];
            var slope = Vector128.Create(slopes[items[row]]);
            (low, middle, high) = (low + x.Low * slope, middle + x.Middle * slope, high + x.High * slope);
        }

        gradient[0] = new(low, middle, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Transpose(ReadOnlySpan<double> byFeature, int items, Span<double> byItem)
    {
        for (int feature = 0, width = byItem.Length / items; feature < width; feature++)
        {
            ReadOnlySpan<double> values = byFeature.Slice(feature * items, items);
            for (int item = 0; item < values.Length; item++)
            {
                byItem[item * width + feature] = values[item];
            }
        }
    }

    /// <summary>Where one block is: among the schema's features, and in the two arrays.</summary>
    private readonly record struct Part(DenseBlock Block, Range Features, Range Items, Range Values);

    private readonly record struct SignalPart(SignalBlock Block, Range Features, Cell[] Cells);

    private readonly record struct RankerRow(Vector128<double> Low, Vector128<double> Middle, Vector128<double> High);
}
