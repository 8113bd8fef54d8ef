using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Preford.Rankings;

namespace Preford.Features;

/// <summary>A number as a piecewise-linear curve, which is level beyond its first and last knots.</summary>
/// <remarks>
/// Each segment has a feature that ramps from −½ to ½, so its weight is how much the curve rises there. The last feature is 1
/// for a missing value, whose others are 0: until more is known, it stands halfway between the two ends of the curve.
/// </remarks>
internal sealed class CurveBlock(string name, SignalKind kind, double[] knots) : SignalBlock(name, kind, knots.Length)
{
    private const int MostKnots = 16, MostSampled = 4096;
    private const float Missing = -1;

    // The reciprocal of a narrower segment could overflow.
    private const double NarrowestSegment = 1e-300;

    // The knots lie closer at the top, since counts and scores have long upper tails.
    private static readonly double[] Quantiles = [0.005, 0.25, 0.5, 0.75, 0.9, 0.995];

    public static BlockKind OfNumbers { get; } = KindOf(SignalKind.Number);

    public static BlockKind OfDates { get; } = KindOf(SignalKind.Date);

    /// <summary>One or more, rising.</summary>
    public ReadOnlySpan<double> Knots => knots;

    public override BlockKind Kind => SignalKind == SignalKind.Date ? OfDates : OfNumbers;

    /// <summary>The block whose knots are quantiles of some values. It sorts them, and there may be none.</summary>
    public static CurveBlock Of(string name, SignalKind kind, Span<double> sample)
    {
        sample.Sort();
        List<double> knots = [sample.IsEmpty ? 0 : sample[(int)(Quantiles[0] * sample.Length)]];
        for (int index = 1; index < Quantiles.Length && !sample.IsEmpty; index++)
        {
            AddIfApart(sample[(int)(Quantiles[index] * sample.Length)]);
        }

        // A flag that is seldom set has one value at every quantile.
        if (knots.Count == 1 && !sample.IsEmpty)
        {
            knots[0] = sample[0];
            AddIfApart(sample[^1]);
        }

        return new(name, kind, [.. knots]);

        void AddIfApart(double knot)
        {
            if (knot - knots[^1] >= NarrowestSegment)
            {
                knots.Add(knot);
            }
        }
    }

    /// <summary>The curve's height at a value, or for NaN the height of a missing one.</summary>
    public double HeightAt(double value, ReadOnlySpan<double> weights)
    {
        double height = double.IsNaN(value) ? weights[^1] : 0;
        for (int segment = 0; segment < Width - 1 && !double.IsNaN(value); segment++)
        {
            height += weights[segment] * (Math.Clamp(ShareOf(segment, value), 0, 1) - 0.5);
        }

        return height;
    }

