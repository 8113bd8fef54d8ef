using System.Numerics;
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

    /// <summary>Writes X with each item's row times its factor. The signals' features become 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteScaled(ReadOnlySpan<double> factors, Span<double> table)
    {
        table.Clear();
        foreach (Part part in _parts)
        {
            ReadOnlySpan<int> items = _items.AsSpan(part.Items);
            ReadOnlySpan<double> x = _values.AsSpan(part.Values);
            (int first, int width) = part.Features.GetOffsetAndLength(_width);
            for (int row = 0; row < items.Length; row++)
            {
                double factor = factors[items[row]];
                Span<double> target = table.Slice(items[row] * _width + first, width);
                for (int feature = 0; feature < target.Length; feature++)
                {
                    target[feature] = x[row * width + feature] * factor;
                }
            }
        }
    }

    /// <summary>products += Xᵀ · table, for a table with a row for each item. The signals' features are left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(ReadOnlySpan<double> table, int rowLength, Span<double> products)
    {
        foreach (Part part in _parts)
        {
            ReadOnlySpan<int> items = _items.AsSpan(part.Items);
            ReadOnlySpan<double> x = _values.AsSpan(part.Values);
            (int first, int width) = part.Features.GetOffsetAndLength(_width);
            Span<double> own = products.Slice(first * rowLength, width * rowLength);
            if (width == RankerFeatures.Count && rowLength >= Vector<double>.Count && !items.IsEmpty)
            {
                AddProducts(items, x, table, rowLength, own);
                continue;
            }

            for (int cell = 0; cell < x.Length; cell++)
            {
                Span<double> sums = own.Slice(cell % width * rowLength, rowLength);
                TensorPrimitives.MultiplyAdd(table.Slice(items[cell / width] * rowLength, rowLength), x[cell], sums, sums);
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

    /// <summary>The sums of a ranker's six features stay in registers, for one vector of the table's columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddProducts(
        ReadOnlySpan<int> items, ReadOnlySpan<double> x, ReadOnlySpan<double> table, int rowLength, Span<double> products)
    {
        for (int done = 0; done < rowLength; done += Vector<double>.Count)
        {
            // The last vector may overlap the one before, and then adds 0 to the columns that are done.
            int column = Math.Min(done, rowLength - Vector<double>.Count);
            Vector<double> a = default, b = default, c = default, d = default, e = default, f = default;
            for (int row = 0; row < items.Length; row++)
            {
                var cells = Vector.Create(table.Slice(items[row] * rowLength + column, Vector<double>.Count));
                ReadOnlySpan<double> own = x.Slice(row * RankerFeatures.Count, RankerFeatures.Count);
                a = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[0]), a);
                b = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[1]), b);
                c = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[2]), c);
                d = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[3]), d);
                e = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[4]), e);
                f = Vector.MultiplyAddEstimate(cells, new Vector<double>(own[5]), f);
            }

            Vector<double> isNew = Vector.AsVectorDouble(Vector.GreaterThanOrEqual(Vector<long>.Indices, new(done - column)));
            Add(a & isNew, products[column..]);
            Add(b & isNew, products[(rowLength + column)..]);
            Add(c & isNew, products[(2 * rowLength + column)..]);
            Add(d & isNew, products[(3 * rowLength + column)..]);
            Add(e & isNew, products[(4 * rowLength + column)..]);
            Add(f & isNew, products[(5 * rowLength + column)..]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(Vector<double> sum, Span<double> target) => (Vector.Create<double>(target) + sum).CopyTo(target);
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
