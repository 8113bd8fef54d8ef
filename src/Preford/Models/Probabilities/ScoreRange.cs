using System.Numerics.Tensors;
using System.Text.Json;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>The raw scores that a ranker gave in training. Distances are negated, as in a column.</summary>
/// <param name="Ranker">Its name.</param>
/// <param name="Min">The lowest of all.</param>
/// <param name="LowestTop">The lowest that was the first of a list.</param>
/// <param name="Max">The highest of all.</param>
internal sealed record ScoreRange(string Ranker, double Min, double LowestTop, double Max)
{
    // New queries pass the extremes of the old ones now and then, but seldom by this share of the range.
    private const double Slack = 0.05;

    // Halves, since the range itself could overflow.
    private readonly double _scale = double.IsNormal(Max / 2 - Min / 2) ? 0.5 / (Max / 2 - Min / 2) : 0;

    /// <summary>The mean of the lists' first scores, as a <see cref="Unit"/>.</summary>
    private double MeanTop { get; init; }

    /// <summary>Their standard deviation.</summary>
    private double Spread { get; init; }

    /// <summary>Null if the ranker lists nothing in any pool.</summary>
    public static ScoreRange? Of(string ranker, IEnumerable<Pool> pools)
    {
        ScoreRange? range = null;
        foreach (Pool pool in pools)
        {
            if (pool.ColumnOf(ranker).Scores is [double top, ..] scores)
            {
                range = range is null ? new(ranker, scores[^1], top, top)
                    : new(ranker, Math.Min(range.Min, scores[^1]), Math.Min(range.LowestTop, top), Math.Max(range.Max, top));
            }
        }

        return range;
    }

    public static ScoreRange Read(string ranker, JsonField field)
    {
        double[] tops = field["tops"].Numbers(2, 0, 1);
        return field["range"].Numbers(3, double.MinValue, double.MaxValue) is [double min, double top, double max]
            && min <= top && top <= max
                ? new(ranker, min, top, max) { MeanTop = tops[0], Spread = tops[1] }
                : throw field["range"].Fault("must not fall");
    }

    /// <summary>The same scale, with the first scores of these pools, which lie within it.</summary>
    public ScoreRange WithTopsOf(IEnumerable<Pool> pools)
    {
        double[] tops =
            [.. from pool in pools where !pool.ColumnOf(Ranker).Scores.IsEmpty select pool.ColumnOf(Ranker).Scores[0]];
        double[] units = Array.ConvertAll(tops, top => Math.Clamp(Unit(top), 0, 1));
        return tops.Length == 0
            ? this
            : this with { LowestTop = tops.Min(), MeanTop = units.Average(), Spread = TensorPrimitives.StdDev<double>(units) };
    }

    /// <summary>
    /// How many times rarer, as a logarithm, a list's first score is than the lowest in training: (z² − z₀²) / 2.
    /// </summary>
    /// <remarks>A fit on answerable queries cannot learn what a score means that none of them had.</remarks>
    public double Surprise(Column column)
    {
        if (column is not { Scores: [double top, ..], Kind: not ScoreKind.None } || top >= LowestTop || Spread < 1e-6)
        {
            return 0;
        }

        (double z, double lowest) = ((MeanTop - Unit(top)) / Spread, (MeanTop - Unit(LowestTop)) / Spread);
        return (z * z - lowest * lowest) / 2;
    }

    /// <summary>0 at <see cref="Min"/> and 1 at <see cref="Max"/>. It goes no further than a whole range beyond them.</summary>
    public double Unit(double score) => double.ClampNative(score * _scale - Min * _scale, -1, 2);

    public bool Holds(Column column) => column is not { Scores: [double top, ..], Kind: not ScoreKind.None }
        || (_scale == 0
            ? top == Max
            : Unit(top) <= 1 + Slack && Unit(top) >= Unit(LowestTop) - Slack && Unit(column.Scores[^1]) >= -Slack);

    /// <summary>The warning for a column that it does not hold.</summary>
    public string Warning(Column column)
    {
        double sign = column.Kind == ScoreKind.LowerIsBetter ? -1 : 1;
        return Invariant($"{Ranker}'s scores go from {sign * column.Scores[0]:G4} to {sign * column.Scores[^1]:G4}. In training ")
            + Invariant($"they started between {sign * Max:G4} and {sign * LowestTop:G4}, and went to {sign * Min:G4}. ")
            + "So the probabilities may be wrong. If the ranker has changed, learn again.";
    }

    public void Write(Utf8JsonWriter json)
    {
        json.WriteRow("range", [Min, LowestTop, Max]);
        json.WriteRow("tops", [MeanTop, Spread]);
    }
}