    public override double Reach(ReadOnlySpan<double> weights)
    {
        Span<double> levels = stackalloc double[MostKnots];
        WriteLevels(weights, levels);
        (double lowest, double highest) = (weights[^1], weights[^1]);
        foreach (double level in levels[..Width])
        {
            (lowest, highest) = (Math.Min(lowest, level), Math.Max(highest, level));
        }

        return highest - lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Cell[] Encode(SignalColumn column)
    {
        ReadOnlySpan<double> values = ((NumberColumn)column).Values;
        var cells = new Cell[values.Length];
        for (int item = 0; item < cells.Length; item++)
        {
            (double value, int segment) = (values[item], 0);
            for (int knot = 1; knot < knots.Length; knot++)
            {
                segment += value >= knots[knot] ? 1 : 0;
            }

            double share = segment == knots.Length - 1 || value <= knots[0] ? 0 : ShareOf(segment, value);
            cells[item] = new(item, double.IsNaN(value) ? Missing : (float)(segment + share));
        }

        return cells;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddScores(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> weights, Span<double> scores)
    {
        Span<double> levels = stackalloc double[MostKnots];
        WriteLevels(weights, levels);
        foreach ((int item, float position) in cells)
        {
            int segment = float.ConvertToIntegerNative<int>(position);
            scores[item] += segment < 0 ? weights[^1] : levels[segment] + (position - segment) * weights[segment];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddGradient(ReadOnlySpan<Cell> cells, ReadOnlySpan<double> slopes, Span<double> gradient)
    {
        Span<double> ofSegments = stackalloc double[MostKnots];
        double ofAll = 0, ofLater = 0;
        foreach ((int item, float position) in cells)
        {
            (int segment, double slope) = (float.ConvertToIntegerNative<int>(position), slopes[item]);
            if (segment < 0)
            {
                gradient[^1] += slope;
                continue;
            }

            gradient[segment] += (position - segment) * slope;
            ofSegments[segment] += slope;
            ofAll += slope;
        }

        for (int segment = Width - 2; segment >= 0; segment--)
        {
            ofLater += ofSegments[segment + 1];
            gradient[segment] += ofLater - ofAll / 2;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void WriteTerms(SignalColumn column, ReadOnlySpan<double> weights, double scale, Span<double> terms)
    {
        ReadOnlySpan<double> values = ((NumberColumn)column).Values;
        Span<(double Start, double Slope, double Rise)> segments = stackalloc (double, double, double)[MostKnots];
        segments = segments[..(Width - 1)];
        double first = 0;
        for (int segment = 0; segment < segments.Length; segment++)
        {
            segments[segment] = (knots[segment] / 2, 1 / (knots[segment + 1] / 2 - knots[segment] / 2), weights[segment] * scale);
            first -= segments[segment].Rise / 2;
        }

        for (int item = 0; item < values.Length; item += Vector<double>.Count)
        {
            Vector<double> half = PartialVector.Load(values, item) * 0.5, term = new(first);
            foreach ((double start, double slope, double rise) in segments)
            {
                term += Vector.ClampNative((half - new Vector<double>(start)) * slope, default, Vector<double>.One) * rise;
            }

            PartialVector.Store(Vector.ConditionalSelect(Vector.IsNaN(half), new(weights[^1] * scale), term), terms, item);
        }
    }

    public override double[] WeightsLike(SignalBlock other, ReadOnlySpan<double> weights)
    {
        var curve = (CurveBlock)other;
        double[] like = new double[Width];
        for (int segment = 0; segment < Width - 1; segment++)
        {
            like[segment] = curve.HeightAt(knots[segment + 1], weights) - curve.HeightAt(knots[segment], weights);
        }

        like[^1] = weights[^1] - (curve.HeightAt(knots[0], weights) + curve.HeightAt(knots[^1], weights)) / 2;
        return like;
    }

    public override void WriteSettings(Utf8JsonWriter json) => json.WriteRow("knots", knots);

    public override void WriteWeights(Utf8JsonWriter json, double[] weights)
    {
        json.WriteRow("rises", weights[..^1]);
        json.WriteNumber("missing", weights[^1]);
    }

    public override double[] ReadWeights(JsonField block) =>
    [
        .. block["rises"].Numbers(Width - 1, -Limits.Magnitude, Limits.Magnitude),
        block["missing"].Number(-Limits.Magnitude, Limits.Magnitude),
    ];

    protected override string TermInSql(SqlQuery sql, double[] weights)
    {
        string value = sql.NumberOf(Name);
        var ramps = Enumerable.Range(0, Width - 1).Select(segment =>
        {
            (string from, string to) = (SqlDialect.Number(knots[segment]), SqlDialect.Number(knots[segment + 1]));
            string within = $"{sql.Dialect.Greatest}({from}, {sql.Dialect.Least}({to}, {value}))";
            return $"{SqlDialect.Number(weights[segment])} * (({within} - {from}) / ({to} - {from}) - 0.5)";
        });
        return $"CASE WHEN {value} IS NULL THEN {SqlDialect.Number(weights[^1])} ELSE {SqlQuery.Sum(ramps)} END";
    }

    private static BlockKind KindOf(SignalKind kind) => new(
        JsonNames.Of(kind),
        pools => Varying<NumberColumn>(pools, kind).Select(columns => Of(columns.Key, kind, SampleOf([.. columns]))),
        (name, block) => new CurveBlock(name, kind, ReadKnots(block["knots"])));

    /// <summary>The values of evenly spaced whole pools, so that the order of a pool's items does not matter.</summary>
    private static double[] SampleOf(NumberColumn[] columns)
    {
        long stride = Math.Clamp(columns.Sum(column => (long)column.Count) / MostSampled, 1, Math.Max(1, columns.Length / 32));
        List<double> sample = [];
        for (long index = 0; index < columns.Length; index += stride)
        {
            sample.AddRange(columns[index].Values);
        }

        sample.RemoveAll(double.IsNaN);
        return [.. sample];
    }

    private static double[] ReadKnots(JsonField field) =>
        field.Numbers(double.MinValue, double.MaxValue) is { Length: > 0 and <= MostKnots } knots
            && knots.Zip(knots.Skip(1)).All(segment => segment.Second - segment.First >= NarrowestSegment)
            ? knots
            : throw field.Unexpected(Invariant($"1 to {MostKnots} rising numbers"));

    // Halving is exact, and keeps the difference of two huge numbers finite.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShareOf(int segment, double value) =>
        (value / 2 - knots[segment] / 2) / (knots[segment + 1] / 2 - knots[segment] / 2);

    /// <summary>Writes the curve's height at each knot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLevels(ReadOnlySpan<double> weights, Span<double> levels)
    {
        double level = -Sums.InOrder(weights[..^1]) / 2;
        for (int knot = 0; knot < weights.Length; level += weights[knot++])
        {
            levels[knot] = level;
        }
    }
}
